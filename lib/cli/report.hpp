// Chains and homology, as text and as JSON.
#pragma once

#include <sglmy/homology.hpp>

#include "base/json.hpp"

#include <string>

namespace sglmy::cli {

using detail::Json;

/// Such as `[0+ 1+ 3+] - 2 [0+ 1- 4-]`, or `0`.
std::string chain_text(const Graph& graph, const Chain& chain);
/// As a certificate writes it.
Json chain_json(const Chain& chain);

/// Such as "over Q, regular convention".
std::string convention_text(const std::string& ring, bool regular);

/// With `cycles`, the homology must have been computed with them.
std::string homology_text(const std::string& file, const Homology& homology, bool cycles);
Json homology_json(const Homology& homology, bool cycles);

}  // namespace sglmy::cli

// Writes a certificate.
#pragma once

#include "chain/tower.hpp"

#include <sglmy/certificate.hpp>

namespace sglmy::detail {

/// `sglmy::write_certificate`, from an empty tower that the caller may have adjusted.
Homology write_certificate(std::ostream& out, const Graph& graph, const Options& options, Tower tower);

}  // namespace sglmy::detail

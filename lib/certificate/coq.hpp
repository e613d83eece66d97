// A certificate as a Coq file, which proves its claim with the verified checker of proofs/coq.
#pragma once

#include <sglmy/homology.hpp>

#include <iosfwd>
#include <string_view>

namespace sglmy::detail {

/// As `write_certificate`. Throws `LimitError`, with nothing written, if the certificate is too long for Coq.
Homology write_coq(std::ostream& out, const Graph& graph, const Options& options);

/// Whether the path ends in an identifier and ".v". Coq is left to judge letters outside ASCII.
bool is_coq_file_name(std::string_view path);

}  // namespace sglmy::detail

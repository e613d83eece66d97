// A certificate as a Coq file, which proves its claim with the verified checker of proofs/coq.
#pragma once

#include <sglmy/barcode.hpp>
#include <sglmy/homology.hpp>

#include <iosfwd>
#include <string_view>

namespace sglmy::detail {

/// As `write_certificate`, for the file at `path`, or "-" if it has no name. With nothing written, throws
/// `InputError` if Coq cannot load that name, and `LimitError` if the certificate is too long for Coq.
Homology write_coq(std::ostream& out, const Graph& graph, const Options& options,
                   std::string_view path = "-");

/// The same for `write_barcode_certificate`.
Barcode write_barcode_coq(std::ostream& out, const Filtration& filtration, const Options& options,
                          std::string_view path = "-");

/// Whether the path ends in an identifier and ".v". Coq is left to judge letters outside ASCII.
bool is_coq_file_name(std::string_view path);

}  // namespace sglmy::detail

// Writing a certificate, and checking one with the independent checker.
#pragma once

#include <sglmy/homology.hpp>

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

namespace sglmy {

/// Streams a certificate for degrees 0 to `max_degree`, and returns the numbers that it proves (without
/// cycles). There is none over ℤ: that is an `InputError`, and so is a stream that fails.
SGLMY_API Homology write_certificate(std::ostream& out, const Graph& graph, const Options& options = {});

struct VerifyOptions {
  /// If given, the certificate must be about this graph: the same names, arrows and signs, in any order.
  std::optional<Graph> graph = {};
  Control control = {};
};

struct Verdict {
  bool accepted = false;
  std::uint64_t line = 0;  ///< Where a rejected certificate fails.
  std::string reason;      ///< The rule that it breaks.

  // What an accepted certificate proves.
  std::string ring;
  bool regular = true;
  std::uint64_t vertices = 0;
  std::uint64_t arrows = 0;
  std::vector<std::uint64_t> betti;
  std::vector<std::uint64_t> omega;
  std::vector<std::uint64_t> rank;
};

/// Anything short of a complete proof is a rejection, not an exception. A limit is still a `LimitError`.
SGLMY_API Verdict verify(std::istream& in, const VerifyOptions& options = {});

}  // namespace sglmy

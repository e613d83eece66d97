// Writing a certificate, and checking one with the independent checker.
#pragma once

#include <sglmy/barcode.hpp>
#include <sglmy/homology.hpp>

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

namespace sglmy {

/// Streams a certificate for degrees 0 to `max_degree`, and returns what `homology` would, from the same
/// computation. A stream that fails is an `InputError`. A certificate that is expected to pass
/// `Control::max_size`, or that does, is a `LimitError`.
SGLMY_API Homology write_certificate(std::ostream& out, const Graph& graph, const Options& options = {});

/// The same for a barcode. It returns what `barcode` would.
SGLMY_API Barcode write_barcode_certificate(std::ostream& out, const Filtration& filtration,
                                            const Options& options = {.max_degree = 1});

/// Whatever is given here is demanded: a valid proof of something else is rejected.
struct VerifyOptions {
  /// The same names, arrows and signs, in any order.
  std::optional<Graph> graph = {};
  Control control = {};

  /// The same graph; and if a barcode is proved, the same order and the same value for each vertex and arrow.
  std::optional<Filtration> filtration = {};
  std::optional<Ring> ring = {};
  std::optional<int> max_degree = {};  ///< At least this far.
  std::optional<bool> regular = {};
  bool barcode = false;  ///< Whether it must prove one.
  /// Supplies `filtration`, and is called only if a barcode is proved, since weights may be costly or absent.
  std::function<Filtration()> read_filtration = {};
};

struct Verdict {
  bool accepted = false;
  std::uint64_t line = 0;  ///< Where a rejected certificate fails.
  std::string reason;      ///< The rule that it breaks.

  // What an accepted certificate proves. With a barcode, these are about the whole graph.
  std::string ring;
  bool regular = true;
  std::uint64_t vertices = 0;
  std::uint64_t arrows = 0;
  std::vector<std::uint64_t> betti;
  std::vector<std::uint64_t> omega;
  std::vector<std::uint64_t> rank;

  int version = 0;          ///< Of the format.
  std::string proves = {};  ///< "homology" or "barcode".
  /// Over ℤ only: for each degree, the invariant factors above 1.
  std::vector<std::vector<Integer>> torsion = {};

  // For a barcode only.
  std::optional<By> by = {};
  std::vector<std::vector<Bar>> bars = {};  ///< For each degree, in the order of `Barcode::bars`.
  /// For each level, as `Filtration::value` writes it. That of the start is empty.
  std::vector<std::string> values = {};
};

/// Anything short of a complete proof is a rejection, not an exception. A limit is still a `LimitError`.
SGLMY_API Verdict verify(std::istream& in, const VerifyOptions& options = {});

}  // namespace sglmy

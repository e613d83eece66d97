// Holding floating-point results against exact ones. A wrong claim is an answer, not an exception.
#pragma once

#include <sglmy/chain.hpp>

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace sglmy {

inline constexpr double default_tolerance = 1e-8;

/// Each list starts in degree 0, so `rank` starts with rank ∂₀ = 0. An empty list claims nothing.
struct Numbers {
  std::vector<std::uint64_t> betti = {};
  std::vector<std::uint64_t> omega = {};
  std::vector<std::uint64_t> rank = {};
  bool operator==(const Numbers&) const = default;
};

struct NumbersCheck {
  bool holds = false;
  Numbers exact;  ///< All three lists, at least as far as any is claimed.
  /// The usual causes that give the claimed numbers: "non-regular", "signs-ignored", "directions-ignored"
  /// or "modulo-2". If none does so alone, the smallest combinations that do, joined by "+".
  std::vector<std::string> causes;
  std::vector<std::string> untried;  ///< Causes that were left out because they are too large to compute.
  /// Lines for a person: those causes or, with none, the rank that is wrong. Empty if the claim holds.
  std::string diagnosis = {};
};

/// The lengths of the lists set the degree: `Options::max_degree` is ignored, here and below.
SGLMY_API NumbersCheck crosscheck_numbers(const Graph& graph, const Numbers& claim,
                                          const Options& options = {});

struct FloatTerm {
  double coefficient = 0;
  Path path;
};

/// A chain with floating-point coefficients: the exact sum of its terms and of its coordinates.
struct FloatChain {
  std::vector<FloatTerm> terms = {};
  /// None, or one for each chain of `ChainComplex::basis(p)`, or one for each path that `export_matrices`
  /// lists in that degree.
  std::vector<double> coordinates = {};
  std::string label = {};  ///< What its file calls it.
};

struct CyclesCheck {
  struct Vector {
    /// Whether an exact cycle lies within `tolerance` ‖x‖ of it. A small boundary is not enough.
    bool is_cycle = false;
    bool allowed = true;  ///< Whether all of its paths are allowed.
    double residual = 0;  ///< ‖∂x‖ / ‖x‖, rounded.
    /// Its class in `Homology::cycles(p)`, by pairing with the cocycles. Empty unless `is_cycle`.
    std::vector<Rational> coordinates;
  };
  bool holds = false;  ///< Each is a cycle, and `rank == betti`.
  std::uint64_t betti = 0;
  /// How many dimensions of homology the cycles among them span, by a margin of more than `tolerance`.
  /// Exact cycles with integer coefficients need no margin.
  std::uint64_t rank = 0;
  std::vector<Vector> vectors;
};

/// Over ℚ. Throws `InputError` on NaN, an infinity, a negative tolerance, or a chain of the wrong shape.
SGLMY_API CyclesCheck crosscheck_cycles(const Graph& graph, int degree, const std::vector<FloatChain>& chains,
                                        double tolerance = default_tolerance, const Options& options = {});

struct EigenvaluesCheck {
  /// The i-th smallest claim is held against the i-th smallest eigenvalue.
  struct Value {
    double claimed = 0;
    std::string exact;  ///< As `Laplacian::eigenvalues` writes it. Empty if the spectrum has run out.
    bool holds = false;
  };
  bool holds = false;
  std::vector<Value> values;
  std::uint64_t dimension = 0;  ///< How many eigenvalues there are.
  std::uint64_t nullity = 0;    ///< How many are exactly zero.
  std::uint64_t tiny = 0;       ///< How many more are at most `tolerance`, and so pass for zero.
  std::optional<std::string> first_nonzero;
};

/// Whether the values, in any order, are the smallest eigenvalues of Δₚ, each to within the absolute
/// `tolerance`. Throws `InputError` on an empty list, NaN, an infinity or a negative tolerance.
SGLMY_API EigenvaluesCheck crosscheck_eigenvalues(const Graph& graph, int degree, std::vector<double> values,
                                                  double tolerance = default_tolerance,
                                                  const Options& options = {});

/// One row or one column of numbers, as text or as Matrix Market. The path "-" is standard input.
SGLMY_API std::vector<double> read_floats(const std::filesystem::path& file, const Control& control = {});

/// A table of paths and coefficients, or a matrix with a chain's coordinates in each column.
SGLMY_API std::vector<FloatChain> read_float_chains(const std::filesystem::path& file, const Graph& graph,
                                                    int degree, const Control& control = {});

}  // namespace sglmy

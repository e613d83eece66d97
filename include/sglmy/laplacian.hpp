// Hodge Laplacians with their exact spectra, and the signed Laplacian of a signed graph.
#pragma once

#include <sglmy/complex.hpp>

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace sglmy {

/// `numerator / denominator`. The denominator is positive, and as small as it can be.
struct RationalMatrix {
  SparseMatrix numerator;
  Integer denominator = 1;
  bool operator==(const RationalMatrix&) const = default;
};

/// Δₚ = ∂*∂ + ∂∂* on Ωₚ, for the inner product in which allowed paths are orthonormal. Immutable and cheap
/// to copy. It keeps `Options::control`, and its methods, which compute on each call, obey it.
class SGLMY_API Laplacian {
 public:
  /// The ring must be ℚ or ℤ, which give one result; `max_degree` and `cycles` are ignored. Throws
  /// `LimitError` if dim Ωₚ is above `limits::laplacian`.
  Laplacian(const Graph& graph, int degree, const Options& options = {});

  [[nodiscard]] int degree() const;
  /// dim Ωₚ.
  [[nodiscard]] std::size_t dimension() const;
  /// dim ker Δₚ, which is βₚ.
  [[nodiscard]] std::size_t nullity() const;
  /// The basis of Ωₚ that `ChainComplex` has. It is not orthonormal.
  [[nodiscard]] std::vector<Chain> basis() const;
  /// The inner products of `basis()`. `gram() * matrix()` is symmetric.
  [[nodiscard]] SparseMatrix gram() const;
  /// Column j is Δₚ of `basis()[j]`, in `basis()`.
  [[nodiscard]] RationalMatrix matrix() const;
  /// A basis of ker Δₚ, in normal form with coprime coefficients. The i-th is homologous to a positive
  /// multiple of `Homology::cycles(p)[i]`.
  [[nodiscard]] std::vector<Chain> harmonic_chains() const;
  /// Ascending, each as often as its multiplicity, and correctly rounded (ties to even) to `digits`
  /// significant digits, from 1 to `limits::digits`. They are written as by printf's %g, such as "3",
  /// "0.585786437626905" or "1.5e-43". Only an exact zero is "0".
  [[nodiscard]] std::vector<std::string> eigenvalues(int digits = 15) const;

 private:
  struct Data;
  std::shared_ptr<const Data> data_;
};

struct SignedLaplacian {
  SparseMatrix matrix;  ///< D − A, in the order of the vertices. It is half of Δ₀.
  /// A basis of its kernel: for each balanced component, the 0-chain of ±1 that switches it to positive,
  /// with +1 on its first vertex.
  std::vector<Chain> kernel;
};

/// In linear time, for a graph of any size. Throws `InputError` unless `graph.is_undirected()`.
SGLMY_API SignedLaplacian signed_laplacian(const Graph& graph, const Control& control = {});

}  // namespace sglmy

// The signed chain complex itself, for callers who want its bases and matrices.
#pragma once

#include <sglmy/chain.hpp>

#include <memory>
#include <vector>

namespace sglmy {

struct SparseMatrix {
  struct Entry {
    std::size_t row = 0;
    std::size_t column = 0;
    Integer value;
    bool operator==(const Entry&) const = default;
  };
  std::size_t rows = 0;
  std::size_t columns = 0;
  std::vector<Entry> entries = {};  ///< The nonzero ones, by column and then by row.
  bool operator==(const SparseMatrix&) const = default;
};

/// Ω₀ … Ωₙ₊₁ for n = `max_degree`, all stored: `homology` reaches much larger graphs. Over ℚ and ℤ the
/// bases are the same ℤ-bases, so every matrix is integral. A degree out of range is an `InputError`.
/// It keeps `Options::control`, and its methods obey it.
class SGLMY_API ChainComplex {
 public:
  explicit ChainComplex(const Graph& graph, const Options& options = {});

  [[nodiscard]] int max_degree() const;
  /// dim Ωₚ, for p from 0 to n + 1.
  [[nodiscard]] std::size_t dimension(int p) const;
  /// For p from 0 to n + 1, in normal form. Ω₀ is in the order of the vertices, and Ω₁ of the arrows.
  [[nodiscard]] std::vector<Chain> basis(int p) const;
  /// ∂ₚ, for p from 0 to n + 1: column j is the boundary of `basis(p)[j]` in `basis(p - 1)`.
  [[nodiscard]] SparseMatrix boundary_matrix(int p) const;
  /// A basis of ker ∂ₚ in Ωₚ, for p from 0 to n + 1.
  [[nodiscard]] std::vector<Chain> kernel(int p) const;
  /// A basis of im ∂ₚ in Ωₚ₋₁, for p from 0 to n + 1.
  [[nodiscard]] std::vector<Chain> image(int p) const;

 private:
  struct Data;
  std::shared_ptr<const Data> data_;
};

}  // namespace sglmy

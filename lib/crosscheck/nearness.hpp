// Whether an exact cycle lies near a chain. Three tests, from cheap to costly; only the last always decides.
// They are a bound on singular values (Mohar's, in degree 1), sparse elimination, and least squares.
#pragma once

#include <sglmy/matrices.hpp>

#include "spectral/sparse.hpp"

#include <map>
#include <optional>
#include <vector>

namespace sglmy::detail::spectral {

Integer squared_norm(const Chain& chain);
std::map<Path, std::size_t> path_numbers(const std::vector<Path>& paths);

/// Asks whether some cycle z has ‖chain − z‖² ≤ allowance.
struct Question {
  Chain chain;  ///< Allowed, and in normal form.
  Rational allowance;
};

/// From bounds on the singular values of ∂ₚ.
class NormTest {
 public:
  NormTest(const Graph& graph, int degree);
  [[nodiscard]] std::optional<bool> near(const Integer& squared_boundary, const Rational& allowance) const;

 private:
  Integer largest_;                 // At least the square of every singular value.
  std::optional<Integer> inverse_;  // At least the inverse square of every nonzero one.
};

/// Every cycle lies on the paths of a basis of Ωₚ, where the cycles are the kernel of one matrix.
class CycleSpace {
 public:
  CycleSpace(const std::vector<Path>& paths, const Options& options, Work& work);

  /// Sparse elimination makes a cycle of each chain by changing it on the pivot paths. True if that cycle is
  /// near enough; false proves nothing.
  [[nodiscard]] std::vector<bool> near_by_repair(const std::vector<Question>& questions) const;
  /// By orthogonal projection, which costs about the cube of `system_size()`.
  [[nodiscard]] std::vector<bool> near_by_distance(const std::vector<Question>& questions) const;
  /// The dimension of the cycles if they are few, and otherwise that of their complement.
  [[nodiscard]] std::size_t system_size() const;

 private:
  /// The chains on these paths, and what the rest of each leaves of its allowance.
  [[nodiscard]] std::pair<SparseMatrix, std::vector<Rational>> on_paths(
      const std::vector<Question>& questions) const;

  void find_kernel();

  Work& work_;
  std::map<Path, std::size_t> numbers_;
  SparseMatrix boundaries_;
  SparseMatrix kernel_;
  std::vector<std::size_t> own_paths_;  // For each column of `kernel_`, a row that no other has.
};

}  // namespace sglmy::detail::spectral

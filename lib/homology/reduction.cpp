#include "homology/reduction.hpp"

namespace sglmy::detail {
namespace {

std::size_t cokernel_bytes(const Cokernel& cokernel, Index rows) {
  std::size_t bytes = 20 * std::size_t{rows};
  for (const SparseVector& column : cokernel.core.columns) bytes += bytes_of(column);
  for (const SparseVector& column : cokernel.dense_columns) bytes += bytes_of(column);
  return bytes;
}

}  // namespace

std::size_t Reduction::bytes() const {
  std::size_t sum = tower.bytes() + fillers.prefixes.bytes() + capacity_bytes(fillers.ends);
  for (int p = 0; p <= max_degree(); ++p) sum += cokernel_bytes(cokernel(p), tower[p].size());
  return sum;
}

Reduction reduce(Tower tower, int max_degree, bool fillers, Work& work) {
  Charge charge(work);
  // Every space comes before any rank, so that work which cannot fit is refused early.
  tower.build(max_degree, work, charge);
  Fillers found;
  std::vector<Cokernel> cokernels;
  cokernels.reserve(static_cast<std::size_t>(max_degree) + 1);
  for (int p = 0; p <= max_degree; ++p) {
    const bool streamed = p == tower.levels.back().degree;
    work.stage("finding the boundaries", p);
    // A cycle is determined by its other coordinates, so the independent columns of ∂ₚ are cleared as rows.
    CokernelBuilder quotient(
        tower[p].size(), p == 0 ? std::span<const Index>() : cokernels.back().independent, tower.ring, work);
    if (streamed) {
      stream_boundaries(tower, quotient, fillers ? &found : nullptr, work);
    } else {
      const Level& above = tower[p + 1];
      // A spanning forest comes first, so that the independent arrows connect what the graph connects.
      for (Index j = 0; p == 0 && j < above.size(); ++j) quotient.add_if_it_joins(above.boundary, j, j);
      quotient.add_all(above.boundary);
    }
    work.stage("eliminating the core", p);
    cokernels.push_back(std::move(quotient).finish());
    charge.add(cokernel_bytes(cokernels.back(), tower[p].size()));
  }
  return {std::move(tower), std::move(cokernels), std::move(found)};
}

}  // namespace sglmy::detail

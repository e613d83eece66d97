#include "homology/representatives.hpp"

#include "homology/walks.hpp"

namespace sglmy::detail {

CycleSolver::CycleSolver(const Reduction& reduction, int p, Work& work)
    : tower_(reduction.tower), p_(p), charge_(work) {
  if (p == 0) return;
  const Arithmetic field(tower_.ring.characteristic(), true);
  const ImageBasis& below = below_.emplace(reduction, p - 1, field, work);
  charge_.add(4 * std::uint64_t{tower_[p - 1].size()} + (24 + 12 * work.threads()) * below.size());
  place_.assign(tower_[p - 1].size(), no_index);
  for (Index k = 0; k < below.size(); ++k) place_[below.row(k)] = k;
  SparseVector chain;
  for (std::size_t k = 0; k < below.size(); ++k) {
    if (k % 64 == 0) work.poll();
    below.chain(k, chain);
    charge_.add(bytes_of(triangle_.emplace_back(boundary_on_pivots(chain))));
  }
  solvers_.assign(work.threads(), {triangle_, field});
}

SparseVector CycleSolver::boundary_on_pivots(const SparseVector& chain) const {
  SparseVector boundary = tower_[p_].boundary_of(chain, tower_.ring);
  for (Entry& entry : boundary) entry.index = place_[entry.index];
  std::erase_if(boundary, [](const Entry& entry) { return entry.index == no_index; });
  collect(boundary, tower_.ring);
  return boundary;
}

SparseVector CycleSolver::complete(SparseVector chain, unsigned worker) {
  if (p_ == 0) return chain;
  const TriangularSolver::Solution solution = solvers_[worker].solve(boundary_on_pivots(chain));
  scale(chain, solution.scale, tower_.ring);
  SparseVector part;
  for (const Entry& x : solution.x) {
    below_->chain(x.index, part);
    for (const Entry& entry : part) chain.push_back({entry.index, tower_.ring.product(x.value, entry.value)});
  }
  collect(chain, tower_.ring);
  // Over ℤ a unimodular change splits off the cleared columns, so the solution has no denominator.
  if (!tower_.ring.is_field()) divide(chain, solution.scale);
  SparseVector none;
  make_primitive(chain, none, tower_.ring);
  return chain;
}

std::vector<Chain> find_cycles(const Reduction& reduction, int p, Work& work, Charge& charge) {
  if (reduction.betti(p) == 0) return {};
  if (p == 1) return closed_walks(reduction, work, charge);
  const std::vector<Index>& free = reduction.cokernel(p).free_rows;
  CycleSolver solver(reduction, p, work);
  work.stage("finding cycles", p, free.size());
  const auto make = [&](unsigned worker, std::size_t i) {
    return to_chain(spell(reduction.tower, p, solver.complete({{free[i], 1}}, worker)), reduction.tower);
  };
  return make_chains(free.size(), make, work, charge);
}

}  // namespace sglmy::detail

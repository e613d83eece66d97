#include "homology/integral.hpp"

#include "exact/echelon.hpp"

#include <algorithm>
#include <map>

namespace sglmy::detail {
namespace {

/// The sum of `vector_at(i)`, times the i-th entry of `weights`.
SparseVector weighted_sum(const SparseVector& weights, auto vector_at, const Arithmetic& ring) {
  SparseVector sum;
  for (const Entry& weight : weights)
    for (const Entry& entry : vector_at(weight.index))
      sum.push_back({entry.index, ring.product(weight.value, entry.value)});
  collect(sum, ring);
  return sum;
}

}  // namespace

IntegralBasis::IntegralBasis(const Reduction& reduction, int p, Work& work)
    : reduction_(reduction),
      ring_(reduction.tower.ring),
      p_(p),
      work_(work),
      charge_(work),
      images_(reduction, p, ring_, work) {
  const Elimination& core = images_.core();
  std::vector<SparseVector> rest;
  for (const Index j : core.rest) rest.push_back(core.columns[j]);
  std::vector<Index> rows = compact(rest);
  for (Index& row : rows) row = images_.core_rows()[row];
  for (Summand& summand : smith_form(std::move(rest), static_cast<Index>(rows.size()), work)) {
    summand.preimage = weighted_sum(
        summand.preimage, [&](Index j) -> const auto& { return core.histories[core.rest[j]]; }, ring_);
    for (SparseVector* vector : {&summand.generator, &summand.functional})
      for (Entry& entry : *vector) entry.index = rows[entry.index];
    charge_.add(bytes_of(summand.preimage) + bytes_of(summand.generator) + bytes_of(summand.functional));
    (summand.order.is_zero() ? free_ : finite_).push_back(std::move(summand));
    work.poll();
  }
  if (!finite_.empty() && !finite_.back().order.is_one()) clear_struck_rows();

  std::vector<bool> taken(reduction.tower[p].size());
  for (const Index row : reduction.cleared(p)) taken[row] = true;
  for (const Index row : rows) taken[row] = true;
  for (std::size_t k = 0; k < images_.size(); ++k) taken[images_.row(k)] = true;
  for (Index row = 0; row < taken.size(); ++row)
    if (!taken[row]) free_.push_back({0, {}, {{row, 1}}, {{row, 1}}});
  charge_.add(2 * (sizeof(Summand) + 64) * free_.size());

  std::vector<DualSolver::Pivot> pivots;
  for (const auto& [row, column] : core.pivots) {
    pivots.push_back({row, &core.columns[column]});
    charge_.add(64 + bytes_of(core.columns[column]));
  }
  dual_.emplace(pivots, static_cast<Index>(images_.core_rows().size()));
  scratch_.assign(work.threads(), dual_->scratch(ring_));
}

// The elimination ignored the rows that were struck out, so there a preimage's boundary is still arbitrary.
// Once it is zero there, its cleared rows are multiples of the order too, since the others determine a cycle.
void IntegralBasis::clear_struck_rows() {
  const Charge held(work_, 4 * std::uint64_t{reduction_.tower[p_].size()});
  std::vector<Index> place(reduction_.tower[p_].size(), no_index);
  for (Index k = 0; k < images_.struck(); ++k) place[images_.row(k)] = k;
  Columns columns(reduction_, p_);
  SparseVector chain;
  SparseVector boundary;
  std::map<Index, Scalar> residue;
  const auto add_boundary = [&](const Scalar& factor) {
    for (const Entry& entry : boundary)
      if (place[entry.index] != no_index) ring_.add_product(residue[place[entry.index]], entry.value, factor);
  };
  work_.stage("finding the torsion", p_, finite_.size());
  for (Summand& summand : finite_) {
    work_.advance();
    if (summand.order.is_one()) continue;
    columns.boundary(summand.preimage, boundary);
    for (add_boundary(1); !residue.empty(); residue.erase(std::prev(residue.end()))) {
      const auto& [k, value] = *residue.rbegin();
      if (value.is_zero()) continue;
      work_.poll();
      images_.chain(k, chain);
      columns.boundary(chain, boundary);
      const Scalar factor = ring_.cancel(value, *entry_at(boundary, images_.row(k))).factor;
      add_boundary(factor);
      for (const Entry& entry : chain)
        summand.preimage.push_back({entry.index, ring_.product(entry.value, factor)});
    }
    collect(summand.preimage, ring_);
    charge_.add(bytes_of(summand.preimage));
  }
}

SparseVector IntegralBasis::cycle_of(const Summand& summand) const {
  SparseVector cycle;
  Columns(reduction_, p_).boundary(summand.preimage, cycle);
  divide(cycle, summand.order);
  return cycle;
}

std::vector<Chain> IntegralBasis::torsion_cycles(Charge& charge) const {
  const auto torsion = std::span(finite_).last(reduction_.cokernel(p_).torsion.size());
  const auto make = [&](unsigned, std::size_t i) {
    return to_chain(spell(reduction_.tower, p_, cycle_of(torsion[i])), reduction_.tower);
  };
  return make_chains(torsion.size(), make, work_, charge);
}

std::vector<Summand> IntegralBasis::classes(CycleSolver& solver) const {
  if (free_.size() == reduction_.betti(p_)) return free_;
  // Some columns of ∂ₚ are independent and were not cleared. The classes are the kernel of what they leave.
  work_.stage("separating the classes", p_, free_.size());
  Echelon echelon(ring_);
  std::vector<SparseVector> kernel;
  for (Index i = 0; i < free_.size(); ++i, work_.advance()) {
    work_.poll();
    const SparseVector chain = solver.complete(free_[i].generator, 0);
    Echelon::Column column{reduction_.tower[p_].boundary_of(chain, ring_), {{i, 1}}};
    if (echelon.insert(column) != Echelon::Outcome::pivot) kernel.push_back(std::move(column.history));
  }
  const std::vector<SparseVector> duals = dual_basis(kernel);
  std::vector<Summand> found(kernel.size());
  for (std::size_t k = 0; k < found.size(); ++k) {
    found[k].generator = weighted_sum(
        kernel[k], [&](Index i) -> const auto& { return free_[i].generator; }, ring_);
    found[k].functional = weighted_sum(
        duals[k], [&](Index i) -> const auto& { return free_[i].functional; }, ring_);
  }
  return found;
}

SparseVector IntegralBasis::cocycle_of(const Summand& summand, unsigned worker) {
  const std::vector<Index>& rows = images_.core_rows();
  SparseVector inside;
  SparseVector cocycle;
  for (const Entry& entry : summand.functional) {
    const auto found = std::ranges::lower_bound(rows, entry.index);
    if (found != rows.end() && *found == entry.index)
      inside.push_back({static_cast<Index>(found - rows.begin()), entry.value});
    else
      cocycle.push_back(entry);
  }
  // The pivots are units, so no multiple is taken.
  for (Entry& entry : dual_->extend(std::move(inside), scratch_[worker], ring_))
    cocycle.push_back({rows[entry.index], std::move(entry.value)});
  for (Entry& entry : cocycle) entry.value = least_residue(entry.value, summand.order);
  collect(cocycle, ring_);
  return cocycle;
}

std::vector<Chain> find_torsion_cycles(const Reduction& reduction, int p, Work& work, Charge& charge) {
  if (reduction.cokernel(p).torsion.empty()) return {};
  return IntegralBasis(reduction, p, work).torsion_cycles(charge);
}

}  // namespace sglmy::detail

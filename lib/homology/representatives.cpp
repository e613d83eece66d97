#include "homology/representatives.hpp"

#include "exact/triangular.hpp"
#include "homology/walks.hpp"

namespace sglmy::detail {
namespace {

/// The rows in `kept`, renumbered by their place in it.
class Restriction {
 public:
  Restriction(const std::vector<Index>& kept, Index rows) : place_(rows, no_index) {
    for (Index k = 0; k < kept.size(); ++k) place_[kept[k]] = k;
  }

  [[nodiscard]] SparseVector operator()(SparseVector vector, const Arithmetic& ring) const {
    for (Entry& entry : vector) entry.index = place_[entry.index];
    std::erase_if(vector, [](const Entry& entry) { return entry.index == no_index; });
    collect(vector, ring);
    return vector;
  }

 private:
  std::vector<Index> place_;
};

std::vector<Chain> solve_for_cycles(const Reduction& reduction, int p, Work& work, Charge& charge) {
  const Tower& tower = reduction.tower;
  const std::vector<Index>& free = reduction.cokernel(p).free_rows;
  const ImageBasis below = image_basis(reduction, p - 1, work);
  const Restriction on_pivots(below.pivots, tower[p - 1].size());
  const auto boundary = [&](const SparseVector& chain) {
    return on_pivots(tower[p].boundary_of(chain, tower.ring), tower.ring);
  };
  Charge triangle_charge(work);
  std::vector<SparseVector> triangle;
  for (const SparseVector& chain : below.chains) {
    work.poll();
    triangle_charge.add(bytes_of(triangle.emplace_back(boundary(chain))));
  }

  work.stage("finding cycles", p, free.size());
  std::vector<TriangularSolver> solvers(work.threads(), {triangle, tower.ring});
  const auto solve = [&](unsigned worker, std::size_t i) {
    const TriangularSolver::Solution solution = solvers[worker].solve(boundary({{free[i], 1}}));
    SparseVector cycle{{free[i], solution.scale}};
    for (const Entry& x : solution.x)
      for (const Entry& entry : below.chains[x.index])
        cycle.push_back({entry.index, tower.ring.product(x.value, entry.value)});
    collect(cycle, tower.ring);
    SparseVector none;
    make_primitive(cycle, none, tower.ring);
    return to_chain(spell(tower, p, cycle), tower);
  };
  return make_chains(free.size(), solve, work, charge);
}

}  // namespace

ImageBasis image_basis(const Reduction& reduction, int p, Work& work) {
  const Tower& tower = reduction.tower;
  const Cokernel& cokernel = reduction.cokernel(p);
  work.stage("ordering the boundaries", p, cokernel.rank);
  const Restriction on_pivots(cokernel.pivot_rows, tower[p].size());
  work.require(128.0 * static_cast<double>(cokernel.rank));
  std::vector<SparseVector> columns;
  columns.reserve(cokernel.rank);
  for (const Index j : cokernel.independent) {
    if (columns.size() % 1024 == 0) work.poll();
    columns.push_back(on_pivots(tower[p + 1].boundary_of({{j, 1}}, tower.ring), tower.ring));
  }
  Elimination done =
      eliminate(std::move(columns), static_cast<Index>(cokernel.rank), Purpose::triangular, tower.ring, work);

  ImageBasis basis{{}, {}, Charge(work)};
  const auto take = [&](const Elimination::Pivot& pivot) {
    SparseVector& chain = basis.chains.emplace_back(std::move(done.histories[pivot.column]));
    for (Entry& entry : chain) entry.index = cokernel.independent[entry.index];
    basis.pivots.push_back(cokernel.pivot_rows[pivot.row]);
    basis.charge.add(sizeof(SparseVector) + bytes_of(chain));
  };
  // First the columns that brought one new row, and then, backwards, those whose row no later one had.
  for (const auto& pivot : done.pivots)
    if (done.columns[pivot.column].size() == 1) take(pivot);
  for (auto pivot = done.pivots.rbegin(); pivot != done.pivots.rend(); ++pivot)
    if (done.columns[pivot->column].size() != 1) take(*pivot);
  return basis;
}

std::vector<Chain> find_cycles(const Reduction& reduction, int p, Work& work, Charge& charge) {
  if (reduction.betti(p) == 0) return {};
  if (p == 1) return closed_walks(reduction, work, charge);
  if (p > 1) return solve_for_cycles(reduction, p, work, charge);
  const std::vector<Index>& free = reduction.cokernel(0).free_rows;
  const auto vertex = [&](unsigned, std::size_t i) {
    return Chain{{1, {reduction.tower.graph.in_graph(lift(free[i]))}}};
  };
  return make_chains(free.size(), vertex, work, charge);
}

}  // namespace sglmy::detail

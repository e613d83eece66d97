#include "certificate/faces.hpp"

#include "exact/triangular.hpp"

#include <sglmy/error.hpp>

#include <numeric>

namespace sglmy::detail {

std::size_t PathTable::slot_of(std::span<const Lifted> path) const {
  std::uint64_t hash = 0;
  for (const Lifted vertex : path) hash = (hash ^ (hash >> 29) ^ vertex) * 0x9E3779B97F4A7C15;
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = (hash >> 31) & mask;
  while (slots_[slot] != no_index && !std::ranges::equal((*this)[slots_[slot]], path))
    slot = (slot + 1) & mask;
  return slot;
}

Index PathTable::insert(std::span<const Lifted> path) {
  Index& slot = slots_[slot_of(path)];
  if (slot != no_index) return slot;
  if (size_ == no_index - 1) throw LimitError("one vertex or cocycle passes the limit of 2^32 paths");
  vertices_.insert(vertices_.end(), path.begin(), path.end());
  slot = size_++;
  if (2 * std::size_t{size_} > slots_.size()) {
    slots_.assign(4 * slots_.size(), no_index);
    for (Index i = 0; i < size_; ++i) slots_[slot_of((*this)[i])] = i;
  }
  return size_ - 1;
}

namespace {

/// Calls `visit(face, sign, allowed)` for each nonzero face of an allowed path, moved to start in the +
/// sheet.
void each_face(const Tower& tower, std::span<const Lifted> path, std::vector<Lifted>& face, auto visit) {
  for (std::size_t i = 0; i < path.size(); ++i) {
    const bool inner = i > 0 && i + 1 < path.size();
    if (inner && tower.regular && path[i - 1] == path[i + 1]) continue;
    const Lifted sheet = sheet_bit(path[i == 0 ? 1 : 0]);
    face.clear();
    for (std::size_t k = 0; k < path.size(); ++k)
      if (k != i) face.push_back(path[k] ^ sheet);
    visit(face, (i + sheet) % 2 == 0 ? 1 : -1, !inner || tower.graph.has_arrow(path[i - 1], path[i + 1]));
  }
}

void each_path(const Adjacency& graph, std::vector<Lifted>& path, std::size_t length, auto& visit) {
  if (path.size() == length) {
    visit(path);
    return;
  }
  const Lifted last = path.back();
  for (const Lifted step : graph.out(base_of(last))) {
    path.push_back(step ^ sheet_bit(last));
    each_path(graph, path, length, visit);
    path.pop_back();
  }
}

/// One equation for each allowed (p+1)-path, and one unknown for each face that is not allowed. It starts
/// with the cofaces of the cocycle, and takes in those of an unknown only once a solution makes that nonzero.
class CocycleExtension {
 public:
  CocycleExtension(const Tower& tower, const Adjacency& reversed, const PathChain& cocycle, Work& work)
      : tower_(tower),
        reversed_(reversed),
        cocycle_(cocycle),
        work_(work),
        charge_(work),
        support_(static_cast<int>(cocycle.length) - 1),
        unknowns_(support_),
        cofaces_(static_cast<int>(cocycle.length)) {
    for (std::size_t i = 0; i < cocycle.size(); ++i) support_.insert(cocycle.path(i));
    for (std::size_t i = 0; i < cocycle.size(); ++i) add_cofaces(cocycle.path(i), true);
  }

  PathChain run() && {
    for (;;) {
      const SparseVector solution = solve();
      const Index before = cofaces_.size();
      for (const Entry& entry : solution) {
        if (entry.index == 0 || visited_[entry.index - 1]) continue;
        visited_[entry.index - 1] = true;
        const auto face = unknowns_[entry.index - 1];
        add_cofaces(std::vector(face.begin(), face.end()), false);
      }
      if (cofaces_.size() != before) continue;
      PathChain result = cocycle_;
      for (Scalar& value : result.coefficients) value = tower_.ring.product(value, solution[0].value);
      for (const Entry& entry : solution)
        if (entry.index != 0) result.add(entry.value, unknowns_[entry.index - 1]);
      return result;
    }
  }

 private:
  void each_middle(Lifted from, Lifted to, auto visit) const {
    const bool forwards = tower_.graph.degree(base_of(from)) <= reversed_.degree(base_of(to));
    const Adjacency& near = forwards ? tower_.graph : reversed_;
    const Adjacency& far = forwards ? reversed_ : tower_.graph;
    if (!forwards) std::swap(from, to);
    for (const Lifted step : near.out(base_of(from)))
      if (far.has_arrow(to, step ^ sheet_bit(from))) visit(step ^ sheet_bit(from));
  }

  void add_cofaces(std::span<const Lifted> face, bool allowed) {
    work_.poll();
    const auto insert = [&](std::size_t place, Lifted vertex) {
      coface_.assign(face.begin(), face.end());
      coface_.insert(coface_.begin() + static_cast<std::ptrdiff_t>(place), vertex);
      const Lifted sheet = sheet_bit(coface_[0]);
      for (Lifted& lifted : coface_) lifted ^= sheet;
      if (cofaces_.insert(coface_) == equations_.size()) add_equation();
    };
    for (std::size_t i = 1; i < face.size(); ++i)
      if (allowed || !tower_.graph.has_arrow(face[i - 1], face[i]))
        each_middle(face[i - 1], face[i], [&](Lifted middle) { insert(i, middle); });
    if (allowed) {
      for (const Lifted step : reversed_.out(base_of(face[0]))) insert(0, step);
      for (const Lifted step : tower_.graph.out(base_of(face.back())))
        insert(face.size(), step ^ sheet_bit(face.back()));
    }
    charge_.set(cofaces_.bytes() + unknowns_.bytes() + 12 * equations_.bytes());
  }

  /// Index 0 stands for the cocycle itself, and index i + 1 for the i-th unknown.
  void add_equation() {
    Scalar known;
    each_face(tower_, coface_, face_, [&](std::span<const Lifted> face, int sign, bool allowed) {
      if (!allowed)
        equations_.add(unknowns_.insert(face) + 1, sign);
      else if (const Index i = support_.find(face); i != no_index)
        tower_.ring.add_product(known, cocycle_.coefficients[i], sign);
    });
    equations_.add(0, known);
    equations_.close();
  }

  /// How many more equations a nonzero value on each unknown could bring.
  void measure_new_unknowns() {
    visited_.resize(unknowns_.size());
    for (auto i = static_cast<Index>(reach_.size()); i < unknowns_.size(); ++i) {
      const auto face = unknowns_[i];
      std::size_t gap = 1;
      while (tower_.graph.has_arrow(face[gap - 1], face[gap])) ++gap;
      Index& reach = reach_.emplace_back();
      // In degree 1 an equation has one unknown, so there is no choice to guide.
      if (face.size() > 2) each_middle(face[gap - 1], face[gap], [&](Lifted) { ++reach; });
    }
  }

  /// The unknowns of least reach become the pivots, and the others stay zero.
  SparseVector solve() {
    measure_new_unknowns();
    std::vector<Index> order(unknowns_.size() + 1);
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin() + 1, order.end(),
                     [&](Index a, Index b) { return reach_[a - 1] > reach_[b - 1]; });
    std::vector<Index> place(order.size());
    for (Index k = 0; k < order.size(); ++k) place[order[k]] = k;

    Echelon echelon(tower_.ring);
    Echelon::Column column;
    for (std::size_t i = 0; i < equations_.size(); ++i) {
      if (i % 1024 == 0) work_.poll();
      equations_.unpack(i, column.entries);
      for (Entry& entry : column.entries) entry.index = place[entry.index];
      collect(column.entries, tower_.ring);
      echelon.insert(column);
    }
    std::vector<DualSolver::Pivot> pivots;
    for (const Index k : echelon.triangular_order())
      pivots.push_back({echelon.pivots()[k].entries.back().index, &echelon.pivots()[k].entries});
    if (!pivots.empty() && pivots[0].row == 0) throw Error("internal error: a cocycle does not extend");
    std::ranges::reverse(pivots);
    const DualSolver dual(pivots, static_cast<Index>(order.size()));
    TriangularSolver scratch = dual.scratch(tower_.ring);
    SparseVector solution = dual.extend({{0, 1}}, scratch, tower_.ring);
    for (Entry& entry : solution) entry.index = order[entry.index];
    return solution;
  }

  const Tower& tower_;
  const Adjacency& reversed_;
  const PathChain& cocycle_;
  Work& work_;
  Charge charge_;
  PathTable support_;
  PathTable unknowns_;
  PathTable cofaces_;
  PackedVectors equations_;
  std::vector<Index> reach_;
  std::vector<bool> visited_;
  std::vector<Lifted> coface_;
  std::vector<Lifted> face_;
};

}  // namespace

void find_obstructions(const Tower& tower, int p, Vertex start, Work& work, const Obstruction& found) {
  PathChain paths(p);
  PathTable faces(p - 1);
  Echelon echelon(tower.ring);
  Echelon::Column column;
  Charge charge(work);
  std::vector<Lifted> face;
  auto insert = [&](std::span<const Lifted> path) {
    column.entries.clear();
    each_face(tower, path, face, [&](std::span<const Lifted> found_face, int sign, bool allowed) {
      if (!allowed) column.entries.push_back({faces.insert(found_face), sign});
    });
    collect(column.entries, tower.ring);
    column.history.assign(1, {static_cast<Index>(paths.size()), 1});
    if (echelon.insert(column) != Echelon::Outcome::pivot) return;
    paths.add(1, path);
    if (paths.size() % 1024 != 0) return;
    work.poll();
    charge.set(faces.bytes() + capacity_bytes(paths.vertices) + 256 * paths.size());
  };
  std::vector<Lifted> path{lift(start)};
  each_path(tower.graph, path, paths.length, insert);

  PathChain chain(p);
  for (const Index k : echelon.triangular_order()) {
    const Echelon::Column& pivot = echelon.pivots()[k];
    chain.vertices.clear();
    chain.coefficients.clear();
    for (const Entry& entry : pivot.history) chain.add(entry.value, paths.path(entry.index));
    found(chain, faces[pivot.entries.back().index]);
  }
}

PathChain extend_cocycle(const Tower& tower, const Adjacency& reversed, PathChain cocycle, Work& work) {
  if (cocycle.length == 1) return cocycle;
  return CocycleExtension(tower, reversed, cocycle, work).run();
}

}  // namespace sglmy::detail

#include "certificate/extension.hpp"

#include "certificate/faces.hpp"
#include "exact/triangular.hpp"

#include <sglmy/error.hpp>

#include <array>
#include <numeric>

namespace sglmy::detail {

/// The allowed paths that have a given face.
class Cofaces {
 public:
  Cofaces(const Adjacency& graph, const Adjacency& reversed) : graph_(graph), reversed_(reversed) {}

  void each_middle(Lifted from, Lifted to, auto visit) const {
    auto few = graph_.out(base_of(from));
    auto many = reversed_.out(base_of(to));
    if (few.size() > many.size()) {
      std::swap(few, many);
      std::swap(from, to);
    }
    const bool hub = many.size() > 16 * few.size();
    auto other = many.begin();
    for (const Lifted step : few) {
      const Lifted wanted = step ^ sheet_bit(from) ^ sheet_bit(to);
      if (hub) other = std::lower_bound(other, many.end(), wanted);
      while (other != many.end() && *other < wanted) ++other;
      if (other == many.end()) return;
      if (*other == wanted) visit(step ^ sheet_bit(from));
    }
  }

  /// Of a face with one step that is no arrow. Each is in `coface` while `visit()` runs.
  void across_the_gap(std::span<const Lifted> face, std::vector<Lifted>& coface, auto visit) const {
    std::size_t gap = 1;
    while (graph_.has_arrow(face[gap - 1], face[gap])) ++gap;
    make_room(face, gap, coface);
    each_middle(face[gap - 1], face[gap], [&](Lifted middle) {
      coface[gap] = middle;
      visit();
    });
  }

  /// Adds a multiple of the coboundary of an allowed path.
  void add_coboundary(const Scalar& value, std::span<const Lifted> face, PathSum& sum) const {
    std::vector<Lifted> coface(face.size() + 1);
    for (const Lifted step : reversed_.out(base_of(face[0]))) {
      coface[0] = step ^ sheet_bit(step);
      for (std::size_t i = 0; i < face.size(); ++i) coface[i + 1] = face[i] ^ sheet_bit(step);
      sum.add(value, sheet_bit(step) == 0 ? 1 : -1, coface);
    }
    for (std::size_t place = 1; place <= face.size(); ++place) {
      make_room(face, place, coface);
      const auto add = [&](Lifted vertex) {
        coface[place] = vertex;
        sum.add(value, place % 2 == 0 ? 1 : -1, coface);
      };
      if (place < face.size())
        each_middle(face[place - 1], face[place], add);
      else
        for (const Lifted step : graph_.out(base_of(face.back()))) add(step ^ sheet_bit(face.back()));
    }
  }

 private:
  static void make_room(std::span<const Lifted> face, std::size_t place, std::vector<Lifted>& coface) {
    coface.assign(face.begin(), face.end());
    coface.insert(coface.begin() + static_cast<std::ptrdiff_t>(place), 0);
  }

  const Adjacency& graph_;
  const Adjacency& reversed_;
};

namespace {

/// One equation for each allowed (p+1)-path, and one unknown for each face that is not allowed. It starts
/// with the excess, and takes in those of an unknown only once a solution makes that nonzero.
class LinearExtension {
 public:
  LinearExtension(const Tower& tower, const Cofaces& neighbours, const PathChain& excess, Scalar modulus,
                  Work& work)
      : tower_(tower),
        neighbours_(neighbours),
        modulus_(std::move(modulus)),
        work_(work),
        charge_(work),
        unknowns_(static_cast<int>(excess.length) - 2),
        cofaces_(static_cast<int>(excess.length) - 1) {
    for (std::size_t i = 0; i < excess.size(); ++i) add_equation(excess.path(i), excess.coefficients[i]);
  }

  /// Returns the factor that the cocycle took.
  Scalar run(PathChain& cocycle) && {
    for (;;) {
      const SparseVector solution = solve();
      const Index before = cofaces_.size();
      for (const Entry& entry : solution) {
        if (entry.index == 0 || visited_[entry.index - 1]) continue;
        visited_[entry.index - 1] = true;
        const std::vector face(unknowns_[entry.index - 1].begin(), unknowns_[entry.index - 1].end());
        neighbours_.across_the_gap(face, coface_, [&] { add_equation(coface_, 0); });
      }
      if (cofaces_.size() != before) continue;
      for (Scalar& value : cocycle.coefficients) value = tower_.ring.product(value, solution[0].value);
      for (const Entry& entry : solution)
        if (entry.index != 0) cocycle.add(entry.value, unknowns_[entry.index - 1]);
      return solution[0].value;
    }
  }

 private:
  /// Index 0 stands for the cocycle itself, and index i + 1 for the i-th unknown.
  void add_equation(std::span<const Lifted> coface, const Scalar& known) {
    if (cofaces_.insert(coface) != equations_.size()) return;
    each_face(coface, tower_.regular, face_, [&](int sign, std::size_t i) {
      if (!has_allowed_face(tower_.graph, coface, i)) equations_.add(unknowns_.insert(face_) + 1, sign);
    });
    equations_.add(0, known);
    equations_.close();
    if (equations_.size() % 1024 != 0) return;
    work_.poll();
    charge_.set(cofaces_.bytes() + unknowns_.bytes() + 12 * equations_.bytes());
  }

  /// How many more equations a nonzero value on each unknown could bring.
  void measure_new_unknowns() {
    visited_.resize(unknowns_.size());
    for (auto i = static_cast<Index>(reach_.size()); i < unknowns_.size(); ++i) {
      Index& reach = reach_.emplace_back();
      neighbours_.across_the_gap(unknowns_[i], coface_, [&] { ++reach; });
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
    // Over ℤ the steps were unimodular, so this equation is the cocycle's value on a boundary of Ωₚ₊₁.
    if (!pivots.empty() && pivots[0].row == 0) {
      if (!least_residue(pivots[0].column->back().value, modulus_).is_zero())
        throw Error("internal error: a cocycle does not extend");
      pivots.erase(pivots.begin());
    }
    std::ranges::reverse(pivots);
    const DualSolver dual(pivots, static_cast<Index>(order.size()));
    TriangularSolver scratch = dual.scratch(tower_.ring);
    SparseVector solution = dual.extend({{0, 1}}, scratch, tower_.ring);
    const Scalar modulus = tower_.ring.product(modulus_, solution[0].value);
    for (Entry& entry : solution) {
      if (entry.index != 0) entry.value = least_residue(entry.value, modulus);
      entry.index = order[entry.index];
    }
    std::erase_if(solution, [](const Entry& entry) { return entry.value.is_zero(); });
    return solution;
  }

  const Tower& tower_;
  const Cofaces& neighbours_;
  Scalar modulus_;
  Work& work_;
  Charge charge_;
  PathTable unknowns_;
  PathTable cofaces_;
  PackedVectors equations_;
  std::vector<Index> reach_;
  std::vector<bool> visited_;
  std::vector<Lifted> coface_;
  std::vector<Lifted> face_;
};

}  // namespace

/// In degree 2 the block from a to d is a graph. A path a → b → c → d is an edge between its faces (a, b, d)
/// and (a, c, d), and says by how much their values differ. Faces that are allowed or zero are the ground. A
/// union-find keeps the differences, and only the nodes that come out nonzero have their edges listed.
class Extender::BlockGraph {
 public:
  BlockGraph(const Tower& tower, const Adjacency& reversed, Work& work)
      : tower_(tower),
        neighbours_(tower.graph, reversed),
        work_(work),
        charge_(work, 16 * std::uint64_t{tower.graph.size()}),
        node_of_(4 * std::size_t{tower.graph.size()}, no_index) {}

  void begin(Lifted first, Lifted last) {
    for (const Index key : keys_) node_of_[key] = no_index;
    keys_.clear();
    nodes_.assign(1, {.parent = ground, .listed = true});
    first_ = first;
    last_ = last;
  }

  /// The value of (a, c, d) exceeds that of (a, b, d) by `difference`, unless the two are already tied.
  void tie(Lifted b, Lifted c, const Scalar& difference) { join(node(b, false), node(c, true), difference); }

  void solve(const Scalar& modulus, PathChain& cocycle) {
    for (bool grown = true; grown;) {
      choose_zeros(modulus);
      const std::size_t known = nodes_.size();
      grown = false;
      for (Index i = 1; i < known; ++i) {
        if (nodes_[i].listed || nodes_[i].value.is_zero()) continue;
        list_edges(i);
        grown = true;
      }
    }
    for (const Node& node : nodes_)
      if (!node.value.is_zero()) cocycle.add(node.value, std::array{first_, node.vertex, last_});
  }

 private:
  static constexpr Index ground = 0;

  struct Node {
    Index parent;
    bool listed = false;
    bool gap_is_first = false;
    Lifted vertex = 0;
    Scalar above_parent = {};
    Scalar value = {};
    // In a root: a vote for the height that is to count as zero.
    Scalar zero = {};
    std::int64_t votes = 0;
  };

  Index node(Lifted vertex, bool gap_is_first) {
    const Index key = 2 * vertex + (gap_is_first ? 1 : 0);
    if (node_of_[key] != no_index) return node_of_[key];
    keys_.push_back(key);
    const Lifted from = gap_is_first ? first_ : vertex;
    const Lifted to = gap_is_first ? vertex : last_;
    if ((tower_.regular && from == to) || tower_.graph.has_arrow(from, to)) return node_of_[key] = ground;
    node_of_[key] = static_cast<Index>(nodes_.size());
    nodes_.push_back({.parent = node_of_[key], .gap_is_first = gap_is_first, .vertex = vertex});
    return node_of_[key];
  }

  /// Afterwards the node's parent is its root.
  Index root(Index i) {
    Node& node = nodes_[i];
    for (Node* above = &nodes_[node.parent]; above->parent != node.parent; above = &nodes_[node.parent]) {
      tower_.ring.add_product(node.above_parent, above->above_parent, 1);
      node.parent = above->parent;
    }
    return node.parent;
  }

  void join(Index low, Index high, const Scalar& difference) {
    const Index a = root(low);
    const Index b = root(high);
    if (a == b) return;
    Scalar b_above_a = difference;
    tower_.ring.add_product(b_above_a, nodes_[low].above_parent, 1);
    tower_.ring.add_product(b_above_a, nodes_[high].above_parent, -1);
    Node& child = nodes_[std::max(a, b)];
    child.parent = std::min(a, b);
    child.above_parent = a < b ? std::move(b_above_a) : -b_above_a;
  }

  void list_edges(Index i) {
    if (++listings_ % 1024 == 0) work_.poll();
    nodes_[i].listed = true;
    const Lifted vertex = nodes_[i].vertex;
    if (nodes_[i].gap_is_first)
      neighbours_.each_middle(first_, vertex, [&](Lifted b) { join(node(b, false), i, 0); });
    else
      neighbours_.each_middle(vertex, last_, [&](Lifted c) { join(i, node(c, true), 0); });
  }

  /// Away from the ground, any height may be zero. It goes to the one whose edges would take longest to list,
  /// by the majority vote of Boyer and Moore.
  void choose_zeros(const Scalar& modulus) {
    for (Index i = 1; i < nodes_.size(); ++i) {
      Node& node = nodes_[i];
      node.votes = 0;
      Node& top = nodes_[root(i)];
      node.above_parent = least_residue(node.above_parent, modulus);
      if (node.parent == ground || node.listed) continue;
      const std::int64_t weight = 1 + tower_.graph.degree(base_of(node.vertex));
      top.votes += top.zero == node.above_parent ? weight : -weight;
      if (top.votes >= 0) continue;
      top.votes = -top.votes;
      top.zero = node.above_parent;
    }
    for (Node& node : nodes_) {
      node.value = node.above_parent;
      tower_.ring.add_product(node.value, nodes_[node.parent].zero, -1);
      node.value = least_residue(node.value, modulus);
    }
  }

  const Tower& tower_;
  Cofaces neighbours_;
  Work& work_;
  Charge charge_;
  Lifted first_ = 0;
  Lifted last_ = 0;
  std::vector<Index> node_of_;
  std::vector<Index> keys_;
  std::vector<Node> nodes_;  // A root is the first of its tree.
  std::size_t listings_ = 0;
};

Extender::Extender(const Tower& tower, const Adjacency& reversed, Work& work)
    : tower_(tower), reversed_(reversed), work_(work), graphs_(work.threads()) {}

Extender::~Extender() = default;

Scalar Extender::extend(PathChain& cocycle, const Scalar& modulus, unsigned worker) {
  if (cocycle.length == 1) return modulus;
  const Cofaces neighbours(tower_.graph, reversed_);
  PathSum sum(static_cast<int>(cocycle.length), tower_.ring);
  Charge charge(work_);
  for (std::size_t i = 0; i < cocycle.size(); ++i) {
    neighbours.add_coboundary(cocycle.coefficients[i], cocycle.path(i), sum);
    if (i % 16 != 0) continue;
    work_.poll();
    charge.set(2 * sum.bytes());
  }
  // The excess is the value of the cocycle, so far, on the boundary of each allowed path.
  const PathChain& excess = sum.take(modulus);
  if (cocycle.length > 3)
    return tower_.ring.product(modulus,
                               LinearExtension(tower_, neighbours, excess, modulus, work_).run(cocycle));

  // A face that is not allowed has the two ends of its path, so each pair of ends is a system of its own.
  std::vector<std::pair<std::uint64_t, Index>> by_ends(excess.size());
  for (Index i = 0; i < excess.size(); ++i)
    by_ends[i] = {std::uint64_t{excess.path(i).front()} << 32U | excess.path(i).back(), i};
  std::ranges::sort(by_ends);
  auto& graph = graphs_[worker];
  if (cocycle.length == 3 && !graph) graph = std::make_unique<BlockGraph>(tower_, reversed_, work_);
  for (auto block = by_ends.begin(), next = block; block != by_ends.end(); block = next) {
    while (next != by_ends.end() && next->first == block->first) ++next;
    const auto path = excess.path(block->second);
    if (cocycle.length == 2) {
      cocycle.add(excess.coefficients[block->second], std::array{path.front(), path.back()});
      continue;
    }
    graph->begin(path.front(), path.back());
    for (; block != next; ++block)
      graph->tie(excess.path(block->second)[1], excess.path(block->second)[2],
                 excess.coefficients[block->second]);
    graph->solve(modulus, cocycle);
  }
  return modulus;
}

}  // namespace sglmy::detail

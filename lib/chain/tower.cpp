#include "chain/tower.hpp"

#include "chain/blocks.hpp"
#include "chain/hubs.hpp"

#include <sglmy/error.hpp>

#include <fmt/format.h>

#include <optional>

namespace sglmy::detail {
namespace {

/// The chains of a range of starts, numbered from 0. Over ℚ, `weights` still holds own coefficients.
struct Piece {
  Level level;
  std::optional<Charge> charge;
};

class PieceBuilder {
 public:
  PieceBuilder(const Tower& tower, Work& work)
      : tower_(tower),
        level_(tower.levels.back()),
        below_(tower[level_.degree - 1]),
        work_(work),
        charge_(work, 8 * (std::uint64_t{below_.size()} + tower.graph.size())),
        scanner_(tower.graph, below_, level_, tower.regular),
        solver_(below_, level_, tower.ring),
        finder_(level_) {}

  void build(const StartRange& range, Piece& piece) {
    Level& out = piece.level;
    piece.charge.emplace(work_);
    for (Vertex start = range.first; start < range.last; ++start) {
      out.first.push_back(out.size());
      if (level_.first[start] == level_.first[start + 1]) continue;
      scanner_.begin(start);
      for (const Run& run : scanner_.runs()) scanner_.select_all_after(run);
      const Index blocks = scanner_.gather();
      charge_.set(8 * std::uint64_t{below_.size()} + scanner_.bytes() + children_.bytes());
      for (Index slot = 0; slot < blocks; ++slot) {
        if (!add_block(scanner_.block(slot), out)) continue;
        piece.charge->set(out.bytes());
        if (slot % 64 == 0) work_.poll();
      }
      const Index first = level_.first[start];
      children_.sort(level_.first[start + 1] - first, [&](Index w) { return w - first; });
      for (Index w = first; w < level_.first[start + 1]; ++w) {
        out.first_child.push_back(static_cast<Index>(out.children.size()));
        for (const Child& child : children_[w - first]) out.children.push_back(child);
      }
    }
    piece.charge->set(out.bytes());
  }

 private:
  bool add_block(const Block& block, Level& out) {
    if (block.candidates.empty() || (block.candidates.size() == 1 && block.allowed.empty())) return false;
    candidates_.clear();
    for (const Run& run : block.candidates)
      for (Index w = run.first; w < run.last; ++w) candidates_.push_back(w);
    out_ = &out;
    end_ = block.end;
    solver_.solve(block, candidates_, {}, true, [this](SparseVector& prefix, Index own) {
      if (own == no_index)
        mixed_.push_back(prefix);
      else if (tower_.ring.is_field() || prefix.size() == 1)
        add_owned(prefix, own);
      else
        held_.push_back({prefix, own});
    });
    if (!mixed_.empty()) add_mixed();
    for (Owned& chain : held_) add_owned(chain.prefix, chain.own);
    held_.clear();
    return true;
  }

  void add_child(Index w, Scalar weight) {
    Index place = 0;
    if (!weight.is_one()) {
      place = static_cast<Index>(out_->weights.size());
      out_->weights.push_back(std::move(weight));
    }
    children_.add(w, {end_ ^ sheet_bit(level_.end[w]), out_->size() - 1, place});
  }

  void add_owned(SparseVector& prefix, Index own) {
    if (!tower_.inflation.is_one() && own % 2 == 0) scale(prefix, tower_.inflation, tower_.ring);
    if (prefix[0].index != own) std::swap(prefix[0], *std::ranges::find(prefix, own, &Entry::index));
    add_child(own, out_->append(finder_, prefix, end_, tower_.ring, last_, other_));
  }

  /// A saturated lattice need not have a basis with own pairs. Those that lack one get other functionals,
  /// and the rest are moved to where these vanish.
  void add_mixed() {
    const std::vector<SparseVector> duals = dual_basis(mixed_);
    for (std::size_t i = 0; i < mixed_.size(); ++i) {
      for (Owned& chain : held_) {
        Scalar value;
        for (const Entry& entry : duals[i])
          if (const Scalar* x = entry_at(chain.prefix, entry.index))
            tower_.ring.add_product(value, *x, entry.value);
        combine(chain.prefix, mixed_[i], {1, -value}, tower_.ring, last_);
      }
      out_->append(finder_, mixed_[i], end_, tower_.ring, last_, other_);
      for (const Entry& entry : duals[i]) add_child(entry.index, entry.value);
    }
    mixed_.clear();
  }

  struct Owned {
    SparseVector prefix;
    Index own;
  };

  const Tower& tower_;
  const Level& level_;
  const Level& below_;
  Work& work_;
  Charge charge_;
  BlockScanner scanner_;
  BlockSolver solver_;
  ChildFinder finder_;
  Level* out_ = nullptr;
  Lifted end_ = 0;
  Buckets<Child> children_;
  std::vector<Index> candidates_;
  std::vector<Owned> held_;
  std::vector<SparseVector> mixed_;
  SparseVector last_;
  SparseVector other_;
};

void require_indexable(double count, int degree) {
  if (count <= SignedForest::most_rows) return;
  throw LimitError(
      fmt::format("degree {} is too large: its chain space passes the limit of {} dimensions; try "
                  "--max-degree {} or less",
                  degree, SignedForest::most_rows, degree - 1));
}

/// Refuses at once what counting shows cannot fit: dim Ωₚ₊₁ ≥ candidates − constraints.
void require_room(const Tower& tower, Work& work) {
  const Level& level = tower.levels.back();
  double least = -2.0 * tower.graph.size() * tower[level.degree - 1].size();
  for (const Lifted end : level.end) least += tower.graph.degree(base_of(end));
  if (level.degree == 1) least = std::max(least, WidePairs(tower.graph, work).squares());
  constexpr double least_bytes_of_a_chain = 40;
  work.require(std::max(least, 0.0) * least_bytes_of_a_chain);
  require_indexable(least, level.degree + 1);
}

void append_piece(const Level& piece, Level& level) {
  const Index rows = level.size();
  const auto children = static_cast<Index>(level.children.size());
  const auto weights = static_cast<Index>(level.weights.size() - 1);
  require_indexable(
      std::max(1.0 * rows + piece.size(), 1.0 * children + static_cast<double>(piece.children.size())),
      level.degree);
  for (const Index w : piece.first) level.first.push_back(rows + w);
  level.end.append(piece.end);
  level.boundary.append(piece.boundary);
  level.prefix_size.append(piece.prefix_size);
  level.first_child.append(piece.first_child, [&](Index k) { return children + k; });
  level.children.append(piece.children, [&](Child child) {
    return Child{child.step, rows + child.row, child.weight == 0 ? 0 : weights + child.weight};
  });
  level.weights.insert(level.weights.end(), piece.weights.begin() + 1, piece.weights.end());
}

void close_level(Level& level, const Arithmetic& ring) {
  level.first.push_back(level.size());
  level.first_child.push_back(static_cast<Index>(level.children.size()));
  for (Buffer<Index>* items : {&level.end, &level.prefix_size, &level.first_child}) items->shrink_to_fit();
  level.boundary.shrink_to_fit();
  level.children.shrink_to_fit();
  if (!ring.is_rational()) return;
  Scalar common = 1;
  for (const Scalar& own : level.weights) common = lcm(common, own);
  for (Scalar& weight : level.weights) weight = exact_quotient(common, weight);
}

Level next_level(const Tower& tower, Work& work) {
  Level level;
  level.degree = tower.levels.back().degree + 1;
  const std::vector<StartRange> ranges = split_starts(tower.graph, tower.levels.back());
  work.stage("building the chain space", level.degree, ranges.size());
  require_room(tower, work);
  Charge charge(work);
  std::vector<Piece> pieces(ranges.size());
  std::vector<std::unique_ptr<PieceBuilder>> builders(work.threads());
  const auto build = [&](unsigned worker, std::size_t i) {
    if (!builders[worker]) builders[worker] = std::make_unique<PieceBuilder>(tower, work);
    builders[worker]->build(ranges[i], pieces[i]);
    work.advance();
  };
  work.pipeline(ranges.size(), build, [&](std::size_t i) {
    const Piece piece = std::move(pieces[i]);
    append_piece(piece.level, level);
    charge.set(level.bytes());
  });
  close_level(level, tower.ring);
  return level;
}

}  // namespace

void Tower::build(int degree, Work& work, Charge& charge) {
  work.stage("listing the arrows");
  levels.reserve(static_cast<std::size_t>(degree) + 2);
  charge.add(40 * std::uint64_t{graph.size()} + 48 * graph.steps.size());
  levels.push_back(vertex_level(graph));
  levels.push_back(arrow_level(graph));
  while (levels.back().degree < degree) {
    levels.push_back(next_level(*this, work));
    charge.add(levels.back().bytes());
  }
}

std::size_t Tower::bytes() const {
  std::size_t sum = 0;
  for (const Level& level : levels) sum += level.bytes();
  return sum;
}

Tower empty_tower(const Graph& graph, const Options& options, Adjacency::Order order) {
  check_degree(options.max_degree);
  return {Adjacency(graph, order), {options.ring.characteristic(), options.ring.is_field()}, options.regular};
}

}  // namespace sglmy::detail

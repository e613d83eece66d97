#include "homology/stream.hpp"

#include "chain/blocks.hpp"

#include <sglmy/error.hpp>

namespace sglmy::detail {
namespace {

using Link = SignedForest::Link;

/// The children whose rows are still alive.
class LiveChildren {
 public:
  LiveChildren(const Level& level, Work& work)
      : level_(level),
        charge_(work, capacity_bytes(level.children) + capacity_bytes(level.first_child)),
        children_(level.children.size()),
        count_(level.first_child.size() - 1) {}

  [[nodiscard]] bool any(Index v) const { return count_[v] != 0; }
  [[nodiscard]] std::span<const Child> of(Index v) const {
    return {children_.data() + level_.first_child[v], count_[v]};
  }

  void refresh(const std::vector<Link>& roots, Work& work) {
    constexpr std::size_t stride = 2048;
    work.parallel((count_.size() + stride - 1) / stride, [&](unsigned, std::size_t part) {
      const auto last = static_cast<Index>(std::min(count_.size(), (part + 1) * stride));
      for (auto v = static_cast<Index>(part * stride); v < last; ++v) {
        if (filled_ && !any(v)) continue;
        Child* kept = children_.data() + level_.first_child[v];
        Index count = 0;
        for (const Child& child : filled_ ? of(v) : level_.children_of(v)) {
          kept[count] = child;
          count += SignedForest::is_live(roots[child.row]) ? 1 : 0;
        }
        count_[v] = count;
      }
    });
    filled_ = true;
  }

 private:
  const Level& level_;
  Charge charge_;
  Buffer<Child> children_;
  Buffer<Index> count_;
  bool filled_ = false;
};

struct Harvest {
  PackedVectors columns;
  Fillers fillers;
  std::unique_ptr<Charge> charge;
};

/// Works on one range of starts against a frozen quotient. What the range's own columns peel is kept in an
/// overlay, so that it reports few columns that the others make redundant.
class Harvester {
 public:
  Harvester(const Tower& tower, const std::vector<Link>& frozen, const LiveChildren& live, bool whole,
            Work& work)
      : ring_(tower.ring),
        level_(tower.levels.back()),
        below_(tower[level_.degree - 1]),
        frozen_(frozen),
        live_(live),
        whole_(whole),
        work_(work),
        fixed_charge_(work, 4 * std::uint64_t{level_.size()} + 12 * std::uint64_t{below_.size()}),
        charge_(work),
        scanner_(tower.graph, below_, level_, tower.regular),
        solver_(below_, level_, ring_),
        overlay_(level_.size()),
        hit_of_(below_.size()) {}

  void run(const StartRange& range, Harvest& harvest) {
    harvest_ = &harvest;
    harvest.charge = std::make_unique<Charge>(work_);
    overlay_.reset();
    for (Vertex start = range.first; start < range.last; ++start) {
      if (!find_faces(start)) continue;
      scanner_.begin(start);
      // Behind two hubs lie very many blocks, and the first few often leave the rest nothing to kill.
      if (scanner_.narrow_to_a_probe()) {
        visit_blocks();
        if (!find_faces(start)) continue;
        scanner_.begin(start);
      }
      visit_blocks();
    }
  }

 private:
  /// A live child of v. The children of one v at one end are adjacent.
  struct Hit {
    Index v;
    const Child* child;
  };

  bool is_live(Index row) {
    const Link root = frozen_[row];
    return SignedForest::is_live(root) && SignedForest::is_live(overlay_.find(root));
  }

  /// The boundary of w·c has a live row if w is one, or if a face of w has a live child at c.
  bool find_faces(Vertex start) {
    faces_.clear();
    bool any_live = false;
    for (Index w = level_.first[start]; w < level_.first[start + 1]; ++w) {
      any_live = any_live || is_live(w);
      const auto cells = level_.boundary[w];
      for (std::size_t i = 0; i < cells.size(); ++i) {
        const Index v = cells[i].index;
        if (!live_.any(v) || hit_of_[v] != 0) continue;
        hit_of_[v] = 1;
        faces_.emplace_back(v, i < level_.prefix_size[w] ? below_.end[v] : level_.end[w]);
      }
    }
    return any_live || !faces_.empty();
  }

  void visit_blocks() {
    for (const Run& run : scanner_.runs()) {
      Index w = run.first;
      while (w < run.last && !is_live(w)) ++w;
      if (w < run.last) scanner_.select_all_after(run);
    }
    for (const auto& face : faces_) {
      hit_of_[face.first] = 0;
      scanner_.each_possible(live_.of(face.first), &Child::step, face.second,
                             [&](const Child& child, Lifted end) {
                               scanner_.select(end);
                               hits_.add(end, {face.first, &child});
                             });
    }
    const Index blocks = scanner_.gather();
    hits_.sort(blocks, [&](Lifted end) { return scanner_.slot_of(end); });
    charge_.set(scanner_.bytes() + hits_.bytes());
    for (Index slot = 0; slot < blocks; ++slot) {
      const Block block = scanner_.block(slot);
      if (block.candidates.size() > 1 || (!block.candidates.empty() && !block.allowed.empty())) visit(block);
    }
  }

  void visit(const Block& block) {
    block_hits_ = hits_[block.slot];
    end_ = block.end;
    bool any_hit = false;
    for (auto i = static_cast<Index>(block_hits_.size()); i > 0; --i) {
      if (!is_live(block_hits_[i - 1].child->row)) continue;
      hit_of_[block_hits_[i - 1].v] = i;
      any_hit = true;
    }
    wanted_.clear();
    spare_.clear();
    for (const Run& run : block.candidates)
      for (Index w = run.first; w < run.last; ++w) {
        Index hit = 0;
        if (any_hit)
          for (const auto& cell : level_.boundary[w]) hit |= hit_of_[cell.index];
        (hit != 0 || is_live(w) ? wanted_ : spare_).push_back(w);
      }
    if (!wanted_.empty())
      solver_.solve(block, wanted_, spare_, whole_, [this](SparseVector& prefix, Index) { report(prefix); });
    for (const Hit& hit : block_hits_) hit_of_[hit.v] = 0;

    since_poll_ += wanted_.size() + spare_.size();
    if (since_poll_ < 1 << 14) return;
    since_poll_ = 0;
    work_.poll();
    harvest_->charge->set(harvest_->columns.bytes() + harvest_->fillers.prefixes.bytes());
  }

  void report(const SparseVector& prefix) {
    const auto children_at_end = [&](Index v) -> std::span<const Child> {
      if (hit_of_[v] == 0) return {};
      const std::size_t first = hit_of_[v] - 1;
      std::size_t last = first + 1;
      while (last < block_hits_.size() && block_hits_[last].v == v) ++last;
      return {block_hits_[first].child, last - first};
    };
    const auto add = [&](Index row, Scalar value) {
      overlay_.append(column_, frozen_[row], std::move(value));
    };
    column_.clear();
    level_.extension_boundary(prefix, ring_, children_at_end, add, add);
    if (column_.size() > 1) collect(column_, ring_);
    if (column_.empty()) return;
    overlay_.peel(column_, ring_);
    harvest_->columns.push(column_);
    if (!whole_) return;
    harvest_->fillers.prefixes.push(prefix);
    harvest_->fillers.ends.push_back(end_);
  }

  Arithmetic ring_;
  const Level& level_;
  const Level& below_;
  const std::vector<Link>& frozen_;  // the root of each row
  const LiveChildren& live_;
  bool whole_;
  Work& work_;
  Charge fixed_charge_;
  Charge charge_;
  BlockScanner scanner_;
  BlockSolver solver_;
  SignedForest overlay_;
  Harvest* harvest_ = nullptr;
  std::vector<std::pair<Index, Lifted>> faces_;  // with live children, and where they end
  Buckets<Hit> hits_;
  std::span<const Hit> block_hits_;
  std::vector<Index> hit_of_;  // one more than the place of v's first hit in this block, or 0
  Lifted end_ = 0;
  std::vector<Index> wanted_;
  std::vector<Index> spare_;
  SparseVector column_;
  std::size_t since_poll_ = 0;
};

/// Batches grow as hubs give way to starts that kill few rows, and each must pay for the next refresh.
std::size_t batch_end(const std::vector<StartRange>& ranges, std::size_t first, std::uint64_t refresh_cost) {
  std::size_t last = first;
  std::uint64_t cost = 0;
  while (last < ranges.size() && (last - first < std::max<std::size_t>(4, first / 4) || cost < refresh_cost))
    cost += ranges[last++].cost;
  return last;
}

void keep(const Fillers& found, Fillers& all) {
  if (all.ends.size() + found.ends.size() >= no_index)
    throw LimitError("the certificate's search passes the limit of 2^32 chains");
  SparseVector prefix;
  for (std::size_t i = 0; i < found.ends.size(); ++i) {
    found.prefixes.unpack(i, prefix);
    all.prefixes.push(prefix);
    all.ends.push_back(found.ends[i]);
  }
}

}  // namespace

void stream_boundaries(const Tower& tower, CokernelBuilder& quotient, Fillers* fillers, Work& work) {
  const Level& level = tower.levels.back();
  const std::vector<StartRange> ranges = split_starts(tower.graph, level);
  work.stage("finding the boundaries", level.degree, ranges.size());
  LiveChildren live(level, work);
  Charge kept(work);
  std::vector<std::unique_ptr<Harvester>> harvesters(work.threads());
  std::vector<Link> frozen;
  Index label = 0;
  for (std::size_t first = 0; first < ranges.size();) {
    quotient.settle(frozen);
    if (quotient.exhausted()) return;
    live.refresh(frozen, work);
    const std::size_t last =
        batch_end(ranges, first, quotient.live_rows() + tower[level.degree - 1].size() / 4);
    std::vector<Harvest> harvests(last - first);
    const auto reap = [&](unsigned worker, std::size_t i) {
      auto& harvester = harvesters[worker];
      if (!harvester) harvester = std::make_unique<Harvester>(tower, frozen, live, fillers != nullptr, work);
      harvester->run(ranges[first + i], harvests[i]);
      work.advance();
    };
    work.pipeline(harvests.size(), reap, [&](std::size_t k) {
      const Harvest harvest = std::move(harvests[k]);
      for (std::size_t i = 0; i < harvest.columns.size(); ++i) quotient.add(harvest.columns, i, label++);
      if (fillers == nullptr) return;
      keep(harvest.fillers, *fillers);
      kept.set(2 * (fillers->prefixes.bytes() + capacity_bytes(fillers->ends)));
    });
    first = last;
  }
}

}  // namespace sglmy::detail

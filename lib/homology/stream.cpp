#include "homology/stream.hpp"

#include "chain/blocks.hpp"
#include "chain/hubs.hpp"

#include <sglmy/error.hpp>

namespace sglmy::detail {
namespace {

using Link = SignedForest::Link;

/// For a set of ends in one word, which may seem to hold more than it does.
std::uint32_t end_bit(Lifted end) { return std::uint32_t{1} << (base_of(end) % 32); }

/// The children whose rows are still alive, and whose steps are below a limit.
class LiveChildren {
 public:
  LiveChildren(const Level& level, Lifted limit, Work& work)
      : level_(level),
        limit_(limit),
        charge_(work, sizeof(Children) * level.first_child.size()),
        of_(level.first_child.size() - 1),
        parts_((of_.size() + stride - 1) / stride),
        charges_(charge_for_each_thread(work)) {}

  /// The `end_bit` of each, together.
  [[nodiscard]] std::uint32_t ends(Index v) const { return of_[v].ends; }
  [[nodiscard]] std::span<const Child> of(Index v) const { return {of_[v].first, of_[v].count}; }

  void refresh(const std::vector<Link>& roots, Work& work) {
    const auto is_live = [&](const Child& child) { return SignedForest::is_live(roots[child.row]); };
    work.parallel(parts_.size(), [&](unsigned worker, std::size_t part) {
      const auto first = static_cast<Index>(part * stride);
      const auto last = static_cast<Index>(std::min(of_.size(), first + stride));
      if (!filled_) {
        std::size_t count = 0;
        for (Index v = first; v < last; ++v) {
          const auto all = steps_below(level_.children_of(v), &Child::step, limit_);
          of_[v] = {all.data(), static_cast<Index>(all.size())};
          count += static_cast<std::size_t>(std::ranges::count_if(all, is_live));
        }
        charges_[worker].add(sizeof(Child) * count);
        parts_[part].resize(count + 1);
      }
      Child* kept = parts_[part].data();
      for (Index v = first; v < last; ++v) {
        Children left{kept};
        for (const Child child : of(v)) {
          kept[left.count] = child;
          left.count += is_live(child) ? 1 : 0;
          left.ends |= is_live(child) ? end_bit(child.step) : 0;
        }
        kept += left.count;
        of_[v] = left;
      }
    });
    filled_ = true;
  }

 private:
  struct Children {
    const Child* first = nullptr;
    Index count = 0;
    std::uint32_t ends = 0;
  };
  static constexpr std::size_t stride = 2048;

  const Level& level_;
  Lifted limit_;
  Charge charge_;
  std::vector<Children> of_;
  std::vector<Buffer<Child>> parts_;
  std::vector<Charge> charges_;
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
  Harvester(const Tower& tower, const std::vector<Link>& frozen, const LiveChildren& live, Lifted limit,
            bool whole, Work& work)
      : ring_(tower.ring),
        level_(tower.levels.back()),
        below_(tower[level_.degree - 1]),
        frozen_(frozen),
        live_(live),
        whole_(whole),
        work_(work),
        fixed_charge_(work, 4 * std::uint64_t{level_.size()} + 12 * std::uint64_t{below_.size()}),
        charge_(work),
        scanner_(tower.graph, below_, level_, tower.regular, limit),
        solver_(below_, level_, ring_),
        overlay_(level_.size()),
        hit_of_(below_.size()) {}

  void run(const StartRange& range, const std::optional<WidePairs>& pairs, Harvest& harvest) {
    harvest_ = &harvest;
    harvest.charge = std::make_unique<Charge>(work_);
    overlay_.reset();
    for (Vertex start = range.first; start < range.last; ++start) {
      if (!find_faces(start)) continue;
      scanner_.begin(start);
      const auto stand_ins = pairs ? pairs->stand_ins(start) : std::nullopt;
      // Behind two hubs lie very many blocks, and the first few often leave the rest nothing to kill.
      if (!(stand_ins && scanner_.narrow_to(*stand_ins)) && scanner_.narrow_to_a_probe()) {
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
    first_ = level_.first[start];
    hit_ends_.resize(level_.first[start + 1] - first_);
    for (Index w = first_; w < level_.first[start + 1]; ++w) {
      any_live = any_live || is_live(w);
      const auto cells = level_.boundary[w];
      std::uint32_t ends = 0;
      for (const auto& cell : cells) ends |= live_.ends(cell.index);
      hit_ends_[w - first_] = ends;
      for (std::size_t i = 0; ends != 0 && i < cells.size(); ++i) {
        const Index v = cells[i].index;
        if (live_.ends(v) == 0 || hit_of_[v] != 0) continue;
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
    std::uint32_t hit_end = 0;
    for (auto i = static_cast<Index>(block_hits_.size()); i > 0; --i) {
      if (!is_live(block_hits_[i - 1].child->row)) continue;
      hit_of_[block_hits_[i - 1].v] = i;
      hit_end = end_bit(end_);
    }
    wanted_.clear();
    spare_.clear();
    for (const Run& run : block.candidates)
      for (Index w = run.first; w < run.last; ++w) {
        Index touched = is_live(w) ? 1 : 0;
        if (touched == 0 && (hit_ends_[w - first_] & hit_end) != 0)
          for (const auto& cell : level_.boundary[w]) touched |= hit_of_[cell.index];
        (touched != 0 ? wanted_ : spare_).push_back(w);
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
  Index first_ = 0;                              // of the start's chains
  Buffer<std::uint32_t> hit_ends_;               // for each of them, where its faces have live children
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

constexpr Vertex hubs = 24;

/// Whether far more arrows lead to the first few vertices than to others.
bool has_hubs(const Adjacency& graph) {
  const auto to_hubs = std::ranges::count_if(graph.steps, [](Lifted step) { return base_of(step) < hubs; });
  return static_cast<std::uint64_t>(to_hubs) * graph.size() > std::uint64_t{4} * hubs * graph.steps.size();
}

class Stream {
 public:
  Stream(const Tower& tower, CokernelBuilder& quotient, Fillers* fillers, Work& work)
      : tower_(tower), quotient_(quotient), fillers_(fillers), work_(work), kept_(work) {}

  /// Visits the blocks whose ends are below the limit.
  void pass(const char* stage, Lifted limit) {
    const Level& level = tower_.levels.back();
    const std::vector<StartRange> ranges = split_starts(tower_.graph, level, limit);
    work_.stage(stage, level.degree, ranges.size());
    LiveChildren live(level, limit, work_);
    std::optional<WidePairs> pairs;
    if (level.degree == 1 && limit == any_end) pairs.emplace(tower_.graph, work_);
    std::vector<std::unique_ptr<Harvester>> harvesters(work_.threads());
    for (std::size_t first = 0; first < ranges.size();) {
      quotient_.settle(frozen_);
      if (quotient_.exhausted()) return;
      live.refresh(frozen_, work_);
      const std::size_t last =
          limit != any_end
              ? std::min(ranges.size(), std::max<std::size_t>(2, 2 * first))
              : batch_end(ranges, first, quotient_.live_rows() + tower_[level.degree - 1].size() / 4);
      std::vector<Harvest> harvests(last - first);
      const auto reap = [&](unsigned worker, std::size_t i) {
        auto& harvester = harvesters[worker];
        if (!harvester)
          harvester = std::make_unique<Harvester>(tower_, frozen_, live, limit, fillers_ != nullptr, work_);
        harvester->run(ranges[first + i], pairs, harvests[i]);
        work_.advance();
      };
      work_.pipeline(harvests.size(), reap, [&](std::size_t k) { offer(std::exchange(harvests[k], {})); });
      first = last;
    }
  }

 private:
  void offer(const Harvest& harvest) {
    for (std::size_t i = 0; i < harvest.columns.size(); ++i) quotient_.add(harvest.columns, i, label_++);
    if (fillers_ == nullptr) return;
    if (fillers_->ends.size() + harvest.fillers.ends.size() >= no_index)
      throw LimitError("the certificate's search passes the limit of 2^32 chains");
    fillers_->prefixes.append(harvest.fillers.prefixes);
    fillers_->ends.append(harvest.fillers.ends);
    kept_.set(fillers_->prefixes.bytes() + capacity_bytes(fillers_->ends));
  }

  const Tower& tower_;
  CokernelBuilder& quotient_;
  Fillers* fillers_;
  Work& work_;
  Charge kept_;
  std::vector<Link> frozen_;
  Index label_ = 0;
};

}  // namespace

void stream_boundaries(const Tower& tower, CokernelBuilder& quotient, Fillers* fillers, Work& work) {
  Stream stream(tower, quotient, fillers, work);
  // Most rows end next to a hub, and a column that ends at the hub kills them at little cost: its other rows
  // end there too, and are soon dead. So those blocks go first.
  if (has_hubs(tower.graph)) stream.pass("finding the boundaries at the hubs", lift(hubs));
  stream.pass("finding the boundaries", any_end);
}

}  // namespace sglmy::detail

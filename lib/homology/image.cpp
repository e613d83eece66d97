#include "homology/image.hpp"

#include <algorithm>

namespace sglmy::detail {

void Columns::each_run(const SparseVector& chain, auto visit) {
  const Fillers& fillers = reduction_.fillers;
  for (auto entry = chain.begin(); entry != chain.end();) {
    const Lifted end = fillers.ends[entry->index];
    prefix_.clear();
    for (; entry != chain.end() && fillers.ends[entry->index] == end; ++entry)
      for (const auto& cell : fillers.prefixes[entry->index])
        prefix_.push_back({cell.index, tower_.ring.product(entry->value, fillers.prefixes.value(cell))});
    collect(prefix_, tower_.ring);
    visit(end);
  }
}

void Columns::boundary(const SparseVector& chain, SparseVector& out) {
  if (stored()) {
    out = tower_[p_ + 1].boundary_of(chain, tower_.ring);
    return;
  }
  const Level& level = tower_[p_];
  const auto add = [&](Index row, Scalar value) { out.push_back({row, std::move(value)}); };
  out.clear();
  each_run(chain, [&](Lifted end) {
    level.extension_boundary(
        prefix_, tower_.ring, [&](Index v) { return level.children_at(v, end); }, add, add);
  });
  collect(out, tower_.ring);
}

void Columns::spell(const SparseVector& chain, Speller& speller, PathChain& out) {
  out.clear();
  if (stored())
    speller.append(chain, out);
  else
    each_run(chain, [&](Lifted end) { speller.append(prefix_, end, out); });
}

/// Takes each column that has one open row, and closes that row. The reduction found most columns in an order
/// in which they do, so few have to wait.
class ImageBasis::Peeling {
 public:
  Peeling(std::vector<bool> open, const Arithmetic& ring, std::vector<Elimination::Pivot>& peeled, Work& work)
      : open_(std::move(open)), ring_(ring), peeled_(peeled), work_(work), charge_(work) {}

  /// The i-th of `columns` has the i-th label.
  void offer(const PackedVectors& columns, std::span<const Index> labels) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      if (i % 4096 == 4095) work_.poll();
      column_.clear();
      for (const auto& cell : columns[i])
        if (open_[cell.index]) column_.push_back({cell.index, columns.value(cell)});
      if (column_.size() == 1 && ring_.is_unit(column_[0].value)) {
        open_[column_[0].index] = false;
        peeled_.push_back({column_[0].index, labels[i]});
      } else if (!column_.empty()) {
        waiting_.push(column_);
        waiting_labels_.push_back(labels[i]);
      }
    }
    charge_.set(3 * (waiting_.bytes() + capacity_bytes(waiting_labels_)));
  }

  /// The columns that are left, on the open rows. A long cascade is left to the elimination, which follows it
  /// in linear time.
  std::vector<SparseVector> finish(std::vector<Index>& labels) {
    for (std::size_t before = 2 * waiting_.size(); 16 * waiting_.size() < 15 * before;) {
      before = waiting_.size();
      offer(std::exchange(waiting_, {}), std::exchange(waiting_labels_, {}));
    }
    work_.require(2.0 * static_cast<double>(waiting_.bytes()));
    std::vector<SparseVector> columns(waiting_.size());
    for (std::size_t i = 0; i < columns.size(); ++i) {
      waiting_.unpack(i, column_);
      std::erase_if(column_, [&](const Entry& entry) { return !open_[entry.index]; });
      columns[i] = column_;
    }
    labels = std::move(waiting_labels_);
    return columns;
  }

 private:
  std::vector<bool> open_;
  const Arithmetic& ring_;
  std::vector<Elimination::Pivot>& peeled_;
  Work& work_;
  Charge charge_;
  PackedVectors waiting_;
  std::vector<Index> waiting_labels_;
  SparseVector column_;
};

ImageBasis::ImageBasis(const Reduction& reduction, int p, const Arithmetic& ring, Work& work)
    : charge_(work) {
  const Cokernel& cokernel = reduction.cokernel(p);
  std::vector<Index> labels = cokernel.independent;
  std::vector<bool> open(reduction.tower[p].size(), !ring.is_field());
  if (ring.is_field()) {
    for (const Index row : cokernel.pivot_rows) open[row] = true;
  } else {
    for (const Index row : reduction.cleared(p)) open[row] = false;
    labels.insert(labels.end(), cokernel.dense_labels.begin(), cokernel.dense_labels.end());
  }
  constexpr std::size_t stride = 2048;
  std::vector<PackedVectors> parts((labels.size() + stride - 1) / stride);
  work.stage("ordering the boundaries", p, parts.size());
  charge_.add(12 * labels.size());
  peeled_.reserve(labels.size());

  std::vector<SparseVector> columns;
  {
    Peeling peeling(std::move(open), ring, peeled_, work);
    const auto make = [&](unsigned, std::size_t part) {
      Columns source(reduction, p);
      PackedVectors made;
      SparseVector chain{{0, 1}};
      SparseVector column;
      for (std::size_t i = part * stride; i < std::min(labels.size(), (part + 1) * stride); ++i) {
        chain[0].index = labels[i];
        source.boundary(chain, column);
        made.push(column);
      }
      parts[part] = std::move(made);
      work.advance();
    };
    work.pipeline(parts.size(), make, [&](std::size_t part) {
      peeling.offer(std::exchange(parts[part], {}), std::span(labels).subspan(part * stride));
    });
    columns = peeling.finish(labels);
  }

  work.stage("eliminating with histories", p, columns.size());
  core_rows_ = compact(columns);
  core_ =
      eliminate(std::move(columns), static_cast<Index>(core_rows_.size()), Purpose::triangular, ring, work);
  for (std::size_t j = 0; j < core_.columns.size(); ++j) {
    SparseVector& history = core_.histories[j];
    for (Entry& entry : history) entry.index = labels[entry.index];
    charge_.add(2 * sizeof(SparseVector) + bytes_of(history) + bytes_of(core_.columns[j]));
  }
  // First the columns that brought one new row, and then, backwards, those whose row no later one had.
  const auto strikes = [&](const Elimination::Pivot& pivot) {
    return core_.columns[pivot.column].size() == 1;
  };
  order_ = core_.pivots;
  const auto others = std::stable_partition(order_.begin(), order_.end(), strikes);
  std::reverse(others, order_.end());
  struck_ = peeled_.size() + static_cast<std::size_t>(others - order_.begin());
}

void ImageBasis::chain(std::size_t k, SparseVector& out) const {
  if (k < peeled_.size())
    out.assign(1, {peeled_[k].column, 1});
  else
    out = core_.histories[order_[k - peeled_.size()].column];
}

}  // namespace sglmy::detail

#include "exact/markowitz.hpp"

#include <algorithm>
#include <bit>
#include <queue>

namespace sglmy::detail {
namespace {

class Markowitz {
 public:
  Markowitz(std::vector<SparseVector> columns, Index rows, Purpose purpose, const Arithmetic& ring,
            Work& work)
      : purpose_(purpose),
        ring_(ring),
        work_(work),
        charge_(work, 48 * std::uint64_t{rows} + 112 * columns.size()),
        users_(rows),
        count_(rows),
        active_(columns.size()),
        bytes_(columns.size()) {
    result_.columns = std::move(columns);
    if (purpose != Purpose::rank) result_.histories.resize(result_.columns.size());
    for (Index j = 0; j < result_.columns.size(); ++j) {
      if (purpose != Purpose::rank) result_.histories[j].push_back({j, 1});
      if (result_.columns[j].empty()) continue;
      active_[j] = true;
      ++active_columns_;
      for (const Entry& entry : result_.columns[j]) gain(entry.index, j);
      changed(j);
    }
    for (Index row = 0; row < rows; ++row)
      if (count_[row] == 1) lone_rows_.push_back(row);
  }

  Elimination run() && {
    for (;;) {
      const Elimination::Pivot pivot = choose();
      if (pivot.column == no_index) break;
      apply(pivot);
    }
    for (Index j = 0; j < active_.size(); ++j)
      if (active_[j]) result_.rest.push_back(j);
    return std::move(result_);
  }

 private:
  // Modular dense elimination wins once this share of the entries is nonzero.
  static constexpr std::uint64_t dense_share = 8;
  static constexpr std::size_t shortest_dense_column = 24;

  void gain(Index row, Index column) {
    users_[row].push_back(column);
    if (count_[row]++ == 0) ++active_rows_;
    ++entries_;
  }

  void lose(Index row) {
    if (--count_[row] == 1) lone_rows_.push_back(row);
    if (count_[row] == 0) --active_rows_;
    --entries_;
  }

  /// Short columns come first. One without a ±1 waits longer, since its pivot would scale other columns.
  /// Among equals the short histories go first, so that along a path they double and do not grow one by one.
  [[nodiscard]] std::uint64_t priority(Index j) const {
    const SparseVector& column = result_.columns[j];
    const bool cheap = ring_.characteristic() != 0 || column.size() == 1 ||
                       std::ranges::any_of(column, &Scalar::is_plus_or_minus_one, &Entry::value);
    const std::size_t history = purpose_ == Purpose::triangular ? result_.histories[j].size() : 0;
    return column.size() * (cheap ? 1 : 4) * 64 + std::bit_width(history);
  }

  void changed(Index j) {
    const SparseVector& column = result_.columns[j];
    const std::size_t bytes = bytes_of(column) + 8 * column.size() +
                              (purpose_ == Purpose::rank ? 0 : bytes_of(result_.histories[j]));
    if (bytes > bytes_[j]) charge_.add(bytes - std::exchange(bytes_[j], bytes));
    if (column.empty()) {
      active_[j] = false;
      --active_columns_;
    } else {
      queue_.emplace(priority(j), j);
    }
  }

  [[nodiscard]] const Scalar* active_entry(Index row, Index j) const {
    return active_[j] ? entry_at(result_.columns[j], row) : nullptr;
  }

  [[nodiscard]] bool may_pivot(Index row, const Scalar& value, const SparseVector& column) const {
    if (ring_.is_unit(value)) return true;
    if (purpose_ == Purpose::triangular) return false;
    return std::ranges::all_of(column, [&](const Entry& entry) { return divides(value, entry.value); }) &&
           std::ranges::all_of(users_[row], [&](Index j) {
             const Scalar* other = active_entry(row, j);
             return other == nullptr || divides(value, *other);
           });
  }

  Elimination::Pivot choose() {
    while (!lone_rows_.empty()) {
      const Index row = lone_rows_.back();
      lone_rows_.pop_back();
      if (count_[row] != 1) continue;
      const Index j = *std::ranges::find_if(users_[row], [&](Index k) { return active_entry(row, k); });
      if (may_pivot(row, *active_entry(row, j), result_.columns[j])) return {row, j};
    }
    while (!queue_.empty()) {
      const auto [key, j] = queue_.top();
      queue_.pop();
      const SparseVector& column = result_.columns[j];
      if (!active_[j] || key != priority(j)) continue;
      if (purpose_ == Purpose::rank && ring_.is_field() && column.size() >= shortest_dense_column &&
          entries_ * dense_share >= active_rows_ * active_columns_)
        break;
      const auto cost = [&](const Entry& entry) {
        const bool cheap = ring_.characteristic() != 0 || entry.value.is_plus_or_minus_one();
        return std::uint64_t{count_[entry.index]} * (cheap ? 1 : 4);
      };
      const Entry* best = nullptr;
      for (const Entry& entry : column)
        if ((best == nullptr || cost(entry) < cost(*best)) && may_pivot(entry.index, entry.value, column))
          best = &entry;
      if (best != nullptr) return {best->index, j};
    }
    return {no_index, no_index};
  }

  void apply(Elimination::Pivot pivot) {
    const SparseVector& source = result_.columns[pivot.column];
    const Scalar& value = *entry_at(source, pivot.row);
    const bool strike = source.size() == 1 && purpose_ != Purpose::kernel;
    result_.pivots.push_back(pivot);
    active_[pivot.column] = false;
    --active_columns_;
    for (const Index j : std::exchange(users_[pivot.row], {})) {
      const Scalar* hit = active_entry(pivot.row, j);
      if (hit == nullptr) continue;
      work_.poll();
      SparseVector& target = result_.columns[j];
      if (strike) {
        target.erase(std::ranges::lower_bound(target, pivot.row, {}, &Entry::index));
        lose(pivot.row);
      } else {
        subtract(j, pivot.column, ring_.cancel(*hit, value));
      }
      changed(j);
    }
    for (const Entry& entry : source) lose(entry.index);
    work_.advance();
  }

  void subtract(Index j, Index from, const Arithmetic::Step& step) {
    SparseVector& target = result_.columns[j];
    const SparseVector& source = result_.columns[from];
    combine(target, source, step, ring_, previous_);
    // `previous_` now has the old indices. Only the source's rows can have come or gone.
    auto before = previous_.begin();
    auto after = target.begin();
    for (const Entry& entry : source) {
      while (before != previous_.end() && before->index < entry.index) ++before;
      while (after != target.end() && after->index < entry.index) ++after;
      if (before == previous_.end() || before->index != entry.index)
        gain(entry.index, j);
      else if (after == target.end() || after->index != entry.index)
        lose(entry.index);
    }
    trim(target, previous_);
    SparseVector none;
    SparseVector& history = purpose_ == Purpose::rank ? none : result_.histories[j];
    if (purpose_ != Purpose::rank) {
      combine(history, result_.histories[from], step, ring_, previous_);
      trim(history, previous_);
    }
    make_primitive(target, history, ring_);
  }

  /// `combine` trades storage with its scratch, which would hand the largest block on to short columns.
  static void trim(SparseVector& vector, SparseVector& scratch) {
    if (vector.capacity() <= 2 * vector.size() + 8) return;
    scratch.assign(std::make_move_iterator(vector.begin()), std::make_move_iterator(vector.end()));
    vector.swap(scratch);
  }

  Purpose purpose_;
  const Arithmetic& ring_;
  Work& work_;
  Charge charge_;
  Elimination result_;
  std::vector<std::vector<Index>> users_;  // of each row; may list columns that have since lost it
  std::vector<Index> count_;
  std::vector<bool> active_;
  std::vector<std::size_t> bytes_;  // the most that each column has held
  std::vector<Index> lone_rows_;
  using Waiting = std::pair<std::uint64_t, Index>;
  std::priority_queue<Waiting, std::vector<Waiting>, std::greater<>> queue_;
  std::uint64_t entries_ = 0;
  std::uint64_t active_rows_ = 0;
  std::uint64_t active_columns_ = 0;
  SparseVector previous_;
};

}  // namespace

Elimination eliminate(std::vector<SparseVector> columns, Index rows, Purpose purpose, const Arithmetic& ring,
                      Work& work) {
  return Markowitz(std::move(columns), rows, purpose, ring, work).run();
}

}  // namespace sglmy::detail

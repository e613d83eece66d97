#include "exact/smith_form.hpp"

#include <flint/fmpz.h>

#include <algorithm>
#include <map>

namespace sglmy::detail {
namespace {

/// A row or a column of the matrix.
struct Line {
  SparseVector entries;
  SparseVector history;  ///< It, as a combination of the given lines.
  SparseVector dual;     ///< Of a row: the vector on which its history is 1, and every other row's is 0.

  [[nodiscard]] const Scalar& pivot() const { return entries.back().value; }
  [[nodiscard]] std::size_t bytes() const { return bytes_of(entries) + bytes_of(history) + bytes_of(dual); }
};

class SmithReducer {
 public:
  SmithReducer(std::vector<SparseVector> columns, Index rows, Work& work) : work_(work), charge_(work) {
    for (Index j = 0; j < columns.size(); ++j) columns_.push_back({std::move(columns[j]), {{j, 1}}, {}});
    for (Index i = 0; i < rows; ++i) rows_.push_back({{}, {{i, 1}}, {{i, 1}}});
  }

  std::vector<Summand> run() && {
    for (;;) {
      hermite(columns_, rows_.size());
      std::erase_if(columns_, [](const Line& column) { return column.entries.empty(); });
      if (std::ranges::all_of(columns_, [](const Line& column) { return column.entries.size() == 1; })) break;
      transpose(columns_, rows_);
      hermite(rows_, columns_.size());
      transpose(rows_, columns_);
    }
    std::vector<Summand> summands;
    for (const Index j : chain_of_divisors()) {
      Line& row = rows_[columns_[j].entries[0].index];
      summands.push_back({columns_[j].pivot(), std::move(columns_[j].history), std::exchange(row.dual, {}),
                          std::move(row.history)});
    }
    for (Line& row : rows_)
      if (!row.dual.empty()) summands.push_back({0, {}, std::move(row.dual), std::move(row.history)});
    return summands;
  }

 private:
  /// The map (x, y) → (s x + t y, u x + v y), of determinant 1.
  struct Mix {
    Scalar s, t, u, v;
  };

  /// The one that takes (a, b) to (gcd, 0).
  static Mix bezout(const Scalar& a, const Scalar& b) {
    Mix mix;
    Scalar common;
    fmpz_xgcd(common.fmpz(), mix.s.fmpz(), mix.t.fmpz(), a.fmpz(), b.fmpz());
    mix.u = -exact_quotient(b, common);
    mix.v = exact_quotient(a, common);
    return mix;
  }

  void apply(const Mix& mix, SparseVector& x, SparseVector& y) {
    SparseVector first;
    SparseVector second;
    combine(first, x, {1, mix.s}, integers_, scratch_);
    combine(first, y, {1, mix.t}, integers_, scratch_);
    combine(second, x, {1, mix.u}, integers_, scratch_);
    combine(second, y, {1, mix.v}, integers_, scratch_);
    x = std::move(first);
    y = std::move(second);
  }

  void apply(const Mix& mix, Line& x, Line& y) {
    apply(mix, x.entries, y.entries);
    apply(mix, x.history, y.history);
    apply({mix.v, -mix.u, -mix.t, mix.s}, x.dual, y.dual);
  }

  /// Leaves the remainder of the entry of `line` in the pivot's place.
  void divide_by(Line& line, const Scalar& entry, Line& pivot) {
    const Scalar quotient = truncated_quotient(entry, pivot.pivot());
    if (quotient.is_zero()) return;
    work_.poll();
    combine(line.entries, pivot.entries, {1, -quotient}, integers_, scratch_);
    combine(line.history, pivot.history, {1, -quotient}, integers_, scratch_);
    combine(pivot.dual, line.dual, {1, quotient}, integers_, scratch_);
  }

  /// Reducing a line by the lower pivots before each use keeps the entries near the size of minors.
  void shorten(Line& line, const std::vector<Line*>& pivots) {
    for (auto entry = line.entries.end() - 1; entry != line.entries.begin();) {
      const Index index = (--entry)->index;
      if (pivots[index] == nullptr) continue;
      divide_by(line, entry->value, *pivots[index]);
      entry = std::ranges::lower_bound(line.entries, index, {}, &Entry::index);
    }
  }

  /// Gives the lines different last places, and sorts them by those. The last line goes first, so a corner
  /// that divides its row and its column stays as it is: that is why the alternation ends.
  void hermite(std::vector<Line>& lines, std::size_t length) {
    work_.stage("finding the Smith form", -1, lines.size());
    std::vector<Line*> pivots(length);
    for (auto line = lines.rbegin(); line != lines.rend(); ++line, work_.advance()) {
      std::size_t steps = 0;
      for (; !line->entries.empty() && pivots[line->entries.back().index] != nullptr; ++steps) {
        Line& pivot = *pivots[line->entries.back().index];
        if (!divides(pivot.pivot(), line->pivot())) apply(bezout(pivot.pivot(), line->pivot()), pivot, *line);
        shorten(pivot, pivots);
        if (const Scalar* entry = entry_at(line->entries, pivot.entries.back().index))
          divide_by(*line, *entry, pivot);
      }
      if (!line->entries.empty()) shorten(*(pivots[line->entries.back().index] = &*line), pivots);
      if ((steps_since_charge_ += steps + 1) > rows_.size() + columns_.size()) charge();
    }
    for (Line* pivot : pivots)
      if (pivot != nullptr) shorten(*pivot, pivots);
    std::ranges::stable_sort(
        lines, {}, [](const Line& line) { return line.entries.empty() ? 0 : line.entries.back().index + 1; });
  }

  void charge() {
    std::size_t bytes = 0;
    for (const auto* lines : {&rows_, &columns_})
      for (const Line& line : *lines) bytes += sizeof(Line) + line.bytes();
    charge_.set(bytes);
    steps_since_charge_ = 0;
  }

  static void transpose(std::vector<Line>& from, std::vector<Line>& to) {
    for (Index k = 0; k < from.size(); ++k)
      for (Entry& entry : std::exchange(from[k].entries, {}))
        to[entry.index].entries.push_back({k, std::move(entry.value)});
  }

  /// Turns diagonal entries a and b into their gcd and lcm, until the columns can be listed so that each
  /// entry divides the next.
  std::vector<Index> chain_of_divisors() {
    const auto less = [](const Scalar& a, const Scalar& b) { return fmpz_cmp(a.fmpz(), b.fmpz()) < 0; };
    std::map<Scalar, std::vector<Index>, decltype(less)> by_order(less);
    for (Index j = 0; j < columns_.size(); ++j) {
      if (columns_[j].pivot().is_negative()) {
        columns_[j].entries[0].value.negate();
        scale(columns_[j].history, -1, integers_);
      }
      by_order[columns_[j].pivot()].push_back(j);
    }
    const auto take = [&](auto place) {
      const Index j = place->second.back();
      place->second.pop_back();
      if (place->second.empty()) by_order.erase(place);
      return j;
    };
    const auto clash = [](const auto& a, const auto& b) { return !divides(a.first, b.first); };
    for (auto low = std::ranges::adjacent_find(by_order, clash); low != by_order.end();
         low = std::ranges::adjacent_find(by_order, clash)) {
      work_.poll();
      const Index high = take(std::next(low));
      const Index j = take(low);
      Entry& a = columns_[j].entries[0];
      Entry& b = columns_[high].entries[0];
      const Mix mix = bezout(a.value, b.value);
      apply(mix, rows_[a.index], rows_[b.index]);
      apply({1, 1, integers_.product(mix.t, mix.u), integers_.product(mix.s, mix.v)}, columns_[j].history,
            columns_[high].history);
      a.value = exact_quotient(a.value, mix.v);
      b.value = integers_.product(b.value, mix.v);
      by_order[a.value].push_back(j);
      by_order[b.value].push_back(high);
    }
    std::vector<Index> order;
    for (const auto& run : by_order) order.insert(order.end(), run.second.begin(), run.second.end());
    return order;
  }

  const Arithmetic integers_{0, false};
  Work& work_;
  Charge charge_;
  std::size_t steps_since_charge_ = 0;
  std::vector<Line> columns_;
  std::vector<Line> rows_;  // They hold the entries only during their turn.
  SparseVector scratch_;
};

}  // namespace

std::vector<Summand> smith_form(std::vector<SparseVector> columns, Index rows, Work& work) {
  return SmithReducer(std::move(columns), rows, work).run();
}

}  // namespace sglmy::detail

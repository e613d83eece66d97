#include "persistence/reducer.hpp"

#include <cassert>
#include <numeric>

namespace sglmy::detail::persistence {
namespace {

PathChain spell_cells(const SparseVector& terms, const CellTable& cells, std::size_t degree) {
  PathChain chain(static_cast<int>(degree));
  for (const Entry& entry : terms) chain.add(entry.value, cells[entry.index]);
  return chain;
}

}  // namespace

Reducer::Reducer(const Degree& degree, const Arithmetic& ring, bool chains, Work& work)
    : degree_(degree),
      pivots_(degree.pivots),
      timeline_(pivots_.timeline()),
      ring_(ring),
      chains_(chains),
      work_(work),
      charge_(work),
      rows_(pivots_.degree() + 1),
      columns_(pivots_.degree() + 2),
      key_length_(std::max<std::size_t>(1, 2 * pivots_.degree())) {}

Index Reducer::row_id(const Cell& row) {
  const Index id = rows_.add(row);
  if (id < owners_.size()) return id;
  charge_.add(64 + 32 * row.size());  // With the column that may own it.
  const Times times = timeline_.times(view(row));
  const auto sorted = keys_.insert(keys_.end(), times.begin(), times.end());
  std::sort(sorted, keys_.end(), std::greater<>());
  keys_.insert(keys_.end(), times.begin(), times.end());
  if (times.empty()) keys_.push_back(timeline_.vertex_level(base_of(row[0])));
  owners_.push_back(unexplored);
  return id;
}

bool Reducer::is_earlier(Index a, Index b) const {
  const std::uint32_t *mine = &keys_[a * key_length_], *theirs = &keys_[b * key_length_];
  for (std::size_t i = 0; i < key_length_; ++i)
    if (mine[i] != theirs[i]) return mine[i] < theirs[i];
  return std::ranges::lexicographical_compare(rows_[a], rows_[b]);
}

void Reducer::plain(const Cell& column, Reduced& out) {
  out.chain.clear();
  out.boundary.clear();
  out.pivot = no_index;
  if (chains_) out.chain.push_back({columns_.add(column), 1});
  Cell face;
  for (std::size_t i = 0; i < column.size(); ++i) {
    const int sign = face_of(column, i, pivots_.regular(), face);
    if (sign == 0) continue;
    const Index row = row_id(face);
    out.boundary.push_back({row, sign});
    if (out.pivot == no_index || is_earlier(out.pivot, row)) out.pivot = row;
  }
  collect(out.boundary, ring_);
}

/// Whether the row is the latest of the first column that it occurs in, which is left in `out`.
bool Reducer::is_apparent(Index row, Reduced& out) {
  const std::optional<Cell> column = pivots_.first_coface(rows_.cell(row));
  if (!column) return false;
  plain(*column, out);
  return out.pivot == row;
}

/// Reduces the columns that are linked to this row through faces later than themselves. They share its two
/// ends, and no other column has a say in their pivots.
void Reducer::explore(Index row) {
  CellTable seen(pivots_.degree() + 2);
  std::vector<Index> pending{row};
  owners_[row] = unowned;
  Cell other;
  const auto take = [&](const Cell& column) {
    const Index killer = pivots_.killers().find(column);
    if (killer != no_index ? degree_.victims[killer] != no_index : !pivots_.is_pivot(column)) return;
    seen.add(column);
    for (std::size_t inner = 1; inner + 1 < column.size(); ++inner) {
      if (face_of(column, inner, pivots_.regular(), other) == 0 || !timeline_.is_earlier(column, other))
        continue;
      if (const Index id = row_id(other); owners_[id] == unexplored) {
        owners_[id] = unowned;
        pending.push_back(id);
      }
    }
  };
  while (!pending.empty()) {
    work_.poll();
    const Cell face = rows_.cell(pending.back());
    pending.pop_back();
    const bool has_gap = std::ranges::count(timeline_.times(view(face)), never) != 0;
    for (std::size_t step = 0; step + 1 < face.size(); ++step) {
      const Time time = timeline_.time(face[step], face[step + 1]);
      if (has_gap ? time != never : !timeline_.is_shortcut(time)) continue;
      timeline_.any_bridge(face[step], face[step + 1], time, [&](Lifted between, Time, Time) {
        Cell column = face;
        column.insert(column.begin() + static_cast<std::ptrdiff_t>(step) + 1, between);
        if (seen.find(column) == no_index) take(column);
        return false;
      });
    }
  }

  std::vector<Index> order(seen.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order,
                    [&](Index a, Index b) { return timeline_.is_earlier(seen.cell(a), seen.cell(b)); });
  for (const Index id : order) store(reduce(seen.cell(id)));
}

const Reducer::Reduced* Reducer::owner(Index row, Reduced& spare) {
  if (owners_[row] == unexplored) {
    if (is_apparent(row, spare)) return &spare;
    explore(row);
  }
  return owners_[row] == unowned ? nullptr : &stored_[owners_[row]];
}

Reducer::Reduced Reducer::reduce(const Cell& column) {
  Reduced result, spare;
  plain(column, result);
  const auto earlier = [this](Index a, Index b) { return is_earlier(a, b); };
  std::map<Index, Scalar, decltype(earlier)> boundary(earlier);
  for (Entry& entry : result.boundary) boundary.emplace(entry.index, std::move(entry.value));
  std::size_t collected = 0;
  while (!boundary.empty()) {
    const Index row = boundary.rbegin()->first;
    const Reduced* const other = owner(row, spare);
    if (other == nullptr) break;
    const Arithmetic::Step step = ring_.cancel(boundary.rbegin()->second, *entry_at(other->boundary, row));
    if (!step.scale.is_one()) {
      for (auto& entry : boundary) entry.second = ring_.product(entry.second, step.scale);
      scale(result.chain, step.scale, ring_);
    }
    for (const Entry& entry : other->boundary) {
      const auto place = boundary.try_emplace(entry.index).first;
      ring_.add_product(place->second, entry.value, step.factor);
      if (place->second.is_zero()) boundary.erase(place);
    }
    for (const Entry& entry : other->chain)
      result.chain.push_back({entry.index, ring_.product(entry.value, step.factor)});
    if (result.chain.size() > 2 * collected + 1024) {
      collect(result.chain, ring_);
      collected = result.chain.size();
    }
    work_.poll();
  }

  result.pivot = boundary.empty() ? no_index : boundary.rbegin()->first;
  result.boundary.clear();
  for (auto& entry : boundary) result.boundary.push_back({entry.first, std::move(entry.second)});
  collect(result.boundary, ring_);
  collect(result.chain, ring_);
  result.chain.shrink_to_fit();
  make_primitive(result.boundary, result.chain, ring_);
  return result;
}

void Reducer::store(Reduced reduced) {
  assert(reduced.pivot != no_index && owners_[reduced.pivot] == unowned);
  charge_.add(sizeof(Reduced) + 32 + bytes_of(reduced.chain) + bytes_of(reduced.boundary));
  owners_[reduced.pivot] = static_cast<Index>(stored_.size());
  stored_.push_back(std::move(reduced));
}

void Reducer::reduce_killers(std::size_t count) {
  work_.stage("finding chains", static_cast<int>(pivots_.degree()), count);
  for (; killers_done_ < count; ++killers_done_) {
    work_.advance();
    if (degree_.victims[killers_done_] == no_index) continue;
    Reduced reduced = reduce(pivots_.killers().cell(static_cast<Index>(killers_done_)));
    assert(std::ranges::equal(rows_[reduced.pivot], degree_.births[degree_.victims[killers_done_]]));
    store(std::move(reduced));
  }
}

PathChain Reducer::spell_chain(const Reduced& reduced) const {
  return spell_cells(reduced.chain, columns_, pivots_.degree() + 1);
}
PathChain Reducer::spell_boundary(const Reduced& reduced) const {
  return spell_cells(reduced.boundary, rows_, pivots_.degree());
}

}  // namespace sglmy::detail::persistence

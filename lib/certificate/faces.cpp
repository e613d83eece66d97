#include "certificate/faces.hpp"

#include <sglmy/error.hpp>

#include <array>

namespace sglmy::detail {

std::size_t PathTable::slot_of(std::span<const Lifted> path) const {
  std::uint64_t hash = 0;
  for (const Lifted vertex : path) hash = (hash ^ (hash >> 29) ^ vertex) * 0x9E3779B97F4A7C15;
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = (hash >> 31) & mask;
  // With a predicate of its own, the comparison is a short loop and not a call of memcmp.
  while (slots_[slot] != no_index &&
         !std::equal(path.begin(), path.end(), (*this)[slots_[slot]].begin(), std::equal_to()))
    slot = (slot + 1) & mask;
  return slot;
}

Index PathTable::insert(std::span<const Lifted> path) {
  Index& slot = slots_[slot_of(path)];
  if (slot != no_index) return slot;
  if (size_ == no_index - 1) throw LimitError("one vertex or cocycle passes the limit of 2^32 paths");
  for (const Lifted vertex : path) vertices_.push_back(vertex);
  slot = size_++;
  if (2 * std::size_t{size_} > slots_.size()) {
    slots_.assign(4 * slots_.size(), no_index);
    for (Index i = 0; i < size_; ++i) slots_[slot_of((*this)[i])] = i;
  }
  return size_ - 1;
}

void PathTable::clear() {
  size_ = 0;
  vertices_.clear();
  slots_.assign(64, no_index);
}

void PathSum::add(const Scalar& coefficient, int sign, std::span<const Lifted> path) {
  const Index i = paths_.insert(path);
  if (i == coefficients_.size()) coefficients_.emplace_back();
  ring_.add_product(coefficients_[i], coefficient, sign);
}

const PathChain& PathSum::take(const Scalar& modulus) {
  sum_.clear();
  for (Index i = 0; i < paths_.size(); ++i)
    if (Scalar value = least_residue(std::move(coefficients_[i]), modulus); !value.is_zero())
      sum_.add(std::move(value), paths_[i]);
  paths_.clear();
  coefficients_.clear();
  return sum_;
}

const PathChain& PathSum::boundary_of(const PathChain& chain, bool regular) {
  for (std::size_t k = 0; k < chain.size(); ++k)
    each_face(chain.path(k), regular, face_,
              [&](int sign, std::size_t) { add(chain.coefficients[k], sign, face_); });
  return take();
}

namespace {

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

}  // namespace

/// A 2-path has one inner face. So the first to reach each end that no arrow reaches is an obstruction.
void ObstructionFinder::find_in_degree_two(Vertex start, const Found& found) {
  const Adjacency& graph = tower_.graph;
  reached_.resize(2 * std::size_t{graph.size()});
  ends_.assign(graph.out(start).begin(), graph.out(start).end());
  if (tower_.regular) ends_.push_back(lift(start));
  for (const Lifted end : ends_) reached_[end] = true;
  PathChain chain(2);
  for (const Lifted middle : graph.out(start))
    for (const Lifted step : graph.out(base_of(middle))) {
      const Lifted end = step ^ sheet_bit(middle);
      if (reached_[end]) continue;
      reached_[end] = true;
      ends_.push_back(end);
      chain.clear();
      chain.add(1, std::array{lift(start), middle, end});
      found(chain, std::array{lift(start), end});
    }
  for (const Lifted end : ends_) reached_[end] = false;
}

void ObstructionFinder::find(Vertex start, const Found& found) {
  work_.poll();
  if (p_ == 2) return find_in_degree_two(start, found);
  PathChain paths(p_);
  PathTable faces(p_ - 1);
  Echelon echelon(tower_.ring);
  Echelon::Column column;
  Charge charge(work_);
  std::vector<Lifted> face;
  std::size_t visited = 0;
  auto insert = [&](std::span<const Lifted> path) {
    if (++visited % 65536 == 0) work_.poll();
    column.entries.clear();
    each_face(path, tower_.regular, face, [&](int sign, std::size_t i) {
      if (!has_allowed_face(tower_.graph, path, i)) column.entries.push_back({faces.insert(face), sign});
    });
    collect(column.entries, tower_.ring);
    column.history.assign(1, {static_cast<Index>(paths.size()), 1});
    if (echelon.insert(column) != Echelon::Outcome::pivot) return;
    paths.add(1, path);
    if (paths.size() % 1024 != 0) return;
    charge.set(faces.bytes() + capacity_bytes(paths.vertices) + 256 * paths.size());
  };
  std::vector<Lifted> path{lift(start)};
  each_path(tower_.graph, path, paths.length, insert);

  PathChain chain(p_);
  for (const Index k : echelon.triangular_order()) {
    const Echelon::Column& pivot = echelon.pivots()[k];
    chain.vertices.clear();
    chain.coefficients.clear();
    for (const Entry& entry : pivot.history) chain.add(entry.value, paths.path(entry.index));
    found(chain, faces[pivot.entries.back().index]);
  }
}

}  // namespace sglmy::detail

#include "persistence/cocycles.hpp"

#include <algorithm>
#include <cassert>

namespace sglmy::detail::persistence {
namespace {

/// With what the allocator adds, and the entries in the lists of holders.
std::size_t annotation_bytes(const SparseVector& values) {
  return values.empty() ? 0 : bytes_of(values) + 8 * values.size() + 16;
}

}  // namespace

Cocycles::Cocycles(std::size_t degree, const Arithmetic& ring, bool spelt, Work& work)
    : ring_(ring), work_(work), charge_(work), rows_(degree + 1), spelt_(spelt) {}

void Cocycles::account() {
  // A growing vector needs its old storage too, for a moment.
  const std::size_t tables = rows_.bytes() + capacity_bytes(marks_) + capacity_bytes(annotations_) +
                             capacity_bytes(class_holders_) + capacity_bytes(hidden_holders_) +
                             capacity_bytes(users_);
  charge_.set(heap_bytes_ + tables + tables / 4);
}

Index Cocycles::add_seed(const Cell& row) { return mark(rows_.add(row), {unopened, 0}); }

void Cocycles::forget(Index row) {
  if (spelt_ && may_be_used(row)) return;
  for (const Term term : std::exchange(marks_[row], {})) {
    Annotation& annotation = annotations_[term / 2];
    if (term == 0 || --annotation.users != 0) continue;
    for (const Entry& entry : annotation.values)
      if (entry.index >= first_hidden && holders(entry.index).size() == 1) {
        holders(entry.index).clear();
        spare_hidden_.push_back(entry.index);
      }
    heap_bytes_ -= annotation_bytes(annotation.values);
    annotation = {};
    spare_annotations_.push_back(term / 2);
  }
  rows_.erase(row);
}

Index Cocycles::new_cocycle(bool hidden) {
  if (hidden && !spare_hidden_.empty()) {
    const Index spare = spare_hidden_.back();
    spare_hidden_.pop_back();
    return spare;
  }
  auto& all = hidden ? hidden_holders_ : class_holders_;
  all.emplace_back();
  return static_cast<Index>(all.size() - 1) + (hidden ? first_hidden : 0);
}

Cocycles::Term Cocycles::store(Annotation annotation) {
  if (spare_annotations_.empty()) {
    spare_annotations_.push_back(static_cast<Index>(annotations_.size()));
    annotations_.emplace_back();
    if (spelt_) users_.emplace_back();
  }
  const Index id = spare_annotations_.back();
  spare_annotations_.pop_back();
  for (const Entry& entry : annotation.values) holders(entry.index).push_back(id);
  heap_bytes_ += annotation_bytes(annotation.values);
  annotations_[id] = std::move(annotation);
  if (spelt_) users_[id].clear();
  return 2 * id;
}

Index Cocycles::mark(Index row, const Mark& mark) {
  if (row == marks_.size()) marks_.emplace_back();
  marks_[row] = mark;
  for (const Term term : mark) {
    if (term / 2 == 0) continue;
    ++annotations_[term / 2].users;
    if (!spelt_) continue;
    users_[term / 2].push_back(2 * row + term % 2);
    heap_bytes_ += 2 * sizeof(Term);
  }
  if (++marked_ % 64 == 0) account();
  return row;
}

void Cocycles::open_hidden(Index seed) { mark(seed, {store({{{new_cocycle(true), 1}}}), 0}); }
void Cocycles::open_class(Index seed) { mark(seed, {store({{{new_cocycle(false), 1}}}), 0}); }

void Cocycles::add_to_sum(Index row, int sign) {
  for (const Term stored : marks_[row]) {
    if (!is_live(stored)) continue;
    const Term term = sign < 0 ? stored ^ 1 : stored;
    const auto opposite = std::ranges::find(terms_, term ^ 1);
    if (opposite == terms_.end())
      terms_.push_back(term);
    else
      terms_.erase(opposite);
  }
}

SparseVector& Cocycles::sum() {
  if (std::exchange(summed_, true)) return sum_.values;
  sum_.values.clear();
  sum_.denominator = 1;
  for (const Term term : terms_) {
    const Annotation& next = annotations_[term / 2];
    Arithmetic::Step step{1, 1};
    if (!(next.denominator == sum_.denominator)) {
      const Scalar common = gcd(next.denominator, sum_.denominator);
      step = {exact_quotient(next.denominator, common), exact_quotient(sum_.denominator, common)};
      sum_.denominator = ring_.product(sum_.denominator, step.scale);
    }
    if (term % 2 != 0) step.factor.negate();
    combine(sum_.values, next.values, step, ring_, scratch_);
  }
  return sum_.values;
}

bool Cocycles::is_sum_zero() {
  if (terms_.size() < 2) return terms_.empty();
  if (terms_.size() == 2) {
    const Annotation &a = annotations_[terms_[0] / 2], &b = annotations_[terms_[1] / 2];
    if (a.values.size() != b.values.size() || a.values.back().index != b.values.back().index ||
        !(a.denominator == b.denominator))
      return false;
  }
  return sum().empty();
}

bool Cocycles::is_sum_hidden() {
  const auto has_hidden = [](const SparseVector& values) {
    return !values.empty() && values.back().index >= first_hidden;
  };
  return std::ranges::any_of(terms_, [&](Term term) { return has_hidden(annotations_[term / 2].values); }) &&
         has_hidden(sum());
}

Index Cocycles::youngest_class() { return is_sum_hidden() ? no_index : sum().back().index; }

void Cocycles::lowest_terms(Annotation& annotation) const {
  if (annotation.denominator.is_one()) return;
  const Scalar common = content(annotation.values, annotation.denominator);
  divide(annotation.values, common);
  annotation.denominator = exact_quotient(annotation.denominator, common);
}

Index Cocycles::add_row(const Cell& row, int sign) {
  const Term flip = sign < 0 ? 1 : 0;
  Mark terms{};
  if (terms_.size() <= terms.size()) {
    for (std::size_t i = 0; i < terms_.size(); ++i) terms[i] = terms_[i] ^ flip;
  } else {
    sum();
    lowest_terms(sum_);
    terms[0] = store(sum_) ^ flip;
  }
  return mark(rows_.add(row), terms);
}

/// Writes the last cocycle of the relation in terms of its others, in every annotation.
void Cocycles::eliminate(const SparseVector& relation) {
  const Entry& lost = relation.back();
  std::size_t entries = 0;
  for (const Index id : std::exchange(holders(lost.index), {})) {
    Annotation& annotation = annotations_[id];
    const Scalar* const value = entry_at(annotation.values, lost.index);
    if (value == nullptr) continue;
    heap_bytes_ -= annotation_bytes(annotation.values);
    const Arithmetic::Step step = ring_.cancel(*value, lost.value);
    combine(annotation.values, relation, step, ring_, scratch_);
    annotation.denominator = ring_.product(annotation.denominator, step.scale);
    lowest_terms(annotation);
    auto old = scratch_.begin();
    for (const Entry& entry : annotation.values) {
      while (old != scratch_.end() && old->index < entry.index) ++old;
      if (old == scratch_.end() || old->index != entry.index) holders(entry.index).push_back(id);
    }
    // `combine` swaps in the storage of the annotation before, which may be far too large for this one.
    if (annotation.values.capacity() > 2 * annotation.values.size()) {
      scratch_.swap(annotation.values);
      annotation.values =
          SparseVector(std::make_move_iterator(scratch_.begin()), std::make_move_iterator(scratch_.end()));
    }
    heap_bytes_ += annotation_bytes(annotation.values);
    if ((entries += relation.size()) > 10'000) {
      entries = 0;
      work_.poll();
      account();
    }
  }
  if (lost.index >= first_hidden) spare_hidden_.push_back(lost.index);
}

void Cocycles::annihilate_sum() {
  SparseVector& relation = sum();
  if (ring_.is_rational()) divide(relation, content(relation));
  eliminate(relation);
}

void Cocycles::reveal_sum() {
  SparseVector& relation = sum();
  std::erase_if(relation, [](const Entry& entry) { return entry.index < first_hidden; });
  relation.insert(relation.begin(), {new_cocycle(false), -relation.back().value});
  annihilate_sum();
}

PathChain Cocycles::spell(Index living) const {
  assert(spelt_);
  std::vector<Index> ids = class_holders_[living];
  std::ranges::sort(ids);
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  std::erase_if(ids, [&](Index id) { return entry_at(annotations_[id].values, living) == nullptr; });
  Scalar common = 1;
  for (const Index id : ids) common = lcm(common, annotations_[id].denominator);

  SparseVector values;
  for (const Index id : ids) {
    const Annotation& annotation = annotations_[id];
    const Scalar value =
        ring_.product(*entry_at(annotation.values, living), exact_quotient(common, annotation.denominator));
    for (const Term user : users_[id]) values.push_back({user / 2, user % 2 != 0 ? -value : value});
  }
  collect(values, ring_);
  if (ring_.is_rational()) divide(values, content(values));
  PathChain cocycle(static_cast<int>(rows_[0].size()) - 1);
  for (Entry& entry : values) cocycle.add(std::move(entry.value), rows_[entry.index]);
  return cocycle;
}

std::uint64_t Cocycles::fingerprint(Index row, const Fingerprints& hash) const {
  std::uint64_t total = 0;
  for (const Term term : marks_[row]) {
    const std::uint64_t part = hash.of(annotations_[term / 2].values, annotations_[term / 2].denominator);
    total = hash.sum(total, term % 2 != 0 ? hash.negative(part) : part);
  }
  return total;
}

}  // namespace sglmy::detail::persistence

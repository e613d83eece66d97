// A basis of the cochains that vanish on the columns seen so far, stored by row: each row is annotated with
// its value in every cocycle (Dey, Fan and Wang 2014). Rows share their annotations (Boissonnat, Dey and
// Maria 2015), here as sums of up to two stored ones.
//
// A cocycle is *hidden* while it is zero on every row that has entered. The others are the living classes,
// numbered as they are born, and each is zero on all rows before that of its birth.
#pragma once

#include "base/work.hpp"
#include "chain/paths.hpp"
#include "persistence/cell.hpp"
#include "persistence/fingerprints.hpp"

#include <array>

namespace sglmy::detail::persistence {

class Cocycles {
 public:
  /// `spelt`: whether `spell` will be called.
  Cocycles(std::size_t degree, const Arithmetic& ring, bool spelt, Work& work);

  [[nodiscard]] const CellTable& rows() const { return rows_; }
  /// A row that is to have a cocycle of its own, once it is opened.
  Index add_seed(const Cell& row);
  [[nodiscard]] bool is_unopened(Index row) const { return marks_[row][0] == unopened; }
  void open_hidden(Index seed);
  /// A class is born at this seed.
  void open_class(Index seed);
  /// False only if every cocycle is zero on the row, as it then stays.
  [[nodiscard]] bool may_be_used(Index row) const {
    const Mark& mark = marks_[row];
    return is_live(mark[0]) || is_live(mark[1]) || mark[0] == unopened;
  }

  /// Frees a row that will not be asked about again, except by `spell`. That keeps the tables in the cache.
  void forget(Index row);

  // The sum: the values of all cocycles on one chain.

  void clear_sum() { terms_.clear(), summed_ = false; }
  void add_to_sum(Index row, int sign);
  [[nodiscard]] bool is_sum_zero();
  [[nodiscard]] bool is_sum_hidden();
  /// The youngest class that is nonzero on the sum, if no hidden cocycle is. Otherwise `no_index`.
  [[nodiscard]] Index youngest_class();
  /// Extends every cocycle to a new row, by `sign` times the sum.
  Index add_row(const Cell& row, int sign);
  /// Keeps the cocycles that vanish on the sum. A hidden one is lost if possible, or else the youngest class.
  void annihilate_sum();
  /// The sum is a row that enters, and a hidden cocycle is nonzero on it. That becomes a class.
  void reveal_sum();

  /// A living class, in whole numbers.
  [[nodiscard]] PathChain spell(Index living) const;
  [[nodiscard]] std::uint64_t fingerprint(Index row, const Fingerprints& hash) const;

 private:
  /// Twice the number of an annotation, plus one for its negative. Annotation 0 is zero.
  using Term = std::uint32_t;
  using Mark = std::array<Term, 2>;
  static constexpr Term unopened = 1;
  static constexpr Index first_hidden = Index{1} << 31;

  /// By cocycle, the hidden ones last.
  struct Annotation {
    SparseVector values;
    Scalar denominator = 1;
    Index users = 0;
  };

  [[nodiscard]] bool is_live(Term term) const { return !annotations_[term / 2].values.empty(); }
  [[nodiscard]] std::vector<Index>& holders(Index cocycle) {
    return cocycle < first_hidden ? class_holders_[cocycle] : hidden_holders_[cocycle - first_hidden];
  }
  Index new_cocycle(bool hidden);
  Term store(Annotation annotation);
  Index mark(Index row, const Mark& mark);
  void lowest_terms(Annotation& annotation) const;
  SparseVector& sum();
  void eliminate(const SparseVector& relation);
  void account();

  const Arithmetic& ring_;
  Work& work_;
  Charge charge_;
  std::size_t heap_bytes_ = 0;  ///< Of the vectors within vectors.

  unsigned marked_ = 0;

  CellTable rows_;
  std::vector<Mark> marks_;
  std::vector<Annotation> annotations_{1};
  /// For each cocycle, the annotations that have or had an entry for it.
  std::vector<std::vector<Index>> class_holders_, hidden_holders_;
  std::vector<Index> spare_hidden_, spare_annotations_;
  bool spelt_;
  std::vector<std::vector<Term>> users_{1};  ///< If so, the rows of each annotation, doubled as terms are.

  std::vector<Term> terms_;
  bool summed_ = false;
  Annotation sum_;
  SparseVector scratch_;
};

}  // namespace sglmy::detail::persistence

#include "numeric/nearness.hpp"

#include "exact/markowitz.hpp"
#include "numeric/krylov.hpp"

#include <algorithm>

namespace sglmy::detail::numeric {
namespace {

// Takes x to z − x, for the z in the kernel that agrees with x off the pivot columns.
RationalMatrix repairing_matrix(const SparseMatrix& matrix, Work& work) {
  std::vector<SparseVector> columns(matrix.columns);
  for (const auto& [row, column, value] : matrix.entries) {
    columns[column].push_back({static_cast<Index>(row), value.convert_to<std::int64_t>()});
  }
  const Arithmetic rationals(0, true);
  const Elimination done =
      eliminate(std::move(columns), static_cast<Index>(matrix.rows), Purpose::kernel, rationals, work);
  const auto integer = [](const Scalar& scalar) {
    Integer value;
    scalar.copy_to(value.backend().data());
    return value;
  };
  Scalar common = 1;
  std::size_t entries = 0;
  for (Index j = 0; j < matrix.columns; ++j) {
    if (!done.columns[j].empty()) continue;
    common = lcm(common, *entry_at(done.histories[j], j));
    entries += done.histories[j].size();
  }
  work.require((bytes_per_entry + static_cast<double>(common.extra_bytes())) * static_cast<double>(entries));
  RationalMatrix repair{{matrix.columns, matrix.columns}, integer(common)};
  for (Index j = 0; j < matrix.columns; ++j) {
    work.poll();
    if (!done.columns[j].empty()) {
      repair.numerator.entries.push_back({j, j, -repair.denominator});
      continue;
    }
    const Integer factor = repair.denominator / integer(*entry_at(done.histories[j], j));
    for (const auto& [index, value] : done.histories[j]) {
      if (index != j) repair.numerator.entries.push_back({index, j, factor * integer(value)});
    }
  }
  return repair;
}

}  // namespace

Integer squared_norm(const Chain& chain) {
  Integer sum = 0;
  for (const Term& term : chain) sum += term.coefficient * term.coefficient;
  return sum;
}

std::map<Path, std::size_t> path_numbers(const std::vector<Path>& paths) {
  std::map<Path, std::size_t> numbers;
  for (const Path& path : paths) numbers.emplace(path, numbers.size());
  return numbers;
}

NormTest::NormTest(const Graph& graph, int degree) {
  std::vector<std::size_t> valences(graph.vertex_count() + 1);
  for (const Arrow& arrow : graph.arrows()) {
    ++valences[arrow.tail];
    ++valences[arrow.head];
  }
  // A path has p + 1 faces, and a face takes a neighbour of one of its vertices in one of p + 1 places.
  largest_ = Integer(*std::max_element(valences.begin(), valences.end())) * (degree + 1) * (degree + 1);
  // Mohar's bound λ₂ ≥ 4 / N², on the double cover.
  if (degree == 1) inverse_ = Integer(graph.vertex_count()) * graph.vertex_count();
}

std::optional<bool> NormTest::near(const Integer& squared_boundary, const Rational& allowance) const {
  if (allowance < 0 || squared_boundary > allowance * largest_) return false;
  if (squared_boundary == 0 || (inverse_ && Integer(squared_boundary * *inverse_) <= allowance)) return true;
  return std::nullopt;
}

CycleSpace::CycleSpace(const std::vector<Path>& paths, const Homology& homology, const Control& control,
                       Work& work)
    : work_(work), numbers_(path_numbers(paths)) {
  const int p = homology.max_degree();
  work.require(bytes_per_entry * static_cast<double>(paths.size()) * (p + 2));
  std::vector<Chain> faces;
  for (const Path& path : paths) {
    work.poll();
    faces.push_back(boundary({{1, path}}, {}, homology.regular()));
  }
  boundaries_ = path_matrix(faces, control).matrix;
  rank_ = paths.size() - (homology.omega(p) - homology.rank(p));
}

std::pair<SparseMatrix, std::vector<Rational>> CycleSpace::on_paths(
    const std::vector<Question>& questions) const {
  SparseMatrix columns{boundaries_.columns, questions.size()};
  std::vector<Rational> allowances;
  for (const auto& [chain, allowance] : questions) {
    work_.poll();
    const auto first = std::ssize(columns.entries);
    Integer outside = 0;
    for (const Term& term : chain) {
      if (const auto found = numbers_.find(term.path); found != numbers_.end()) {
        columns.entries.push_back({found->second, allowances.size(), term.coefficient});
      } else {
        outside += term.coefficient * term.coefficient;
      }
    }
    std::sort(columns.entries.begin() + first, columns.entries.end(),
              [](const auto& a, const auto& b) { return a.row < b.row; });
    allowances.emplace_back(allowance - outside);
  }
  return {std::move(columns), std::move(allowances)};
}

std::vector<bool> CycleSpace::near_by_repair(const std::vector<Question>& questions) const {
  work_.stage("finding nearby cycles");
  const RationalMatrix repair = repairing_matrix(boundaries_, work_);
  const auto [columns, allowances] = on_paths(questions);
  std::vector<Integer> norms(questions.size());
  for (const auto& entry : product(repair.numerator, columns, work_).entries) {
    norms[entry.column] += entry.value * entry.value;
  }
  std::vector<bool> near;
  for (std::size_t j = 0; j < norms.size(); ++j) {
    near.push_back(norms[j] <= allowances[j] * Integer(repair.denominator * repair.denominator));
  }
  return near;
}

std::vector<bool> CycleSpace::near_by_distance(const std::vector<Question>& questions) const {
  const auto [columns, allowances] = on_paths(questions);
  std::vector<bool> near;
  for (const RationalVector& defect :
       projections(outer_square(transposed(boundaries_, work_), rank_, work_), columns, work_)) {
    work_.poll();
    Integer norm = 0;
    for (const auto& entry : defect.numerators) norm += entry.second * entry.second;
    near.push_back(norm <= allowances[near.size()] * Integer(defect.denominator * defect.denominator));
  }
  return near;
}

}  // namespace sglmy::detail::numeric

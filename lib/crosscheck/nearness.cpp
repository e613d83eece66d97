#include "crosscheck/nearness.hpp"

#include "exact/markowitz.hpp"
#include "spectral/krylov.hpp"

#include <algorithm>

namespace sglmy::detail::spectral {
namespace {

// Up to this many cycles, their Gram matrix is cheaper to invert than their complement is to project on.
constexpr std::size_t few_cycles = 150;

// The inner product of each column of one matrix with the same column of the other.
std::vector<Integer> column_products(const SparseMatrix& left, const SparseMatrix& right) {
  std::vector<Integer> products(left.columns);
  const auto place = [](const SparseMatrix::Entry& entry) { return std::pair(entry.column, entry.row); };
  auto match = right.entries.begin();
  for (const auto& entry : left.entries) {
    while (match != right.entries.end() && place(*match) < place(entry)) ++match;
    if (match != right.entries.end() && place(*match) == place(entry)) {
      products[entry.column] += entry.value * match->value;
    }
  }
  return products;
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

CycleSpace::CycleSpace(const std::vector<Path>& paths, const Options& options, Work& work)
    : work_(work), numbers_(path_numbers(paths)) {
  work.require(bytes_per_entry * static_cast<double>(paths.size()) * (options.max_degree + 2));
  std::vector<Chain> faces;
  for (const Path& path : paths) {
    work.poll();
    faces.push_back(boundary({{1, path}}, {}, options.regular));
  }
  boundaries_ = path_matrix(faces, options.control).matrix;
  find_kernel();
}

void CycleSpace::find_kernel() {
  work_.stage("finding nearby cycles");
  std::vector<SparseVector> columns(boundaries_.columns);
  for (const auto& [row, column, value] : boundaries_.entries) {
    columns[column].push_back({static_cast<Index>(row), Scalar(value)});
  }
  const Elimination done = eliminate(std::move(columns), static_cast<Index>(boundaries_.rows),
                                     Purpose::kernel, Arithmetic(0, true), work_);
  kernel_.rows = boundaries_.columns;
  for (std::size_t j = 0; j < boundaries_.columns; ++j) {
    if (!done.columns[j].empty()) continue;
    work_.poll();
    work_.require(3 * bytes_per_entry * static_cast<double>(kernel_.entries.size()));
    for (const auto& [index, value] : done.histories[j]) {
      kernel_.entries.push_back({index, kernel_.columns, value.integer()});
    }
    ++kernel_.columns;
    own_paths_.push_back(j);
  }
}

std::size_t CycleSpace::system_size() const {
  return kernel_.columns <= few_cycles ? kernel_.columns : kernel_.rows - kernel_.columns;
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
  // It reads off the combination of `kernel_` that agrees with a chain on their own paths.
  RationalMatrix reader{{kernel_.columns, kernel_.rows}};
  for (const auto& [row, column, value] : kernel_.entries) {
    if (row != own_paths_[column]) continue;
    reader.numerator.entries.push_back({column, row, value});
    reader.denominator = lcm(reader.denominator, Integer(abs(value)));
  }
  for (auto& entry : reader.numerator.entries) entry.value = -reader.denominator / entry.value;
  auto [columns, allowances] = on_paths(questions);
  const RationalMatrix chains{std::move(columns)};
  const RationalMatrix defects =
      sum(chains, product({kernel_}, product(reader, chains, work_), work_), work_);
  std::vector<bool> near;
  for (const Integer& norm : column_products(defects.numerator, defects.numerator)) {
    near.push_back(norm <= allowances[near.size()] * Integer(defects.denominator * defects.denominator));
  }
  return near;
}

std::vector<bool> CycleSpace::near_by_distance(const std::vector<Question>& questions) const {
  const auto [columns, allowances] = on_paths(questions);
  std::vector<bool> near;
  if (kernel_.columns <= few_cycles) {
    // The projection of x onto the columns of K has the squared norm xᵀ K (Kᵀ K)⁻¹ Kᵀ x.
    const SparseMatrix rows = transposed(kernel_, work_);
    const RationalMatrix inverse = inverted(product(rows, kernel_, work_), work_).matrix;
    const SparseMatrix pairings = product(rows, columns, work_);
    const auto projected = column_products(pairings, product(inverse.numerator, pairings, work_));
    for (const Integer& norm : column_products(columns, columns)) {
      near.push_back(norm - Rational(projected[near.size()], inverse.denominator) <= allowances[near.size()]);
    }
    return near;
  }
  for (const RationalVector& defect :
       projections(outer_square(transposed(boundaries_, work_), system_size(), work_), columns, work_)) {
    work_.poll();
    Integer norm = 0;
    for (const auto& entry : defect.numerators) norm += entry.second * entry.second;
    near.push_back(norm <= allowances[near.size()] * Integer(defect.denominator * defect.denominator));
  }
  return near;
}

}  // namespace sglmy::detail::spectral

#include "spectral/sparse.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace sglmy::detail::spectral {
namespace {

constexpr std::size_t entries_between_polls = 4096;

RationalMatrix in_lowest_terms(RationalMatrix matrix) {
  Integer common = matrix.denominator;
  for (const auto& entry : matrix.numerator.entries) {
    if (common == 1) return matrix;
    common = gcd(common, entry.value);
  }
  for (auto& entry : matrix.numerator.entries) entry.value /= common;
  matrix.denominator /= common;
  return matrix;
}

// Fraction-free Gauss–Jordan elimination in place. Leading minors are positive, so no pivot is sought.
GramInverse inverted_block(const SparseMatrix& block, Work& work) {
  const std::size_t size = block.rows;
  work.require(2 * bytes_per_entry * static_cast<double>(size) * static_cast<double>(size));
  std::vector<std::vector<Integer>> rows(size, std::vector<Integer>(size));
  for (const auto& entry : block.entries) rows[entry.row][entry.column] = entry.value;
  Integer minor = 1;
  for (std::size_t k = 0; k < size; ++k) {
    const Integer pivot = std::exchange(rows[k][k], minor);
    for (std::size_t i = 0; i < size; ++i) {
      if (i == k) continue;
      work.poll();
      const Integer factor = std::exchange(rows[i][k], 0);
      for (std::size_t j = 0; j < size; ++j) {
        mpz_ptr cell = rows[i][j].backend().data();
        mpz_mul(cell, cell, pivot.backend().data());
        mpz_submul(cell, factor.backend().data(), rows[k][j].backend().data());
        mpz_divexact(cell, cell, minor.backend().data());
      }
    }
    minor = pivot;
  }
  SparseMatrix adjugate{size, size};
  for (std::size_t j = 0; j < size; ++j) {
    for (std::size_t i = 0; i < size; ++i) {
      if (rows[i][j] != 0) adjugate.entries.push_back({i, j, std::move(rows[i][j])});
    }
  }
  return {in_lowest_terms({std::move(adjugate), minor}), minor};
}

}  // namespace

SparseMatrix identity_matrix(std::size_t size) {
  SparseMatrix matrix{size, size};
  for (std::size_t i = 0; i < size; ++i) matrix.entries.push_back({i, i, 1});
  return matrix;
}

std::vector<std::size_t> column_starts(const SparseMatrix& matrix) {
  std::vector<std::size_t> starts(matrix.columns + 1);
  for (const auto& entry : matrix.entries) ++starts[entry.column + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  return starts;
}

SparseMatrix transposed(const SparseMatrix& matrix, Work& work) {
  work.require(bytes_per_entry * static_cast<double>(matrix.entries.size()));
  std::vector<std::size_t> next(matrix.rows + 1);
  for (const auto& entry : matrix.entries) ++next[entry.row + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  SparseMatrix result{matrix.columns, matrix.rows, std::vector<SparseMatrix::Entry>(matrix.entries.size())};
  for (const auto& entry : matrix.entries) {
    const std::size_t place = next[entry.row]++;
    result.entries[place] = {entry.column, entry.row, entry.value};
    if (place % entries_between_polls == 0) work.poll();
  }
  return result;
}

SparseMatrix product(const SparseMatrix& left, const SparseMatrix& right, Work& work) {
  const auto left_starts = column_starts(left);
  const auto right_starts = column_starts(right);
  SparseMatrix result{left.rows, right.columns};
  std::vector<Integer> column(left.rows);
  std::vector<bool> touched(left.rows);
  std::vector<std::size_t> rows;
  for (std::size_t j = 0; j < right.columns; ++j) {
    work.poll();
    for (std::size_t r = right_starts[j]; r < right_starts[j + 1]; ++r) {
      const auto& factor = right.entries[r];
      for (std::size_t l = left_starts[factor.row]; l < left_starts[factor.row + 1]; ++l) {
        const auto& entry = left.entries[l];
        if (!touched[entry.row]) rows.push_back(entry.row);
        touched[entry.row] = true;
        mpz_addmul(column[entry.row].backend().data(), entry.value.backend().data(),
                   factor.value.backend().data());
      }
    }
    work.require(bytes_per_entry *
                 static_cast<double>(left.entries.size() + right.entries.size() + result.entries.size()));
    std::sort(rows.begin(), rows.end());
    for (const std::size_t row : rows) {
      if (column[row] != 0) result.entries.push_back({row, j, column[row]});
      column[row] = 0;
      touched[row] = false;
    }
    rows.clear();
  }
  return result;
}

RationalMatrix product(const RationalMatrix& left, const RationalMatrix& right, Work& work) {
  return in_lowest_terms(
      {product(left.numerator, right.numerator, work), left.denominator * right.denominator});
}

RationalMatrix sandwiched(const SparseMatrix& outer, const RationalMatrix& inner, Work& work) {
  return in_lowest_terms(
      {product(product(outer, inner.numerator, work), transposed(outer, work), work), inner.denominator});
}

RationalMatrix sum(const RationalMatrix& left, const RationalMatrix& right, Work& work) {
  const auto& first = left.numerator.entries;
  const auto& second = right.numerator.entries;
  work.require(2 * bytes_per_entry * static_cast<double>(first.size() + second.size()));
  SparseMatrix total{left.numerator.rows, left.numerator.columns};
  const auto place = [](const SparseMatrix::Entry& entry) { return std::pair(entry.column, entry.row); };
  for (std::size_t i = 0, j = 0; i < first.size() || j < second.size();) {
    work.poll();
    const bool first_leads = j == second.size() || (i < first.size() && place(first[i]) <= place(second[j]));
    const auto next = place(first_leads ? first[i] : second[j]);
    Integer value = 0;
    if (first_leads) value += first[i++].value * right.denominator;
    if (j < second.size() && place(second[j]) == next) value += second[j++].value * left.denominator;
    if (value != 0) total.entries.push_back({next.second, next.first, std::move(value)});
  }
  return in_lowest_terms({std::move(total), left.denominator * right.denominator});
}

DiagonalBlocks::DiagonalBlocks(const std::vector<const SparseMatrix*>& matrices)
    : block_(matrices.front()->rows), place_(block_.size()) {
  std::vector<std::size_t> parent(block_.size());
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](std::size_t index) {
    while (parent[index] != index) index = parent[index] = parent[parent[index]];
    return index;
  };
  for (const SparseMatrix* matrix : matrices) {
    for (const auto& entry : matrix->entries) {
      const std::size_t one = root(entry.row);
      const std::size_t other = root(entry.column);
      parent[std::max(one, other)] = std::min(one, other);
    }
  }
  for (std::size_t index = 0; index < block_.size(); ++index) {
    const std::size_t first = root(index);
    block_[index] = first == index ? indices_.size() : block_[first];
    if (first == index) indices_.emplace_back();
    place_[index] = indices_[block_[index]].size();
    indices_[block_[index]].push_back(index);
  }
}

std::vector<RationalMatrix> DiagonalBlocks::cut(const RationalMatrix& matrix, Work& work) const {
  work.require(2 * bytes_per_entry * static_cast<double>(matrix.numerator.entries.size() + indices_.size()));
  std::vector<RationalMatrix> blocks;
  blocks.reserve(indices_.size());
  for (const auto& block : indices_) blocks.push_back({{block.size(), block.size()}, matrix.denominator});
  for (const auto& entry : matrix.numerator.entries) {
    auto& entries = blocks[block_[entry.row]].numerator.entries;
    if (entries.size() % entries_between_polls == 0) work.poll();
    entries.push_back({place_[entry.row], place_[entry.column], entry.value});
  }
  for (auto& block : blocks) block = in_lowest_terms(std::move(block));
  return blocks;
}

GramInverse inverted(const SparseMatrix& gram, Work& work) {
  const DiagonalBlocks blocks({&gram});
  auto inverses = blocks.cut({gram}, work);
  std::vector<Integer> determinants(inverses.size());
  work.parallel(inverses.size(), [&](unsigned, std::size_t b) {
    auto inverse = inverted_block(inverses[b].numerator, work);
    inverses[b] = std::move(inverse.matrix);
    determinants[b] = std::move(inverse.determinant);
  });

  GramInverse result{{{gram.rows, gram.columns}}};
  Integer& denominator = result.matrix.denominator;
  for (std::size_t b = 0; b < inverses.size(); ++b) {
    work.poll();
    denominator = lcm(denominator, inverses[b].denominator);
    result.determinant *= determinants[b];
  }
  std::vector<std::size_t> next(inverses.size());
  for (std::size_t column = 0; column < gram.columns; ++column) {
    work.poll();
    const std::size_t b = blocks.block_of(column);
    const auto& entries = inverses[b].numerator.entries;
    const Integer scale = denominator / inverses[b].denominator;
    for (std::size_t& e = next[b]; e < entries.size() && entries[e].column == blocks.place_of(column); ++e) {
      result.matrix.numerator.entries.push_back(
          {blocks.indices()[b][entries[e].row], column, entries[e].value * scale});
    }
  }
  return result;
}

}  // namespace sglmy::detail::spectral

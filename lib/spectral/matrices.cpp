#include <sglmy/matrices.hpp>

#include "spectral/sparse.hpp"

#include <algorithm>
#include <map>

namespace sglmy {

PathMatrix path_matrix(const std::vector<Chain>& chains, const Control& control) {
  detail::Work work(control);
  work.stage("listing paths", -1, chains.size());
  PathMatrix result{{}, {0, chains.size()}};
  auto& entries = result.matrix.entries;
  std::map<Path, std::size_t> rows;
  detail::Charge charge(work);
  for (std::size_t column = 0; column < chains.size(); ++column) {
    work.poll();
    const auto first = static_cast<std::ptrdiff_t>(entries.size());
    for (Term& term : normalized(chains[column])) {
      charge.add(2 * (sizeof(LiftedVertex) * term.path.size() +
                      static_cast<std::size_t>(detail::spectral::bytes_per_entry)));
      const auto [found, is_new] = rows.try_emplace(term.path, rows.size());
      if (is_new) result.paths.push_back(std::move(term.path));
      entries.push_back({found->second, column, std::move(term.coefficient)});
    }
    std::sort(entries.begin() + first, entries.end(), [](auto& a, auto& b) { return a.row < b.row; });
    work.advance();
  }
  result.matrix.rows = rows.size();
  return result;
}

SparseMatrix gram_matrix(const std::vector<Chain>& chains, const Control& control) {
  const SparseMatrix columns = path_matrix(chains, control).matrix;
  detail::Work work(control);
  work.stage("the Gram matrix");
  return detail::spectral::product(detail::spectral::transposed(columns, work), columns, work);
}

}  // namespace sglmy

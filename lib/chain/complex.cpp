#include <sglmy/complex.hpp>

#include "chain/paths.hpp"
#include "exact/echelon.hpp"
#include "exact/markowitz.hpp"

namespace sglmy {

using detail::Charge;
using detail::Index;
using detail::SparseVector;
using detail::Work;

struct ChainComplex::Data {
  Options options;
  detail::Tower tower;

  [[nodiscard]] const detail::Level& level(int p) const {
    detail::check_degree(p, options.max_degree + 1);
    return tower[p];
  }

  [[nodiscard]] std::vector<Chain> spell(int p, const std::vector<SparseVector>& vectors) const {
    Work work(options.control);
    work.stage("writing out chains", p, vectors.size());
    Charge charge(work, tower.bytes() + vectors.size() * (sizeof(Chain) + sizeof(SparseVector)));
    const auto make = [&](unsigned, std::size_t i) {
      return to_chain(detail::spell(tower, p, vectors[i]), tower);
    };
    return make_chains(vectors.size(), make, work, charge);
  }

  struct KernelAndImage {
    std::vector<SparseVector> kernel;
    std::vector<SparseVector> image;
  };

  [[nodiscard]] KernelAndImage split(int p) const {
    Work work(options.control);
    const detail::Level& source = level(p);
    const detail::Arithmetic ring(options.ring.characteristic(), options.ring.is_field());
    work.stage("finding a kernel", p);
    const Charge held(work, tower.bytes() + 2 * source.bytes());
    std::vector<SparseVector> columns(source.size());
    for (Index j = 0; j < source.size(); ++j) columns[j] = source.boundary_of({{j, 1}}, ring);
    detail::Elimination done =
        eliminate(std::move(columns), p == 0 ? 0 : tower[p - 1].size(), detail::Purpose::kernel, ring, work);
    KernelAndImage result;
    for (Index j = 0; j < source.size(); ++j)
      if (done.columns[j].empty()) result.kernel.push_back(std::move(done.histories[j]));
    for (const auto& pivot : done.pivots) result.image.push_back(std::move(done.columns[pivot.column]));
    // Only over ℤ is anything left: the columns that need Euclid's algorithm.
    detail::Echelon echelon(ring);
    for (const Index j : done.rest) {
      work.poll();
      detail::Echelon::Column column{std::move(done.columns[j]), std::move(done.histories[j])};
      if (echelon.insert(column) != detail::Echelon::Outcome::pivot)
        result.kernel.push_back(std::move(column.history));
    }
    for (const auto& pivot : echelon.pivots()) result.image.push_back(pivot.entries);
    return result;
  }
};

ChainComplex::ChainComplex(const Graph& graph, const Options& options) {
  detail::Tower tower = detail::empty_tower(graph, options, detail::Adjacency::Order::as_given);
  if (tower.ring.is_rational()) tower.ring = {0, false};
  Work work(options.control);
  Charge charge(work);
  tower.build(options.max_degree + 1, work, charge);
  data_ = std::make_shared<Data>(Data{options, std::move(tower)});
}

int ChainComplex::max_degree() const { return data_->options.max_degree; }

std::size_t ChainComplex::dimension(int p) const { return data_->level(p).size(); }

std::vector<Chain> ChainComplex::basis(int p) const {
  std::vector<SparseVector> units(dimension(p));
  for (Index i = 0; i < units.size(); ++i) units[i] = {{i, 1}};
  return data_->spell(p, units);
}

SparseMatrix ChainComplex::boundary_matrix(int p) const {
  const detail::Level& level = data_->level(p);
  const detail::Arithmetic& ring = data_->tower.ring;
  Work work(data_->options.control);
  work.stage("writing out a matrix", p, level.size());
  const Charge charge(work, data_->tower.bytes() + 10 * level.boundary.bytes());
  SparseMatrix matrix{p == 0 ? 0 : dimension(p - 1), level.size()};
  for (Index j = 0; j < level.size(); ++j) {
    work.poll();
    for (const detail::Entry& entry : level.boundary_of({{j, 1}}, ring))
      matrix.entries.push_back({entry.index, j, ring.characteristic() == 2 ? 1 : entry.value.integer()});
    work.advance();
  }
  return matrix;
}

std::vector<Chain> ChainComplex::kernel(int p) const { return data_->spell(p, data_->split(p).kernel); }

std::vector<Chain> ChainComplex::image(int p) const {
  const auto split = data_->split(p);  // It refuses a degree that is out of range.
  return data_->spell(p - 1, split.image);
}

}  // namespace sglmy

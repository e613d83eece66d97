#include "certificate/coordinates.hpp"

#include "certificate/faces.hpp"

namespace sglmy::detail {

Coordinates::Coordinates(const Tower& tower, int p, Work& work)
    : tower_(tower), p_(p), charge_(work), parents_(static_cast<std::size_t>(p) + 1) {
  for (int q = 1; q <= p; ++q) {
    const Level& level = tower[q];
    Buckets<Parent>& parents = parents_[static_cast<std::size_t>(q)];
    charge_.add(40 * level.children.size());
    for (Index v = 0; v < tower[q - 1].size(); ++v)
      for (const Child& child : level.children_of(v)) parents.add(child.row, {v, child.weight});
    parents.sort(level.size());
    shared_ = shared_ || level.children.size() != level.size();
    work.poll();
  }
}

void Coordinates::add(std::size_t p, Index row, const Scalar& value, std::vector<Lifted>& path,
                      PathChain& out) const {
  const Level& level = tower_.levels[p];
  path[p] = level.end[row];
  if (p == 0) return out.add(value, path);
  for (const Parent& parent : parents_[p][row])
    add(p - 1, parent.chain, tower_.ring.product(value, level.weights[parent.weight]), path, out);
}

PathChain Coordinates::spell(const SparseVector& functional) const {
  PathChain out(p_);
  std::vector<Lifted> path(out.length);
  for (const Entry& entry : functional) add(out.length - 1, entry.index, entry.value, path, out);
  if (!shared_) return out;
  PathSum sum(p_, tower_.ring);
  for (std::size_t i = 0; i < out.size(); ++i) sum.add(out.coefficients[i], 1, out.path(i));
  return sum.take();
}

}  // namespace sglmy::detail

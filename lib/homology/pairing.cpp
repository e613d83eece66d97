#include "homology/pairing.hpp"

#include "chain/paths.hpp"

namespace sglmy::detail {

Pairing::Pairing(const Reduction& reduction, int p, Work& work) : ring_(reduction.tower.ring) {
  work.stage("finding cocycles", p);
  Charge charge(work, reduction.bytes());
  const Tower& tower = reduction.tower;
  for (SparseVector& functional : functionals(reduction.cokernel(p), tower[p].size(), ring_, work)) {
    work.poll();
    cocycles_.push_back(to_chain(spell_functional(tower, p, std::exchange(functional, {})), tower));
    charge.add(chain_bytes(cocycles_.back()) + 2 * sizeof(Use) * cocycles_.back().size());
  }
  for (Index i = 0; i < cocycles_.size(); ++i)
    for (const Term& term : cocycles_[i]) uses_.push_back({&term, i});
  std::size_t comparisons = 0;
  std::ranges::sort(uses_, [&](const Use& a, const Use& b) {
    if (++comparisons % 65536 == 0) work.poll();
    return a.path() < b.path();
  });
}

SparseVector Pairing::values(const Chain& chain) const {
  SparseVector sum;
  for (const Term& term : chain)
    for (auto use = std::ranges::lower_bound(uses_, term.path, {}, &Use::path);
         use != uses_.end() && use->path() == term.path; ++use)
      sum.push_back({use->cocycle, ring_.product(Scalar(use->term->coefficient), Scalar(term.coefficient))});
  collect(sum, ring_);
  return sum;
}

}  // namespace sglmy::detail

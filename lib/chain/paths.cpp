#include "chain/paths.hpp"

namespace sglmy::detail {
namespace {

Scalar own_coefficient(const Tower& tower, int p, Index w) {
  Scalar coefficient = 1;
  for (; p > 0; --p) {
    const auto& own = tower[p].last_face(w)[0];
    coefficient = tower.ring.product(p % 2 == 0 ? coefficient : -coefficient, tower[p].boundary.value(own));
    w = own.index;
  }
  return coefficient;
}

}  // namespace

void Speller::prepend(std::size_t p, const SparseVector& chain, PathChain& out) {
  const Level& level = tower_.levels[p];
  SparseVector& prefix = prefixes_[p];
  for (auto entry = chain.begin(); entry != chain.end();) {
    path_[p] = level.end[entry->index];
    if (p <= 1) {
      if (p == 1) path_[0] = lift(level.last_face(entry->index)[0].index);
      out.add((entry++)->value, path_);
      continue;
    }
    prefix.clear();
    for (; entry != chain.end() && level.end[entry->index] == path_[p]; ++entry)
      for (const auto& cell : level.last_face(entry->index))
        prefix.push_back({cell.index, tower_.ring.product(p % 2 == 0 ? entry->value : -entry->value,
                                                          level.boundary.value(cell))});
    collect(prefix, tower_.ring);
    prepend(p - 1, prefix, out);
  }
}

void Speller::append(const SparseVector& chain, PathChain& out) {
  path_.resize(out.length);
  prepend(out.length - 1, chain, out);
}

void Speller::append(const SparseVector& prefix, Lifted end, PathChain& out) {
  path_.resize(out.length);
  path_.back() = end;
  prepend(out.length - 2, prefix, out);
}

PathChain spell(const Tower& tower, int p, const SparseVector& chain) {
  PathChain out(p);
  Speller(tower).append(chain, out);
  return out;
}

std::vector<Lifted> own_path(const Tower& tower, int p, Index w) {
  std::vector<Lifted> path(static_cast<std::size_t>(p) + 1);
  for (; p > 0; --p) {
    path[static_cast<std::size_t>(p)] = tower[p].end[w];
    w = tower[p].last_face(w)[0].index;
  }
  path[0] = lift(w);
  return path;
}

PathChain spell_functional(const Tower& tower, int p, const SparseVector& functional) {
  // In GF(p) every own coefficient is 1.
  Scalar common = 1;
  for (const Entry& entry : functional) common = lcm(common, own_coefficient(tower, p, entry.index));
  PathChain out(p);
  for (const Entry& entry : functional)
    out.add(tower.ring.product(entry.value, exact_quotient(common, own_coefficient(tower, p, entry.index))),
            own_path(tower, p, entry.index));
  return out;
}

Chain to_chain(const PathChain& chain, const Tower& tower) {
  Chain result(chain.size());
  for (std::size_t i = 0; i < chain.size(); ++i) {
    result[i].coefficient = tower.ring.characteristic() == 2 ? 1 : chain.coefficients[i].integer();
    result[i].path.reserve(chain.length);
    for (const Lifted vertex : chain.path(i)) result[i].path.push_back(tower.graph.in_graph(vertex));
  }
  std::ranges::sort(result, {}, &Term::path);
  return result;
}

std::size_t chain_bytes(const Chain& chain) {
  constexpr std::size_t allocation_overhead = 24;
  std::size_t bytes = sizeof(Chain) + capacity_bytes(chain);
  for (const Term& term : chain)
    bytes +=
        2 * allocation_overhead + capacity_bytes(term.path) + 8 * mpz_size(term.coefficient.backend().data());
  return bytes;
}

std::vector<Chain> make_chains(std::size_t count, const std::function<Chain(unsigned, std::size_t)>& make,
                               Work& work, Charge& charge) {
  std::vector<Charge> charges = charge_for_each_thread(work);
  std::vector<Chain> chains(count);
  work.parallel(count, [&](unsigned worker, std::size_t i) {
    charges[worker].add(chain_bytes(chains[i] = make(worker, i)));
    work.advance();
  });
  charges.clear();
  for (const Chain& chain : chains) charge.add(chain_bytes(chain));
  return chains;
}

}  // namespace sglmy::detail

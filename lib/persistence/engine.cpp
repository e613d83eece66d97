#include "persistence/engine.hpp"

#include "homology/walks.hpp"
#include "persistence/components.hpp"
#include "persistence/loops.hpp"
#include "persistence/sweep.hpp"

namespace sglmy::detail::persistence {

Engine::Engine(const Filtration& filtration, const Options& options, bool certified, Work& work)
    : filtration_(filtration),
      options_(options),
      certified_(certified),
      work_(work),
      ring_(options.ring.characteristic(), true),
      timeline_(filtration, work) {
  const Wanted wanted{options.cycles, certified, options.max_degree > 1};
  const Seeds seeds(timeline_, options.regular, options.max_degree, work);
  merge_components(degrees_.emplace_back(Pivots(timeline_, options.regular, nullptr), work), ring_, wanted,
                   work);
  for (int p = 1; p <= options.max_degree; ++p)
    sweep(degrees_.emplace_back(Pivots(timeline_, options.regular, &degrees_.back().pivots), work), seeds,
          ring_, wanted, work);

  for (std::size_t p = 0; p < degrees_.size(); ++p) {
    if (options.cycles || certified) find_endless_cycles(p);
    if (options.cycles) find_other_cycles(p);
  }
}

Reducer& Engine::reducer(std::size_t p) {
  // A cycle that never dies is a chain of the degree below, but in degree 1 it is found as a walk.
  const bool chains = certified_ || (p > 0 && p + 1 < degrees_.size());
  return reducers_.try_emplace(p, degrees_[p], ring_, chains, work_).first->second;
}

Chain Engine::public_chain(const PathChain& chain) const {
  Chain terms(chain.size());
  for (std::size_t i = 0; i < chain.size(); ++i) {
    terms[i].coefficient = chain.coefficients[i].integer();
    for (const Lifted vertex : chain.path(i))
      terms[i].path.push_back({base_of(vertex), sheet_bit(vertex) != 0 ? -1 : 1});
  }
  terms = normalized(std::move(terms), options_.ring);
  if (ring_.is_rational()) {
    Integer common = 0;
    for (const Term& term : terms) common = gcd(common, term.coefficient);
    for (Term& term : terms) term.coefficient /= common;
  }
  return terms;
}

void Engine::find_endless_cycles(std::size_t p) {
  Degree& degree = degrees_[p];
  std::vector<Index> endless;
  for (Index id = 0; id < degree.lives.size(); ++id)
    if (!degree.lives[id].death && !degree.cycles.contains(id)) endless.push_back(id);
  if (endless.empty()) return;
  if (p >= 2) reducer(p - 1).reduce_killers(degrees_[p - 1].victims.size());

  work_.stage("finding cycles", static_cast<int>(p), endless.size());
  if (p == 1) {
    const auto loop = [&](unsigned, std::size_t i) {
      return shortest_loop(timeline_, ring_, timeline_.times(degree.births[endless[i]])[0], work_);
    };
    std::vector<Chain> loops = make_chains(endless.size(), loop, work_, degree.charge);
    for (std::size_t i = 0; i < endless.size(); ++i) degree.cycles.emplace(endless[i], std::move(loops[i]));
    return;
  }
  for (const Index id : endless) {
    const Cell birth = degree.births.cell(id);
    degree.add_cycle(
        id, p == 0 ? Chain{{1, {{base_of(birth[0]), 1}}}} : public_chain(reducer(p - 1).cycle(birth)));
    work_.advance();
  }
}

void Engine::find_other_cycles(std::size_t p) {
  Degree& degree = degrees_[p];
  std::vector<Index> lacking;
  std::size_t killers = 0;
  for (std::size_t i = 0; i < degree.victims.size(); ++i) {
    const Index id = degree.victims[i];
    if (id == no_index || !degree.is_bar(id) || degree.cycles.contains(id)) continue;
    lacking.push_back(id);
    killers = i + 1;
  }
  if (lacking.empty()) return;
  Reducer& columns = reducer(p);
  columns.reduce_killers(killers);
  Reducer::Reduced spare;
  for (const Index id : lacking) {
    work_.poll();
    Chain cycle =
        public_chain(columns.spell_boundary(*columns.owner(columns.row_id(degree.births.cell(id)), spare)));
    degree.add_cycle(id, p == 1 ? as_closed_walks(cycle, ring_) : std::move(cycle));
  }
}

std::vector<std::vector<Bar>> Engine::bars() const {
  std::vector<std::vector<Bar>> result;
  for (const Degree& degree : degrees_) {
    std::vector<Bar>& bars = result.emplace_back();
    for (Index id = 0; id < degree.lives.size(); ++id)
      if (degree.is_bar(id)) bars.push_back(degree.lives[id]);
  }
  return result;
}

std::vector<std::vector<Chain>> Engine::take_cycles() {
  std::vector<std::vector<Chain>> result;
  for (Degree& degree : degrees_) {
    std::vector<Chain>& cycles = result.emplace_back();
    for (auto& entry : degree.cycles) cycles.push_back(std::move(entry.second));
  }
  return result;
}

}  // namespace sglmy::detail::persistence

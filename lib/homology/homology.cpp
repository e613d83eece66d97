#include <sglmy/error.hpp>
#include <sglmy/homology.hpp>

#include "homology/integral.hpp"
#include "homology/pairing.hpp"
#include "homology/representatives.hpp"
#include "homology/result.hpp"

#include <fmt/format.h>

#include <mutex>
#include <optional>

namespace sglmy {

struct Homology::Data {
  struct Degree {
    std::uint64_t betti = 0;
    std::uint64_t omega = 0;
    std::vector<Integer> torsion;
    std::vector<Chain> cycles;
    std::vector<Chain> torsion_cycles;
    // Cocycles can be far larger than cycles, so they wait until someone asks.
    mutable std::unique_ptr<const detail::Pairing> pairing;
    mutable std::vector<Integer> on_own_cycle;  // the value of each cocycle
  };

  Graph graph;
  Ring ring;
  bool regular = true;
  std::vector<Degree> degrees;
  std::vector<std::uint64_t> ranks;
  std::optional<detail::Reduction> reduction;  // over a field, if cycles were asked for
  Control limits;                              // without callbacks, which may not live as long
  mutable std::mutex mutex;

  [[nodiscard]] const Degree& at(int p) const {
    detail::check_degree(p, static_cast<int>(degrees.size()) - 1);
    return degrees[static_cast<std::size_t>(p)];
  }

  [[nodiscard]] const detail::Reduction& reduced() const {
    if (!reduction) throw InputError("cycles were not computed: ask for them with the option `cycles`");
    return *reduction;
  }

  [[nodiscard]] const detail::Pairing& pairing(int p, Control control) const {
    const Degree& degree = at(p);
    const std::lock_guard lock(mutex);
    if (!degree.pairing) {
      if (control.threads == 0) control.threads = limits.threads;
      if (control.memory == 0) control.memory = limits.memory;
      detail::Work work(control);
      auto found = std::make_unique<detail::Pairing>(reduced(), p, work);
      for (std::size_t i = degree.on_own_cycle.size(); i < degree.cycles.size(); ++i) {
        work.poll();
        degree.on_own_cycle.push_back(
            found->values(normalized(degree.cycles[i], ring)).at(0).value.integer());
      }
      degree.pairing = std::move(found);
    }
    return *degree.pairing;
  }
};

namespace detail {

Homology HomologyMaker::finish(const Graph& graph, const Options& options, Reduction reduction,
                               KnownCycles known, Work& work) {
  const auto data = std::make_shared<Homology::Data>();
  data->graph = graph;
  data->ring = options.ring;
  data->regular = reduction.tower.regular;
  data->ranks.push_back(0);
  for (int p = 0; p <= reduction.max_degree(); ++p) {
    Homology::Data::Degree& degree = data->degrees.emplace_back();
    degree.betti = reduction.betti(p);
    degree.omega = reduction.tower[p].size();
    for (const Scalar& factor : reduction.cokernel(p).torsion) degree.torsion.push_back(factor.integer());
    data->ranks.push_back(reduction.rank(p + 1));
  }
  if (!options.cycles) return Homology(data);

  Charge charge(work);
  const auto fill = [&](auto& found, auto find, std::vector<Chain> Homology::Data::Degree::*place) {
    const Charge held(work, reduction.bytes());
    for (std::size_t p = 0; p < data->degrees.size(); ++p)
      data->degrees[p].*place =
          p < found.size() ? std::move(found[p]) : find(reduction, static_cast<int>(p), work, charge);
  };
  fill(known.torsion, find_torsion_cycles, &Homology::Data::Degree::torsion_cycles);
  reduction.fillers = {};
  if (!options.ring.is_field()) {
    reduction.cokernels.clear();
    reduction.tower.levels.clear();
    reduction.tower.ring = {0, true};
    reduction = reduce(std::move(reduction.tower), options.max_degree, false, work);
  }
  fill(known.free, find_cycles, &Homology::Data::Degree::cycles);
  data->reduction = std::move(reduction);
  data->limits = {.threads = options.control.threads, .memory = options.control.memory};
  return Homology(data);
}

Homology HomologyMaker::compute(const Graph& graph, const Options& options, Tower tower) {
  Work work(options.control);
  // Turning every arrow round changes no group, and the stream is quicker where the hubs are heads.
  if (!options.cycles && tower.graph.spreads()) tower.graph = tower.graph.reversed();
  const bool fillers = options.cycles && !options.ring.is_field();
  return finish(graph, options, reduce(std::move(tower), options.max_degree, fillers, work), {}, work);
}

}  // namespace detail

Homology homology(const Graph& graph, const Options& options) {
  return detail::HomologyMaker::compute(
      graph, options, detail::empty_tower(graph, options, detail::Adjacency::Order::hubs_first));
}

Homology::Homology(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

const Graph& Homology::graph() const { return data_->graph; }
const Ring& Homology::ring() const { return data_->ring; }
bool Homology::regular() const { return data_->regular; }
int Homology::max_degree() const { return static_cast<int>(data_->degrees.size()) - 1; }
std::uint64_t Homology::betti(int p) const { return data_->at(p).betti; }
std::uint64_t Homology::omega(int p) const { return data_->at(p).omega; }
const std::vector<Integer>& Homology::torsion(int p) const { return data_->at(p).torsion; }

std::uint64_t Homology::rank(int p) const {
  detail::check_degree(p, max_degree() + 1);
  return data_->ranks[static_cast<std::size_t>(p)];
}

const std::vector<Chain>& Homology::cycles(int p) const {
  static_cast<void>(data_->reduced());
  return data_->at(p).cycles;
}

const std::vector<Chain>& Homology::torsion_cycles(int p) const {
  static_cast<void>(data_->reduced());
  return data_->at(p).torsion_cycles;
}

const std::vector<Chain>& Homology::cocycles(int p, const Control& control) const {
  return data_->pairing(p, control).cocycles();
}

std::vector<Rational> Homology::class_of(const Chain& cycle, int p) const {
  const detail::Pairing& pairing = data_->pairing(p, {});
  const Chain sum = normalized(cycle, ring());
  for (const Term& term : sum) {
    if (term.path.size() != static_cast<std::size_t>(p) + 1)
      throw InputError(fmt::format("the chain has a path of degree {}, not {}", term.path.size() - 1, p));
    if (!is_allowed(graph(), term.path)) throw InputError("the chain has a path that is not allowed");
  }
  if (!boundary(sum, ring(), regular()).empty())
    throw InputError("the chain is not a cycle: its boundary is not zero");
  std::vector<Rational> coordinates(betti(p));
  const Integer prime = ring().characteristic();
  for (const auto& [i, value] : pairing.values(sum)) {
    const Integer& own = data_->at(p).on_own_cycle[i];
    if (prime == 0)
      coordinates[i] = Rational(value.integer()) / own;
    else
      coordinates[i] =
          Integer((value.integer() + prime) * Integer(powm(Integer(own + prime), prime - 2, prime)) % prime);
  }
  return coordinates;
}

std::vector<Rational> Homology::class_of(const Chain& cycle) const {
  if (cycle.empty()) throw InputError("an empty chain has no degree: give one");
  return class_of(cycle, static_cast<int>(cycle[0].path.size()) - 1);
}

}  // namespace sglmy

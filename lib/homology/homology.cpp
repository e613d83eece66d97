#include <sglmy/error.hpp>
#include <sglmy/homology.hpp>

#include "homology/representatives.hpp"
#include "homology/result.hpp"

#include <fmt/format.h>

#include <mutex>
#include <optional>

namespace sglmy {
namespace detail {

/// The cocycles of one degree, indexed for pairing with a chain.
class Pairing {
 public:
  Pairing(const Reduction& reduction, int p, const std::vector<Chain>& cycles, const Ring& ring, Work& work) {
    work.stage("finding cocycles", p);
    Charge charge(work, reduction.bytes());
    const Tower& tower = reduction.tower;
    for (SparseVector& functional : functionals(reduction.cokernel(p), tower[p].size(), tower.ring, work)) {
      work.poll();
      cocycles_.push_back(to_chain(spell_functional(tower, p, std::exchange(functional, {})), tower));
      charge.add(chain_bytes(cocycles_.back()) + 2 * sizeof(Use) * cocycles_.back().size());
    }
    for (std::size_t i = 0; i < cocycles_.size(); ++i) {
      work.poll();
      Integer& value = on_own_cycle_.emplace_back();
      for (const Term& term : normalized(cycles[i], ring)) {
        const auto found = std::ranges::lower_bound(cocycles_[i], term.path, {}, &Term::path);
        if (found != cocycles_[i].end() && found->path == term.path)
          value += found->coefficient * term.coefficient;
      }
      for (const Term& term : cocycles_[i]) uses_.push_back({&term, i});
    }
    std::size_t comparisons = 0;
    std::ranges::sort(uses_, [&](const Use& a, const Use& b) {
      if (++comparisons % 65536 == 0) work.poll();
      return a.path() < b.path();
    });
  }

  [[nodiscard]] const std::vector<Chain>& cocycles() const { return cocycles_; }

  [[nodiscard]] std::vector<Rational> coordinates(const Chain& cycle, const Ring& ring) const {
    std::vector<Integer> values(cocycles_.size());
    for (const Term& term : cycle)
      for (auto use = std::ranges::lower_bound(uses_, term.path, {}, &Use::path);
           use != uses_.end() && use->path() == term.path; ++use)
        values[use->cocycle] += use->term->coefficient * term.coefficient;
    std::vector<Rational> result(values.size());
    const Integer p = ring.characteristic();
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (values[i] == 0) continue;
      if (p == 0) {
        result[i] = Rational(values[i]) / on_own_cycle_[i];
        continue;
      }
      Integer inverse;
      mpz_invert(inverse.backend().data(), on_own_cycle_[i].backend().data(), p.backend().data());
      result[i] = Integer(((values[i] % p + p) * inverse) % p);
    }
    return result;
  }

 private:
  struct Use {
    const Term* term;
    std::size_t cocycle;
    [[nodiscard]] const Path& path() const { return term->path; }
  };
  std::vector<Chain> cocycles_;
  std::vector<Integer> on_own_cycle_;
  std::vector<Use> uses_;
};

}  // namespace detail

struct Homology::Data {
  struct Degree {
    std::uint64_t betti = 0;
    std::uint64_t omega = 0;
    std::vector<Integer> torsion;
    std::vector<Chain> cycles;
    // Cocycles can be far larger than cycles, so they wait until someone asks.
    mutable std::unique_ptr<const detail::Pairing> pairing;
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
      degree.pairing = std::make_unique<detail::Pairing>(reduced(), p, degree.cycles, ring, work);
    }
    return *degree.pairing;
  }
};

namespace detail {

std::shared_ptr<Homology::Data> HomologyMaker::summary(const Graph& graph, const Ring& ring,
                                                       const Reduction& reduction) {
  auto data = std::make_shared<Homology::Data>();
  data->graph = graph;
  data->ring = ring;
  data->regular = reduction.tower.regular;
  data->ranks.push_back(0);
  for (int p = 0; p <= reduction.max_degree(); ++p) {
    Homology::Data::Degree& degree = data->degrees.emplace_back();
    degree.betti = reduction.betti(p);
    degree.omega = reduction.tower[p].size();
    for (const Scalar& factor : reduction.cokernel(p).torsion) degree.torsion.push_back(factor.integer());
    data->ranks.push_back(reduction.rank(p + 1));
  }
  return data;
}

Homology HomologyMaker::numbers(const Graph& graph, const Ring& ring, const Reduction& reduction) {
  return Homology(summary(graph, ring, reduction));
}

Homology HomologyMaker::compute(const Graph& graph, const Options& options, Tower tower) {
  Work work(options.control);
  Reduction reduction = reduce(std::move(tower), options.max_degree, false, work);
  const auto data = summary(graph, options.ring, reduction);
  if (!options.cycles) return Homology(data);
  if (!options.ring.is_field()) {
    reduction.cokernels.clear();
    reduction.tower.levels.clear();
    reduction.tower.ring = {0, true};
    reduction = reduce(std::move(reduction.tower), options.max_degree, false, work);
  }
  Charge charge(work, reduction.bytes());
  for (int p = 0; p <= options.max_degree; ++p)
    data->degrees[static_cast<std::size_t>(p)].cycles = find_cycles(reduction, p, work, charge);
  data->reduction = std::move(reduction);
  data->limits = {.threads = options.control.threads, .memory = options.control.memory};
  return Homology(data);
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
  return pairing.coordinates(sum, ring());
}

std::vector<Rational> Homology::class_of(const Chain& cycle) const {
  if (cycle.empty()) throw InputError("an empty chain has no degree: give one");
  return class_of(cycle, static_cast<int>(cycle[0].path.size()) - 1);
}

}  // namespace sglmy

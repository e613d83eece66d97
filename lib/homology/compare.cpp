// The zigzag H(first) ← H(C) → H(second), split into intervals (Carlsson and de Silva, Zigzag persistence,
// 2010). The two maps are sparse matrices: the values of each graph's cocycles on the cycles of C.
#include <sglmy/balance.hpp>
#include <sglmy/compare.hpp>
#include <sglmy/error.hpp>

#include "homology/pairing.hpp"
#include "homology/representatives.hpp"
#include "homology/walks.hpp"

#include <fmt/format.h>

#include <array>

namespace sglmy {
namespace detail {
namespace {

struct CommonPart {
  Graph graph;
  /// The number of each of its vertices in the first graph, ascending, and in the second.
  std::array<std::vector<Vertex>, 2> places;
};

/// Also counts the arrows of each kind.
CommonPart common_part(Comparison& result) {
  const Graph& first = result.first;
  const Graph& second = result.second;
  CommonPart common;
  std::vector<std::string> names;
  std::vector<Vertex> number(first.vertex_count(), no_index);
  for (Vertex v = 0; v < first.vertex_count(); ++v) {
    const auto namesake = second.find(first.names()[v]);
    if (!namesake) continue;
    number[v] = static_cast<Vertex>(names.size());
    names.push_back(first.names()[v]);
    common.places[0].push_back(v);
    common.places[1].push_back(*namesake);
  }
  if (names.empty()) {
    const auto example = [](const Graph& graph) {
      return graph.vertex_count() == 0 ? "no vertex" : fmt::format("'{}'", graph.names()[0]);
    };
    throw InputError(
        fmt::format("the two graphs have no vertex name in common, and vertices are matched by name: the "
                    "first has {}, the second {}",
                    example(first), example(second)));
  }
  std::vector<Arrow> arrows;
  for (const Arrow& arrow : first.arrows()) {
    const Vertex tail = number[arrow.tail];
    const Vertex head = number[arrow.head];
    const int sign = tail == no_index || head == no_index
                         ? 0
                         : second.sign(common.places[1][tail], common.places[1][head]);
    if (sign == arrow.sign)
      arrows.push_back({tail, head, sign});
    else
      ++(sign == 0 ? result.removed_arrows : result.flipped_arrows);
  }
  result.common_vertices = names.size();
  result.common_arrows = arrows.size();
  result.added_arrows = second.arrows().size() - result.common_arrows - result.flipped_arrows;
  result.switching_equivalent =
      names.size() == first.vertex_count() && names.size() == second.vertex_count() &&
      result.removed_arrows + result.added_arrows == 0 && switching_between(first, second);
  common.graph = Graph(std::move(names), std::move(arrows));
  return common;
}

Chain renumbered(Chain chain, const std::vector<Vertex>& places) {
  for (Term& term : chain)
    for (LiftedVertex& v : term.path) v.vertex = places[v.vertex];
  return chain;
}

class Comparer {
 public:
  Comparer(const CommonPart& common, const Options& options, Work& work)
      : common_(common),
        options_(options),
        field_(options.ring.characteristic(), true),
        work_(work),
        charge_(work) {
    const Reduction reduction = reduced(common.graph);
    const Charge held(work, reduction.bytes());
    for (int p = 0; p <= options.max_degree; ++p) cycles_.push_back(find_cycles(reduction, p, work, charge_));
  }

  /// One graph is reduced at a time, so the memory is about that of one `homology`.
  void fill(Comparison& result) {
    std::vector<Inclusion> into_first = inclusions(result.first, 0);
    std::vector<Inclusion> into_second = inclusions(result.second, 1);
    for (std::size_t p = 0; p < cycles_.size(); ++p) {
      work_.stage("comparing the classes", static_cast<int>(p));
      Inclusion& f = into_first[p];
      Inclusion& g = into_second[p];
      const std::uint64_t shared = f.rank + g.rank - joint_rank(f, g);
      Comparison::Degree& degree = result.degrees.emplace_back(
          Comparison::Degree{f.betti, g.betti, shared, f.betti - shared, g.betti - shared});
      if (options_.cycles) add_cycles(p, f, g, degree);
    }
  }

 private:
  /// The map from Hₚ(C) to Hₚ of one of the graphs.
  struct Inclusion {
    Index betti = 0;
    std::uint64_t rank = 0;
    std::vector<SparseVector> columns = {};
    /// With `Options::cycles`: cycles of the graph that span a complement of the image.
    std::vector<Chain> outside = {};
  };

  Reduction reduced(const Graph& graph) {
    return reduce(empty_tower(graph, options_, Adjacency::Order::hubs_first), options_.max_degree, false,
                  work_);
  }

  std::vector<Inclusion> inclusions(const Graph& graph, std::size_t side) {
    std::vector<Inclusion> maps;
    if (graph.vertex_count() == common_.graph.vertex_count() &&
        graph.arrows().size() == common_.graph.arrows().size()) {
      for (const std::vector<Chain>& cycles : cycles_) {
        Inclusion& identity = maps.emplace_back(Inclusion{static_cast<Index>(cycles.size()), cycles.size()});
        for (Index j = 0; j < identity.betti; ++j) identity.columns.push_back({{j, 1}});
      }
      return maps;
    }
    const Reduction reduction = reduced(graph);
    for (int p = 0; p <= options_.max_degree; ++p) maps.push_back(inclusion(reduction, p, side));
    return maps;
  }

  Inclusion inclusion(const Reduction& reduction, int p, std::size_t side) {
    const std::vector<Chain>& cycles = cycles_[static_cast<std::size_t>(p)];
    Inclusion map{static_cast<Index>(reduction.betti(p)), 0, std::vector<SparseVector>(cycles.size())};
    if (map.betti != 0 && !cycles.empty()) {
      const Pairing pairing(reduction, p, work_);
      work_.stage("mapping cycles", p, cycles.size());
      std::vector<Charge> charges = charge_for_each_thread(work_);
      work_.parallel(cycles.size(), [&](unsigned worker, std::size_t j) {
        map.columns[j] =
            pairing.values(normalized(renumbered(cycles[j], common_.places[side]), options_.ring));
        charges[worker].add(bytes_of(map.columns[j]));
        work_.advance();
      });
    }
    for (const SparseVector& column : map.columns) charge_.add(3 * bytes_of(column));  // with its copies
    Charge held(work_, reduction.bytes());
    const Cokernel image = cokernel_of(map.columns, map.betti, field_, work_);
    map.rank = image.rank;
    if (!options_.cycles || image.free_rows.empty()) return map;
    // The i-th cocycle is nonzero on the i-th cycle alone, so the free rows name cycles.
    std::vector<Chain> own = find_cycles(reduction, p, work_, held);
    for (const Index i : image.free_rows)
      charge_.add(chain_bytes(map.outside.emplace_back(std::move(own[i]))));
    return map;
  }

  std::uint64_t joint_rank(const Inclusion& f, const Inclusion& g) {
    if (f.rank == f.columns.size() || g.rank == g.columns.size()) return f.columns.size();
    std::vector<SparseVector> columns = f.columns;
    for (std::size_t j = 0; j < columns.size(); ++j)
      for (const Entry& entry : g.columns[j]) columns[j].push_back({f.betti + entry.index, entry.value});
    return cokernel_of(columns, f.betti + g.betti, field_, work_).rank;
  }

  /// Short vectors first.
  std::vector<SparseVector> kernel(const Inclusion& map) {
    const auto size = static_cast<Index>(map.columns.size());
    std::vector<SparseVector> basis = functionals(
        cokernel_of(transposed(map.columns, map.betti), size, field_, work_), size, field_, work_);
    SparseVector none;
    for (SparseVector& vector : basis) make_primitive(vector, none, field_);
    std::ranges::stable_sort(basis, {}, [](const SparseVector& vector) { return vector.size(); });
    return basis;
  }

  /// A combination of the cycles of C, as a chain of one of the graphs. A single walk stays a walk.
  [[nodiscard]] Chain combination(std::size_t p, const SparseVector& vector, std::size_t side) const {
    if (p == 1 && vector.size() == 1) return renumbered(cycles_[p][vector[0].index], common_.places[side]);
    Chain sum;
    for (const auto& [j, value] : vector)
      for (const Term& term : cycles_[p][j])
        sum.push_back({term.coefficient * (vector.size() == 1 ? Integer(1) : value.integer()), term.path});
    sum = normalized(renumbered(std::move(sum), common_.places[side]), options_.ring);
    return p == 1 ? as_closed_walks(sum, field_) : sum;
  }

  /// The classes that one graph alone has: those of C that are zero in the other, and those that C lacks.
  std::vector<Chain> unshared(std::size_t p, Inclusion& map,
                              const std::vector<SparseVector>& zero_in_the_other, std::size_t side) {
    std::vector<SparseVector> images;
    for (const SparseVector& vector : zero_in_the_other) {
      work_.poll();
      SparseVector& image = images.emplace_back();
      for (const auto& [j, value] : vector)
        for (const Entry& entry : map.columns[j])
          image.push_back({entry.index, field_.product(value, entry.value)});
      collect(image, field_);
    }
    const std::vector<Index> chosen = cokernel_of(images, map.betti, field_, work_).independent;
    const auto make = [&](unsigned, std::size_t i) {
      return combination(p, zero_in_the_other[chosen[i]], side);
    };
    std::vector<Chain> chains = make_chains(chosen.size(), make, work_, charge_);
    std::ranges::move(map.outside, std::back_inserter(chains));
    return chains;
  }

  void add_cycles(std::size_t p, Inclusion& f, Inclusion& g, Comparison::Degree& degree) {
    std::vector<SparseVector> kernels = kernel(f);
    std::vector<SparseVector> kernel_of_g = kernel(g);
    degree.lost_cycles = unshared(p, f, kernel_of_g, 0);
    degree.gained_cycles = unshared(p, g, kernels, 1);
    // The shared classes are H(C) / (ker f + ker g).
    std::ranges::move(kernel_of_g, std::back_inserter(kernels));
    const std::vector<Index> free =
        cokernel_of(kernels, static_cast<Index>(cycles_[p].size()), field_, work_).free_rows;
    const auto make = [&](unsigned, std::size_t i) { return combination(p, {{free[i], 1}}, 0); };
    degree.shared_cycles = make_chains(free.size(), make, work_, charge_);
    assert(degree.shared_cycles.size() == degree.shared && degree.lost_cycles.size() == degree.lost &&
           degree.gained_cycles.size() == degree.gained);
  }

  const CommonPart& common_;
  const Options& options_;
  Arithmetic field_;
  Work& work_;
  Charge charge_;
  std::vector<std::vector<Chain>> cycles_;  // of C, by degree
};

}  // namespace
}  // namespace detail

Comparison compare(const Graph& first, const Graph& second, const Options& options) {
  if (!options.ring.is_field())
    throw InputError("classes are compared over a field, not over Z: use Q or GF(p)");
  Comparison result{first, second, options.ring, options.regular};
  const detail::CommonPart common = detail::common_part(result);
  detail::Work work(options.control);
  detail::Comparer(common, options, work).fill(result);
  return result;
}

}  // namespace sglmy

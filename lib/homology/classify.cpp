#include <sglmy/classify.hpp>
#include <sglmy/error.hpp>

#include "homology/reduction.hpp"

#include <fmt/format.h>

#include <random>
#include <set>

namespace sglmy {
namespace {

using detail::Adjacency;
using detail::Index;

constexpr unsigned most_classes_log2 = 30;

/// Each switching class has one signing that is positive on a spanning forest. The other arrows, or edges,
/// are free, and the bits of a class's number are their signs.
struct FreeArrows {
  struct Free {
    Arrow arrow;
    Index step;
    Index reverse_step;  // for an edge
  };
  std::vector<Free> arrows;
  std::size_t forest_size = 0;

  FreeArrows(const Graph& graph, const Adjacency& adjacency) {
    std::vector<Vertex> place(graph.vertex_count());
    for (Vertex v = 0; v < adjacency.size(); ++v) place[adjacency.original[v]] = v;
    const auto step_of = [&](Vertex tail, Vertex head) {
      const auto found = std::ranges::lower_bound(adjacency.out(place[tail]), detail::lift(place[head]));
      return static_cast<Index>(&*found - adjacency.steps.data());
    };
    detail::SignedForest components(graph.vertex_count());
    for (const Arrow& arrow : graph.arrows()) {
      if (graph.is_undirected() && arrow.tail > arrow.head) continue;
      const auto tail = components.find(detail::SignedForest::link_to(arrow.tail));
      const auto head = components.find(detail::SignedForest::link_to(arrow.head));
      if (tail != head)
        components.join(tail, head);
      else
        arrows.push_back({{arrow.tail, arrow.head, -1},
                          step_of(arrow.tail, arrow.head),
                          graph.is_undirected() ? step_of(arrow.head, arrow.tail) : detail::no_index});
    }
    forest_size = components.joined().size();
  }
};

/// The numbers of the classes that a selection visits.
class ClassList {
 public:
  ClassList(std::size_t bits, const Selection& selection, detail::Work& work)
      : selection_(selection), charge_(work) {
    if (selection.shard < 1 || selection.shard > selection.shards)
      throw InputError(fmt::format("there is no shard {}/{}: it must be I/N with I from 1 to N",
                                   selection.shard, selection.shards));
    const Integer total = Integer(1) << bits;
    const bool sampled = selection.sample != 0 && selection.sample < total;
    const Integer count =
        ((sampled ? Integer(selection.sample) : total) + (selection.shards - selection.shard)) /
        selection.shards;
    if (count > Integer(1) << most_classes_log2) refuse(bits, sampled);
    size_ = count.convert_to<std::uint64_t>();
    if (sampled) draw(bits, work);
  }

  [[nodiscard]] std::uint64_t size() const { return size_; }
  [[nodiscard]] Integer operator[](std::uint64_t i) const {
    if (!sample_.empty()) return sample_[i * selection_.shards + selection_.shard - 1];
    return Integer(i) * selection_.shards + (selection_.shard - 1);
  }

 private:
  [[noreturn]] void refuse(std::size_t bits, bool sampled) const {
    std::string number = fmt::format("2^{}", bits);
    if (bits <= 256) number = fmt::format("{} ({})", Integer(Integer(1) << bits).str(), number);
    if (sampled) number = fmt::format("{} sampled", selection_.sample);
    throw LimitError(
        fmt::format("there are {} switching classes, and one run visits at most 2^{}; try --sample N "
                    "--seed S for a sample, or --shard I/N for one of many parts",
                    number, most_classes_log2));
  }

  /// The generator's raw words are the same on every platform, so a seed names one sample.
  void draw(std::size_t bits, detail::Work& work) {
    work.stage("drawing a sample");
    const std::size_t words = bits / 64 + 1;
    work.require(static_cast<double>(selection_.sample) * static_cast<double>(160 + 16 * words));
    charge_.set(selection_.sample * (48 + 8 * words));
    std::mt19937_64 random(selection_.seed);
    std::vector<std::uint64_t> raw(words);
    std::set<Integer> drawn;
    while (sample_.size() < selection_.sample) {
      work.poll();
      std::ranges::generate(raw, std::ref(random));
      raw.back() &= (std::uint64_t{1} << (bits % 64)) - 1;
      Integer number;
      mpz_import(number.backend().data(), words, -1, sizeof(std::uint64_t), 0, 0, raw.data());
      if (drawn.insert(number).second) sample_.push_back(std::move(number));
    }
  }

  Selection selection_;
  detail::Charge charge_;
  std::uint64_t size_ = 0;
  std::vector<Integer> sample_;
};

/// Adds to a list that ascends by Betti vector. The order of the additions does not matter.
void tally(std::vector<Classification::Class>& classes, Classification::Class found) {
  const auto place = std::ranges::lower_bound(classes, found.betti, {}, &Classification::Class::betti);
  if (place == classes.end() || place->betti != found.betti) {
    classes.insert(place, std::move(found));
    return;
  }
  place->signings += found.signings;
  place->switching_classes += found.switching_classes;
  const std::size_t mine = found.negative.size();
  if (mine < place->negative.size() || (mine == place->negative.size() && found.negative < place->negative))
    place->negative = std::move(found.negative);
}

Classification::Class visit_class(const Integer& number, const FreeArrows& free, detail::Tower tower,
                                  int max_degree, detail::Work& work) {
  std::vector<Arrow> negative;
  for (std::size_t bit = 0; bit < free.arrows.size(); ++bit) {
    if (mpz_tstbit(number.backend().data(), bit) == 0) continue;
    const FreeArrows::Free& arrow = free.arrows[bit];
    negative.push_back(arrow.arrow);
    tower.graph.steps[arrow.step] |= 1;
    if (arrow.reverse_step != detail::no_index) tower.graph.steps[arrow.reverse_step] |= 1;
  }
  const detail::Reduction reduction = reduce(std::move(tower), max_degree, false, work);
  std::vector<std::uint64_t> betti;
  for (int p = 0; p <= max_degree; ++p) betti.push_back(reduction.betti(p));
  return {std::move(betti), Integer(1) << free.forest_size, 1, std::move(negative)};
}

}  // namespace

Classification classify(const Graph& graph, const Options& options, const Selection& selection) {
  detail::Tower positive = detail::empty_tower(graph, options, Adjacency::Order::hubs_first);
  for (detail::Lifted& step : positive.graph.steps) step = detail::lift(detail::base_of(step));
  // Betti numbers over ℤ are those over ℚ.
  positive.ring = {options.ring.characteristic(), true};
  const FreeArrows free(graph, positive.graph);
  detail::Work work(options.control);
  const ClassList list(free.arrows.size(), selection, work);

  work.stage("classifying signings", -1, list.size());
  const Control one_thread{
      .threads = 1, .memory = std::max<std::uint64_t>(work.budget() / work.threads(), 1), .stop = [&] {
        work.poll();
        return false;
      }};
  const std::uint64_t stride = list.size() / 4096 + 1;
  std::vector<std::vector<Classification::Class>> tallies(work.threads());
  work.parallel((list.size() + stride - 1) / stride, [&](unsigned worker, std::size_t part) {
    detail::Work inner(one_thread);
    for (std::uint64_t i = part * stride; i < std::min(list.size(), (part + 1) * stride); ++i) {
      tally(tallies[worker], visit_class(list[i], free, positive, options.max_degree, inner));
      work.advance();
    }
  });

  Classification result{{}, Integer(1) << free.arrows.size(), {selection.shard}, selection.shards};
  for (auto& classes : tallies)
    for (Classification::Class& found : classes) tally(result.classes, std::move(found));
  return result;
}

Classification merge_shards(const Classification& first, const Classification& second) {
  if (first.total_switching_classes != second.total_switching_classes ||
      (!first.classes.empty() && !second.classes.empty() &&
       first.classes[0].betti.size() != second.classes[0].betti.size()))
    throw InputError("only shards of one classification, with the same graph and settings, add up");
  Classification sum = first;
  sum.parts.insert(sum.parts.end(), second.parts.begin(), second.parts.end());
  std::ranges::sort(sum.parts);
  if (first.shards != second.shards || std::ranges::adjacent_find(sum.parts) != sum.parts.end())
    throw InputError("the shards overlap, or cut the classes into different numbers of parts");
  if (sum.parts.size() == sum.shards) sum.parts = {sum.shards = 1};
  for (const Classification::Class& found : second.classes) tally(sum.classes, found);
  return sum;
}

}  // namespace sglmy

#include "persistence/components.hpp"

#include "exact/forest.hpp"

#include <numeric>

namespace sglmy::detail::persistence {

void merge_components(Degree& degree, const Arithmetic& ring, Wanted wanted, Work& work) {
  using Link = SignedForest::Link;
  const Timeline& timeline = degree.pivots.timeline();
  work.stage("merging components", 0);
  const Charge charge(work, 20 * std::size_t{timeline.size()});
  std::vector<Vertex> by_age(timeline.size());
  std::iota(by_age.begin(), by_age.end(), 0);
  std::ranges::stable_sort(by_age, {}, [&](Vertex v) { return timeline.vertex_level(v); });
  std::vector<Link> links(timeline.size());
  for (const Vertex v : by_age) {
    links[v] = SignedForest::link_to(degree.births.size());
    degree.add_class({lift(v)}, timeline.vertex_level(v));
  }

  SignedForest forest(timeline.size());
  std::vector<Index> next(timeline.size());  // Around each component.
  std::iota(next.begin(), next.end(), 0);
  const auto term = [&](Link link) {
    return Term{link % 2 != 0 ? -1 : 1, {{by_age[SignedForest::row_of(link)], 1}}};
  };
  const auto describe = [&](Link root, Link equal) {
    const Index id = SignedForest::row_of(root);
    if (!degree.is_bar(id)) return;
    if (wanted.cycles) {
      Chain cycle{term(root & ~Link{1})};
      if (SignedForest::is_live(equal)) cycle.push_back(term(equal ^ 1 ^ (root & 1)));
      degree.add_cycle(
          id, normalized(std::move(cycle), ring.characteristic() == 2 ? Ring::prime_field(2) : Ring()));
    }
    if (!wanted.cocycles) return;
    PathChain cocycle(0);
    Index member = id;
    do {
      cocycle.add(forest.find(SignedForest::link_to(member)) % 2 != 0 ? -1 : 1, degree.births[member]);
    } while ((member = next[member]) != id);
    degree.add_cocycle(id, std::move(cocycle));
  };

  for (Time time = 1; time <= timeline.last(); ++time) {
    if (time % 65536 == 0) work.poll();
    const Timeline::Entering& arrow = timeline.arrow(time);
    const Link tail = forest.find(links[arrow.tail]);
    const Link head = forest.find(links[base_of(arrow.head)] ^ sheet_bit(arrow.head));
    const Link younger = std::max(tail, head);
    Link elder = std::min(tail, head);
    if (tail == head || !SignedForest::is_live(younger)) continue;
    if (tail / 2 == head / 2) {
      if (ring.characteristic() == 2) continue;
      elder = 0;
    }
    const Index victim = SignedForest::row_of(younger);
    degree.add_killer({lift(arrow.tail), arrow.head}, victim, arrow.level);
    describe(younger, elder);
    forest.join(younger, elder);
    if (SignedForest::is_live(elder)) std::swap(next[victim], next[SignedForest::row_of(elder)]);
  }
  for (Index id = 0; id < timeline.size(); ++id)
    if (!degree.lives[id].death) describe(SignedForest::link_to(id), 0);
}

}  // namespace sglmy::detail::persistence

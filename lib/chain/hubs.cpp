#include "chain/hubs.hpp"

#include <unordered_map>

namespace sglmy::detail {
namespace {

struct CommonEnds {
  Index count = 0;
  Lifted first = 0;
};

CommonEnds common_ends(const Adjacency& graph, Lifted one, Lifted other) {
  if (graph.degree(base_of(one)) > graph.degree(base_of(other))) std::swap(one, other);
  CommonEnds common;
  for (const Lifted step : graph.out(base_of(one))) {
    const Lifted end = step ^ sheet_bit(one);
    if (graph.has_arrow(other, end) && common.count++ == 0) common.first = end;
  }
  return common;
}

}  // namespace

WidePairs::WidePairs(const Adjacency& graph, Work& work) : charge_(work) {
  constexpr std::size_t most_wide = 16;
  std::unordered_map<std::uint64_t, CommonEnds> pairs;  // with the first of the two in the + sheet
  std::vector<Lifted> wide;
  std::vector<Lifted> ends;
  for (Vertex start = 0; start < graph.size(); ++start) {
    if (graph.degree(start) < 2) continue;
    wide.clear();
    std::ranges::copy_if(graph.out(start), std::back_inserter(wide),
                         [&](Lifted v) { return is_wide(graph, v); });
    if (wide.size() < 2 || wide.size() > most_wide) continue;
    const std::size_t known = pairs.size();
    Index most = 0;
    ends.clear();
    for (auto one = wide.begin(); one != wide.end(); ++one)
      for (auto other = one + 1; other != wide.end(); ++other) {
        const Lifted sheet = sheet_bit(*one);
        const auto [pair, is_new] = pairs.try_emplace(std::uint64_t{*one ^ sheet} << 32U | (*other ^ sheet));
        if (is_new) pair->second = common_ends(graph, *one ^ sheet, *other ^ sheet);
        most = std::max(most, pair->second.count);
        if (pair->second.count != 0) ends.push_back(pair->second.first ^ sheet);
      }
    squares_ += most;
    work.poll();
    charge_.add(48 * (pairs.size() - known) + 24 * ends.size() + 16);
    if (pairs.size() != known) continue;
    repeats_.resize(start + std::size_t{1});
    repeats_[start] = true;
    for (const Lifted end : ends) ends_.add(start, end);
  }
  ends_.sort(repeats_.size());
}

}  // namespace sglmy::detail

#include <sglmy/error.hpp>
#include <sglmy/graph.hpp>
#include <sglmy/limits.hpp>

#include <fmt/format.h>
#include <simdjson.h>

#include <algorithm>
#include <bit>

namespace sglmy {
namespace {

constexpr Vertex vacant_slot = ~Vertex{0};

}  // namespace

struct Graph::Data {
  std::vector<std::string> names;
  std::vector<Arrow> arrows;
  std::vector<std::uint32_t> first_arrow;  // of each tail, and then the end
  std::vector<Vertex> by_name;             // open addressing
  bool undirected;

  Data(std::vector<std::string> given_names, std::vector<Arrow> given, bool both_ways)
      : names(std::move(given_names)), undirected(both_ways) {
    if (names.size() > limits::vertices)
      throw LimitError(fmt::format("{} vertices pass the limit of {}", names.size(), limits::vertices));
    const std::size_t count = given.size() * (both_ways ? 2 : 1);
    if (count > limits::arrows)
      throw LimitError(fmt::format("{} arrows pass the limit of {}", count, limits::arrows));
    index_names();
    for (const Arrow& arrow : given) check(arrow);
    sort_arrows(given, count);
  }

  [[nodiscard]] std::size_t slot_of(std::string_view name) const {
    const std::size_t mask = by_name.size() - 1;
    std::size_t slot = std::hash<std::string_view>{}(name)&mask;
    while (by_name[slot] != vacant_slot && names[by_name[slot]] != name) slot = (slot + 1) & mask;
    return slot;
  }

 private:
  void index_names() {
    by_name.assign(std::bit_ceil(2 * names.size() + 1), vacant_slot);
    for (Vertex v = 0; v < names.size(); ++v) {
      if (!simdjson::validate_utf8(names[v]))
        throw InputError(fmt::format("the name of vertex {} is not UTF-8", v));
      Vertex& slot = by_name[slot_of(names[v])];
      if (slot != vacant_slot) throw InputError(fmt::format("two vertices are named '{}'", names[v]));
      slot = v;
    }
  }

  void check(const Arrow& arrow) const {
    const Vertex last = std::max(arrow.tail, arrow.head);
    if (last >= names.size())
      throw InputError(fmt::format("an arrow uses vertex {}, but there are {} vertices", last, names.size()));
    if (arrow.tail == arrow.head) throw InputError(fmt::format("there is a loop at '{}'", names[last]));
    if (arrow.sign != 1 && arrow.sign != -1)
      throw InputError(fmt::format("the arrow '{}' → '{}' has sign {}, not +1 or -1", names[arrow.tail],
                                   names[arrow.head], arrow.sign));
  }

  void sort_arrows(const std::vector<Arrow>& given, std::size_t count) {
    first_arrow.assign(names.size() + 2, 0);
    for (const Arrow& arrow : given) {
      ++first_arrow[arrow.tail + 2];
      if (undirected) ++first_arrow[arrow.head + 2];
    }
    for (std::size_t v = 2; v < first_arrow.size(); ++v) first_arrow[v] += first_arrow[v - 1];
    arrows.resize(count);
    for (const Arrow& arrow : given) {
      arrows[first_arrow[arrow.tail + 1]++] = arrow;
      if (undirected) arrows[first_arrow[arrow.head + 1]++] = {arrow.head, arrow.tail, arrow.sign};
    }
    first_arrow.pop_back();
    for (Vertex v = 0; v < names.size(); ++v) {
      const std::span out(arrows.data() + first_arrow[v], arrows.data() + first_arrow[v + 1]);
      std::ranges::sort(out, {}, &Arrow::head);
      if (const auto twice = std::ranges::adjacent_find(out, {}, &Arrow::head); twice != out.end())
        throw InputError(fmt::format("the pair '{}', '{}' is given twice", names[v], names[twice->head]));
    }
  }
};

Graph::Graph() : Graph({}, {}) {}

Graph::Graph(std::vector<std::string> names, std::vector<Arrow> arrows)
    : data_(std::make_shared<Data>(std::move(names), std::move(arrows), false)) {}

Graph Graph::undirected(std::vector<std::string> names, std::vector<Arrow> edges) {
  Graph graph;
  graph.data_ = std::make_shared<Data>(std::move(names), std::move(edges), true);
  return graph;
}

std::size_t Graph::vertex_count() const { return data_->names.size(); }
const std::vector<std::string>& Graph::names() const { return data_->names; }
const std::vector<Arrow>& Graph::arrows() const { return data_->arrows; }
bool Graph::is_undirected() const { return data_->undirected; }

std::span<const Arrow> Graph::arrows_from(Vertex tail) const {
  if (tail >= vertex_count())
    throw InputError(fmt::format("there is no vertex {} among {} vertices", tail, vertex_count()));
  const Arrow* all = data_->arrows.data();
  return {all + data_->first_arrow[tail], all + data_->first_arrow[tail + 1]};
}

int Graph::sign(Vertex tail, Vertex head) const {
  const auto out = arrows_from(tail);
  const auto found = std::ranges::lower_bound(out, head, {}, &Arrow::head);
  return found != out.end() && found->head == head ? found->sign : 0;
}

std::optional<Vertex> Graph::find(std::string_view name) const {
  const Vertex v = data_->by_name[data_->slot_of(name)];
  return v == vacant_slot ? std::nullopt : std::optional(v);
}

bool Graph::operator==(const Graph& other) const {
  return data_ == other.data_ ||
         (is_undirected() == other.is_undirected() && arrows() == other.arrows() && names() == other.names());
}

}  // namespace sglmy

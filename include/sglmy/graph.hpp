// Signed digraphs with named vertices. A signed graph is held as its bidirected completion.
#pragma once

#include <sglmy/export.h>

#include <compare>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace sglmy {

/// An index into `Graph::names()`, from 0.
using Vertex = std::uint32_t;

struct Arrow {
  Vertex tail = 0;
  Vertex head = 0;
  int sign = 1;  ///< +1 or -1.
  friend auto operator<=>(const Arrow&, const Arrow&) = default;
};

/// A vertex of the double cover.
struct LiftedVertex {
  Vertex vertex = 0;
  int sheet = 1;  ///< +1 or -1.
  friend auto operator<=>(const LiftedVertex&, const LiftedVertex&) = default;
};

/// Immutable, cheap to copy, and safe to share between threads.
class SGLMY_API Graph {
 public:
  Graph();
  /// Throws `InputError` on a repeated or non-UTF-8 name, a loop, a repeated ordered pair, a vertex out of
  /// range, or a sign other than ±1.
  Graph(std::vector<std::string> names, std::vector<Arrow> arrows);
  /// The bidirected completion of a signed graph. Each edge is given once, in either direction.
  static Graph undirected(std::vector<std::string> names, std::vector<Arrow> edges);

  [[nodiscard]] std::size_t vertex_count() const;
  [[nodiscard]] const std::vector<std::string>& names() const;
  /// Sorted by tail, then head. An edge of a signed graph appears as two arrows.
  [[nodiscard]] const std::vector<Arrow>& arrows() const;
  [[nodiscard]] std::span<const Arrow> arrows_from(Vertex tail) const;
  /// Whether it was made by `undirected`, so that the two arrows of an edge share one sign.
  [[nodiscard]] bool is_undirected() const;
  /// The sign of the arrow tail → head, or 0 if there is none.
  [[nodiscard]] int sign(Vertex tail, Vertex head) const;
  [[nodiscard]] std::optional<Vertex> find(std::string_view name) const;

  /// The same names in the same order, the same arrows, and the same `is_undirected`.
  bool operator==(const Graph& other) const;

 private:
  struct Data;
  std::shared_ptr<const Data> data_;
};

}  // namespace sglmy

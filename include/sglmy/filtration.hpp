// A signed digraph whose arrows enter in the order of their weights.
#pragma once

#include <sglmy/graph.hpp>

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace sglmy {
namespace detail {
struct Filtrations;
}

/// Which arrows enter first: those of largest |w|, of smallest |w|, or of smallest w.
enum class By { strength, distance, value };

/// The weight of the arrow tail → head, or of that edge in a signed graph. It has no say in the arrow's sign.
struct Weight {
  Vertex tail = 0;
  Vertex head = 0;
  std::string value;  ///< A decimal, a fraction such as "1/3" or, for `By::value`, an ISO 8601 date.
};

/// The distinct values, in the order in which they enter, are the levels 1, 2, …. Level 0 is the start.
/// Immutable, cheap to copy, and safe to share between threads.
class SGLMY_API Filtration {
 public:
  /// Takes one weight for each arrow, in any order. Vertices are there from the start, unless each is given a
  /// value. Throws `InputError` on a weight that is missing, unreadable or given twice differently, on dates
  /// among numbers, and on an arrow that is earlier than one of its ends.
  Filtration(Graph graph, const std::vector<Weight>& weights, By by = By::strength,
             const std::vector<std::string>& vertex_values = {});

  /// All that ever enters.
  [[nodiscard]] const Graph& graph() const;
  [[nodiscard]] By by() const;
  /// In the order of `graph().arrows()`.
  [[nodiscard]] const std::vector<std::uint32_t>& arrow_levels() const;
  [[nodiscard]] const std::vector<std::uint32_t>& vertex_levels() const;
  [[nodiscard]] std::uint32_t last_level() const;

  /// The value of a level, exactly: |w| by strength or distance. That of the start is empty.
  [[nodiscard]] std::string value(std::uint32_t level) const;
  /// The last level that has entered by this value, itself included.
  [[nodiscard]] std::uint32_t level_at(std::string_view value) const;
  /// The vertices and arrows that have entered by this value. Levels keep their numbers.
  [[nodiscard]] Filtration until(std::string_view value) const;

 private:
  struct Data;
  explicit Filtration(std::shared_ptr<const Data> data);
  friend struct detail::Filtrations;
  std::shared_ptr<const Data> data_;
};

}  // namespace sglmy

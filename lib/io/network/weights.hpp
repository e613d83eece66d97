// The weights of the rows of a graph, kept as they were written until they are needed.
#pragma once

#include <sglmy/io.hpp>

#include "base/value.hpp"
#include "io/table/texts.hpp"

#include <optional>
#include <span>
#include <vector>

namespace sglmy::detail {

class RowWeights {
 public:
  /// One of the rows about a pair of vertices.
  struct Row {
    std::size_t index;
    int sign;
    std::uint64_t line;
  };
  struct Settled {
    int sign = 0;
    Value weight = {};
  };

  RowWeights(const Origin& origin, const ReadOptions& options)
      : origin_(origin), options_(options), by_(options.by.value_or(By::strength)) {}

  /// Whether the options ask for a filtration or a threshold.
  [[nodiscard]] bool needed() const { return options_.weights || !options_.threshold.empty(); }
  /// Whether each row must be added.
  [[nodiscard]] bool kept() const { return needed() || options_.conflicts == Conflicts::sum; }
  void prefer(By by) { by_ = options_.by.value_or(by); }

  /// `number` gave the row its sign, or is empty. `weight` is from a place of its own, if there is one.
  void add(std::string_view number, std::optional<std::string_view> weight);
  void set_vertex_value(Vertex vertex, std::string_view value, std::uint64_t line);
  /// Refuses a weight that would enter before the vertex does.
  void require_after(Vertex vertex, std::string_view weight, std::uint64_t line) const;

  /// The weight of whichever of these rows enters first.
  [[nodiscard]] Value first_to_enter(std::span<const Row> rows) const;
  /// What `Conflicts::sum` makes of rows with both signs.
  Settled sum(std::span<const Row> rows);
  /// Whether `sum` counted signs where adding the weights would have given another sign.
  [[nodiscard]] bool outvoted_weights() const { return outvoted_; }

  /// Cuts `result.graph` at the threshold, and sets `result.filtration`. `weights` has one for each of
  /// `arrows`, which are sorted, and of which the graph was made.
  void filter(ReadResult& result, std::span<const Arrow> arrows, std::vector<Value> weights);

 private:
  [[nodiscard]] std::string ungrouped(std::string_view text) const;
  [[nodiscard]] Value parse(std::string_view text, std::uint64_t line) const;
  [[nodiscard]] Value weight(const Row& row) const;
  [[nodiscard]] Rational sum_of_signs(std::span<const Row> rows) const;
  [[nodiscard]] std::optional<Rational> sum_of_weights(std::span<const Row> rows) const;

  const Origin& origin_;
  const ReadOptions& options_;
  By by_;
  Texts numbers_;
  Texts weights_;
  bool separate_ = false;  // the weights are not the numbers that gave the signs
  bool any_ = false;
  bool decimal_commas_ = false;  // some weight can only be read with one
  bool decimal_points_ = false;
  bool outvoted_ = false;
  std::vector<Value> vertex_values_;
};

}  // namespace sglmy::detail

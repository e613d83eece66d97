// What the library itself needs of a filtration, in exact values and not in text.
#pragma once

#include "base/value.hpp"

#include <sglmy/filtration.hpp>

#include <span>

namespace sglmy::detail {

/// "strength", "distance" or "value".
std::string_view name_of(By by);
/// Throws `InputError` on any other word.
By parse_by(std::string_view name);

/// Whether a weight enters strictly before another.
bool enters_before(const Value& a, const Value& b, By by);

struct Filtrations {
  /// The weights are in the order of `graph.arrows()`, with their signs or without. It throws as the public
  /// constructor does.
  static Filtration make(Graph graph, std::vector<Value> weights, By by,
                         std::vector<Value> vertex_values = {});

  /// One for each level. Where the start must be a number, as in a plot or for a bar's length, it is the one
  /// here: 0 by distance, and otherwise the first value to enter.
  static std::span<const Value> values(const Filtration& filtration);
};

}  // namespace sglmy::detail

// Makes the public result, from a computation or from what a host has stored.
#pragma once

#include "base/value.hpp"

#include <sglmy/barcode.hpp>

#include <optional>
#include <span>
#include <vector>

namespace sglmy::detail {

/// The public order of bars, as places in the list. The values are those of `Filtrations::values`.
std::vector<std::size_t> longest_first(const std::vector<Bar>& bars, std::span<const Value> values);

struct BarcodeMaker {
  /// Puts the bars in their public order, and the cycles with them. Bars that tie keep their order.
  static Barcode make(Filtration filtration, Ring ring, bool regular, std::vector<std::vector<Bar>> bars,
                      std::optional<std::vector<std::vector<Chain>>> cycles);
};

}  // namespace sglmy::detail

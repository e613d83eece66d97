// What a computed barcode and a verified one have in common: bars, shown in the values of their levels.
#pragma once

#include <sglmy/barcode.hpp>

#include "base/json.hpp"

#include <functional>

namespace sglmy::detail {

/// As `Filtration::value`.
using LevelValue = std::function<std::string(std::uint32_t level)>;

/// The value, or "start" and "never".
std::string birth_text(const Bar& bar, const LevelValue& value);
std::string death_text(const Bar& bar, const LevelValue& value);
/// Such as "Degree 1: 12 bars, of which 2 never end".
std::string bars_heading(std::size_t degree, const std::vector<Bar>& bars);
/// The heading and the longest bars, each followed by `drawn(bar)` if that is given, under `ruler`.
std::string bars_text(std::size_t degree, const std::vector<Bar>& bars, const LevelValue& value,
                      const std::string& ruler = {},
                      const std::function<std::string(const Bar&)>& drawn = {});
/// A list of [birth, death].
Json bars_json(const std::vector<Bar>& bars, const LevelValue& value);

/// Such as "by strength (largest |w| first)".
std::string order_text(By by);

}  // namespace sglmy::detail

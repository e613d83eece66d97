// A barcode as text and as JSON.
#include "chain/encoding.hpp"
#include "graph/filtration.hpp"
#include "report/bars.hpp"
#include "report/results.hpp"
#include "report/scale.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace sglmy::detail {
namespace {

constexpr std::size_t bar_columns = 40;

LevelValue level_values(const Barcode& barcode) {
  return [&barcode](std::uint32_t level) { return barcode.filtration().value(level); };
}

/// However short a bar is, it gets one character.
std::string drawn_bar(const Bar& bar, const Scale& scale) {
  const auto column = [&](std::uint32_t level) {
    return static_cast<std::size_t>(std::lround(scale.place(level) * bar_columns));
  };
  const std::size_t first = std::min(column(bar.birth), bar_columns - 1);
  const std::size_t end = bar.death ? std::max(column(*bar.death), first + 1) : bar_columns;
  std::string text(first, ' ');
  for (std::size_t i = first; i < end; ++i) text += "━";
  return bar.death ? text : text + "▶";
}

/// The values at the two ends of the drawn bars.
std::string ruler_text(const Barcode& barcode, const Scale& scale) {
  if (scale.last() == 0) return "";
  const auto values = Filtrations::values(barcode.filtration());
  const std::string from = values[0].text();
  const std::string to = values[scale.last()].text();
  if (from == to) return from;
  return from +
         std::string(std::max(bar_columns, from.size() + to.size() + 2) - from.size() - to.size(), ' ') + to;
}

std::string bar_cycles_text(const Barcode& barcode, int p) {
  const LevelValue value = level_values(barcode);
  TextRows rows;
  for (const Bar& bar : barcode.bars(p))
    rows.push_back({fmt::format("{}:{}", p, rows.size() + 1), birth_text(bar, value), death_text(bar, value),
                    cycle_text(barcode.filtration().graph().names(), barcode.cycles(p)[rows.size()])});
  if (rows.empty()) return "";
  return fmt::format("\nCycles of degree {}, after each bar's birth and death:\n{}", p,
                     table_text("llll", rows));
}

Json value_json(const std::string& value) {
  const bool decimal =
      value.find_first_not_of("0123456789.", value.starts_with('-') ? 1 : 0) == std::string::npos;
  return value.empty() ? Json() : decimal ? Json::raw(value) : Json(value);
}

}  // namespace

std::string birth_text(const Bar& bar, const LevelValue& value) {
  const std::string text = value(bar.birth);
  return text.empty() ? "start" : text;
}

std::string death_text(const Bar& bar, const LevelValue& value) {
  return bar.death ? value(*bar.death) : "never";
}

std::string bars_heading(std::size_t degree, const std::vector<Bar>& bars) {
  if (bars.empty()) return fmt::format("Degree {}: no bars", degree);
  const auto endless = std::ranges::count_if(bars, [](const Bar& bar) { return !bar.death; });
  const std::string heading = fmt::format("Degree {}: {}", degree, counted(bars.size(), "bar"));
  if (endless == 0) return heading;
  if (bars.size() == 1) return heading + ", which never ends";
  return fmt::format("{}, of which {} never end{}", heading, endless, endless == 1 ? "s" : "");
}

std::string bars_text(std::size_t degree, const std::vector<Bar>& bars, const LevelValue& value,
                      const std::string& ruler, const std::function<std::string(const Bar&)>& drawn) {
  constexpr std::size_t most_shown = 10;
  std::string text = '\n' + bars_heading(degree, bars) + '\n';
  if (bars.empty()) return text;
  TextRows rows{{"bar", "birth", "death", ruler}};
  for (const Bar& bar : std::span(bars).first(std::min(most_shown, bars.size())))
    rows.push_back({fmt::format("{}:{}", degree, rows.size()), birth_text(bar, value), death_text(bar, value),
                    drawn ? drawn(bar) : ""});
  text += table_text("llll", rows);
  if (bars.size() > most_shown)
    text += fmt::format("  … and {} left out, none longer; --json lists all\n",
                        counted(bars.size() - most_shown, "bar"));
  return text;
}

Json bars_json(const std::vector<Bar>& bars, const LevelValue& value) {
  return Json::array(bars, [&](const Bar& bar) {
    return Json::array({value_json(value(bar.birth)), bar.death ? value_json(value(*bar.death)) : Json()});
  });
}

std::string order_text(By by) {
  return fmt::format("by {} ({} first)", name_of(by),
                     by == By::strength   ? "largest |w|"
                     : by == By::distance ? "smallest |w|"
                                          : "smallest");
}

std::string barcode_text(const Barcode& barcode, bool cycles) {
  const Scale scale(barcode);
  std::string text = fmt::format("Barcode {} {}\n", order_text(barcode.filtration().by()),
                                 convention_text(barcode.ring().name(), barcode.regular()));
  for (int p = 0; p <= barcode.max_degree(); ++p)
    text += bars_text(static_cast<std::size_t>(p), barcode.bars(p), level_values(barcode),
                      ruler_text(barcode, scale), [&](const Bar& bar) { return drawn_bar(bar, scale); });
  for (int p = 0; cycles && p <= barcode.max_degree(); ++p) text += bar_cycles_text(barcode, p);
  return text;
}

Json barcode_json(const Barcode& barcode, bool cycles) {
  const Graph& graph = barcode.filtration().graph();
  Json bars = Json::array();
  Json chains = Json::array();
  for (int p = 0; p <= barcode.max_degree(); ++p) {
    bars.push(bars_json(barcode.bars(p), level_values(barcode)));
    if (cycles) chains.push(chains_json(barcode.cycles(p)));
  }
  Json json = size_json(graph).add("ring", barcode.ring().name()).add("regular", barcode.regular());
  json.add("by", name_of(barcode.filtration().by())).add("bars", bars);
  if (cycles) json.add("cycles", chains).add("names", graph.names());
  return json;
}

}  // namespace sglmy::detail

// The steps between ticks are Heckbert's "nice numbers": 1, 2 or 5 times a power of ten.
#include "report/scale.hpp"

#include "base/decimal.hpp"
#include "graph/filtration.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>

namespace sglmy::detail {
namespace {

Integer rounded_up(const Rational& value) {
  const Integer whole = numerator(value) / denominator(value);
  return whole < value ? Integer(whole + 1) : whole;
}

Rational nice_step(const Rational& least) {
  const Rational power = power_of_ten(decimal_exponent(least));
  for (const int factor : {1, 2, 5})
    if (power * factor >= least) return power * factor;
  return power * 10;
}

/// In full, unless an exponent is much shorter.
std::string tick_label(const Rational& value) {
  const std::string full = Value(value).text();
  if (value == 0) return full;
  const long exponent = decimal_exponent(abs(value));
  const std::string brief =
      fmt::format("{}e{}", Value(Rational(value / power_of_ten(exponent))).text(), exponent);
  return full.size() > 10 && brief.size() + 3 < full.size() ? brief : full;
}

std::chrono::year_month_day day_of(std::int64_t seconds) {
  return std::chrono::floor<std::chrono::days>(std::chrono::sys_seconds(std::chrono::seconds(seconds)));
}

}  // namespace

Scale::Scale(const Barcode& barcode) : values_(Filtrations::values(barcode.filtration())) {
  for (int p = 0; p <= barcode.max_degree(); ++p)
    for (const Bar& bar : barcode.bars(p)) last_ = std::max(last_, bar.death.value_or(bar.birth));
  from_ = values_[0].exact();
  if (values_[last_].exact() == from_) last_ = barcode.filtration().last_level();
  to_ = values_[last_].exact();
}

double Scale::place_of(const Rational& value) const {
  return from_ == to_ ? 0 : Rational((value - from_) / (to_ - from_)).convert_to<double>();
}

std::vector<Scale::Tick> Scale::ticks(std::size_t room) const {
  for (unsigned most = 8; most >= 2 && from_ != to_; --most) {
    std::vector<Tick> found = values_[last_].is_date() ? date_ticks(most) : number_ticks(most);
    if (found.size() < 2) break;
    const double gap = std::abs(found[1].place - found[0].place) * static_cast<double>(room);
    if (std::ranges::all_of(found,
                            [&](const Tick& t) { return static_cast<double>(t.label.size()) + 2 <= gap; }))
      return found;
  }
  if (last_ == 0) return {};
  std::vector<Tick> ends{{0, values_[0].text()}};
  if (from_ != to_) ends.push_back({1, values_[last_].text()});
  // Long labels are cut in the middle: near values differ in their last digits.
  for (Tick& end : ends)
    if (const std::size_t half = room / 6; end.label.size() > 2 * half + 1)
      end.label.replace(half, end.label.size() - 2 * half, "…");
  return ends;
}

std::vector<Scale::Tick> Scale::number_ticks(unsigned most) const {
  const auto [low, high] = std::minmax(from_, to_);
  const Rational step = nice_step((high - low) / most);
  std::vector<Tick> found;
  for (Rational value = step * rounded_up(low / step); value <= high; value += step)
    found.push_back({place_of(value), tick_label(value)});
  return found;
}

std::vector<Scale::Tick> Scale::date_ticks(unsigned most) const {
  constexpr std::int64_t minute = 60, hour = 3600, day = 86400, month = 2629746;
  const auto first = rounded_up(from_).convert_to<std::int64_t>();
  const Rational least = (to_ - from_) / most;
  std::vector<Tick> found;
  for (const std::int64_t step : {minute / 60, minute / 12, minute / 4, minute, 5 * minute, 15 * minute, hour,
                                  3 * hour, 6 * hour, 12 * hour, day, 2 * day, 7 * day, 14 * day}) {
    if (least > step) continue;
    for (auto at = rounded_up(from_ / step).convert_to<std::int64_t>() * step; at <= to_; at += step) {
      const auto date = day_of(at);
      const std::int64_t time = (at % day + day) % day;
      std::string label =
          fmt::format("{:04}-{:02}-{:02}", int{date.year()}, unsigned{date.month()}, unsigned{date.day()});
      if (step < day) {
        const std::string clock =
            fmt::format("{:02}:{:02}:{:02}", time / hour, time / minute % 60, time % 60);
        label = (found.empty() || time == 0 ? label + ' ' : "") + clock.substr(0, step < minute ? 8 : 5);
      }
      found.push_back({place_of(at), label});
    }
    return found;
  }
  int step = 12 * rounded_up(nice_step(least / (12 * month))).convert_to<int>();
  for (const int months : {6, 3, 2, 1})
    if (least <= months * month) step = months;
  for (int count = 12 * int{day_of(first).year()} / step * step;; count += step) {
    const std::chrono::sys_days start(std::chrono::year(count / 12) / (count % 12 + 1) / 1);
    const std::int64_t at = start.time_since_epoch().count() * day;
    if (at > to_) return found;
    const std::string label = fmt::format("{:04}-{:02}", count / 12, count % 12 + 1);
    if (at >= first) found.push_back({place_of(at), step < 12 ? label : label.substr(0, 4)});
  }
}

}  // namespace sglmy::detail

#include "io/network/entries.hpp"

#include "base/number.hpp"
#include "base/strings.hpp"

#include <algorithm>
#include <cmath>

namespace sglmy::detail {

std::optional<Sign> entry_sign(std::string_view cell, const SignReader& signs) {
  if (cell == ".") return Sign{};
  if (const auto sign = signs(cell)) return sign;
  const auto truth = truth_of(cell);
  if (!truth) return std::nullopt;
  return *truth ? Sign{1, Sign::word} : Sign{0, Sign::zero};
}

bool is_list_of_arrows_too(std::span<const std::string> cells, std::size_t n) {
  if (n != 2 && n != 3) return false;
  bool loop = false;
  for (std::size_t i = 0; i < n; ++i) {
    std::vector<Number> row;
    for (const std::string& cell : cells.subspan(i * n, n))
      if (const auto number = parse_number(cell)) row.push_back(*number);
    if (row.size() < n || row[0].integer().value_or(-1) < 0 || row[1].integer().value_or(-1) < 0 ||
        row[0].integer() == row[1].integer() || (n == 3 && row[2].sign == 0))
      return false;
    loop = loop || row[i].sign != 0;
  }
  return loop;
}

MatrixEntries::MatrixEntries(GraphBuilder& builder)
    : builder_(builder), may_warn_(!builder.options().undirected && !builder.options().directed) {
  builder.count_entries();
}

void MatrixEntries::add(const Link& link, std::string_view cell) {
  const auto sign = entry_sign(cell, builder_.signs());
  const bool diagonal = link.tail == link.head;
  if (!sign) {
    // With no signs to read, any mark is an arrow.
    builder_.add(link, cell);
    return;
  }
  if (sign->form == Sign::zero || sign->form == Sign::blank) return;
  if (diagonal && (sign->value == 0 || sign->form == Sign::dash)) return;
  if (sign->value == 0 && builder_.options().ignore_signs) return;
  if (may_warn_ && !diagonal && sign->is_number() && !link.both_ways) remember(link, cell);
  builder_.add(link, sign->form == Sign::word && sign->value > 0 ? "+" : cell);
}

void MatrixEntries::remember(const Link& link, std::string_view cell) {
  const auto number = parse_number(trimmed(cell));
  may_warn_ = number && number->exact && std::abs(number->exponent) < 300;
  if (!may_warn_) return;
  std::uint64_t digits = 0;
  std::int64_t place = number->exponent + std::ssize(number->whole);
  for (const std::string_view part : {number->whole, number->fraction})
    for (std::size_t i = 0; i < part.size() && digits < 1'000'000'000'000'000'000; ++i, --place)
      digits = 10 * digits + static_cast<std::uint64_t>(part[i] - '0');
  for (; digits != 0 && digits % 10 == 0; digits /= 10) ++place;
  const double unit = place == 0 ? 1 : std::pow(10.0, static_cast<double>(place));
  builder_.origin().grow(entries_);
  entries_.push_back({std::uint64_t{std::min(link.tail, link.head)} << 32U | std::max(link.tail, link.head),
                      digits, number->sign * static_cast<double>(digits) * unit,
                      place < 0 ? std::max(static_cast<float>(unit), 1e-30F) : 0});
}

void MatrixEntries::finish() {
  builder_.check_signs();
  const auto is_whole = [](const Entry& entry) { return entry.last_place == 0; };
  if (!may_warn_ || std::ranges::all_of(entries_, is_whole)) return;
  std::ranges::sort(entries_, {}, &Entry::pair);
  double largest = 0;
  for (const Entry& entry : entries_) largest = std::max(largest, std::abs(entry.value));
  // Single precision is good to about 7 digits, and a few operations lose one or two.
  const double noise = 1e-7 * std::min(largest, 1.0);
  bool differs = false;
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    const Entry& one = entries_[i];
    const bool paired = i + 1 < entries_.size() && entries_[i + 1].pair == one.pair;
    const Entry other = paired ? entries_[++i] : Entry{};
    const double size = std::max(std::abs(one.value), std::abs(other.value));
    const double gap = std::abs(one.value - other.value);
    if (one.digits == other.digits && gap <= 1e-9 * size) continue;
    const bool in_last_place =
        std::max(one.digits, other.digits) >= 100 && gap <= 1.5 * std::min(one.last_place, other.last_place);
    if ((is_whole(one) && is_whole(other)) || (gap > 1e-5 * size && gap > noise && !in_last_place)) return;
    differs = true;
  }
  if (differs)
    builder_.warn(0,
                  "the matrix is symmetric but for rounding, so an arrow and its opposite may differ in "
                  "weight; --undirected makes them one edge, and --directed keeps both");
}

}  // namespace sglmy::detail

#include "io/network/signs.hpp"

#include <sglmy/error.hpp>

#include "base/escape.hpp"
#include "base/number.hpp"
#include "base/strings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace sglmy::detail {
namespace {

constexpr std::string_view positive_words =
    "+ ++ (+) -> --> -a> -t> \u2192 \uFF0B activation activate activates activated activator "
    "activating activatory positive pos plus stimulation stimulate stimulates stimulated stimulating "
    "stimulator stimulatory induction induce induces induced inducer promotion promote promotes promoting"
    " enhance enhances enhancement increase increases up upregulation upregulate upregulates upregulated "
    "excitation excite excites excitatory friend friends friendly friendship ally allies alliance trust "
    "trusts like likes support supports agree agrees cooperation";
constexpr std::string_view negative_words =
    "(-) -| --| -a| -t| \u2212| \u2013| \u22A3 \u2524 inhibition inhibit inhibits inhibited inhibitor "
    "inhibiting inhibitory repression repress represses repressed repressor repressing repressive "
    "negative neg minus suppression suppress suppresses suppressed suppressor inactivation inactivate "
    "inactivates deactivation deactivates decrease decreases down downregulation downregulate "
    "downregulates downregulated foe foes enemy enemies enmity hostile hostility rival rivalry distrust "
    "distrusts dislike dislikes oppose opposes disagree disagrees conflict";
constexpr std::string_view dashes = "- \u2212 \u2013 \u2014 \u2010 \u2011 \uFF0D";
constexpr std::string_view unknown_words =
    "? unknown na n/a #n/a <na> nan -nan none null neutral -+ +- +/- -/+ \u00B1 dual";

std::optional<int> word_sign(std::string word) {
  // "up-regulates", and SIGNOR's "down-regulates quantity by repression".
  if (word.starts_with("up") || word.starts_with("down")) {
    const std::size_t joint = word[0] == 'u' ? 2 : 4;
    if (word.find_first_of("-_ ") == joint) word.erase(joint, 1);
    word = word.substr(0, std::min(word.find(" activity"), word.find(" quantity")));
  }
  if (is_among(word, positive_words)) return 1;
  if (is_among(word, negative_words)) return -1;
  if (is_among(word, unknown_words)) return 0;
  return std::nullopt;
}

Sign::Form number_form(const Number& number) {
  if (number.sign == 0) return Sign::zero;
  if (number.sign > 0 && number.whole.size() >= 9) return Sign::timestamp;
  const auto value = number.integer().value_or(0);
  return value == 1 || value == -1 ? Sign::one : value == 2 ? Sign::two : Sign::other_number;
}

/// Case does not matter, and 2.0 is 2.
std::string map_key(std::string_view cell) {
  if (const auto number = parse_number(cell))
    if (const auto value = number->integer()) return std::to_string(*value);
  return lower_case(cell);
}

}  // namespace

SignReader::SignReader(std::string_view sign_map) {
  while (!trimmed(sign_map).empty()) {
    const std::string_view entry = sign_map.substr(0, sign_map.find(','));
    sign_map.remove_prefix(std::min(entry.size() + 1, sign_map.size()));
    const std::size_t equals = entry.rfind('=');
    const auto sign =
        equals == std::string_view::npos ? std::nullopt : SignReader()(entry.substr(equals + 1));
    if (!sign || sign->form == Sign::blank || sign->form > Sign::one)
      throw InputError(fmt::format("--sign-map: {} should be VALUE=+, VALUE=- or VALUE=?", excerpt(entry)));
    const std::string key = map_key(trimmed(entry.substr(0, equals)));
    if (map_.try_emplace(key, sign->value).first->second != sign->value)
      throw InputError(fmt::format("--sign-map gives {} two meanings", excerpt(key)));
    maps_codes_ = maps_codes_ || (whole_number(key).value_or(0) > 1);
  }
}

std::optional<Sign> SignReader::operator()(std::string_view cell) const {
  if (map_.empty()) {
    if (cell == "1" || cell == "+1") return Sign{1, Sign::one};
    if (cell == "-1") return Sign{-1, Sign::one};
    if (cell == "0") return Sign{0, Sign::zero};
  }
  cell = trimmed(cell);
  if (!map_.empty())
    if (const auto found = map_.find(map_key(cell)); found != map_.end())
      return Sign{found->second, Sign::mapped};
  if (cell.empty()) return Sign{};
  if (const auto number = parse_number(cell)) return Sign{number->sign, number_form(*number)};
  if (is_among(cell, dashes)) return Sign{-1, Sign::dash};
  constexpr std::size_t longest_word = 80;
  if (cell.size() <= longest_word)
    if (const auto value = word_sign(lower_case(cell))) return Sign{*value, Sign::word};
  // A comment after the last cell, or the apostrophe that keeps a spreadsheet from taking "+" for a formula.
  const std::string_view bare = cell.substr(0, cell.find(" #"));
  if (bare.size() < cell.size()) return (*this)(bare);
  if (cell.size() > 1 && cell[0] == '\'' && (cell[1] == '+' || cell[1] == '-'))
    return (*this)(cell.substr(1));
  const auto edge = split_edge_name(cell);
  const bool bracketed = cell.size() > 2 && cell.front() == '(' && cell.back() == ')';
  const std::string_view kind = edge ? edge->kind : bracketed ? cell.substr(1, cell.size() - 2) : "";
  if (kind.empty() || kind.find('(') != std::string_view::npos || (!edge && parse_number(kind)))
    return std::nullopt;
  const auto sign = (*this)(kind);
  // In "Smith (2019) Nature" the number is no sign.
  return sign && sign->is_number() && sign->form != Sign::one ? std::nullopt : sign;
}

std::optional<EdgeName> split_edge_name(std::string_view cell) {
  const std::size_t open = cell.find(" (");
  const std::size_t close = cell.find(") ", open);
  if (open == 0 || close == std::string_view::npos || close + 2 == cell.size()) return std::nullopt;
  return EdgeName{cell.substr(0, open), cell.substr(open + 2, close - open - 2), cell.substr(close + 2)};
}

std::optional<bool> truth_of(std::string_view cell) {
  const std::string word = lower_case(cell);
  if (is_among(word, "true 1 1.0")) return true;
  if (is_among(word, "false 0 0.0")) return false;
  return std::nullopt;
}

}  // namespace sglmy::detail

// What a cell says about a sign: by its number, by a usual word or symbol, or by the user's `--sign-map`.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace sglmy::detail {

struct Sign {
  /// How it was written, which tells a column of signs from one of codes or of times.
  enum Form : std::uint8_t { blank, word, dash, mapped, zero, one, two, timestamp, other_number };

  int value = 0;  ///< +1, -1, or 0 for unknown.
  Form form = blank;

  [[nodiscard]] bool is_number() const { return form >= zero; }
  [[nodiscard]] bool is_word() const { return form == word || form == dash; }
  /// A word or ±1: a sign and nothing more.
  [[nodiscard]] bool is_bare() const { return value != 0 && (!is_number() || form == one); }
};

class SignReader {
 public:
  /// Throws `InputError` unless `sign_map` is like "1=+,2=-,3=?".
  explicit SignReader(std::string_view sign_map = {});

  /// Empty for a word that is not known.
  [[nodiscard]] std::optional<Sign> operator()(std::string_view cell) const;
  /// Whether the map gives a meaning to a number other than 0 and ±1, so that numbers are codes.
  [[nodiscard]] bool maps_codes() const { return maps_codes_; }

 private:
  std::map<std::string, int> map_;
  bool maps_codes_ = false;
};

/// Cytoscape names an edge "A (kind) B".
struct EdgeName {
  std::string_view source;
  std::string_view kind;
  std::string_view target;
};
std::optional<EdgeName> split_edge_name(std::string_view cell);

/// "true" or 1, "false" or 0, in any case.
std::optional<bool> truth_of(std::string_view cell);

}  // namespace sglmy::detail

// Which column of a table, or which attribute of an edge, is the source, the target and the sign.
#pragma once

#include "io/network/builder.hpp"

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace sglmy::detail {

/// The names of a table's columns. A column without one has "".
using Header = std::span<const std::string>;

/// What a column's name promises about signs, from least to most.
enum class Promise : std::uint8_t { nothing, label, kind, weight, sign };
Promise promise_of(std::string_view name);

/// Whether it is what Gephi's column "Type" holds.
bool is_direction_word(std::string_view cell);

/// Only the letters and digits of a column's name, in lower case.
std::string column_key(std::string_view name);
/// A column's name, or its number from 1 if it has none.
std::string column_title(Header header, std::size_t column);
/// The column that an option means, by its name in any case or its number from 1.
std::optional<std::size_t> find_column(Header header, std::string_view wanted);

/// Whether it has the usual names of a source and of a target, such as "from" and "to".
bool names_endpoints(Header header);
/// Two columns whose names make a pair, such as "gene1" and "gene2", or "u" and "v".
std::optional<std::pair<std::size_t, std::size_t>> paired_columns(Header header);

struct Endpoints {
  std::size_t source = 0;
  std::size_t target = 1;
};

/// By the options, or else by name, or else the first columns that are neither an index nor a sign.
Endpoints choose_endpoints(Header header, GraphBuilder& builder);

/// Chooses the sign column by the options, by name, and where names do not settle it by the values.
class SignChooser {
 public:
  /// The header must outlive it. Without `endpoints`, it names the attributes of edges.
  SignChooser(Header header, std::optional<Endpoints> endpoints, GraphBuilder& builder);

  /// If so, show it each cell outside the endpoints before `choose`.
  [[nodiscard]] bool needs_values() const { return !settled_; }
  void see(std::uint64_t row, std::size_t column, std::string_view cell);
  /// Empty if all arrows are positive. Refuses if two columns could each be meant.
  std::optional<std::size_t> choose();

 private:
  struct Column {
    bool candidate = true;
    Promise promise = Promise::nothing;
    std::uint64_t unreadable = 0;
    std::uint64_t positive = 0;
    std::uint64_t negative = 0;
    std::uint64_t weighted = 0;  // numbers other than 0 and ±1
    std::uint64_t words = 0;
    std::uint64_t dashes = 0;
    std::uint64_t negative_rows = 0;  // a hash of them
    std::vector<std::string> values;  // the first few that differ

    [[nodiscard]] bool shows_signs() const;
    /// Words for signs among others, which may be negative for all we know.
    [[nodiscard]] bool mixes_words() const;
  };

  [[nodiscard]] std::optional<std::size_t> first_promising(Promise promise) const;
  [[nodiscard]] std::optional<std::size_t> showing_signs(bool named) const;
  [[noreturn]] void refuse(std::size_t one, std::size_t other) const;
  std::optional<std::size_t> by_values();
  void warn_of_codes(bool weighted);

  Header header_;
  GraphBuilder& builder_;
  std::vector<Column> columns_;
  std::optional<std::size_t> chosen_;
  bool settled_ = false;
};

}  // namespace sglmy::detail

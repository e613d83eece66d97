// Which column of a table, or which attribute of an edge, is the sign, and which is the weight.
#pragma once

#include "io/network/columns.hpp"

#include <optional>
#include <string>
#include <vector>

namespace sglmy::detail {

struct ValueColumns {
  std::optional<std::size_t> sign = {};        ///< Empty if all arrows are positive.
  std::optional<std::size_t> inhibition = {};  ///< OmniPath's flag. Then `sign` is its flag for stimulation.
  std::optional<std::size_t> weight = {};      ///< If empty, a number that gives a sign is the weight too.
  bool expects_signs = false;                  ///< The name of `sign` promises signs, and not weights.
};

/// Chooses by the options, by name, and where names do not settle it by the values. An id is never chosen.
class ValueChooser {
 public:
  /// The header must outlive it. Without `endpoints`, it names the attributes of edges.
  ValueChooser(Header header, std::optional<Endpoints> endpoints, const GraphBuilder& builder);

  /// If so, show it every row before `choose`. Otherwise the first few will do.
  [[nodiscard]] bool needs_all_values() const { return !settled_; }
  void see(std::uint64_t row, std::size_t column, std::string_view cell);
  /// Refuses if two columns could each be the sign.
  [[nodiscard]] ValueColumns choose(Doubts& doubts) const;

 private:
  struct Column {
    bool candidate = true;
    Promise promise = Promise::nothing;
    std::uint64_t unreadable = 0;
    std::uint64_t positive = 0;
    std::uint64_t negative = 0;
    std::uint64_t numbers = 0;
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
  std::optional<std::size_t> by_values(Doubts& doubts) const;
  void doubt_codes(bool weighted, Doubts& doubts) const;
  std::optional<std::size_t> named_weight(std::optional<std::size_t> sign, Doubts& doubts) const;

  Header header_;
  const GraphBuilder& builder_;
  std::vector<Column> columns_;
  ValueColumns given_;  // by the options and the names
  bool settled_ = false;
};

/// Puts the choice in the result, and in its flags by the columns' numbers or names.
void announce(const ValueColumns& columns, Header header, bool by_number, GraphBuilder& builder);

/// Adds a row that has OmniPath's two flags. With both set, it is a conflict.
void add_flagged(const Link& link, std::string_view stimulation, std::string_view inhibition,
                 std::optional<std::string_view> weight, GraphBuilder& builder);

}  // namespace sglmy::detail

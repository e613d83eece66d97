// Where input comes from: its name in messages, and the caller's stop request and memory budget.
#pragma once

#include "base/work.hpp"

#include <cstdint>
#include <string>
#include <string_view>

namespace sglmy::detail {

class Origin {
 public:
  /// `unit` is what a position in the input is called.
  Origin(std::string name, const Control& control, std::string unit = "line");

  [[nodiscard]] const std::string& name() const { return name_; }
  void set_unit(std::string unit) { unit_ = std::move(unit); }
  /// "line LINE".
  [[nodiscard]] std::string place(std::uint64_t line) const;
  /// "NAME, line LINE: CAUSE", or "NAME: CAUSE" for line 0.
  [[nodiscard]] std::string message(std::uint64_t line, std::string_view cause) const;
  /// Throws that message as an `InputError`.
  [[noreturn]] void fail(std::uint64_t line, std::string_view cause) const;
  /// Throws a `LimitError`: "`what` passes the limit of `limit` `unit`".
  [[noreturn]] void fail_limit(std::uint64_t line, std::string_view what, std::uint64_t limit,
                               std::string_view unit) const;

  /// Reports progress, and throws `Interrupted` if a stop was asked for.
  void poll(std::uint64_t done = 0, std::uint64_t total = 0) const;
  /// Throws `LimitError` if `bytes`, on top of what is held, would pass the memory budget.
  void require(std::uint64_t bytes) const;
  /// Requires `bytes`, and counts them against the budget until reading ends.
  void hold(std::uint64_t bytes) const;
  void let_go(std::uint64_t bytes) const { held_.add(0 - bytes); }

  /// Makes room for `more` items in a vector or a string, within the budget.
  template <class Items>
  void grow(Items& items, std::size_t more = 1) const {
    if (items.size() + more <= items.capacity()) return;
    const std::size_t capacity = items.capacity() * 2 + more;
    require(capacity * sizeof items[0]);
    hold((capacity - items.capacity()) * sizeof items[0]);
    items.reserve(capacity);
  }

 private:
  std::string name_;
  std::string unit_;
  Control control_;
  mutable Work work_{control_};
  mutable Charge held_{work_};
};

}  // namespace sglmy::detail

// The axis along which bars are drawn, in the units of the weights. Only the last step, to a place on the
// page, is in floating point, so values that no double tells apart still lie apart.
#pragma once

#include <sglmy/barcode.hpp>

#include "base/value.hpp"

#include <span>
#include <string>
#include <vector>

namespace sglmy::detail {

/// It runs from the start to the last birth or death, in the order in which arrows enter.
class Scale {
 public:
  struct Tick {
    double place;
    std::string label;
  };

  /// The barcode must outlive it.
  explicit Scale(const Barcode& barcode);

  /// From 0 to 1.
  [[nodiscard]] double place(std::uint32_t level) const { return place_of(values_[level].exact()); }
  /// The level at the far end.
  [[nodiscard]] std::uint32_t last() const { return last_; }
  /// Round numbers or dates, few enough that their labels fit into this many characters.
  [[nodiscard]] std::vector<Tick> ticks(std::size_t room) const;

 private:
  [[nodiscard]] double place_of(const Rational& value) const;
  [[nodiscard]] std::vector<Tick> number_ticks(unsigned most) const;
  [[nodiscard]] std::vector<Tick> date_ticks(unsigned most) const;

  std::span<const Value> values_;
  std::uint32_t last_ = 0;
  Rational from_;
  Rational to_;
};

}  // namespace sglmy::detail

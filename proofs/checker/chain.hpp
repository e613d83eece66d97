// Paths in the double cover, and sums of them. A path and its negation are one generator.
#pragma once

#include "meter.hpp"

#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>
#include <span>
#include <utility>

namespace sglmy::checker {

using Integer =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;
using Path = std::span<const Lift>;

inline int sheet(Path path) { return path[0] < 0 ? -1 : 1; }
inline Count bytes(const Integer& value) { return 8 * Count{value.backend().size()}; }

inline std::string show(Path path) {
  std::string text;
  for (const Lift v : path) text += (text.empty() ? "[" : ",") + to_string(v);
  return text + "]";
}

/// Numbers the generators of one length, from 0, as they first appear. Each is kept in the + sheet.
class Generators {
 public:
  static constexpr std::size_t absent = -1;

  Generators(Meter& meter, std::size_t length) : meter_(&meter) { reset(length); }
  void reset(std::size_t length) {
    width_ = 1 + length;
    slots_ = 32;
    table_.assign(slots_ * width_, 0);
    places_.clear();
  }
  [[nodiscard]] std::size_t size() const { return places_.size(); }
  [[nodiscard]] Path operator[](std::size_t i) const {
    return {&table_[places_[i] * width_ + 1], width_ - 1};
  }
  [[nodiscard]] std::size_t find(Path path) const { return table_[place(path) * width_] - std::size_t{1}; }
  /// Only a hint, which hides the wait for memory.
  void expect(Path path) const { __builtin_prefetch(&table_[home(path) * width_]), meter_->tick(); }

  std::size_t insert(Path path) {
    if (4 * size() >= (slots_ < 1 << 21 ? 2 : 3) * slots_) grow();  // Only a large table is crowded.
    const std::size_t i = place(path);
    Lift* slot = &table_[i * width_];
    if (slot[0] == 0) {
      places_.push_back(static_cast<std::uint32_t>(i));
      limit(size(), Count{1} << 30, "different paths in one degree");
      slot[0] = static_cast<Lift>(size());
      std::ranges::transform(path, slot + 1, [flip = sheet(path)](Lift v) { return v * flip; });
    }
    return slot[0] - 1;
  }

 private:
  // A hash table with open addressing. A slot holds a generator's number plus one and its path, or zeros.
  [[nodiscard]] std::size_t home(Path path) const {
    Count hash = 0;
    for (const Lift v : path) hash = (hash + static_cast<Count>(Lift{v * sheet(path)})) * 0x9e3779b97f4a7c15;
    return (hash ^ hash >> 29) * 0xbf58476d1ce4e5b9 >> 32 & (slots_ - 1);
  }
  [[nodiscard]] std::size_t place(Path path) const {
    const auto same = [flip = sheet(path)](Lift given, Lift kept) { return given * flip == kept; };
    for (std::size_t i = home(path);; i = (i + 1) & (slots_ - 1)) {
      const Lift* slot = &table_[i * width_];
      if (slot[0] == 0 || std::equal(path.begin(), path.end(), slot + 1, same)) return i;
    }
  }
  void grow() {
    meter_->reach(charged_, slots_ * sizeof(Lift) * (3 * width_ + 2));
    const std::vector<Lift> old = std::exchange(table_, std::vector<Lift>((slots_ *= 2) * width_));
    for (const Lift* slot = old.data(); slot != old.data() + old.size(); slot += width_, meter_->tick()) {
      if (slot[0] == 0) continue;
      const std::size_t i = places_[slot[0] - 1] = static_cast<std::uint32_t>(place({slot + 1, width_ - 1}));
      std::copy_n(slot, width_, &table_[i * width_]);
    }
  }

  Meter* meter_;
  Count charged_ = 0;
  std::size_t width_ = 0;
  std::size_t slots_ = 0;
  std::vector<Lift> table_;
  std::vector<std::uint32_t> places_;  // The slot of each generator.
};

/// A chain or a cochain of one degree. A coefficient that is zero in the ring is stored as 0.
class Chain {
 public:
  /// The characteristic is 0 for ℚ and ℤ.
  Chain(Meter& meter, Count characteristic) : meter_(meter), modulus_(characteristic), paths_(meter, 1) {}
  void reset(std::size_t length) {
    paths_.reset(length);
    coefficients_.clear();
    bytes_ = 0;
  }

  /// Adds sign · value · path.
  void add(int sign, const Integer& value, Path path) {
    const std::size_t i = paths_.insert(path);
    if (i == coefficients_.size()) {
      meter_.reach(charged_, bytes_ += 3 * sizeof(Integer));
      coefficients_.emplace_back();
    }
    Integer& sum = coefficients_[i];
    if (bytes(value) > bytes(sum)) meter_.reach(charged_, bytes_ += bytes(value));
    sign == sheet(path) ? sum += value : sum -= value;
    if (modulus_ != 0) sum %= modulus_;
    meter_.tick(bytes(sum));
  }
  /// Adds sign · (the coefficient of `path`) to `sum`.
  void add_coefficient(int sign, Path path, Integer& sum) const {
    const std::size_t i = paths_.find(path);
    if (i == Generators::absent) return;
    sign == sheet(path) ? sum += coefficients_[i] : sum -= coefficients_[i];
  }
  [[nodiscard]] bool contains(Path path) const {
    const std::size_t i = paths_.find(path);
    return i != Generators::absent && !coefficients_[i].is_zero();
  }
  /// Calls `visit(coefficient, path)` for the nonzero terms. The paths start in the + sheet.
  void each(const auto& visit) const {
    for (std::size_t i = 0; i < coefficients_.size(); ++i, meter_.tick()) {
      if (!coefficients_[i].is_zero()) visit(coefficients_[i], paths_[i]);
    }
  }
  void require_zero(const char* otherwise) const {
    each([&](const Integer&, Path path) { reject(otherwise + (" at " + show(path))); });
  }

 private:
  Meter& meter_;
  Count modulus_;
  Count bytes_ = 0;
  Count charged_ = 0;
  Generators paths_;
  std::vector<Integer> coefficients_;
};

}  // namespace sglmy::checker

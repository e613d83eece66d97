// Paths in the double cover, and sums of them. A path and its negation are one generator.
#pragma once

#include "meter.hpp"

#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>
#include <span>

namespace sglmy::checker {

using Integer =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;
using Path = std::span<const Lift>;

inline int sheet(Path path) { return path[0] < 0 ? -1 : 1; }
inline Count bytes(const Integer& value) { return 8 * Count{value.backend().size()}; }

/// Numbers the generators of one length, from 0, as they first appear. Each is kept in the + sheet.
class Generators {
 public:
  static constexpr std::size_t absent = -1;

  Generators(Meter& meter, std::size_t length) : meter_(&meter) { reset(length); }
  void reset(std::size_t length) {
    length_ = length;
    size_ = 0;
    paths_.clear();
    slots_.assign(16, 0);
  }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] Path operator[](std::size_t i) const { return Path(paths_).subspan(i * length_, length_); }
  [[nodiscard]] std::size_t find(Path path) const { return std::size_t{slots_[slot(path)]} - 1; }

  std::size_t insert(Path path) {
    if (2 * size_ == slots_.size()) grow();
    std::uint32_t& entry = slots_[slot(path)];
    if (entry == 0) {
      for (const Lift v : path) paths_.push_back(v * sheet(path));
      entry = static_cast<std::uint32_t>(++size_);
    }
    return entry - 1;
  }

 private:
  // Open addressing. A slot holds a generator's number plus one, or 0 while it is free.
  [[nodiscard]] std::size_t slot(Path path) const {
    const auto same = [flip = sheet(path)](Lift given, Lift kept) { return given * flip == kept; };
    Count hash = 0;
    for (const Lift v : path) {
      hash = (hash + static_cast<std::uint32_t>(v * sheet(path))) * 0x9e3779b97f4a7c15;
      hash ^= hash >> 32;
    }
    for (;; ++hash) {
      const std::size_t i = hash & (slots_.size() - 1);
      if (slots_[i] == 0 || std::ranges::equal(path, (*this)[slots_[i] - 1], same)) return i;
    }
  }
  void grow() {
    limit(2 * size_, Count{1} << 31, "different paths in one degree");
    meter_->reach(charged_, size_ * sizeof(Lift) * (6 + 2 * length_));
    paths_.reserve(2 * size_ * length_);
    slots_.assign(4 * size_, 0);
    for (std::uint32_t i = 0; i < size_; ++i, meter_->tick()) slots_[slot((*this)[i])] = i + 1;
  }

  Meter* meter_;
  Count charged_ = 0;
  std::size_t length_ = 0;
  std::size_t size_ = 0;
  std::vector<Lift> paths_;
  std::vector<std::uint32_t> slots_;
};

/// A chain or a cochain of one degree. A coefficient that is zero in the ring is stored as 0.
class Chain {
 public:
  /// The characteristic is 0 for ℚ.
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

 private:
  Meter& meter_;
  Count modulus_;
  Count bytes_ = 0;
  Count charged_ = 0;
  Generators paths_;
  std::vector<Integer> coefficients_;
};

}  // namespace sglmy::checker

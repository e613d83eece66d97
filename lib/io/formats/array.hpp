// An array in NumPy's .npy format, versions 1 to 3, read in place. One of Python objects is a pickle, and is
// refused unopened.
#pragma once

#include "io/file/origin.hpp"

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace sglmy::detail {

class NpyArray {
 public:
  /// Both must outlive it. `what` names it in messages, as in "the array". Its size is checked against the
  /// bytes.
  NpyArray(const Origin& origin, std::string_view bytes, std::string what);

  [[nodiscard]] const std::vector<std::uint64_t>& shape() const { return shape_; }
  /// As Python prints it.
  [[nodiscard]] std::string shape_text() const;
  [[nodiscard]] std::uint64_t size() const { return size_; }
  [[nodiscard]] bool holds_strings() const { return kind_ == 'U' || kind_ == 'S'; }

  // Entries are counted in C's order, however they are stored.
  [[nodiscard]] bool is_zero(std::uint64_t entry) const;
  /// Refuses what is not an integer.
  [[nodiscard]] std::int64_t integer(std::uint64_t entry) const;
  /// A float is the shortest decimal that gives it back, in its own precision.
  [[nodiscard]] std::string text(std::uint64_t entry) const;
  /// The text of a sum of numbers, made in the array's own arithmetic.
  [[nodiscard]] std::string sum_text(std::span<const std::uint64_t> entries) const;
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  void read_header(std::string_view header);
  void read_type(std::string_view type);
  [[nodiscard]] std::string_view stored(std::uint64_t entry) const;
  [[nodiscard]] std::uint64_t bits(std::uint64_t entry) const;
  [[nodiscard]] double real(std::uint64_t entry) const;
  [[nodiscard]] std::string real_text(double value) const;

  const Origin& origin_;
  std::string what_;
  std::string_view data_;
  std::vector<std::uint64_t> shape_;
  std::uint64_t size_ = 1;
  std::uint64_t width_ = 0;  // bytes in an entry
  char kind_ = 0;            // b, i, u, f, S or U
  bool big_endian_ = false;
  bool fortran_ = false;
};

}  // namespace sglmy::detail

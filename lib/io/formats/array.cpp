#include "io/formats/array.hpp"

#include <sglmy/limits.hpp>

#include "base/escape.hpp"
#include "base/strings.hpp"
#include "base/unicode.hpp"
#include "io/file/signatures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cassert>
#include <cmath>

namespace sglmy::detail {
namespace {

std::uint64_t unsigned_of(std::string_view bytes, bool big_endian) {
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i)
    value = value << 8U | static_cast<unsigned char>(bytes[big_endian ? i : bytes.size() - 1 - i]);
  return value;
}

/// What follows a key of the header's dictionary, or "".
std::string_view header_value(std::string_view header, std::string_view key) {
  const std::size_t colon = header.find(':', header.find(key));
  return colon == std::string_view::npos ? "" : trimmed(header.substr(colon + 1));
}

double half_value(std::uint64_t bits) {
  const auto exponent = static_cast<int>(bits >> 10U & 31U);
  const auto fraction = static_cast<double>(bits & 1023U);
  const double size = exponent == 31  ? (fraction == 0 ? HUGE_VAL : std::nan(""))
                      : exponent == 0 ? std::ldexp(fraction, -24)
                                      : std::ldexp(fraction + 1024, exponent - 25);
  return bits >> 15U != 0 ? -size : size;
}

double rounded_to_half(double value) {
  if (value == 0 || !std::isfinite(value)) return value;
  const int last_place = std::max(std::ilogb(value) - 10, -24);
  return std::ldexp(std::nearbyint(std::ldexp(value, -last_place)), last_place);
}

/// The decimal of the fewest digits that rounds to a float16, as the nearest double.
double shortest_half(double value) {
  if (value == 0 || !std::isfinite(value)) return value;
  for (int places = -4;; ++places) {
    const double scale = std::pow(10, std::abs(places));
    const double scaled = places < 0 ? value / scale : value * scale;
    for (const double digits : {std::nearbyint(scaled), std::floor(scaled), std::ceil(scaled)})
      if (const double decimal = places < 0 ? digits * scale : digits / scale;
          rounded_to_half(decimal) == value)
        return decimal;
  }
}

}  // namespace

NpyArray::NpyArray(const Origin& origin, std::string_view bytes, std::string what)
    : origin_(origin), what_(std::move(what)) {
  if (!is_npy(bytes)) fail("does not start as NumPy's .npy format does");
  if (bytes.size() < 12) fail("is cut short");
  if (bytes[6] < 1 || bytes[6] > 3) fail("is in a version of the .npy format that sglmy does not know");
  const std::size_t start = bytes[6] == 1 ? 10 : 12;
  const std::uint64_t length = unsigned_of(bytes.substr(8, start - 8), false);
  if (length > bytes.size() - start) fail("is cut short in its header");
  read_header(bytes.substr(start, length));
  data_ = bytes.substr(start + length);

  for (const std::uint64_t side : shape_) {
    if (side > limits::file_size || (side != 0 && size_ * width_ > limits::file_size / side))
      origin.fail_limit(0, fmt::format("{}, of the declared shape {},", what_, shape_text()),
                        limits::file_size, "bytes");
    size_ *= side;
  }
  if (size_ * width_ > data_.size())
    fail(fmt::format("is cut short: the shape {} needs {} bytes, and it has {}", shape_text(), size_ * width_,
                     data_.size()));
  if (size_ * width_ < data_.size()) fail("has more after it, perhaps a second array; keep one in each file");
}

void NpyArray::fail(std::string_view cause) const { origin_.fail(0, fmt::format("{} {}", what_, cause)); }

void NpyArray::read_header(std::string_view header) {
  const std::string_view type = header_value(header, "descr");
  const std::string_view order = header_value(header, "fortran_order");
  std::string_view sides = header_value(header, "shape");
  if (type.starts_with('[')) fail("is structured, with named fields; save it as CSV");
  fortran_ = order.starts_with("True");
  if (type.size() < 2 || (!fortran_ && !order.starts_with("False")) || !sides.starts_with('(') ||
      sides.find(')') == std::string_view::npos)
    fail("has a damaged header");
  read_type(type.substr(1, type.find(type[0], 1) - 1));
  for (sides = trimmed(sides.substr(1, sides.find(')') - 1)); !sides.empty();) {
    std::string_view side = sides.substr(0, sides.find(','));
    sides = trimmed(sides.substr(std::min(side.size() + 1, sides.size())));
    if (side.ends_with('L')) side.remove_suffix(1);  // from Python 2
    const auto number = whole_number(trimmed(side));
    if (!number || shape_.size() == 64) fail("has a damaged shape in its header");
    shape_.push_back(*number);
  }
}

void NpyArray::read_type(std::string_view type) {
  big_endian_ = type.starts_with('>');
  const std::string_view plain = type.substr(std::min(type.find_first_not_of("<>|="), type.size()));
  kind_ = plain.empty() ? '\0' : plain[0];
  if (kind_ == 'O')
    fail(
        "holds Python objects, as a pickle, which sglmy never opens; save numbers with numpy.save, or a "
        "sparse "
        "matrix with scipy.sparse.save_npz");
  if (kind_ == 'c') fail("is complex, so its entries have no sign");
  width_ = plain.empty() ? 0 : std::min(whole_number(plain.substr(1)).value_or(0), limits::file_size);
  if (holds_strings() ? width_ == 0 : !is_among(plain, "b1 i1 i2 i4 i8 u1 u2 u4 u8 f2 f4 f8"))
    fail(fmt::format("has the type {}, which sglmy does not read; save it as float64 or int64",
                     excerpt(type)));
  if (kind_ == 'U') width_ *= 4;
}

std::string NpyArray::shape_text() const {
  std::string sides;
  for (const std::uint64_t side : shape_) sides += fmt::format("{}{}", sides.empty() ? "" : ", ", side);
  return fmt::format("({}{})", sides, shape_.size() == 1 ? "," : "");
}

std::string_view NpyArray::stored(std::uint64_t entry) const {
  assert(entry < size_);
  std::uint64_t place = fortran_ ? 0 : entry;
  for (std::size_t axis = shape_.size(); fortran_ && axis-- > 0; entry /= shape_[axis])
    place = place * shape_[axis] + entry % shape_[axis];
  return data_.substr(place * width_, width_);
}

std::uint64_t NpyArray::bits(std::uint64_t entry) const { return unsigned_of(stored(entry), big_endian_); }

bool NpyArray::is_zero(std::uint64_t entry) const {
  return !holds_strings() && (kind_ == 'f' ? real(entry) == 0 : bits(entry) == 0);
}

std::int64_t NpyArray::integer(std::uint64_t entry) const {
  if (kind_ != 'i' && kind_ != 'u') fail("does not hold integers");
  if (kind_ == 'u' && bits(entry) >> 63U != 0) fail("holds an integer that is too large");
  const std::uint64_t unused = kind_ == 'i' ? 64 - 8 * width_ : 0;
  return static_cast<std::int64_t>(bits(entry) << unused) >> unused;
}

double NpyArray::real(std::uint64_t entry) const {
  if (width_ == 2) return half_value(bits(entry));
  return width_ == 4 ? std::bit_cast<float>(static_cast<std::uint32_t>(bits(entry)))
                     : std::bit_cast<double>(bits(entry));
}

std::string NpyArray::real_text(double value) const {
  if (std::isnan(value)) return "nan";
  if (width_ == 4) return fmt::format("{}", static_cast<float>(value));
  return fmt::format("{}", width_ == 2 ? shortest_half(rounded_to_half(value)) : value);
}

std::string NpyArray::text(std::uint64_t entry) const {
  if (kind_ == 'f') return real_text(real(entry));
  if (kind_ == 'b') return is_zero(entry) ? "0" : "1";
  if (kind_ == 'u') return std::to_string(bits(entry));
  if (kind_ == 'i') return std::to_string(integer(entry));
  auto text = kind_ == 'U' ? from_wide(stored(entry), 4, big_endian_) : std::string(stored(entry));
  if (text) text->erase(text->find_last_not_of('\0') + 1);
  if (!text || !is_utf8(*text) || text->find('\0') != std::string::npos)
    fail("holds a string that is not Unicode text");
  return *text;
}

std::string NpyArray::sum_text(std::span<const std::uint64_t> entries) const {
  if (entries.size() == 1) return text(entries[0]);
  double total = 0;
  std::int64_t whole = 0;
  for (const std::uint64_t entry : entries) {
    if (kind_ == 'f') {
      total += real(entry);
      if (width_ == 4) total = static_cast<float>(total);
    } else if (kind_ == 'b') {
      whole = whole != 0 || !is_zero(entry) ? 1 : 0;
    } else if (__builtin_add_overflow(whole, integer(entry), &whole)) {
      fail("has repeated entries whose sum is too large");
    }
  }
  return kind_ == 'f' ? real_text(total) : std::to_string(whole);
}

}  // namespace sglmy::detail

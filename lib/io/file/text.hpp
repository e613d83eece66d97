// A whole file as UTF-8, whatever it was saved as.
#pragma once

#include "io/file/origin.hpp"
#include "io/file/source.hpp"

#include <cstdint>
#include <string>
#include <string_view>

namespace sglmy::detail {

class Text : public Origin {
 public:
  /// With `or_binary`, a zip archive or a NumPy array is kept as it is.
  enum Kinds : std::uint8_t { text_only, or_binary };

  /// Gunzips, decodes and drops a byte-order mark. Refuses what is not text, and what passes a limit.
  explicit Text(const std::filesystem::path& file, const Control& control = {}, Kinds kinds = text_only);
  Text(std::istream& in, const std::string& name, const Control& control = {}, Kinds kinds = text_only);

  [[nodiscard]] bool is_binary() const { return encoding_ == "binary"; }
  [[nodiscard]] std::string_view view() const { return text_; }
  /// "UTF-8", "UTF-16", "UTF-32", "binary" or "Windows-1252". The last is a guess.
  [[nodiscard]] const std::string& encoding() const { return encoding_; }
  /// The line, from 1, of a byte. It counts on from the last call, so ask in ascending order.
  [[nodiscard]] std::uint64_t line_at(std::size_t offset) const;

  /// Frees the text. Messages can still be made.
  void release();

 private:
  void load(const Source& source, std::uint64_t expected_size);
  void decode(Kinds kinds);

  std::string text_;
  std::string encoding_ = "UTF-8";
  mutable std::size_t counted_to_ = 0;
  mutable std::uint64_t counted_lines_ = 1;
};

}  // namespace sglmy::detail

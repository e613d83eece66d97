// A whole file as UTF-8, whatever it was saved as, and the messages that point into it.
#pragma once

#include <sglmy/control.hpp>

#include "io/source.hpp"

#include <cstdint>
#include <string>
#include <string_view>

namespace sglmy::detail {

class Text {
 public:
  /// Gunzips, decodes and drops a byte-order mark. Refuses what is not text, and what passes a limit.
  explicit Text(const std::filesystem::path& file, const Control& control = {});
  Text(std::istream& in, const std::string& name, const Control& control = {});

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::string_view view() const { return text_; }
  /// "UTF-8", "UTF-16", "UTF-32" or "Windows-1252". The last is a guess.
  [[nodiscard]] const std::string& encoding() const { return encoding_; }
  /// The line, from 1, of a byte. It counts from the start, so it is for messages only.
  [[nodiscard]] std::uint64_t line_at(std::size_t offset) const;

  /// "NAME, line LINE: CAUSE", or "NAME: CAUSE" for line 0.
  [[nodiscard]] std::string message(std::uint64_t line, std::string_view cause) const;
  /// Throws that message as an `InputError`.
  [[noreturn]] void fail(std::uint64_t line, std::string_view cause) const;
  /// Throws a `LimitError`: "`what` passes the limit of `limit` `unit`".
  [[noreturn]] void fail_limit(std::uint64_t line, std::string_view what, std::uint64_t limit,
                               std::string_view unit) const;

  /// Reports progress, and throws `Interrupted` if a stop was asked for.
  void poll(std::size_t offset) const;
  /// Throws `LimitError` if the text and `bytes` more would pass the memory budget.
  void require(std::uint64_t bytes) const;

  /// Frees the text. Messages can still be made.
  void release() { std::string().swap(text_); }

 private:
  void load(const Source& source, std::uint64_t expected_size);
  void decode();

  std::string name_;
  Control control_;
  std::string text_;
  std::string encoding_ = "UTF-8";
  mutable std::uint64_t budget_ = 0;  // found when it is first needed
};

}  // namespace sglmy::detail

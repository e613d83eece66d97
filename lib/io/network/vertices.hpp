// The vertices of a graph that is being read: named, or numbered and perhaps labelled.
#pragma once

#include "io/network/names.hpp"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

namespace sglmy::detail {

/// Canonically equivalent Unicode is one name, which keeps its first spelling.
class Vertices {
 public:
  explicit Vertices(const Origin& origin) : origin_(origin), names_(origin) {}

  /// The vertex of that name, which is added if it is new.
  Vertex intern(std::string_view name) {
    return is_composed(name) ? names_.intern(name) : intern_other(name);
  }
  [[nodiscard]] std::optional<Vertex> find(std::string_view name) const;
  /// In their composed form.
  [[nodiscard]] const Names& names() const { return names_; }

  /// Instead of `intern`, for a format that numbers `count` vertices from `first`. Nothing is allocated yet.
  void number(std::uint64_t count, unsigned first, std::uint64_t line);
  /// Labels take the place of names or numbers, provided that all end up distinct.
  void label(Vertex vertex, std::string_view text);

  /// The names of a graph with so many rows. What a user should know of them is added to `warnings`.
  std::vector<std::string> finish(std::uint64_t rows, std::vector<std::string>& warnings);

 private:
  /// Text below U+0300, where the combining marks start, is in composed form.
  static bool is_composed(std::string_view name) {
    return std::ranges::all_of(name, [](char c) { return static_cast<unsigned char>(c) < 0xCC; });
  }
  Vertex intern_other(std::string_view name);

  const Origin& origin_;
  Names names_;
  std::vector<std::pair<Vertex, std::string>> spellings_;  // that differ from the composed form
  std::vector<std::pair<Vertex, std::string>> labels_;
  std::uint64_t numbered_ = 0;
  std::uint64_t numbered_line_ = 0;
  unsigned first_number_ = 0;
};

}  // namespace sglmy::detail

// Names numbered in order of first appearance, and compared byte for byte.
#pragma once

#include <sglmy/graph.hpp>

#include "io/file/origin.hpp"
#include "io/table/texts.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace sglmy::detail {

class Names {
 public:
  explicit Names(const Origin& origin) : origin_(&origin) {}

  /// The number of `name`, which is new if it equals the size before the call.
  Vertex intern(std::string_view name);
  [[nodiscard]] std::optional<Vertex> find(std::string_view name) const;
  [[nodiscard]] std::size_t size() const { return texts_.size(); }
  [[nodiscard]] std::string_view operator[](std::size_t v) const { return texts_[v]; }

 private:
  static constexpr Vertex vacant = ~Vertex{0};

  /// A name of up to 8 bytes is its own key, so that a look-up touches nothing but its slot.
  struct Slot {
    std::uint64_t key = 0;
    std::uint32_t length = 0;
    Vertex vertex = vacant;
  };

  [[nodiscard]] static Slot slot_for(std::string_view name);
  [[nodiscard]] std::size_t home(const Slot& slot) const;
  [[nodiscard]] std::size_t position(const Slot& wanted, std::string_view name) const;
  Vertex append(std::string_view name);
  void rehash();

  const Origin* origin_;
  Texts texts_;
  std::vector<Slot> slots_ = std::vector<Slot>(64);
  std::size_t hashed_ = 0;
  /// Most large files name vertices by small numbers. An array of those is denser, and keeps their locality.
  std::vector<Vertex> by_number_;
};

}  // namespace sglmy::detail

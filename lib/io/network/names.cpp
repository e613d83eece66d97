#include "io/network/names.hpp"

#include <sglmy/limits.hpp>

#include <bit>
#include <utility>

namespace sglmy::detail {
namespace {

/// The value of a name from "0" to "3999999", written without leading zeros.
inline std::optional<std::size_t> small_number(std::string_view name) {
  if (name.empty() || name.size() > 7 || (name[0] == '0' && name.size() > 1)) return std::nullopt;
  std::size_t value = 0;
  for (const char c : name) {
    if (c < '0' || c > '9') return std::nullopt;
    value = 10 * value + static_cast<std::size_t>(c - '0');
  }
  return value < 4'000'000 ? std::optional(value) : std::nullopt;
}

}  // namespace

Names::Slot Names::slot_for(std::string_view name) {
  Slot slot{.length = static_cast<std::uint32_t>(name.size())};
  if (name.size() > sizeof slot.key) {
    slot.key = std::hash<std::string_view>{}(name);
  } else {
    for (const char c : name) slot.key = slot.key << 8U | static_cast<unsigned char>(c);
  }
  return slot;
}

std::size_t Names::home(const Slot& slot) const {
  constexpr std::uint64_t golden = 0x9E3779B97F4A7C15;
  const std::uint64_t mixed = slot.key * golden;
  return (mixed ^ mixed >> 32U) * golden >> (64 - std::countr_zero(slots_.size()));
}

std::size_t Names::position(const Slot& wanted, std::string_view name) const {
  for (std::size_t at = home(wanted);; at = (at + 1) & (slots_.size() - 1)) {
    const Slot& slot = slots_[at];
    if (slot.vertex == vacant) return at;
    if (slot.key == wanted.key && slot.length == wanted.length &&
        (name.size() <= sizeof slot.key || (*this)[slot.vertex] == name))
      return at;
  }
}

Vertex Names::append(std::string_view name) {
  if (size() == limits::vertices) origin_->fail_limit(0, "the graph", limits::vertices, "vertices");
  texts_.push_back(name, *origin_);
  return static_cast<Vertex>(size() - 1);
}

void Names::rehash() {
  origin_->require(2 * slots_.size() * sizeof(Slot));
  origin_->hold(slots_.size() * sizeof(Slot));
  for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
    if (slot.vertex == vacant) continue;
    std::size_t at = home(slot);
    while (slots_[at].vertex != vacant) at = (at + 1) & (slots_.size() - 1);
    slots_[at] = slot;
  }
}

Vertex Names::intern(std::string_view name) {
  if (const auto number = small_number(name)) {
    if (*number >= by_number_.size()) by_number_.resize(std::bit_ceil(*number + 1), vacant);
    Vertex& vertex = by_number_[*number];
    if (vertex == vacant) vertex = append(name);
    return vertex;
  }
  Slot wanted = slot_for(name);
  Slot& slot = slots_[position(wanted, name)];
  if (slot.vertex != vacant) return slot.vertex;
  wanted.vertex = append(name);
  slot = wanted;
  if (2 * ++hashed_ > slots_.size()) rehash();
  return wanted.vertex;
}

std::optional<Vertex> Names::find(std::string_view name) const {
  const auto number = small_number(name);
  const Vertex vertex = !number                       ? slots_[position(slot_for(name), name)].vertex
                        : *number < by_number_.size() ? by_number_[*number]
                                                      : vacant;
  return vertex == vacant ? std::nullopt : std::optional(vertex);
}

}  // namespace sglmy::detail

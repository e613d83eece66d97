// Persistent signed path homology over a field: when each class is born, and when it dies.
#pragma once

#include <sglmy/chain.hpp>
#include <sglmy/filtration.hpp>

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

namespace sglmy {
namespace detail {
struct BarcodeMaker;
}

/// A class that lives from one level of a filtration until just before a later one.
struct Bar {
  std::uint32_t birth = 0;
  std::optional<std::uint32_t> death = {};  ///< None if it never dies.
  bool operator==(const Bar&) const = default;
};

/// Immutable and cheap to copy. A degree p runs from 0 to `max_degree()`; any other is an `InputError`.
class SGLMY_API Barcode {
 public:
  [[nodiscard]] const Filtration& filtration() const;
  [[nodiscard]] const Ring& ring() const;
  [[nodiscard]] bool regular() const;
  [[nodiscard]] int max_degree() const;

  /// The longest first, in the units of the weights, and then by birth.
  [[nodiscard]] const std::vector<Bar>& bars(int p) const;
  /// For each degree, the number of bars that are alive once this value has entered.
  [[nodiscard]] std::vector<std::uint64_t> betti_at(std::string_view value) const;

  /// Needs `Options::cycles`. For each bar, a cycle that is there at its birth and becomes a boundary exactly
  /// at its death. At every level, those of the living bars are a basis of homology. In degree 1 the terms of
  /// each are, in order, the steps of one closed walk where that was found, and otherwise of several.
  [[nodiscard]] const std::vector<Chain>& cycles(int p) const;

 private:
  struct Data;
  explicit Barcode(std::shared_ptr<const Data> data);
  friend struct detail::BarcodeMaker;
  std::shared_ptr<const Data> data_;
};

/// The ring must be a field. Mind that `Options` by itself goes to degree 2, which costs far more than 1.
SGLMY_API Barcode barcode(const Filtration& filtration, const Options& options = {.max_degree = 1});

}  // namespace sglmy

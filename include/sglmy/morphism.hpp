// Signed weak morphisms (f, η): a switching, and then a vertex map that keeps or contracts each arrow.
#pragma once

#include <sglmy/balance.hpp>
#include <sglmy/error.hpp>
#include <sglmy/graph.hpp>

#include <string>
#include <vector>

namespace sglmy {

/// A well-formed pair (f, η) breaks the definition. The message names the arrow and the condition.
class SGLMY_API NotAMorphism : public InputError {
 public:
  NotAMorphism(const std::string& message, Arrow arrow) : InputError(message), arrow_(arrow) {}
  /// The arrow of the source at which it fails.
  [[nodiscard]] Arrow arrow() const { return arrow_; }

 private:
  Arrow arrow_;
};

/// Always valid: each arrow i → j has (i) an image of sign η(i) σ(ij) η(j), or (ii) f(i) = f(j) and
/// σ(ij) = η(i) η(j).
class SGLMY_API Morphism {
 public:
  /// `vertex_map` holds the image of each vertex of `source`; an empty `eta` is +1 everywhere. Throws
  /// `NotAMorphism`, or a plain `InputError` for a wrong length or a value out of range.
  Morphism(Graph source, Graph target, std::vector<Vertex> vertex_map, Switching eta = {});
  static Morphism identity(const Graph& graph);
  /// Solves for η, which is unique once it is +1 on the first vertex of each component of `source`. Throws
  /// `NotAMorphism` if there is none.
  static Morphism find_switching(Graph source, Graph target, std::vector<Vertex> vertex_map);

  [[nodiscard]] const Graph& source() const { return source_; }
  [[nodiscard]] const Graph& target() const { return target_; }
  [[nodiscard]] const std::vector<Vertex>& vertex_map() const { return vertex_map_; }
  [[nodiscard]] const Switching& switching() const { return eta_; }

  /// The lift, from `double_cover(source())` to `double_cover(target())`: v in sheet ε goes to f(v) in sheet
  /// η(v) ε. Its own switching is +1 everywhere.
  [[nodiscard]] Morphism lift() const;

  bool operator==(const Morphism&) const = default;

 private:
  Graph source_;
  Graph target_;
  std::vector<Vertex> vertex_map_;
  Switching eta_;
};

/// `second` after `first`. It is an `InputError` unless `first.target() == second.source()`.
SGLMY_API Morphism compose(const Morphism& second, const Morphism& first);

}  // namespace sglmy

// Coefficient rings, paths in the double cover, chains, and their boundary.
#pragma once

#include <sglmy/control.hpp>
#include <sglmy/graph.hpp>

#include <boost/multiprecision/gmp.hpp>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace sglmy {

using Integer = boost::multiprecision::mpz_int;
using Rational = boost::multiprecision::mpq_rational;

/// ℚ (the default), ℤ, or GF(p). An element of GF(p) is written as any integer that reduces to it.
class SGLMY_API Ring {
 public:
  Ring() = default;
  static Ring rationals() { return {}; }
  static Ring integers();
  /// Throws `InputError` unless p is a prime below 2⁶³.
  static Ring prime_field(std::uint64_t p);
  /// Reads "Q", "Z" or "GF(p)".
  static Ring parse(std::string_view name);

  [[nodiscard]] std::string name() const;
  [[nodiscard]] std::uint64_t characteristic() const { return characteristic_; }
  [[nodiscard]] bool is_field() const { return field_; }
  bool operator==(const Ring&) const = default;

 private:
  std::uint64_t characteristic_ = 0;
  bool field_ = true;
};

/// Which complex is meant, and how far it is computed.
struct Options {
  int max_degree = 2;
  Ring ring = {};
  bool regular = true;  ///< The paper's convention: a face with two equal neighbours is zero.
  bool cycles = false;  ///< Whether `homology` also finds cycles and cocycles.
  Control control = {};
};

/// It may start in either sheet: a path and its deck image are one generator with opposite signs.
using Path = std::vector<LiftedVertex>;

struct Term {
  Integer coefficient;
  Path path;
  bool operator==(const Term&) const = default;
};

/// A chain or a cochain. Equal generators add up.
using Chain = std::vector<Term>;

/// The normal form: every path starts in the + sheet, the paths ascend, and no coefficient is zero. Over
/// GF(p) a coefficient is the residue of least magnitude (1 when p = 2).
SGLMY_API Chain normalized(Chain chain, const Ring& ring = {});

/// The alternating sum of the faces, allowed or not, in normal form.
SGLMY_API Chain boundary(const Chain& chain, const Ring& ring = {}, bool regular = true);

/// Whether every step of the path is an arrow of the double cover.
SGLMY_API bool is_allowed(const Graph& graph, const Path& path);

/// The number of allowed paths in each degree from 0 to `max_degree`, without listing them.
SGLMY_API std::vector<Integer> count_allowed_paths(const Graph& graph, int max_degree);

}  // namespace sglmy

#include <sglmy/cover.hpp>
#include <sglmy/error.hpp>
#include <sglmy/induced.hpp>
#include <sglmy/limits.hpp>

#include "exact/cokernel.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace sglmy {
namespace {

void require_ordinary(const Chain& chain) {
  for (const Term& term : chain)
    if (std::ranges::any_of(term.path, [](LiftedVertex v) { return v.sheet != 1; }))
      throw InputError("a chain of a double cover is an ordinary chain: each of its sheets must be +1");
}

void require_no_contraction(const Morphism& morphism) {
  const auto& f = morphism.vertex_map();
  const auto& names = morphism.source().names();
  for (const Arrow& arrow : morphism.source().arrows())
    if (f[arrow.tail] == f[arrow.head])
      throw InputError(fmt::format(
          "the morphism contracts '{}' → '{}', so it has no chain map in the non-regular convention",
          names[arrow.tail], names[arrow.head]));
}

Chain mapped_chain(const Morphism& morphism, Chain chain, const Ring& ring, bool regular) {
  const auto& f = morphism.vertex_map();
  for (Term& term : chain)
    for (LiftedVertex& v : term.path) {
      if (v.vertex >= f.size())
        throw InputError(fmt::format("a path uses vertex {}, but the source has {}", v.vertex, f.size()));
      v = {f[v.vertex], morphism.switching()[v.vertex] * v.sheet};
    }
  chain = normalized(std::move(chain), ring);
  if (regular)
    std::erase_if(chain, [](const Term& t) { return std::ranges::adjacent_find(t.path) != t.path.end(); });
  return chain;
}

/// A nonzero multiple of the coordinates, with no fractions.
detail::SparseVector without_denominators(const std::vector<Rational>& coordinates,
                                          const detail::Arithmetic& ring) {
  Integer common = 1;
  for (const Rational& x : coordinates)
    if (x != 0) common = lcm(common, denominator(x));
  detail::SparseVector column;
  for (detail::Index i = 0; i < coordinates.size(); ++i)
    if (coordinates[i] != 0)
      column.push_back({i, ring.element(numerator(Rational(coordinates[i] * common)))});
  return column;
}

}  // namespace

Chain to_cover(const Chain& chain, const Ring& ring) {
  Chain above;
  for (const Term& term : normalized(chain, ring))
    for (const int sheet : {1, -1}) {
      above.push_back({sheet * term.coefficient, term.path});
      for (LiftedVertex& v : above.back().path) {
        if (v.vertex >= limits::vertices) throw InputError(fmt::format("no graph has a vertex {}", v.vertex));
        v = {cover_vertex({v.vertex, sheet * v.sheet}), 1};
      }
    }
  return normalized(std::move(above), ring);
}

Chain deck(const Chain& chain, const Ring& ring) {
  require_ordinary(chain);
  Chain image = chain;
  for (Term& term : image)
    for (LiftedVertex& v : term.path) v.vertex = deck(v.vertex);
  return normalized(std::move(image), ring);
}

// Half of the terms start in the + sheet. Keeping those, rather than dividing by 2, is right in every ring.
Chain from_cover(const Chain& chain, const Ring& ring) {
  require_ordinary(chain);
  const Chain above = normalized(chain, ring);
  Chain below;
  for (Term term : above) {
    for (LiftedVertex& v : term.path) v = lifted_vertex(v.vertex);
    if (term.path.front().sheet > 0) below.push_back(std::move(term));
  }
  if (to_cover(below, ring) != above)
    throw InputError("the chain is not anti-invariant: the deck involution does not negate it");
  return normalized(std::move(below), ring);
}

Chain chain_map(const Morphism& morphism, const Chain& chain, const Ring& ring, bool regular) {
  if (!regular) require_no_contraction(morphism);
  return mapped_chain(morphism, normalized(chain, ring), ring, regular);
}

InducedMap induced_map(const Morphism& morphism, const Homology& source, const Homology& target, int p,
                       const Control& control) {
  if (source.graph() != morphism.source() || target.graph() != morphism.target())
    throw InputError("the homology is not that of the morphism's source and target");
  if (source.ring() != target.ring() || source.regular() != target.regular())
    throw InputError("the homology of the source and of the target must share one ring and one convention");
  if (!source.regular()) require_no_contraction(morphism);
  const std::vector<Chain>& cycles = source.cycles(p);
  const auto rows = static_cast<detail::Index>(target.cycles(p).size());
  InducedMap map{.matrix = std::vector<std::vector<Rational>>(rows), .columns = cycles.size()};
  if (rows == 0 || cycles.empty()) return map;

  constexpr std::uint64_t bytes_of_entry = sizeof(Rational) + 64;  // and two of the smallest heap blocks
  detail::Work work(control);
  work.stage("mapping cycles", p, cycles.size());
  work.require(static_cast<double>(bytes_of_entry * rows) * static_cast<double>(cycles.size()));
  const detail::Charge charge(work, bytes_of_entry * rows * cycles.size());
  for (auto& row : map.matrix) row.reserve(cycles.size());
  // `class_of` would find the cocycles too, but with no way to stop it.
  static_cast<void>(target.cocycles(p, control));

  const detail::Arithmetic field(source.ring().characteristic(), true);
  std::vector<detail::SparseVector> columns;
  for (detail::Index j = 0; j < cycles.size(); ++j) {
    work.poll();
    auto coordinates = target.class_of(mapped_chain(morphism, cycles[j], source.ring(), source.regular()), p);
    columns.push_back(without_denominators(coordinates, field));
    for (detail::Index i = 0; i < rows; ++i) map.matrix[i].push_back(std::move(coordinates[i]));
    work.advance();
  }
  map.rank = cokernel_of(columns, rows, field, work).rank;
  return map;
}

}  // namespace sglmy

// Rings, and the operations on a caller's own chains.
#include <sglmy/chain.hpp>
#include <sglmy/error.hpp>
#include <sglmy/limits.hpp>

#include "chain/tower.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace sglmy {

Ring Ring::integers() {
  Ring ring;
  ring.field_ = false;
  return ring;
}

Ring Ring::prime_field(std::uint64_t p) {
  if (p >> 63 != 0) throw InputError(fmt::format("GF({}) is refused: the prime must be below 2^63", p));
  if (!detail::is_prime(p)) throw InputError(fmt::format("GF({0}) is refused: {0} is not prime", p));
  Ring ring;
  ring.characteristic_ = p;
  return ring;
}

Ring Ring::parse(std::string_view name) {
  if (name == "Q") return rationals();
  if (name == "Z") return integers();
  if (name.starts_with("GF(") && name.ends_with(')')) {
    std::uint64_t p = 0;
    const auto [end, fault] = std::from_chars(&name[3], &name.back(), p);
    if (end == &name.back() && fault == std::errc()) return prime_field(p);
    if (end == &name.back() && fault == std::errc::result_out_of_range)
      throw InputError(fmt::format("{} is refused: the prime must be below 2^63", name));
  }
  throw InputError(
      fmt::format("unknown ring '{}': it must be Q, Z, or GF(p) for a prime p, such as GF(2)", name));
}

std::string Ring::name() const {
  if (characteristic_ != 0) return fmt::format("GF({})", characteristic_);
  return field_ ? "Q" : "Z";
}

Chain normalized(Chain chain, const Ring& ring) {
  for (Term& term : chain) {
    if (term.path.empty()) throw InputError("a path must have at least one vertex");
    const int first_sheet = term.path[0].sheet;
    for (LiftedVertex& vertex : term.path) {
      if (vertex.sheet != 1 && vertex.sheet != -1)
        throw InputError(fmt::format("a sheet must be +1 or -1, not {}", vertex.sheet));
      if (first_sheet < 0) vertex.sheet = -vertex.sheet;
    }
    if (first_sheet < 0) term.coefficient = -term.coefficient;
  }
  std::ranges::sort(chain, {}, &Term::path);
  const detail::Arithmetic arithmetic(ring.characteristic(), true);
  Chain sum;
  for (auto next = chain.begin(); next != chain.end();) {
    Term term = std::move(*next);
    for (++next; next != chain.end() && next->path == term.path; ++next)
      term.coefficient += next->coefficient;
    if (ring.characteristic() != 0) term.coefficient = arithmetic.element(term.coefficient).word();
    if (term.coefficient != 0) sum.push_back(std::move(term));
  }
  return sum;
}

Chain boundary(const Chain& chain, const Ring& ring, bool regular) {
  Chain faces;
  for (const Term& term : normalized(chain, ring))
    for (std::size_t i = 0; term.path.size() > 1 && i < term.path.size(); ++i) {
      Term face = term;
      face.path.erase(face.path.begin() + static_cast<std::ptrdiff_t>(i));
      if (regular && std::ranges::adjacent_find(face.path) != face.path.end()) continue;
      if (i % 2 != 0) face.coefficient = -face.coefficient;
      faces.push_back(std::move(face));
    }
  return normalized(std::move(faces), ring);
}

bool is_allowed(const Graph& graph, const Path& path) {
  const auto exists = [&](const LiftedVertex& v) {
    return v.vertex < graph.vertex_count() && (v.sheet == 1 || v.sheet == -1);
  };
  const auto is_gap = [&](const LiftedVertex& a, const LiftedVertex& b) {
    return graph.sign(a.vertex, b.vertex) != a.sheet * b.sheet;
  };
  return !path.empty() && std::ranges::all_of(path, exists) &&
         std::ranges::adjacent_find(path, is_gap) == path.end();
}

std::vector<Integer> count_allowed_paths(const Graph& graph, int max_degree) {
  detail::check_degree(max_degree);
  const detail::Arithmetic integers(0, false);
  std::vector<detail::Scalar> from(graph.vertex_count(), 1);
  std::vector<Integer> counts;
  for (int p = 0;; ++p) {
    detail::Scalar total;
    for (const detail::Scalar& count : from) integers.add_product(total, count, 1);
    counts.push_back(total.integer());
    if (p == max_degree) return counts;
    std::vector<detail::Scalar> longer(from.size());
    for (const Arrow& arrow : graph.arrows()) integers.add_product(longer[arrow.tail], from[arrow.head], 1);
    from = std::move(longer);
  }
}

void detail::check_degree(int degree) {
  if (degree < 0) throw InputError(fmt::format("the degree must be 0 or more, not {}", degree));
  if (degree > limits::degree)
    throw LimitError(fmt::format("degree {} passes the limit of {} on the degree", degree, limits::degree));
}

void detail::check_degree(int degree, int last) {
  if (degree < 0 || degree > last)
    throw InputError(fmt::format("degree {} is outside the computed range, 0 to {}", degree, last));
}

}  // namespace sglmy

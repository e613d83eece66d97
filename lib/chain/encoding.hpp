// A chain in JSON: a list of [coefficient, path], where vertex v in sheet ε is ε (v + 1).
#pragma once

#include "base/json.hpp"
#include "chain/paths.hpp"

#include <functional>

namespace sglmy::detail {

/// `lift` gives the `LiftedVertex` that an item of the path stands for.
Json& put_path(Json& json, const auto& path, const auto& lift) {
  return json.integers(path, [&](const auto& item) {
    const LiftedVertex lifted = lift(item);
    return (std::int64_t{lifted.vertex} + 1) * lifted.sheet;
  });
}

/// A coefficient that a reader of doubles could not hold is a string.
template <class Number>
void put_term(Json& json, const Number& coefficient, const auto& path, const auto& lift) {
  constexpr std::int64_t inexact = std::int64_t{1} << 53;
  json.open('[');
  if (coefficient > -inexact && coefficient < inexact)
    json.put(static_cast<std::int64_t>(coefficient));
  else
    json.put(Integer(coefficient).str());
  put_path(json, path, lift).close(']');
}

inline Json& put_chain(Json& json, const Chain& chain) {
  return json.list(chain, [&](const Term& t) { put_term(json, t.coefficient, t.path, std::identity()); });
}

Json& put_chain(Json& json, const PathChain& chain, const auto& lift) {
  json.open('[');
  for (std::size_t i = 0; i < chain.size(); ++i) {
    const Scalar& x = chain.coefficients[i];
    x.is_word() ? put_term(json, x.word(), chain.path(i), lift)
                : put_term(json, x.integer(), chain.path(i), lift);
  }
  return json.close(']');
}

inline Json chains_json(std::span<const Chain> chains) {
  Json json = Json::raw("");
  json.list(chains, [&](const Chain& chain) { put_chain(json, chain); });
  return json;
}

}  // namespace sglmy::detail

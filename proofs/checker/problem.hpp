// Line 1: the ring, the convention and the graph.
#pragma once

#include "json.hpp"

#include <array>
#include <charconv>

namespace sglmy::checker {

// Miller and Rabin's test. With these bases it has no exception below 2^64.
inline bool is_prime(Count n) {
  if (n < 2) return false;
  for (const Count base : {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37}) {
    if (n % base == 0) return n == base;
    Count exponent = n - 1;
    while (exponent % 2 == 0) exponent /= 2;
    Integer power = powm(Integer(base), Integer(exponent), Integer(n));
    if (power == 1) continue;
    for (; power != n - 1 && exponent != n - 1; exponent *= 2) power = power * power % n;
    if (exponent == n - 1) return false;
  }
  return true;
}

inline Count characteristic_of_field(std::string_view ring) {
  if (ring == "Q") return 0;
  const char* rule = R"-(the ring must be "Q", or "GF(p)" with p prime)-";
  require(ring.starts_with("GF(") && ring.ends_with(')'), rule);
  Count p = -1;  // Left so when the number does not fit.
  require(ring.size() > 4 && std::from_chars(&ring[3], &ring.back(), p).ptr == &ring.back(), rule);
  limit(p, (Count{1} << 63) - 1, "for the characteristic");
  require(is_prime(p), rule);
  return p;
}

inline Level read_level(Json value, const Problem& problem) {
  const char* rule = "a level must be an integer from 0, and below the number of values";
  return static_cast<Level>(number(value, 0, std::ssize(problem.values) - 1, rule));
}

inline void read_vertices(Json line, Problem& problem, const Settings& settings, Meter& meter) {
  const char* rule = "the vertices must be a list of different strings";
  for (const Json name : list(field(line, "vertices"), rule)) {
    limit(problem.names.size() + 1, settings.vertices, "vertices");
    meter.take(250 + text(name, rule).size());  // With its share of the cover.
    problem.names.emplace_back(text(name, rule));
  }
  std::vector<std::string_view> names(problem.names.begin(), problem.names.end());
  std::ranges::sort(names, [&](auto a, auto b) { return meter.tick(), a < b; });
  require(std::ranges::adjacent_find(names) == names.end(), rule);
}

inline void read_levels(Json line, Problem& problem, Meter& meter) {
  const char* rule = R"("by" must be "strength", "distance" or "value")";
  problem.by = text(field(line, "by"), rule);
  require(problem.by == "strength" || problem.by == "distance" || problem.by == "value", rule);
  rule = "the values must be a list of strings, of which the first may be null";
  for (const Json item : list(field(line, "values"), rule)) {
    auto& value = problem.values.emplace_back();
    if (problem.values.size() > 1 || !item.is_null()) value = text(item, rule);
    meter.take(120 + (value ? value->size() : 0));
  }
  rule = "vertex_levels must be a list with one level for each vertex";
  for (const Json item : list(field(line, "vertex_levels"), rule)) {
    require(problem.vertex_levels.size() < problem.names.size(), rule);
    problem.vertex_levels.push_back(read_level(item, problem));
  }
  require(problem.vertex_levels.size() == problem.names.size(), rule);
}

inline void read_arrows(Json line, Problem& problem, const Settings& settings, Meter& meter) {
  const char* rule =
      "an arrow must be [tail, head, sign], with vertices from 1 to their number and a sign of 1 or -1; in a "
      "barcode its level follows";
  Generators pairs(meter, 2);
  for (const Json item : list(field(line, "arrows"), rule)) {
    limit(problem.arrows.size() + 1, settings.arrows, "arrows");
    const auto arrow = list(item, rule);
    require(arrow.size() == (problem.barcode ? 4 : 3), rule);
    const auto tail = static_cast<Lift>(number(arrow.at(0), 1, std::ssize(problem.names), rule));
    const auto head = static_cast<Lift>(number(arrow.at(1), 1, std::ssize(problem.names), rule));
    const auto sign = static_cast<Lift>(number(arrow.at(2), -1, 1, rule));
    const Level level = problem.barcode ? read_level(arrow.at(3), problem) : 0;
    require(sign != 0, rule);
    require(tail != head, "an arrow is a loop");
    require(pairs.insert(std::array{tail, head}) == problem.arrows.size(), "an arrow is repeated");
    require(level >= problem.vertex_levels[tail - 1] && level >= problem.vertex_levels[head - 1],
            "an arrow is earlier than one of its ends");
    meter.take(100);
    meter.tick();
    problem.arrows.push_back({tail, head, sign, level});
  }
}

inline Problem read_problem(Json line, const Settings& settings, Meter& meter) {
  const char* rule = R"(the format must be "sglmy-certificate")";
  require(text(field(line, "format"), rule) == "sglmy-certificate", rule);
  Problem problem;
  rule = "this checker reads format versions 1 and 2 only";
  problem.version = static_cast<int>(number(field(line, "version"), 1, 2, rule));
  if (problem.version == 2) {
    rule = R"(version 2 proves "barcode" or "homology")";
    problem.barcode = text(field(line, "proves"), rule) == "barcode";
    require(problem.barcode || text(field(line, "proves"), rule) == "homology", rule);
  }
  problem.ring = text(field(line, "ring"), "the ring must be a string");
  if (problem.version == 2 && !problem.barcode) {
    require(problem.ring == "Z", R"(in version 2, the ring of homology must be "Z")");
  } else {
    problem.characteristic = characteristic_of_field(problem.ring);
  }
  problem.regular = as<bool>(field(line, "regular"), "\"regular\" must be true or false");
  read_vertices(line, problem, settings, meter);
  if (problem.barcode) read_levels(line, problem, meter);
  problem.vertex_levels.resize(problem.names.size(), 0);
  read_arrows(line, problem, settings, meter);
  return problem;
}

}  // namespace sglmy::checker

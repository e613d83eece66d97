// What the rules of every subject are made of: chains, the boundary, and the test of a cocycle.
#pragma once

#include "cover.hpp"
#include "earlier.hpp"
#include "json.hpp"

namespace sglmy::checker {

class Core {
 public:
  Core(const Problem& stated, Reader& lines, Meter& limits)
      : problem(stated), reader(lines), meter(limits), cover(stated, limits) {}

  const Problem& problem;
  Reader& reader;
  Meter& meter;
  const Cover cover;
  /// The record in hand.
  Chain chain{meter, problem.characteristic};
  Chain boundary{meter, problem.characteristic};
  Chain other{meter, problem.characteristic};

  /// Valid until the next call.
  Path read_path(Json vertices, std::size_t p) {
    const char* rule = "a path must be a list of vertices v or -v, with v from 1 to their number";
    const auto items = list(vertices, rule);
    if (items.size() != p + 1) reject("a path here must have " + to_string(p + 1) + " vertices");
    path_.resize(p + 1);
    const std::int64_t n = std::ssize(problem.names);
    auto next = path_.begin();
    for (const Json item : items)
      require((*next++ = static_cast<Lift>(number(item, -n, n, rule))) != 0, rule);
    if (irregular(path_)) reject("the path " + show(path_) + " has two equal neighbours");
    return path_;
  }

  /// Adds sign · terms to `sum`.
  void add_terms(int sign, Json terms, std::size_t p, Chain& sum) {
    const char* rule = "a chain must be a list of [coefficient, path] terms";
    for (const Json item : list(terms, rule)) {
      const auto term = list(item, rule);
      require(term.size() == 2, rule);
      auto part = term.begin();
      const Integer coefficient = reader.coefficient(*part);
      sum.add(sign, coefficient, read_path(*++part, p));
    }
  }

  const Chain& read_other(Json terms, std::size_t p) {
    other.reset(p + 1);
    add_terms(1, terms, p, other);
    return other;
  }

  /// Returns the path's level.
  Level require_allowed(Path path, const char* owner) const {
    const Level level = cover.level(path);
    if (level == never) reject(owner + (" has the path " + show(path)) + ", which is not allowed");
    return level;
  }

  /// Reads an allowed chain into `chain`, puts its boundary in `boundary`, and returns its level.
  Level read_allowed(Json terms, std::size_t p, const char* name) {
    chain.reset(p + 1);
    add_terms(1, terms, p, chain);
    boundary.reset(p);
    Level latest = 0;
    chain.each([&](const Integer& c, Path path) {
      latest = std::max(latest, require_allowed(path, name));
      each_face(path, [&](int sign, Path face) { boundary.add(sign, c, face); });
    });
    return latest;
  }

  /// Reads a record's allowed `cycle` into `chain`, and returns its level.
  Level read_cycle(Json record, std::size_t p) {
    const Level level = read_allowed(field(record, "cycle"), p, "the cycle");
    boundary.require_zero("the boundary of the cycle is not zero");
    return level;
  }

  /// The record's `boundary` must equal `boundary`, which this uses up.
  void check_stated_boundary(Json record, std::size_t p) {
    add_terms(-1, field(record, "boundary"), p, boundary);
    boundary.require_zero("\"boundary\" differs from the boundary of the chain");
  }

  /// Modulo `modulus`, unless that is 0, the record's `cocycle` must be zero on the boundary of each allowed
  /// path earlier than `death`, and on each of `cycles` but the last. Returns its value on the last.
  Integer check_cocycle(Json record, std::size_t p, const Cycles& cycles, Level death,
                        const Integer& modulus) {
    const auto vanishes = [&](const Integer& c) { return c.is_zero() || (modulus != 0 && c % modulus == 0); };
    read_other(field(record, "cocycle"), p).each([&](const Integer&, Path path) {
      // On the boundary of a path with no face in its support, a cochain is zero.
      each_coface(path, death, [&](Path coface) {
        Integer value;
        each_face(coface, [&](int sign, Path face) { other.add_coefficient(sign, face, value); });
        meter.tick(bytes(value));
        if (!vanishes(value)) reject("the cocycle is not zero on the boundary of " + show(coface));
      });
    });
    const Integer own = cycles.value_on_last(other, vanishes, "the cocycle is not zero on an earlier cycle");
    require(!vanishes(own), "the cocycle is zero on its own cycle");
    return own;
  }

 private:
  [[nodiscard]] bool irregular(Path path) const {
    return problem.regular && std::ranges::adjacent_find(path) != path.end();
  }

  // The boundary: calls `visit(sign, face)` for the faces that count.
  void each_face(Path path, const auto& visit) {
    if (path.size() == 1) return;
    face_.assign(path.begin() + 1, path.end());
    for (std::size_t i = 0; i < path.size(); ++i) {
      if (i > 0) face_[i - 1] = path[i - 1];  // Now it is the path without vertex i.
      if (!irregular(face_)) visit(i % 2 == 0 ? 1 : -1, Path(face_));
    }
  }

  // Visits each allowed path, earlier than `end`, that is this one with a vertex put in.
  void each_coface(Path path, Level end, const auto& visit) {
    for (std::size_t place = 0; place <= path.size(); ++place) {
      const Path left = path.first(place);
      const Path right = path.subspan(place);
      if (cover.level(left) >= end || cover.level(right) >= end) continue;
      auto few = left.empty() ? cover.before(right.front()) : cover.after(left.back());
      auto many = right.empty() ? few : cover.before(right.front());
      if (many.size() < few.size()) std::swap(few, many);  // A hub stays cheap.
      coface_.assign(path.begin(), path.end());
      coface_.insert(coface_.begin() + std::ssize(left), 0);
      meter.tick(few.size());
      for (const auto [level, v] : few) {
        if (level >= end || (!left.empty() && !right.empty() && Cover::level_of(v, many) >= end)) continue;
        coface_[place] = v;
        visit(Path(coface_));
      }
    }
  }

  std::vector<Lift> path_, face_, coface_;
};

}  // namespace sglmy::checker

// The rules of the certificate format, in the order of docs/certificate.md.
#include "checker.hpp"

#include "json.hpp"

#include <array>
#include <charconv>
#include <map>

namespace sglmy::checker {
namespace {

using std::to_string;

// Miller and Rabin's test. With these bases it has no exception below 2^64.
bool is_prime(Count n) {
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

Count characteristic(std::string_view ring) {
  if (ring == "Q") return 0;
  const char* rule = R"-(the ring must be "Q", or "GF(p)" with p prime)-";
  require(ring.starts_with("GF(") && ring.ends_with(')'), rule);
  Count p = -1;  // Left so when the number does not fit.
  require(ring.size() > 4 && std::from_chars(&ring[3], &ring.back(), p).ptr == &ring.back(), rule);
  limit(p, (Count{1} << 63) - 1, "for the characteristic");
  require(is_prime(p), rule);
  return p;
}

Problem read_problem(Json line, const Settings& settings, Meter& meter) {
  const char* rule = R"(the format must be "sglmy-certificate")";
  require(as<std::string_view>(field(line, "format"), rule) == "sglmy-certificate", rule);
  number(field(line, "version"), 1, 1, "this checker reads format version 1 only");
  Problem problem;
  problem.ring = as<std::string_view>(field(line, "ring"), "the ring must be a string");
  problem.regular = as<bool>(field(line, "regular"), "\"regular\" must be true or false");

  rule = "the vertices must be a list of different strings";
  for (const Json name : list(field(line, "vertices"), rule)) {
    limit(problem.names.size() + 1, settings.vertices, "vertices");
    meter.take(250 + as<std::string_view>(name, rule).size());  // With its share of the cover.
    problem.names.emplace_back(as<std::string_view>(name, rule));
  }
  std::vector<std::string_view> names(problem.names.begin(), problem.names.end());
  std::ranges::sort(names, [&](auto a, auto b) { return meter.tick(), a < b; });
  require(std::ranges::adjacent_find(names) == names.end(), rule);

  rule = "an arrow must be [tail, head, sign], with vertices from 1 to their number and a sign of 1 or -1";
  Generators pairs(meter, 2);
  for (const Json item : list(field(line, "arrows"), rule)) {
    limit(problem.arrows.size() + 1, settings.arrows, "arrows");
    const auto arrow = list(item, rule);
    require(arrow.size() == 3, rule);
    const auto tail = static_cast<Lift>(number(arrow.at(0), 1, std::ssize(names), rule));
    const auto head = static_cast<Lift>(number(arrow.at(1), 1, std::ssize(names), rule));
    const auto sign = static_cast<Lift>(number(arrow.at(2), -1, 1, rule));
    require(sign != 0, rule);
    require(tail != head, "an arrow is a loop");
    require(pairs.insert(std::array{tail, head}) == problem.arrows.size(), "an arrow is repeated");
    meter.take(70);
    meter.tick();
    problem.arrows.push_back({tail, head, sign});
  }
  return problem;
}

Claim read_claim(Json line, const Settings& settings) {
  const auto counts = [&](const char* key, std::size_t extra) {
    const char* rule = "betti, omega and rank must be lists of integers from 0 to 2^53 - 1";
    std::vector<Count> result;
    for (const Json item : list(field(line, key), rule)) {
      if (result.size() > extra) limit(result.size() - extra, settings.degree, "for the degree");
      result.push_back(number(item, 0, exact_numbers - 1, rule));
    }
    return result;
  };
  const Claim claim{counts("betti", 0), counts("omega", 0), counts("rank", 1)};
  const std::size_t degrees = claim.betti.size();
  require(degrees > 0 && claim.omega.size() == degrees && claim.rank.size() == degrees + 1,
          "betti and omega must have one entry for each degree from 0, and rank one more");
  require(claim.rank[0] == 0, "rank[0] must be 0");
  for (std::size_t p = 0; p < degrees; ++p) {
    if (claim.omega[p] == claim.rank[p] + claim.betti[p] + claim.rank[p + 1]) continue;
    reject("omega[p] is not rank[p] + betti[p] + rank[p+1] for p = " + to_string(p));
  }
  return claim;
}

// The number of allowed paths in each degree, capped at 2^62, which no claim and no file can match.
std::vector<Count> count_allowed(const Problem& problem, std::size_t degrees, Meter& meter) {
  const auto add = [](Count& sum, Count more) { sum = std::min(sum + more, Count{1} << 62); };
  std::vector<Count> totals(degrees);
  std::vector<Count> ending(problem.names.size(), 1);  // The paths that end at each vertex.
  for (Count& total : totals) {
    for (const Count paths : ending) add(total, paths);
    std::vector<Count> longer(ending.size());
    for (const auto& arrow : problem.arrows) add(longer[arrow.head - 1], ending[arrow.tail - 1]);
    ending = std::move(longer);
    meter.tick(problem.arrows.size());
  }
  return totals;
}

// The double cover: an arrow a → b of sign s lifts to a → sb and -a → -sb.
class Cover {
 public:
  Cover(const Problem& problem, Meter& meter)
      : shift_(std::ssize(problem.names)), heads_(2 * shift_ + 1), tails_(2 * shift_ + 1) {
    for (const auto& [a, b, s] : problem.arrows) {
      for (const Lift side : {1, -1}) {
        heads_[shift_ + Lift{side * a}].push_back(side * s * b);
        tails_[shift_ + Lift{side * s * b}].push_back(side * a);
      }
      meter.tick();
    }
    for (auto* lists : {&heads_, &tails_}) {
      for (auto& neighbours : *lists) std::ranges::sort(neighbours), meter.tick(neighbours.size());
    }
  }
  [[nodiscard]] Path after(Lift v) const { return heads_[shift_ + v]; }
  [[nodiscard]] Path before(Lift v) const { return tails_[shift_ + v]; }
  [[nodiscard]] bool allowed(Path path) const {
    const auto gap = [&](Lift v, Lift w) { return !std::ranges::binary_search(after(v), w); };
    return std::ranges::adjacent_find(path, gap) == path.end();
  }

 private:
  std::ptrdiff_t shift_;
  std::vector<std::vector<Lift>> heads_, tails_;
};

std::string show(Path path) {
  std::string text;
  for (const Lift v : path) text += (text.empty() ? "[" : ",") + to_string(v);
  return text + "]";
}

// Checks the records, one at a time.
class Records {
 public:
  Records(const Problem& problem, const Claim& claim, Count modulus, Reader& reader, Meter& meter)
      : problem_(problem), modulus_(modulus), reader_(reader), meter_(meter), cover_(problem, meter) {
    const std::vector<Count> allowed = count_allowed(problem, claim.betti.size(), meter);
    for (std::size_t p = 0; p < allowed.size(); ++p) {
      if (claim.omega[p] > allowed[p]) reject("omega[" + to_string(p) + "] exceeds the allowed paths");
      const std::array due{claim.rank[p + 1], claim.betti[p], allowed[p] - claim.omega[p]};
      degrees_.push_back({due, {meter, p + 1}, {meter, p}, {meter, p + 1}, {}});
      meter.records_due = std::min(meter.records_due + due[0] + due[1] + due[2], Count{1} << 62);
    }
  }

  void check(Json record) {
    const char* rule = R"(the kind must be "image", "class" or "obstruction")";
    const auto* kind = std::ranges::find(kinds, as<std::string_view>(field(record, "kind"), rule));
    require(kind != kinds.end(), rule);
    const std::size_t p =
        number(field(record, "degree"), 0, std::ssize(degrees_) - 1, "the degree is not one of the claim's");
    if (*kind == "image") check_image(record, p);
    if (*kind == "class") check_class(record, p);
    if (*kind == "obstruction") check_obstruction(record, p);
    if (degrees_[p].due.at(kind - kinds.begin())-- == 0) {
      reject("more " + std::string(*kind) + " records of degree " + to_string(p) + " than the claim allows");
    }
    ++meter_.records_checked;
  }

  void finish() const {
    for (std::size_t p = 0; p < degrees_.size(); ++p) {
      for (std::size_t k = 0; k < kinds.size(); ++k) {
        if (degrees_[p].due.at(k) == 0) continue;
        reject("the file ends, and the claim needs " + to_string(degrees_[p].due.at(k)) + " more " +
               std::string(kinds.at(k)) + " record(s) of degree " + to_string(p));
      }
    }
  }

 private:
  static constexpr std::array<std::string_view, 3> kinds{"image", "class", "obstruction"};

  struct Degree {
    std::array<Count, 3> due;    // The records of each kind that are still to come.
    Generators in_images;        // What occurs in the boundary of an earlier image.
    Generators in_obstructions;  // What occurs in the boundary of an earlier obstruction, and is not allowed.
    Generators in_cycles;        // What occurs in an earlier cycle,
    std::vector<std::vector<std::pair<Count, Integer>>> uses;  // and for each, the cycles and coefficients.
  };

  void check_image(Json record, std::size_t p) {
    read_allowed(field(record, "chain"), p + 1, "image: the chain");
    require_allowed(boundary_, "image: the boundary of the chain");
    read_chain(field(record, "boundary"), p, other_);
    boundary_.each([&](const Integer& c, Path path) { other_.add(-1, c, path); });
    other_.each([](const Integer&, Path path) {
      reject("image: \"boundary\" differs from the boundary of the chain at " + show(path));
    });
    Generators& earlier = degrees_[p].in_images;
    const Path pivot = read_path(field(record, "pivot"), p);
    require(boundary_.contains(pivot), "image: the pivot does not occur in the boundary");
    require(earlier.find(pivot) == Generators::absent, "image: the pivot occurs in an earlier boundary");
    boundary_.each([&](const Integer&, Path path) { earlier.insert(path); });
  }

  void check_obstruction(Json record, std::size_t p) {
    require(p > 0, "obstruction: there is none in degree 0, where the boundary is zero");
    read_allowed(field(record, "chain"), p, "obstruction: the chain");
    Generators& earlier = degrees_[p].in_obstructions;
    const Path pivot = read_path(field(record, "pivot"), p - 1);
    require(!cover_.allowed(pivot), "obstruction: the pivot is an allowed path");
    require(boundary_.contains(pivot), "obstruction: the pivot does not occur in the boundary");
    const std::size_t fresh = earlier.size();
    require(earlier.insert(pivot) == fresh, "obstruction: the pivot occurs in an earlier boundary");
    boundary_.each([&](const Integer&, Path path) {
      if (!cover_.allowed(path)) earlier.insert(path);
    });
  }

  void check_class(Json record, std::size_t p) {
    read_allowed(field(record, "cycle"), p, "class: the cycle");
    boundary_.each([](const Integer&, Path path) {
      reject("class: the boundary of the cycle is not zero at " + show(path));
    });
    Degree& degree = degrees_[p];
    const Count self = degree.due[1];  // It counts down, so it tells this degree's classes apart.
    chain_.each([&](const Integer& c, Path path) {
      meter_.take(200 + bytes(c));
      const std::size_t i = degree.in_cycles.insert(path);
      degree.uses.resize(degree.in_cycles.size());
      degree.uses[i].emplace_back(self, c);
    });

    read_chain(field(record, "cocycle"), p, other_);
    std::map<Count, Integer> pairings{{self, 0}};
    other_.each([&](const Integer& c, Path path) {
      for (std::size_t place = 0; place <= path.size(); ++place) check_cofaces(path, place);
      const std::size_t i = degree.in_cycles.find(path);
      if (i == Generators::absent) return;
      for (const auto& [cycle, d] : degree.uses[i]) pairings[cycle] += c * d, meter_.tick(bytes(c));
    });
    for (const auto& [cycle, value] : pairings) {
      if (cycle == self) require(!vanishes(value), "class: the cocycle is zero on its own cycle");
      if (cycle != self) require(vanishes(value), "class: the cocycle is not zero on an earlier cycle");
    }
  }

  // The cocycle in `other_` can be nonzero on the boundary of a path only if a face is in its support. So
  // it is enough to try, for each path of the support, each vertex that can be put in before each place.
  void check_cofaces(Path path, std::size_t place) {
    const Path left = path.first(place);
    const Path right = path.subspan(place);
    if (!cover_.allowed(left) || !cover_.allowed(right)) return;
    Path few = left.empty() ? cover_.before(right.front()) : cover_.after(left.back());
    Path many = right.empty() ? few : cover_.before(right.front());
    if (few.size() > many.size()) std::swap(few, many);  // Searching the longer list keeps a hub cheap.
    meter_.tick(few.size());
    coface_.assign(path.begin(), path.end());
    coface_.insert(coface_.begin() + std::ssize(left), 0);
    for (const Lift v : few) {
      if (!std::ranges::binary_search(many, v)) continue;
      coface_[place] = v;
      Integer value;
      each_face(coface_, [&](int sign, Path face) { other_.add_coefficient(sign, face, value); });
      meter_.tick(bytes(value));
      if (!vanishes(value)) reject("class: the cocycle is not zero on the boundary of " + show(coface_));
    }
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

  [[nodiscard]] bool irregular(Path path) const {
    return problem_.regular && std::ranges::adjacent_find(path) != path.end();
  }
  [[nodiscard]] bool vanishes(const Integer& c) const { return modulus_ == 0 ? c == 0 : c % modulus_ == 0; }

  void require_allowed(const Chain& chain, const char* what) const {
    chain.each([&](const Integer&, Path path) {
      if (!cover_.allowed(path)) reject(what + (" has the path " + show(path)) + ", which is not allowed");
    });
  }

  // Reads an allowed chain into `chain_`, and puts its boundary in `boundary_`.
  void read_allowed(Json terms, std::size_t p, const char* what) {
    read_chain(terms, p, chain_);
    require_allowed(chain_, what);
    boundary_.reset(p);
    chain_.each([&](const Integer& c, Path path) {
      each_face(path, [&](int sign, Path face) { boundary_.add(sign, c, face); });
    });
  }

  void read_chain(Json terms, std::size_t p, Chain& chain) {
    const char* rule = "a chain must be a list of [coefficient, path] terms";
    chain.reset(p + 1);
    for (const Json item : list(terms, rule)) {
      const auto term = list(item, rule);
      require(term.size() == 2, rule);
      chain.add(1, reader_.coefficient(term.at(0)), read_path(term.at(1), p));
    }
  }

  // Valid until the next call.
  Path read_path(Json vertices, std::size_t p) {
    const char* rule = "a path must be a list of vertices v or -v, with v from 1 to their number";
    const auto items = list(vertices, rule);
    if (items.size() != p + 1) reject("a path here must have " + to_string(p + 1) + " vertices");
    path_.clear();
    const std::int64_t n = std::ssize(problem_.names);
    for (const Json item : items) path_.push_back(static_cast<Lift>(number(item, -n, n, rule)));
    require(std::ranges::count(path_, 0) == 0, rule);
    if (irregular(path_)) reject("the path " + show(path_) + " has two equal neighbours");
    return path_;
  }

  const Problem& problem_;
  Count modulus_;
  Reader& reader_;
  Meter& meter_;
  Cover cover_;
  std::vector<Degree> degrees_;
  Chain chain_{meter_, modulus_}, boundary_{meter_, modulus_}, other_{meter_, modulus_};
  std::vector<Lift> path_, face_, coface_;
};

void check_lines(std::istream& in, const Settings& settings, Result& result) {
  Meter meter(settings);
  Reader reader(in, settings, meter);
  std::optional<Json> line = reader.next(result.line);
  require(line.has_value(), "the file is empty");
  result.problem = read_problem(*line, settings, meter);
  const Count modulus = characteristic(result.problem.ring);
  const std::string objection = settings.objection ? settings.objection(result.problem) : "";
  if (!objection.empty()) reject(objection);

  line = reader.next(result.line);
  require(line.has_value(), "the file ends before the claim");
  result.claim = read_claim(*line, settings);

  Records records(result.problem, result.claim, modulus, reader, meter);
  while ((line = reader.next(result.line))) records.check(*line);
  records.finish();
}

}  // namespace

Result check(std::istream& in, const Settings& settings) {
  Result result;
  try {
    check_lines(in, settings, result);
    result.status = Status::accepted;
  } catch (const Failure& failure) {
    result.status = failure.status;
    result.reason = failure.reason;
  } catch (const std::bad_alloc&) {
    result.status = Status::limit;
    result.reason = "out of memory";
  }
  return result;
}

}  // namespace sglmy::checker

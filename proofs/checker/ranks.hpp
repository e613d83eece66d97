// The rules that homology over a field and over ℤ share: the claim, obstructions, classes, and the counts.
#pragma once

#include "core.hpp"

#include <array>

namespace sglmy::checker {

class RankRules {
 public:
  enum Kind { images, classes, obstructions };

  RankRules(Core& core, Json line, const Settings& settings, Claim& claim) : core_(core) {
    read_claim(line, settings, claim);
    const std::vector<Count> allowed = core.cover.count_allowed(claim.betti.size());
    for (std::size_t p = 0; p < allowed.size(); ++p) {
      if (claim.omega[p] > allowed[p]) reject("omega[" + to_string(p) + "] exceeds the allowed paths");
      const std::array due{claim.rank[p + 1], claim.betti[p], allowed[p] - claim.omega[p]};
      degrees_.push_back({due, {core.meter, p}, {core.meter, p + 1}});
      for (const Count more : due) core.meter.records_due = capped_sum(core.meter.records_due, more);
    }
  }

  void check_obstruction(Json record, std::size_t p) {
    require(p > 0, "there is none in degree 0, where the boundary is zero");
    core_.read_allowed(field(record, "chain"), p, "the chain");
    const Path pivot = core_.read_path(field(record, "pivot"), p - 1);
    require(core_.cover.level(pivot) == never, "the pivot is an allowed path");
    degrees_[p].obstructions.add(core_.boundary, pivot, [](Path) {});
    count(obstructions, p);
  }

  /// Leaves the cycle in `core.chain`.
  void check_class(Json record, std::size_t p) {
    core_.read_cycle(record, p);
    degrees_[p].cycles.add(core_.chain);
    core_.check_cocycle(record, p, degrees_[p].cycles, never, core_.problem.characteristic);
    count(classes, p);
  }

  void count(Kind kind, std::size_t p) {
    if (degrees_[p].due.at(kind)-- != 0) return;
    reject("more " + name(kind) + " records of degree " + to_string(p) + " than the claim allows");
  }

  void finish() const {
    for (std::size_t p = 0; p < degrees_.size(); ++p) {
      for (const Kind kind : {images, classes, obstructions}) {
        if (degrees_[p].due.at(kind) == 0) continue;
        reject("the file ends, and the claim needs " + to_string(degrees_[p].due.at(kind)) + " more " +
               name(kind) + " record(s) of degree " + to_string(p));
      }
    }
  }

 private:
  struct Degree {
    std::array<Count, 3> due;  // The records of each kind that are still to come.
    Pivots obstructions;
    Cycles cycles;
  };

  [[nodiscard]] std::string name(Kind kind) const {
    if (kind == images) return core_.problem.version == 1 ? "image" : "image or torsion";
    return kind == classes ? "class" : "obstruction";
  }

  static void read_claim(Json line, const Settings& settings, Claim& claim) {
    const auto read = [&](const char* key, std::size_t extra, std::vector<Count>& counts) {
      const char* rule = "betti, omega and rank must be lists of integers from 0 to 2^53 - 1";
      for (const Json item : list(field(line, key), rule)) {
        if (counts.size() > extra) limit(counts.size() - extra, settings.degree, "for the degree");
        counts.push_back(number(item, 0, exact_numbers - 1, rule));
      }
    };
    read("betti", 0, claim.betti);
    read("omega", 0, claim.omega);
    read("rank", 1, claim.rank);
    const std::size_t degrees = claim.betti.size();
    require(degrees > 0 && claim.omega.size() == degrees && claim.rank.size() == degrees + 1,
            "betti and omega must have one entry for each degree from 0, and rank one more");
    require(claim.rank[0] == 0, "rank[0] must be 0");
    for (std::size_t p = 0; p < degrees; ++p) {
      if (claim.omega[p] == claim.rank[p] + claim.betti[p] + claim.rank[p + 1]) continue;
      reject("omega[p] is not rank[p] + betti[p] + rank[p+1] for p = " + to_string(p));
    }
  }

  Core& core_;
  std::deque<Degree> degrees_;
};

}  // namespace sglmy::checker

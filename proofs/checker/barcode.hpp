// The rules of version 2 for a barcode.
#pragma once

#include "core.hpp"
#include "problem.hpp"

#include <numeric>

namespace sglmy::checker {

class BarcodeRules {
 public:
  static constexpr std::array<std::string_view, 3> kinds{"pair", "bar", "class"};

  BarcodeRules(Core& core, Json line, const Settings& settings, Claim& claim) : core_(core), claim_(claim) {
    const char* rule = "bars must have one list of [birth, death] for each degree from 0";
    const std::size_t levels = core.problem.values.size();
    for (const Json bars : list(field(line, "bars"), rule)) {
      const std::size_t p = degrees_.size();
      limit(p, settings.degree, "for the degree");
      core.meter.take(levels * sizeof(Count));
      degrees_.push_back({std::vector<Count>(levels), {core.meter, p + 1}, {core.meter, p + 1}});
      claim.bars.emplace_back();
      for (const Json item : list(bars, rule)) {
        const auto bar = list(item, rule);
        require(bar.size() == 2, rule);
        core.meter.take(3 * sizeof(Claim::Bar));
        const Level death = bar.at(1).is_null() ? never : read_level(bar.at(1), core.problem);
        claim.bars[p].push_back({read_level(bar.at(0), core.problem), death});
      }
    }
    require(!degrees_.empty(), rule);
    claim.betti.resize(degrees_.size());
    claim.rank.resize(degrees_.size() + 1);
    allowed_ = core.cover.count_allowed(degrees_.size());
    core.meter.records_due = std::accumulate(allowed_.begin(), allowed_.end(), Count{0}, capped_sum);
  }

  void check(Json record, std::string_view kind, std::size_t p) {
    kind == "class" ? check_class(record, p) : check_pair_or_bar(record, p, kind == "bar");
  }

  void finish() {
    for (std::size_t p = 0; p < degrees_.size(); ++p) {
      const Degree& degree = degrees_[p];
      const std::string of_degree = " of degree " + to_string(p);
      if (degree.bars != claim_.bars[p].size())
        reject("the file ends, and the claim has more bars" + of_degree);
      const Count total = std::accumulate(degree.paths.begin(), degree.paths.end(), Count{0});
      if (total != allowed_[p]) {
        reject("the records account for " + to_string(total) + " allowed paths" + of_degree +
               ", and there are " + to_string(allowed_[p]));
      }
      claim_.omega.push_back(claim_.rank[p] + claim_.betti[p] + claim_.rank[p + 1]);
    }
    // The totals agree. So the paths are few enough to list, and no level can have too many records unless
    // another has too few.
    const std::vector<Level>& levels = core_.problem.vertex_levels;
    for (std::size_t v = 0; v < levels.size(); ++v) strike_off(static_cast<Lift>(v + 1), 0, levels[v]);
  }

 private:
  struct Degree {
    std::vector<Count> paths;  // For each level, the allowed paths that the records account for.
    Pivots pivots;
    Cycles cycles;
    std::size_t bars = 0;
  };

  void check_pair_or_bar(Json record, std::size_t p, bool is_bar) {
    const Level death = core_.read_allowed(field(record, "chain"), p + 1, "the chain");
    const Path pivot = core_.read_path(field(record, "pivot"), p);
    const Level birth = core_.cover.level(pivot);
    degrees_[p].pivots.add(core_.boundary, pivot, [](Path) {});
    core_.boundary.each([&](const Integer&, Path path) {
      require(core_.cover.level(path) <= birth, "the pivot is earlier than the boundary");
    });
    if (is_bar) {
      require(birth < death, "the pivot is not earlier than the chain");
      check_bar(record, p, core_.boundary, {birth, death});
    } else {
      require(birth >= death, "the pivot is earlier than the chain");
    }
    if (p + 1 < degrees_.size()) ++degrees_[p + 1].paths[death];
    if (birth == never) return;
    ++degrees_[p].paths[birth];
    ++claim_.rank[p + 1];
  }

  void check_class(Json record, std::size_t p) {
    const Level birth = core_.read_cycle(record, p);
    check_bar(record, p, core_.chain, {birth, never});  // A cocycle is nonzero on it, so it is not zero.
    ++degrees_[p].paths[birth];
    ++claim_.betti[p];
  }

  void check_bar(Json record, std::size_t p, const Chain& cycle, Claim::Bar bar) {
    Degree& degree = degrees_[p];
    degree.cycles.add(cycle);
    core_.check_cocycle(record, p, degree.cycles, bar.death, core_.problem.characteristic);
    require(degree.bars < claim_.bars[p].size(), "there are more bars of this degree than the claim has");
    const Claim::Bar& claimed = claim_.bars[p][degree.bars++];
    require(claimed.birth == bar.birth, "the birth is not that of the claim's next bar");
    require(claimed.death == bar.death, "the death is not that of the claim's next bar");
  }

  // Strikes off the allowed p-path of this level that ends at v, and all that continue it.
  void strike_off(Lift v, std::size_t p, Level level) {
    core_.meter.tick();
    if (degrees_[p].paths[level]-- == 0) {
      reject("the records account for too few allowed paths of degree " + to_string(p) + " and level " +
             to_string(level));
    }
    if (p + 1 == degrees_.size()) return;
    for (const auto& step : core_.cover.after(v)) strike_off(step.to, p + 1, std::max(level, step.level));
  }

  Core& core_;
  Claim& claim_;
  std::vector<Count> allowed_;
  std::deque<Degree> degrees_;
};

}  // namespace sglmy::checker

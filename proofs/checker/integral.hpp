// The rules of version 2 for homology over ℤ.
#pragma once

#include "ranks.hpp"

namespace sglmy::checker {

class IntegralRules {
 public:
  static constexpr std::array<std::string_view, 4> kinds{"image", "class", "torsion", "obstruction"};

  IntegralRules(Core& core, Json line, const Settings& settings, Claim& claim)
      : core_(core), ranks_(core, line, settings, claim) {
    const char* rule = "torsion must have one list for each degree, of decimal strings";
    for (const Json orders : list(field(line, "torsion"), rule)) {
      const std::size_t p = degrees_.size();
      require(p < claim.betti.size(), rule);
      degrees_.push_back({{}, {core.meter, p + 1}, {core.meter, p + 1}});
      claim.torsion.emplace_back();
      std::deque<Integer>& due = degrees_[p].orders_due;
      for (const Json item : list(orders, rule)) {
        const std::string_view digits = text(item, rule);
        const Integer order = core.reader.coefficient(item);
        require(order >= 2, "an order of torsion must be 2 or more");
        require(due.empty() || order % due.back() == 0, "an order of torsion does not divide the next");
        core.meter.take(150 + 2 * digits.size());
        due.push_back(order);
        claim.torsion[p].emplace_back(digits.substr(digits.find_first_not_of("+0")));
      }
    }
    require(degrees_.size() == claim.betti.size(), rule);
  }

  void check(Json record, std::string_view kind, std::size_t p) {
    if (kind == "image") check_image(record, p);
    if (kind == "class") ranks_.check_class(record, p), check_witness(record, p, core_.chain);
    if (kind == "torsion") check_torsion(record, p);
    if (kind == "obstruction") ranks_.check_obstruction(record, p);
  }

  void finish() const {
    ranks_.finish();
    for (std::size_t p = 0; p < degrees_.size(); ++p) {
      if (degrees_[p].orders_due.empty()) continue;
      reject("the file ends, and the claim needs more torsion records of degree " + to_string(p));
    }
  }

 private:
  struct Degree {
    std::deque<Integer> orders_due;
    Cycles generators;
    Cycles torsion;
  };

  void check_image(Json record, std::size_t p) {
    core_.read_allowed(field(record, "chain"), p + 1, "the chain");
    core_.boundary.each([&](const Integer&, Path path) { core_.require_allowed(path, "its boundary"); });
    check_witness(record, p, core_.boundary);
    core_.check_stated_boundary(record, p);
    ranks_.count(RankRules::images, p);
  }

  void check_torsion(Json record, std::size_t p) {
    Degree& degree = degrees_[p];
    const Integer order = core_.reader.coefficient(field(record, "order"));
    const Integer modulus = core_.reader.coefficient(field(record, "modulus"));
    require(!degree.orders_due.empty(), "there are more of this degree than the claim has");
    require(order == degree.orders_due.front(), "the order is not the next one of the claim");
    degree.orders_due.pop_front();
    require(modulus > 0 && modulus % order == 0, "the modulus is not a positive multiple of the order");

    core_.read_cycle(record, p);
    check_witness(record, p, core_.chain);
    degree.torsion.add(core_.chain);
    const Integer own = core_.check_cocycle(record, p, degree.torsion, never, modulus);
    require((own - modulus / order) % modulus == 0, "the cocycle is not modulus / order on its own cycle");

    core_.read_allowed(field(record, "chain"), p + 1, "the chain");
    core_.read_other(field(record, "cycle"), p).each([&](const Integer& c, Path path) {
      core_.boundary.add(-1, order * c, path);
    });
    core_.boundary.require_zero("the boundary of the chain differs from order times the cycle");
    ranks_.count(RankRules::images, p);
  }

  void check_witness(Json record, std::size_t p, const Chain& generator) {
    Cycles& generators = degrees_[p].generators;
    generators.add(generator);
    const Integer own = generators.value_on_last(
        core_.read_other(field(record, "witness"), p), [](const Integer& value) { return value.is_zero(); },
        "the witness is not zero on an earlier generator");
    require(abs(own) == 1, "the witness is not 1 or -1 on its own generator");
  }

  Core& core_;
  RankRules ranks_;
  std::deque<Degree> degrees_;
};

}  // namespace sglmy::checker

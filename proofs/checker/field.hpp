// The rules of version 1: homology over a field.
#pragma once

#include "ranks.hpp"

namespace sglmy::checker {

class FieldRules {
 public:
  static constexpr std::array<std::string_view, 3> kinds{"image", "class", "obstruction"};

  FieldRules(Core& core, Json line, const Settings& settings, Claim& claim)
      : core_(core), ranks_(core, line, settings, claim) {
    for (std::size_t p = 0; p < claim.betti.size(); ++p) images_.emplace_back(core.meter, p + 1);
  }

  void check(Json record, std::string_view kind, std::size_t p) {
    if (kind == "image") check_image(record, p);
    if (kind == "class") ranks_.check_class(record, p);
    if (kind == "obstruction") ranks_.check_obstruction(record, p);
  }

  void finish() const { ranks_.finish(); }

 private:
  void check_image(Json record, std::size_t p) {
    core_.read_allowed(field(record, "chain"), p + 1, "the chain");
    images_[p].add(core_.boundary, core_.read_path(field(record, "pivot"), p),
                   [&](Path path) { core_.require_allowed(path, "the boundary of the chain"); });
    core_.check_stated_boundary(record, p);
    ranks_.count(RankRules::images, p);
  }

  Core& core_;
  RankRules ranks_;
  std::vector<Pivots> images_;
};

}  // namespace sglmy::checker

#include "io/formats/drawing.hpp"

#include "base/escape.hpp"
#include "base/strings.hpp"

#include <fmt/format.h>

namespace sglmy::detail {
namespace {

bool is_tee(std::string_view head) {
  return is_among(head, "tee ltee rtee otee teetee nonetee teenone t_shape");
}

bool is_pointed(std::string_view head) {
  return is_among(
      head,
      "normal onormal lnormal rnormal nonenormal empty vee lvee rvee open halfopen standard delta "
      "white_delta plain short");
}

}  // namespace

bool Look::take(std::string_view name, std::string_view value) {
  if (!is_among(name, "color style arrowhead")) return false;
  (name == "color" ? color : name == "style" ? style : head) = value;
  return true;
}

void DrawnEdges::set(std::string_view name, std::string_view value) {
  builder_.origin().grow(pending_);
  pending_.emplace_back(name, value);
}

void DrawnEdges::offer(std::string_view name, std::string_view value) {
  const ReadOptions& options = builder_.options();
  for (const std::string* wanted : {&options.sign_column, &options.weight_column})
    if (!wanted->empty() && lower_case(*wanted) == lower_case(name)) return set(name, value);
}

std::size_t DrawnEdges::add(Link link, const Look& look) {
  offer("color", look.color);
  offer("style", look.style);
  const auto add_arrow = [&](const std::string& head) {
    for (const auto& [name, value] : pending_) edges_.set(name, value);
    const bool plain = head.empty() || is_pointed(head);
    if (lower_case(builder_.options().sign_column) == "arrowhead") {
      const bool mapped = !head.empty() && builder_.signs()(head);
      edges_.set("arrowhead", mapped ? head : plain ? "+" : is_tee(head) ? "-" : head);
    }
    if (!plain && !is_tee(head) && odd_head_.empty()) {
      odd_head_ = head;
      odd_line_ = link.line;
    }
    if (is_tee(head)) edges_.set_drawn_sign(-1);
    const bool solid = is_among(look.style, "solid line");
    edges_.set_style(
        fmt::format("{}|{}|{}", lower_case(look.color), solid ? "" : look.style, plain ? "" : head));
    edges_.add(link);
  };
  const bool points_back = !link.both_ways && (is_tee(look.tail) || is_pointed(look.tail));
  const bool points_on = !points_back || look.head != "none";
  if (points_on) add_arrow(link.both_ways && is_tee(look.tail) ? look.tail : look.head);
  std::swap(link.tail, link.head);
  if (points_back) add_arrow(look.tail);
  pending_.clear();
  return points_on && points_back ? 2 : 1;
}

void DrawnEdges::finish() {
  edges_.finish();
  if (!odd_head_.empty() && builder_.options().sign_column.empty() &&
      builder_.result().sign_column == "arrowhead")
    builder_.warn(odd_line_,
                  fmt::format("an edge with the head {} was taken as positive; --sign-column arrowhead and "
                              "--sign-map say what each head means",
                              excerpt(odd_head_)));
}

}  // namespace sglmy::detail

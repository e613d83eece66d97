// Runs the independent checker under a `Control`, and holds the certificate to the caller's demands.
#include <sglmy/certificate.hpp>
#include <sglmy/error.hpp>
#include <sglmy/limits.hpp>

#include "base/work.hpp"
#include "chain/tower.hpp"
#include "checker/checker.hpp"
#include "graph/filtration.hpp"
#include "persistence/result.hpp"

#include <fmt/format.h>

#include <istream>

namespace sglmy {
namespace {

// A name or a value from a certificate is anybody's text: keep it short, and keep control characters off the
// terminal.
std::string name_in_message(std::string_view name) {
  std::string text = "\"";
  for (std::size_t i = 0; i < name.size(); ++i) {
    const auto byte = static_cast<unsigned char>(name[i]);
    if (i >= 60 && (byte & 0xC0) != 0x80) return text + "...\"";
    if (byte == 0xC2 && static_cast<unsigned char>(name[i + 1]) < 0xA0) {
      text += fmt::format("\\u{:04x}", static_cast<unsigned char>(name[++i]));
    } else if (byte < 0x20 || byte == 0x7F) {
      text += fmt::format("\\u{:04x}", byte);
    } else {
      text += name[i];
    }
  }
  return text + '"';
}

// Empty if they are the same. The checker has refused repeats, so inclusion and equal counts are enough.
std::string graph_difference(const checker::Problem& problem, const Graph& graph, detail::Work& work) {
  if (problem.names.size() != graph.vertex_count() || problem.arrows.size() != graph.arrows().size()) {
    return fmt::format("it has {} vertices and {} arrows, and the graph has {} and {}", problem.names.size(),
                       problem.arrows.size(), graph.vertex_count(), graph.arrows().size());
  }
  std::vector<Vertex> vertices;
  for (const std::string& name : problem.names) {
    const std::optional<Vertex> vertex = graph.find(name);
    if (!vertex) return "the graph has no vertex " + name_in_message(name);
    vertices.push_back(*vertex);
    work.poll();
  }
  for (const auto& [tail, head, sign, level] : problem.arrows) {
    const int found = graph.sign(vertices[tail - 1], vertices[head - 1]);
    work.poll();
    if (found == sign) continue;
    return fmt::format("its arrow {} -> {} {} the graph", name_in_message(problem.names[tail - 1]),
                       name_in_message(problem.names[head - 1]),
                       found == 0 ? "is not in" : "has the other sign in");
  }
  return {};
}

/// What line 1 must be, beyond the checker's rules. Each answer is empty if all is well.
class ProblemJudge {
 public:
  ProblemJudge(const VerifyOptions& options, detail::Work& work) : options_(options), work_(work) {}

  std::string objection(const checker::Problem& problem) {
    if (options_.barcode && !problem.barcode) return "it proves homology, and a barcode was demanded";
    const Ring ring =
        problem.characteristic != 0 ? Ring::prime_field(problem.characteristic) : Ring::parse(problem.ring);
    if (options_.ring && ring != *options_.ring)
      return fmt::format("it is over {}, and {} was demanded", ring.name(), options_.ring->name());
    if (options_.regular && problem.regular != *options_.regular)
      return fmt::format("it is in the {} convention, and the other was demanded",
                         problem.regular ? "regular" : "non-regular");
    if (problem.barcode)
      if (std::string fault = read_values(problem); !fault.empty()) return fault;

    std::string difference = options_.graph ? graph_difference(problem, *options_.graph, work_) : "";
    std::optional<Filtration> filtration = options_.filtration;
    if (difference.empty() && !filtration && problem.barcode && options_.read_filtration)
      filtration = options_.read_filtration();
    if (difference.empty() && filtration) difference = graph_difference(problem, filtration->graph(), work_);
    if (!difference.empty()) return "the certificate is about another graph: " + difference;
    if (filtration && problem.barcode) difference = value_difference(problem, *filtration);
    return difference.empty() ? difference : "the certificate is about other weights: " + difference;
  }

  /// As `Filtrations::values` gives them.
  [[nodiscard]] std::span<const detail::Value> values() const { return values_; }

 private:
  std::string read_values(const checker::Problem& problem) {
    const By by = detail::parse_by(problem.by);
    values_.reserve(problem.values.size());
    bool after_a_value = false;
    for (const std::optional<std::string>& text : problem.values) {
      work_.poll();
      const std::optional<detail::Value> value = text ? detail::Value::parse(*text) : detail::Value();
      const auto fault = [&](const char* what) {
        return fmt::format("the value {} of level {} {}", name_in_message(*text), values_.size(), what);
      };
      if (!value) return fault("is not a decimal, a fraction or a date");
      if (after_a_value && value->is_date() != values_.back().is_date())
        return fault("mixes dates with numbers");
      if (after_a_value && !(by == By::strength ? *value < values_.back() : *value > values_.back()))
        return fault(by == By::strength ? "is not below the one before" : "is not above the one before");
      values_.push_back(*value);
      after_a_value = text.has_value();
    }
    if (values_.size() > 1 && !problem.values[0] && by != By::distance) values_[0] = values_[1];
    return {};
  }

  /// The graphs are the same.
  [[nodiscard]] std::string value_difference(const checker::Problem& problem,
                                             const Filtration& filtration) const {
    if (detail::parse_by(problem.by) != filtration.by())
      return fmt::format("it is by {}, and the graph by {}", problem.by, detail::name_of(filtration.by()));
    const std::span<const detail::Value> known = detail::Filtrations::values(filtration);
    const auto same = [&](checker::Level stated, std::uint32_t level) {
      work_.poll();
      if (!problem.values[stated] || level == 0) return !problem.values[stated] && level == 0;
      return values_[stated].is_date() == known[level].is_date() && values_[stated] == known[level];
    };
    const auto both = [&](checker::Level stated, std::uint32_t level) {
      return fmt::format("enters at {}, and in the graph at {}",
                         problem.values[stated] ? name_in_message(*problem.values[stated]) : "the start",
                         level == 0 ? "the start" : name_in_message(filtration.value(level)));
    };
    const Graph& graph = filtration.graph();
    std::vector<Vertex> vertices;
    for (std::size_t v = 0; v < problem.names.size(); ++v) {
      const std::uint32_t level =
          filtration.vertex_levels()[vertices.emplace_back(*graph.find(problem.names[v]))];
      if (same(problem.vertex_levels[v], level)) continue;
      return fmt::format("its vertex {} {}", name_in_message(problem.names[v]),
                         both(problem.vertex_levels[v], level));
    }
    for (const auto& [tail, head, sign, stated] : problem.arrows) {
      const auto arrow =
          std::ranges::lower_bound(graph.arrows(), Arrow{vertices[tail - 1], vertices[head - 1], sign});
      const std::uint32_t level = filtration.arrow_levels()[arrow - graph.arrows().begin()];
      if (same(stated, level)) continue;
      return fmt::format("its arrow {} -> {} {}", name_in_message(problem.names[tail - 1]),
                         name_in_message(problem.names[head - 1]), both(stated, level));
    }
    return {};
  }

  const VerifyOptions& options_;
  detail::Work& work_;
  std::vector<detail::Value> values_;
};

checker::Result run_checker(std::istream& in, const VerifyOptions& options, ProblemJudge& judge,
                            detail::Work& work) {
  work.stage("reading the problem");
  checker::Settings settings{.vertices = limits::vertices,
                             .arrows = limits::arrows,
                             .degree = limits::degree,
                             .nesting = limits::nesting,
                             .memory = work.budget(),
                             .least_degree = static_cast<checker::Count>(options.max_degree.value_or(0))};
  settings.poll = [&work, reported = std::uint64_t{0}](std::uint64_t checked, std::uint64_t due) mutable {
    if (reported == 0 && due != 0) work.stage("checking records", -1, due);
    work.advance(checked - reported);
    reported = checked;
    work.poll();
  };
  settings.objection = [&](const checker::Problem& problem) { return judge.objection(problem); };
  try {
    return checker::check(in, settings);
  } catch (const std::ios_base::failure& failure) {
    throw InputError("the certificate cannot be read: " + failure.code().message());
  }
}

void add_barcode(const checker::Result& result, std::span<const detail::Value> values, Verdict& verdict) {
  verdict.by = detail::parse_by(result.problem.by);
  for (std::size_t level = 0; level < values.size(); ++level)
    verdict.values.push_back(result.problem.values[level] ? values[level].text() : "");
  for (const auto& claimed : result.claim.bars) {
    std::vector<Bar> bars;
    bars.reserve(claimed.size());
    for (const auto& [birth, death] : claimed)
      bars.push_back({birth, death == checker::never ? std::nullopt : std::optional(death)});
    std::vector<Bar>& sorted = verdict.bars.emplace_back();
    for (const std::size_t i : detail::longest_first(bars, values)) sorted.push_back(bars[i]);
  }
}

}  // namespace

Verdict verify(std::istream& in, const VerifyOptions& options) {
  if (in.fail()) throw InputError("the certificate cannot be read: its stream is not open, or has failed");
  if (options.max_degree && *options.max_degree < 0) detail::check_degree(*options.max_degree);
  detail::Work work(options.control);
  ProblemJudge judge(options, work);
  const checker::Result result = run_checker(in, options, judge, work);
  if (result.status == checker::Status::limit) {
    throw LimitError(fmt::format("line {} of the certificate: {}", result.line, result.reason));
  }
  Verdict verdict;
  if (result.status == checker::Status::rejected) {
    verdict.line = result.line;
    verdict.reason = result.reason;
    return verdict;
  }
  verdict.accepted = true;
  verdict.ring = result.problem.ring;
  verdict.regular = result.problem.regular;
  verdict.vertices = result.problem.names.size();
  verdict.arrows = result.problem.arrows.size();
  verdict.betti = result.claim.betti;
  verdict.omega = result.claim.omega;
  verdict.rank = result.claim.rank;
  verdict.version = result.problem.version;
  verdict.proves = result.problem.barcode ? "barcode" : "homology";
  for (const auto& orders : result.claim.torsion) verdict.torsion.emplace_back(orders.begin(), orders.end());
  if (result.problem.barcode) add_barcode(result, judge.values(), verdict);
  return verdict;
}

}  // namespace sglmy

// Runs the independent checker under a `Control`, and binds the certificate to the caller's graph.
#include <sglmy/certificate.hpp>
#include <sglmy/error.hpp>
#include <sglmy/limits.hpp>

#include "base/work.hpp"
#include "checker/checker.hpp"

#include <fmt/format.h>

#include <istream>

namespace sglmy {
namespace {

// A name from a certificate is anybody's text: keep it short, and keep control characters off the terminal.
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
  for (const auto& [tail, head, sign] : problem.arrows) {
    const int found = graph.sign(vertices[tail - 1], vertices[head - 1]);
    work.poll();
    if (found == sign) continue;
    return fmt::format("its arrow {} -> {} {} the graph", name_in_message(problem.names[tail - 1]),
                       name_in_message(problem.names[head - 1]),
                       found == 0 ? "is not in" : "has the other sign in");
  }
  return {};
}

checker::Result run_checker(std::istream& in, const VerifyOptions& options) {
  detail::Work work(options.control);
  work.stage("reading the problem");
  checker::Settings settings{.vertices = limits::vertices,
                             .arrows = limits::arrows,
                             .degree = limits::degree,
                             .nesting = limits::nesting,
                             .memory = work.budget()};
  settings.poll = [&work, reported = std::uint64_t{0}](std::uint64_t checked, std::uint64_t due) mutable {
    if (reported == 0 && due != 0) work.stage("checking records", -1, due);
    work.advance(checked - reported);
    reported = checked;
    work.poll();
  };
  if (options.graph) {
    settings.objection = [&](const checker::Problem& problem) {
      const std::string difference = graph_difference(problem, *options.graph, work);
      return difference.empty() ? difference : "the certificate is about another graph: " + difference;
    };
  }
  try {
    return checker::check(in, settings);
  } catch (const std::ios_base::failure& failure) {
    throw InputError("the certificate cannot be read: " + failure.code().message());
  }
}

}  // namespace

Verdict verify(std::istream& in, const VerifyOptions& options) {
  if (in.fail()) throw InputError("the certificate cannot be read: its stream is not open, or has failed");
  const checker::Result result = run_checker(in, options);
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
  return verdict;
}

}  // namespace sglmy

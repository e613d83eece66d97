// sglmy switch
#include "cli/subcommands.hpp"

#include <fmt/format.h>

namespace sglmy::cli {
namespace {

Switching switching_at(const Graph& graph, const std::string& file, const std::vector<std::string>& names) {
  Switching eta(graph.vertex_count(), 1);
  for (const std::string& name : names) {
    const auto vertex = graph.find(name);
    if (!vertex) throw InputError(fmt::format("--at: {} has no vertex '{}'", file, name));
    eta[*vertex] = -1;
  }
  return eta;
}

ExitStatus report_equivalence(const Graph& from, const Graph& to, bool json) {
  const auto eta = switching_between(from, to);
  if (json) print(equivalence_json(from, eta).line());
  if (!json && eta) print("Switching equivalent, with " + switching_text(from, *eta) + '\n');
  if (!eta) complain("not switching equivalent: some cycle has different signs in the two graphs");
  return eta ? success : answer_is_no;
}

}  // namespace

ExitStatus run_switch(Command& command) {
  Job job(command);
  std::vector<std::string> vertices;
  std::string other;
  std::string output = "-";
  job.add_file();
  const auto add_vertex = [&vertices](const std::string& name) { vertices.push_back(name); };
  command.option("--at", "VERTEX", add_vertex, "Write the graph switched at this vertex; may be repeated");
  command.repeatable();
  command.option("--to", "OTHER", other, "Find a switching that gives the signs of this graph");
  add_graph_output(command, output);
  job.parse(
      "Switching by η multiplies the sign of i → j by η(i) η(j); η is -1 at the vertices that\n"
      "--at names. With --to, the exit status is 1 if the graphs are not switching equivalent.",
      {"switch bowtie.txt --undirected --at 1 --at 3 -o switched.txt",
       "switch bowtie.txt --undirected --to switched.txt"});
  if (vertices.empty() == other.empty()) throw InputError("give either --at VERTEX or --to OTHER");
  if (!other.empty() && output != "-")
    throw InputError("--to writes no graph, so it cannot be given with -o");
  require_one_stdin({job.file, other});
  require_distinct(job.file, output);

  if (!other.empty()) {
    const Graph graph = job.load().graph;
    return report_equivalence(graph, job.load(other).graph, job.json);
  }
  save_graph(output, job.json, [&] {
    const Graph graph = job.load().graph;
    return switched(graph, switching_at(graph, job.file, vertices));
  });
  return success;
}

}  // namespace sglmy::cli

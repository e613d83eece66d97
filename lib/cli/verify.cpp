// sglmy verify
#include "cli/subcommands.hpp"
#include "io/file/source.hpp"

#include <fmt/format.h>

namespace sglmy::cli {

ExitStatus run_verify(Command& command) {
  std::string file;
  std::string graph_file;
  VerifyOptions options;
  ReadOptions reading;
  bool json = false;
  command.argument("CERT", file, "The certificate, gzipped or not; - is standard input");
  command.option("--graph", "FILE", graph_file, "Require that the certificate is about this graph");
  add_json_flag(command, json);
  add_control_options(command, options.control);
  add_reading_options(command, reading);
  command.explain(
      "The exit status is 0 only for a complete proof. Otherwise it is 1, with the line and the\n"
      "rule that failed. With --graph, give the reading options that 'certify' was given.",
      {"verify bowtie.jsonl --graph bowtie.txt --undirected"});
  command.parse();
  if (const std::string option = command.given_under(reading_heading); graph_file.empty() && !option.empty())
    throw InputError(option + " says how to read a graph, so it needs --graph FILE");
  require_one_stdin({file, graph_file});

  const auto in = open_file(file);
  if (!graph_file.empty()) options.graph = load_graph(graph_file, reading, options.control).graph;
  const Verdict verdict = verify(*in, options);
  if (json) print(verdict_json(verdict).line());
  if (!verdict.accepted) {
    complain(fmt::format("{}: rejected at line {}: {}", input_name(file), verdict.line, verdict.reason));
    return answer_is_no;
  }
  if (!json) print(verdict_text(verdict, graph_file));
  return success;
}

}  // namespace sglmy::cli

// sglmy verify
#include "cli/subcommands.hpp"
#include "io/file/source.hpp"

#include <fmt/format.h>

namespace sglmy::cli {

ExitStatus run_verify(Command& command) {
  Job job(command);
  std::string graph_file;
  VerifyOptions options;
  command.argument("CERT", job.file, "The certificate, gzipped or not; - is standard input");
  command.option("--graph", "FILE", graph_file, "Require that the certificate is about this graph");
  job.parse(
      "The exit status is 0 only for a complete proof. Otherwise it is 1, with the line and the\n"
      "rule that failed. With --graph, give the reading options that 'certify' was given.",
      {"verify bowtie.jsonl --graph bowtie.txt --undirected"});
  if (const std::string option = command.given_under(reading_heading); graph_file.empty() && !option.empty())
    throw InputError(option + " says how to read a graph, so it needs --graph FILE");
  require_one_stdin({job.file, graph_file});

  const auto in = open_file(job.file);
  if (!graph_file.empty()) options.graph = job.load(graph_file).graph;
  options.control = job.options.control;
  const Verdict verdict = verify(*in, options);
  if (job.json) print(verdict_json(verdict).line());
  if (!verdict.accepted) {
    complain(fmt::format("{}: rejected at line {}: {}", input_name(job.file), verdict.line, verdict.reason));
    return answer_is_no;
  }
  if (!job.json) print(verdict_text(verdict, graph_file));
  return success;
}

}  // namespace sglmy::cli

// sglmy verify
#include <sglmy/certificate.hpp>
#include <sglmy/error.hpp>

#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/report.hpp"
#include "cli/subcommands.hpp"
#include "cli/text.hpp"
#include "io/file/source.hpp"

#include <fmt/format.h>

namespace sglmy::cli {
namespace {

std::string accepted_text(const Verdict& verdict, const std::string& graph_file) {
  const std::string subject = fmt::format("{} and {}", counted(verdict.vertices, "vertex", "vertices"),
                                          counted(verdict.arrows, "arrow"));
  return fmt::format(
      "Verified: Betti numbers {} {}\n{}", tuple_text(verdict.betti),
      convention_text(verdict.ring, verdict.regular),
      table_text("ll", {{"dim Ω", tuple_text(verdict.omega)},
                        {"rank ∂", tuple_text(verdict.rank)},
                        {"graph", graph_file.empty()
                                      ? subject + ", as the certificate lists them (--graph compares a file)"
                                      : subject + ", the same as in " + detail::input_name(graph_file)}}));
}

Json verdict_json(const Verdict& verdict) {
  if (!verdict.accepted)
    return Json::object({{"accepted", false}, {"line", verdict.line}, {"reason", verdict.reason}});
  return Json::object({{"accepted", true},
                       {"vertices", verdict.vertices},
                       {"arrows", verdict.arrows},
                       {"ring", verdict.ring},
                       {"regular", verdict.regular},
                       {"betti", verdict.betti},
                       {"omega", verdict.omega},
                       {"rank", verdict.rank}});
}

}  // namespace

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
    complain(
        fmt::format("{}: rejected at line {}: {}", detail::input_name(file), verdict.line, verdict.reason));
    return answer_is_no;
  }
  if (!json) print(accepted_text(verdict, graph_file));
  return success;
}

}  // namespace sglmy::cli

// sglmy verify
#include <sglmy/limits.hpp>

#include "cli/subcommands.hpp"
#include "io/file/source.hpp"

#include <fmt/format.h>

#include <array>
#include <sstream>

namespace sglmy::cli {
namespace {

/// Weights are read in a second pass, if a barcode is proved. A pipe gives its bytes once, so they are kept.
void demand_graph(VerifyOptions& options, const std::string& file, ReadOptions reading) {
  std::error_code missing;
  std::shared_ptr<std::string> piped;
  if (!options.barcode && (file == "-" || !std::filesystem::is_regular_file(file, missing))) {
    piped = std::make_shared<std::string>();
    const auto in = open_file(file);
    for (std::array<char, 1 << 16> block{}; *in && piped->size() <= limits::file_size;)
      piped->append(block.data(), static_cast<std::size_t>(in->read(block.data(), block.size()).gcount()));
  }
  const std::function<ReadResult(bool)> read = [file, piped, reading](bool weights) mutable {
    reading.weights = weights;
    if (!piped) return read_graph(file, reading);
    std::istringstream in(*piped);
    return read_graph(in, input_name(file), reading);
  };
  const ReadResult first = read(options.barcode);
  for (const std::string& warning : first.warnings) warn(warning);
  options.graph = first.graph;
  options.filtration = first.filtration;
  if (!options.barcode) options.read_filtration = [read] { return read(true).filtration.value(); };
}

}  // namespace

ExitStatus run_verify(Command& command) {
  Job job(command);
  std::string graph_file;
  VerifyOptions options;
  const auto set_ring = [&](const std::string& text) { options.ring = Ring::parse(text); };
  const auto set_degree = [&](const std::string& text) { options.max_degree = parse_degree(text); };
  command.argument("CERT", job.file, "The certificate, gzipped or not; - is standard input");
  command.section("Demands");
  command.option("--graph", "FILE", graph_file, "It is about this graph, and a barcode about its weights");
  command.option("--ring", "RING", set_ring, "It is over this ring: Q, Z or 'GF(p)'");
  command.option("--max-degree", "N", set_degree, "It goes at least to degree N");
  command.either("--regular", "--non-regular", options.regular, "It is in the regular convention",
                 "It is in the non-regular one");
  command.flag("--barcode", options.barcode, "It proves a barcode");
  job.parse(
      "The exit status is 0 only for a complete proof that meets every demand. Otherwise it is 1,\n"
      "with the line and the rule that failed. With --graph, give the reading options that\n"
      "'certify' was given.",
      {"verify bowtie.jsonl --graph bowtie.txt --undirected",
       "verify bars.jsonl.gz --barcode --ring Q --max-degree 1 --json"});
  if (const std::string option = command.given_under(reading_heading); graph_file.empty() && !option.empty())
    throw InputError(option + " says how to read a graph, so it needs --graph FILE");
  require_one_stdin({job.file, graph_file});

  const auto in = open_file(job.file);
  options.control = job.options.control;
  if (!graph_file.empty()) demand_graph(options, graph_file, job.reading);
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

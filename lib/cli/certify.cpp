// sglmy certify
#include "certificate/coq.hpp"
#include "cli/subcommands.hpp"

namespace sglmy::cli {

ExitStatus run_certify(Command& command) {
  std::string file;
  std::string output;
  Options options;
  ReadOptions reading;
  bool coq = false;
  bool cycles = false;
  bool json = false;
  add_graph_file(command, file);
  command.option("-o,--output", "CERT", output, "The certificate; gzipped if it ends in .gz; - is stdout");
  command.required();
  add_complex_options(command, options);
  command.flag("--coq", coq, "Write it as a Coq theorem with its proof, for a small graph");
  command.flag("--cycles", cycles, "Also print cycles whose classes are a basis");
  add_json_flag(command, json);
  add_control_options(command, options.control);
  add_reading_options(command, reading);
  command.explain(
      "The certificate proves every Betti number, dimension and rank that is printed, over Q\n"
      "or GF(p). There is none over Z. Check it with 'sglmy verify'.",
      {"certify bowtie.txt --undirected -o bowtie.jsonl",
       "certify network.csv --max-degree 1 -o network.jsonl.gz",
       "certify bowtie.txt --undirected --coq -o Bowtie.v"});
  command.parse();
  if (!options.ring.is_field())
    throw InputError(
        "there is no certificate over Z: certify over Q or GF(p), and use 'sglmy homology --ring Z' for "
        "torsion");
  if (output == "-" && (json || cycles))
    throw InputError(
        "with '-o -' the certificate is the only output, so --json and --cycles cannot be given");
  if (coq && output != "-" && !is_coq_file_name(output))
    throw InputError(
        "with --coq the output must have a name that Coq can load: a letter, then letters, digits or _, then "
        ".v, as in Bowtie.v");
  require_distinct(file, output);

  const Graph graph = load_graph(file, reading, options.control).graph;
  std::string report;
  save(output, [&](std::ostream& out) {
    Homology result = coq ? write_coq(out, graph, options) : write_certificate(out, graph, options);
    options.cycles = cycles;
    if (cycles) result = homology(graph, options);
    const HomologyView view = view_of(result, cycles);
    report =
        json ? homology_json(view).line()
             : summary_line(file, graph) + homology_text(view) + "\nCertificate: " + printable(output) + '\n';
  });
  if (output != "-") print(report);
  return success;
}

}  // namespace sglmy::cli

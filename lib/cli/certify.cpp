// sglmy certify
#include "certificate/coq.hpp"
#include "cli/subcommands.hpp"

namespace sglmy::cli {

ExitStatus run_certify(Command& command) {
  Job job(command);
  std::string output;
  bool coq = false;
  bool cycles = false;
  job.add_file();
  command.option("-o,--output", "CERT", output, "The certificate; gzipped if it ends in .gz; - is stdout");
  command.required();
  job.add_complex_options();
  command.flag("--coq", coq, "Write it as a Coq theorem with its proof, for a small graph");
  command.flag("--cycles", cycles, "Also print cycles whose classes are a basis");
  job.parse(
      "The certificate proves every Betti number, dimension and rank that is printed, over Q\n"
      "or GF(p). There is none over Z. Check it with 'sglmy verify'.",
      {"certify bowtie.txt --undirected -o bowtie.jsonl",
       "certify network.csv --max-degree 1 -o network.jsonl.gz",
       "certify bowtie.txt --undirected --coq -o Bowtie.v"});
  if (!job.options.ring.is_field())
    throw InputError(
        "there is no certificate over Z: certify over Q or GF(p), and use 'sglmy homology --ring Z' for "
        "torsion");
  if (output == "-" && (job.json || cycles))
    throw InputError(
        "with '-o -' the certificate is the only output, so --json and --cycles cannot be given");
  if (coq && output != "-" && !is_coq_file_name(output))
    throw InputError(
        "with --coq the output must have a name that Coq can load: a letter, then letters, digits or _, then "
        ".v, as in Bowtie.v");
  require_distinct(job.file, output);

  const Graph graph = job.load().graph;
  std::string report;
  save(output, [&](std::ostream& out) {
    Homology result = coq ? write_coq(out, graph, job.options) : write_certificate(out, graph, job.options);
    job.options.cycles = cycles;
    if (cycles) result = homology(graph, job.options);
    const HomologyView view = view_of(result, cycles);
    report = job.json ? homology_json(view).line()
                      : summary_line(job.file, graph) + homology_text(view) +
                            "\nCertificate: " + printable(output) + '\n';
  });
  if (output != "-") print(report);
  return success;
}

}  // namespace sglmy::cli

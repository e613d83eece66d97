// sglmy certify
#include "base/decimal.hpp"
#include "certificate/coq.hpp"
#include "cli/subcommands.hpp"

namespace sglmy::cli {

ExitStatus run_certify(Command& command) {
  Job job(command);
  std::string output;
  std::string plot;
  bool bars = false;
  bool coq = false;
  const auto set_size = [&](const std::string& text) { job.options.control.max_size = size_in_bytes(text); };
  job.add_file();
  command.option("-o,--output", "CERT", output, "The certificate; gzipped if it ends in .gz; - is stdout");
  command.required();
  command.flag("--barcode", bars, "Prove the barcode, by default to degree 1, and not homology alone");
  job.add_complex_options();
  command.flag("--coq", coq, "Write it as a Coq theorem with its proof, for a small graph");
  command.option("--max-size", "SIZE", set_size, "Allow a certificate this large before gzip, such as 50G");
  command.flag("--cycles", job.options.cycles, "Also print a cycle for each class or bar");
  add_plot_option(command, plot);
  job.parse(
      "It prints what 'homology' or 'barcode' prints, and the certificate proves all of it: over Z\n"
      "the torsion too. Check it with 'sglmy verify'. One that would be huge is refused early, with\n"
      "an estimate of its size and exit status 3.",
      {"certify bowtie.txt --undirected -o bowtie.jsonl",
       "certify network.csv --ring Z --max-degree 1 -o network.jsonl.gz",
       "certify correlations.csv --undirected --barcode -o bars.jsonl.gz",
       "certify bowtie.txt --undirected --coq -o Bowtie.v"});
  if (output == "-" && (job.json || job.options.cycles))
    throw InputError(
        "with '-o -' the certificate is the only output, so --json and --cycles cannot be given");
  if (!bars && !plot.empty()) throw InputError("--plot needs --barcode");
  const auto place = [](const std::string& name) {
    return std::filesystem::absolute(name).lexically_normal();
  };
  if (!plot.empty() && place(plot) == place(output))
    throw InputError("the plot would replace the certificate; choose another name");
  if (bars && !command.given("--max-degree")) job.options.max_degree = 1;
  require_distinct(job.file, output);
  require_distinct(job.file, plot);

  job.reading.weights = bars;
  const ReadResult read = job.load();
  std::string report;
  save(output, [&](std::ostream& out) {
    if (bars) {
      const Barcode result = plotted(plot, [&] {
        return coq ? write_barcode_coq(out, read.filtration.value(), job.options, output)
                   : write_barcode_certificate(out, read.filtration.value(), job.options);
      });
      report = job.json ? barcode_json(result, job.options.cycles).line()
                        : barcode_text(result, job.options.cycles);
    } else {
      const Homology result = coq ? write_coq(out, read.graph, job.options, output)
                                  : write_certificate(out, read.graph, job.options);
      const HomologyView view = view_of(result, job.options.cycles);
      report = job.json ? homology_json(view).line() : homology_text(view);
    }
  });
  if (output != "-")
    print(job.json
              ? report
              : summary_line(job.file, read.graph) + report + "\nCertificate: " + printable(output) + '\n');
  return success;
}

}  // namespace sglmy::cli

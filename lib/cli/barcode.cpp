// sglmy barcode
#include "cli/subcommands.hpp"

namespace sglmy::cli {

ExitStatus run_barcode(Command& command) {
  Job job(command, "a --threshold is quicker");
  job.options.max_degree = 1;
  job.reading.weights = true;
  std::string plot;
  job.add_file();
  job.add_complex_options(fields_only);
  command.flag("--cycles", job.options.cycles, "Also print a cycle for each bar");
  add_plot_option(command, plot);
  job.parse(
      "Arrows enter in the order of their weights, as --by says. A bar is a class, from the value\n"
      "at which it is born to the one at which it dies. 1:1 is the longest bar of degree 1, and\n"
      "'sglmy draw --bar 1:1' shows its cycle. A --threshold stops early, and so is quicker.",
      {"barcode correlations.csv --undirected --cycles --plot bars.svg",
       "barcode ratings.csv --by value --weight-column time --json"});
  require_distinct(job.file, plot);

  const Filtration filtration = job.load().filtration.value();
  const Barcode result = plotted(plot, [&] { return barcode(filtration, job.options); });
  print(job.json ? barcode_json(result, job.options.cycles).line()
                 : summary_line(job.file, filtration.graph()) + barcode_text(result, job.options.cycles));
  return success;
}

}  // namespace sglmy::cli

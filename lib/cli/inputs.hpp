// The options that several subcommands share, and reading a graph as they say.
#pragma once

#include <sglmy/barcode.hpp>
#include <sglmy/io.hpp>

#include "cli/command.hpp"

#include <initializer_list>
#include <string>
#include <string_view>

namespace sglmy::cli {

inline constexpr const char* reading_heading = "Reading a graph";

/// Whether --ring takes Z.
enum Rings { with_integers, fields_only };

/// What every subcommand is asked. Its options are bound to it, so it must stay where it is.
struct Job {
  /// The advice follows a warning that the run is going to be long.
  explicit Job(Command& on, const std::string& advice = "");

  /// The argument FILE.
  void add_file();
  /// --ring and --non-regular.
  void add_ring_options(Rings rings = with_integers);
  /// --max-degree, --ring and --non-regular.
  void add_complex_options(Rings rings = with_integers);
  /// Declares --json, --threads, --memory and the options for reading, explains as `Command` does, and
  /// parses.
  void parse(const std::string& details, const std::vector<std::string>& examples);

  /// Reads a graph, by default that of FILE, and prints its warnings.
  [[nodiscard]] ReadResult load(const std::optional<std::string>& other = {}) const;

  Command& command;
  std::string file;
  Options options;  ///< Its `control` is connected to Ctrl-C and the progress bar.
  ReadOptions reading;
  bool json = false;
  bool offers_json = true;
};

/// Throws `InputError`, or `LimitError` for a degree past the limit.
int parse_degree(const std::string& text);

/// --plot
void add_plot_option(Command& command, std::string& plot);
/// Computes a barcode, and saves its plot if one is named. A file that cannot be written is refused first.
Barcode plotted(const std::string& plot, const std::function<Barcode()>& compute);

/// -o, where `output` starts as "-".
void add_graph_output(Command& command, std::string& output);
/// In the format that the name asks for, unless `json` says. One that cannot be written is refused first.
void save_graph(const std::string& output, bool json, const std::function<Graph()>& make);

/// Throws `InputError` if more than one of the files is "-".
void require_one_stdin(std::initializer_list<std::string_view> files);
/// Throws `InputError` if writing `output` would destroy `input`.
void require_distinct(const std::string& input, const std::string& output);

}  // namespace sglmy::cli

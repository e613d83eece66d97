// The options that several subcommands share, and reading a graph as they say.
#pragma once

#include <sglmy/io.hpp>

#include "cli/command.hpp"

#include <initializer_list>
#include <string>
#include <string_view>

namespace sglmy {
struct Options;
}

namespace sglmy::cli {

inline constexpr const char* reading_heading = "Reading a graph";

/// The argument FILE.
void add_graph_file(Command& command, std::string& file);
/// --json
void add_json_flag(Command& command, bool& json);
/// Throws `InputError`, or `LimitError` for a degree past the limit.
int parse_degree(const std::string& text);
/// --ring and --non-regular.
void add_ring_options(Command& command, Options& options);
/// --max-degree, --ring and --non-regular.
void add_complex_options(Command& command, Options& options);
/// --threads and --memory. It also connects `control` to Ctrl-C and the progress bar.
/// A run whose pace shows it to be long gets a warning, which ends in the `advice`.
void add_control_options(Command& command, Control& control, const std::string& advice = "");
/// --undirected and the rest, under a heading of their own: declare them last.
void add_reading_options(Command& command, ReadOptions& reading);

/// Reads a graph and prints its warnings.
ReadResult load_graph(const std::string& file, ReadOptions reading, const Control& control);

/// -o, where `output` starts as "-".
void add_graph_output(Command& command, std::string& output);
/// Writes an edge list, or with `json` a node-link object. Either reads back as the same graph.
void save_graph(const std::string& output, const Graph& graph, bool json);

/// Throws `InputError` if more than one of the files is "-".
void require_one_stdin(std::initializer_list<std::string_view> files);
/// Throws `InputError` if writing `output` would destroy `input`.
void require_distinct(const std::string& input, const std::string& output);

}  // namespace sglmy::cli

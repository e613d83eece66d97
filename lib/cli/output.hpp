// A graph or a switching as the result of a subcommand.
#pragma once

#include <sglmy/balance.hpp>

#include "cli/command.hpp"
#include "base/json.hpp"

#include <string>

namespace sglmy::cli {

using detail::Json;

/// -o, where `output` starts as "-".
void add_graph_output(Command& command, std::string& output);

/// Writes an edge list, or with `json` a node-link object. Either reads back as the same graph.
void save_graph(const std::string& output, const Graph& graph, bool json);

/// Such as "η = -1 on {1, 3}".
std::string switching_text(const Graph& graph, const Switching& eta);
/// An object from each vertex's name to 1 or -1.
Json switching_json(const Graph& graph, const Switching& eta);

}  // namespace sglmy::cli

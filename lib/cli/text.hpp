// The pieces of readable output: names, counts, lists and tables.
#pragma once

#include <sglmy/graph.hpp>

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace sglmy::cli {

/// A vertex's name, in double quotes unless it is one plain word.
std::string name_text(const Graph& graph, Vertex vertex);
/// Such as `0+`.
std::string lifted_text(const Graph& graph, LiftedVertex lifted);
/// `a → b`, or `a — b` in a signed graph.
std::string arrow_text(const Graph& graph, const Arrow& arrow);

/// "1 arrow" or "2 arrows". The plural is the singular and an s, unless it is given.
std::string counted(std::uint64_t count, std::string_view singular, std::string_view plural = {});
/// Such as "(0, 1, 0)".
std::string tuple_text(const std::vector<std::uint64_t>& numbers);
/// `item(0), item(1), …`. A long list is cut short, and says how many are left out.
std::string list_text(std::size_t count, const std::function<std::string(std::size_t)>& item);
std::string vertices_text(const Graph& graph, const std::vector<Vertex>& vertices);

std::uint64_t negative_arrows(const Graph& graph);
/// A line with the file's name and the numbers of vertices, arrows and negative arrows.
std::string summary_line(const std::string& file, const Graph& graph);

/// `alignment` has an 'l' or an 'r' for each column. Lines are indented by two spaces.
std::string table_text(std::string_view alignment, const std::vector<std::vector<std::string>>& rows);

}  // namespace sglmy::cli

// The pieces of readable output: names, chains, counts, lists and tables.
#pragma once

#include <sglmy/chain.hpp>

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace sglmy::detail {

using TextRows = std::vector<std::vector<std::string>>;

/// A vertex's name, in double quotes unless it is one plain word.
std::string name_text(const std::string& name);
/// Such as `[0+ 1+ 3+] - 2 [0+ 1- 4-]`, or `0`.
std::string chain_text(const std::vector<std::string>& names, const Chain& chain);
/// Such as `0+ → 1- ← 2+ → 0+` if the terms are the steps of a walk, or of closed walks; else `chain_text`.
std::string cycle_text(const std::vector<std::string>& names, const Chain& cycle);

/// "1 arrow" or "2 arrows". The plural is the singular and an s, unless it is given.
std::string counted(std::uint64_t count, std::string_view singular, std::string_view plural = {});
/// Such as "(0, 1, 0)".
std::string tuple_text(const std::vector<std::uint64_t>& numbers);
/// `item(0), item(1), …`. A long list is cut short, and says how many are left out.
std::string list_text(std::size_t count, const std::function<std::string(std::size_t)>& item);
std::string vertices_text(const Graph& graph, const std::vector<Vertex>& vertices);
/// Such as "over Q, regular convention".
std::string convention_text(const std::string& ring, bool regular);

std::uint64_t negative_arrows(const Graph& graph);
/// A line with the file's name and the numbers of vertices, arrows and negative arrows.
std::string summary_line(const std::string& file, const Graph& graph);

/// `alignment` has an 'l' or an 'r' for each column. Lines are indented by two spaces.
std::string table_text(std::string_view alignment, const TextRows& rows);

}  // namespace sglmy::detail

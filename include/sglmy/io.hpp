// Reading and writing graphs, and files that are gzipped or written whole.
#pragma once

#include <sglmy/control.hpp>
#include <sglmy/filtration.hpp>
#include <sglmy/graph.hpp>

#include <cstdint>
#include <filesystem>
#include <functional>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace sglmy {

/// What to do with an ordered pair that is given with both signs.
enum class Conflicts { refuse, drop, first, last, sum };

/// Each field is the command line's option of that name. An empty string means: decide from the file.
struct ReadOptions {
  bool undirected = false;
  bool directed = false;
  bool ignore_signs = false;  ///< `--unsigned`
  std::string format = {};
  Conflicts conflicts = Conflicts::refuse;
  bool strict = false;
  std::string source_column = {};
  std::string target_column = {};
  std::string sign_column = {};
  std::string sign_map = {};
  Control control = {};
  std::optional<bool> header = {};              ///< `--header` or `--no-header`.
  std::optional<std::uint64_t> skip_rows = {};  ///< Lines, whatever they hold.
  std::string delimiter = {};                   ///< One character, "tab", or "blanks" for any run of them.
  std::string sheet = {};
  std::string weight_column = {};
  std::optional<By> by = {};
  std::string threshold = {};
  bool weights = false;  ///< Asks for `ReadResult::filtration`, so that every arrow needs a weight.
};

/// A graph, with how it was read and what was left out.
struct ReadResult {
  Graph graph;
  std::string format;
  std::string encoding;
  std::string source_column;  ///< Empty where the format has no columns.
  std::string target_column;
  std::string sign_column;  ///< Empty if no signs were read.
  std::uint64_t loops = 0;
  std::uint64_t unknown_signs = 0;
  std::uint64_t repeats = 0;
  std::uint64_t conflicts = 0;
  std::vector<std::string> warnings;
  std::string weight_column = {};             ///< Empty if no column or attribute gives weights.
  std::optional<Filtration> filtration = {};  ///< Of `graph`, if `ReadOptions::weights` asks for it.
  /// The words of a command line that read the file in the same way, with no guess.
  std::vector<std::string> flags = {};
};

/// Throws `InputError` with the file, the line and the cause. The path "-" is standard input.
SGLMY_API ReadResult read_graph(const std::filesystem::path& file, const ReadOptions& options = {});
/// `name` stands in messages, and its extension is a hint at the format.
SGLMY_API ReadResult read_graph(std::istream& in, const std::string& name, const ReadOptions& options = {});

/// An edge list that `read_graph` reads back as the same graph, isolated vertices included.
SGLMY_API void write_edge_list(std::ostream& out, const Graph& graph);

/// The format that a file's name asks for, whether or not it ends in `.gz`: "csv", "graphml", "json", or else
/// "tsv", the edge list. Throws `InputError` for the extension of a format that is not written.
SGLMY_API std::string written_format(const std::filesystem::path& file);
/// In one of those formats. Throws `InputError`, before it writes, if the format cannot hold a name.
SGLMY_API void write_graph(std::ostream& out, const Graph& graph, const std::string& format);

/// The bytes of a file, or of standard input for "-", gunzipped if need be. A fault while reading throws.
SGLMY_API std::unique_ptr<std::istream> open_file(const std::filesystem::path& file);

/// Writes a file whole or not at all, gzipped if its name ends in `.gz`. If `write` throws or the disk is
/// full, the file that was there is kept. The path "-" is standard output.
SGLMY_API void write_file(const std::filesystem::path& file, const std::function<void(std::ostream&)>& write);

}  // namespace sglmy

// Any bytes give an error that is fit to show, or a graph that reads back the same once it is written.
#include <sglmy/error.hpp>
#include <sglmy/io.hpp>

#include "../io/formats/archives.hpp"
#include "base/escape.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <sstream>

namespace {

/// The length picks the options, so that a finding is a plain file.
sglmy::ReadOptions options_for(std::size_t size) {
  constexpr std::array<const char*, 7> formats = {"", "", "", "", "edges", "matrix", "sif"};
  return {.undirected = size % 11 == 1,
          .directed = size % 11 == 2,
          .ignore_signs = size % 11 == 3,
          .format = formats[size % formats.size()],
          .conflicts = static_cast<sglmy::Conflicts>(size % 5),
          .source_column = size % 11 == 4 ? "2" : "",
          .sign_column = size % 11 == 5 ? "sign" : "",
          .sign_map = size % 11 == 6 ? "2=-,x=?" : "",
          .control = {.memory = 1},
          .header = size % 13 < 2 ? std::optional(size % 13 == 1) : std::nullopt,
          .threshold = size % 13 == 2 ? "0.5" : "",
          .weights = size % 3 == 0};
}

/// Checksums would turn away every mutation of an archive. So input of the form "@@name\nbytes@@name\nbytes"
/// stands for the archive of those members.
std::string file_for(std::string_view input) {
  if (!input.starts_with("@@")) return std::string(input);
  std::vector<sglmy::test::Member> members;
  while (!input.empty()) {
    const std::string_view member = input.substr(2, input.find("@@", 2) - 2);
    const std::string_view name = member.substr(0, member.find('\n'));
    members.push_back(
        {std::string(name), std::string(member.substr(std::min(name.size() + 1, member.size())))});
    input.remove_prefix(2 + member.size());
  }
  return sglmy::test::zipped(members);
}

void require_printable(const std::string& message) {
  if (sglmy::detail::printable(message) != message) std::abort();
}

}  // namespace

// Graphviz's parser does not free its stack after a syntax error.
extern "C" const char* __lsan_default_suppressions() { return "leak:libcgraph\nleak:libcdt\n"; }

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::istringstream in(file_for({reinterpret_cast<const char*>(data), size}));
  sglmy::ReadResult result;
  try {
    result = sglmy::read_graph(in, "in", options_for(size));
  } catch (const sglmy::Error& error) {
    require_printable(error.what());
    return 0;
  }
  for (const std::string& warning : result.warnings) require_printable(warning);
  if (result.graph.vertex_count() > 1000) return 0;
  constexpr std::array<const char*, 4> formats = {"tsv", "json", "tsv", "graphml"};
  std::stringstream copy;
  try {
    sglmy::write_graph(copy, result.graph, formats[size % formats.size()]);
  } catch (const sglmy::InputError&) {
    return 0;  // a name that the format cannot hold
  }
  if (sglmy::read_graph(copy, "copy").graph != result.graph) std::abort();
  return 0;
}

// Any bytes give an error that is fit to show, or a graph that reads back the same once it is written.
#include <sglmy/error.hpp>
#include <sglmy/io.hpp>

#include "base/escape.hpp"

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
          .control = {.memory = 1}};
}

void require_printable(const std::string& message) {
  if (sglmy::detail::printable(message) != message) std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::istringstream in(std::string(data, data + size));
  sglmy::ReadResult result;
  try {
    result = sglmy::read_graph(in, "in", options_for(size));
  } catch (const sglmy::Error& error) {
    require_printable(error.what());
    return 0;
  }
  for (const std::string& warning : result.warnings) require_printable(warning);
  if (result.graph.vertex_count() > 1000) return 0;
  std::stringstream copy;
  sglmy::write_edge_list(copy, result.graph);
  if (sglmy::read_graph(copy, "copy").graph != result.graph) std::abort();
  return 0;
}

// The file of a vertex map between two graphs: a row `vertex image [η]` for each vertex of the source.
#pragma once

#include <sglmy/balance.hpp>
#include <sglmy/control.hpp>

#include <filesystem>
#include <vector>

namespace sglmy::detail {

struct VertexMap {
  std::vector<Vertex> images;
  Switching eta;
};

/// Throws `InputError` with the file, the line and the cause, unless each vertex has exactly one image.
VertexMap read_vertex_map(const std::filesystem::path& file, const Graph& source, const Graph& target,
                          const Control& control = {});

}  // namespace sglmy::detail

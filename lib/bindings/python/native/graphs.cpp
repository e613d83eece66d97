// Graphs, their files and pictures, switching, the double cover and morphisms.
#include <sglmy/draw.hpp>
#include <sglmy/io.hpp>
#include <sglmy/morphism.hpp>

#include "io/formats/vertex_map.hpp"
#include "module.hpp"
#include "report/graphviz.hpp"
#include "report/results.hpp"

#include <sstream>

SGLMY_AS_TUPLE(Component, &Value::vertices, &Value::balanced, &Value::sides, &Value::negative_cycle);
SGLMY_AS_TUPLE(detail::VertexMap, &Value::images, &Value::eta);

namespace sglmy::detail::python {
namespace {

Graph make_graph(std::vector<std::string> names, std::vector<Arrow> arrows, bool undirected) {
  return undirected ? Graph::undirected(std::move(names), std::move(arrows))
                    : Graph(std::move(names), std::move(arrows));
}

std::string node_link_text(const Graph& graph) {
  std::ostringstream out;
  write_graph(out, graph, "json");
  return out.str();
}

void save_graph(const std::filesystem::path& file, const Graph& graph) {
  const std::string format = written_format(file);
  write_file(file, [&](std::ostream& out) { write_graph(out, graph, format); });
}

/// Returns what Graphviz remarked.
std::string save_picture(const std::filesystem::path& file, const std::string& dot, const Control& control) {
  const Picture picture = render_dot(dot, picture_format(file), control);
  write_file(file, [&](std::ostream& out) { out << picture.bytes; });
  return picture.warning;
}

std::string dot_text(const Graph& graph, bool cover, std::vector<Path> highlight) {
  std::ostringstream out;
  write_dot(out, graph, {.cover = cover, .highlight = std::move(highlight)});
  return out.str();
}

Morphism make_morphism(Graph source, Graph target, std::vector<Vertex> images, Switching eta) {
  return {std::move(source), std::move(target), std::move(images), std::move(eta)};
}

}  // namespace

void bind_graphs(nb::module_& module) {
  nb::class_<Graph>(module, "Graph")
      .def("names", &Graph::names)
      .def("arrows", &Graph::arrows)
      .def("arrow_count", [](const Graph& graph) { return graph.arrows().size(); })
      .def("negative_count", &negative_arrows)
      .def("is_undirected", &Graph::is_undirected)
      .def("sign", &Graph::sign)
      .def("find", [](const Graph& graph, const std::string& name) { return graph.find(name); })
      .def("json", &node_link_text)
      .def("equals", &Graph::operator==);
  module.def("graph", unlocked(&make_graph));
  module.def("save_graph", unlocked(&save_graph));
  module.def("save_picture", unlocked(&save_picture));
  module.def("svg", unlocked(+[](const std::string& dot, const Control& control) {
               return render_dot(dot, "svg", control).bytes;
             }));
  module.def("dot", unlocked(&dot_text));

  module.def("components", unlocked(&components));
  module.def("is_balanced", unlocked(&is_balanced));
  module.def("switched", unlocked(&switched));
  module.def("switching_between", unlocked(&switching_between));
  module.def("double_cover", unlocked(&double_cover));
  module.def("cover_splits", unlocked(&cover_splits));

  nb::class_<Morphism>(module, "Morphism")
      .def("vertex_map", &Morphism::vertex_map)
      .def("switching", &Morphism::switching)
      .def("lift", unlocked(&Morphism::lift));
  module.def("morphism", unlocked(&make_morphism));
  module.def("find_switching", unlocked(&Morphism::find_switching));
  module.def("compose", unlocked(&compose));
  module.def("read_vertex_map", unlocked(&read_vertex_map));
}

}  // namespace sglmy::detail::python

// Reading a graph. Python's objects come as rows, attributes or entries, and pass through the reader of
// files.
#include <sglmy/io.hpp>

#include "graph/filtration.hpp"
#include "io/network/attributes.hpp"
#include "io/network/entries.hpp"
#include "io/network/table.hpp"
#include "module.hpp"

#include <sstream>

SGLMY_AS_TUPLE(ReadResult, &Value::graph, &Value::format, &Value::encoding, &Value::source_column,
               &Value::target_column, &Value::sign_column, &Value::loops, &Value::unknown_signs,
               &Value::repeats, &Value::conflicts, &Value::warnings, &Value::weight_column,
               &Value::filtration, &Value::flags);

namespace sglmy::detail::python {
namespace {

using Strings = std::vector<std::string>;
using Attributes = std::vector<std::pair<std::string, std::string>>;

/// Reads one object, by one call of `table`, `network` or `matrix`.
class ObjectReader {
 public:
  ObjectReader(std::string name, std::string unit, ReadOptions options)
      : options_(std::move(options)),
        origin_(std::move(name), options_.control, std::move(unit)),
        builder_(origin_, options_) {}
  ObjectReader(const ObjectReader&) = delete;
  ObjectReader& operator=(const ObjectReader&) = delete;

  void warn(const std::string& cause) { builder_.warn(0, cause); }

  /// Links refer to vertices by their positions here.
  void set_vertices(const Strings& names) {
    for (const std::string& name : names) vertices_.push_back(builder_.vertex(name));
  }

  /// Rows count from 1, after the headings if the first is those.
  ReadResult table(const nb::iterable& rows, bool headed) {
    Grid grid(origin_, headed ? Grid::Kind::headed : Grid::Kind::plain);
    std::uint64_t line = headed ? 0 : 1;
    for (const nb::handle row : rows) {
      grid.start_row(line++);
      for (const std::string& cell : nb::cast<Strings>(row)) grid.add(cell);
    }
    const TableFormat format = options_.format == "matrix"  ? TableFormat::matrix
                               : options_.format == "edges" ? TableFormat::edges
                               : options_.format == "sif"   ? TableFormat::sif
                               : options_.format == "topo"  ? TableFormat::topo
                                                            : TableFormat::any;
    return without_lock([&] {
      read_table(grid, format, builder_);
      return builder_.finish();
    });
  }

  ReadResult network(const std::vector<Vertex>& tails, const std::vector<Vertex>& heads,
                     const std::vector<Attributes>& attributes, bool undirected) {
    return without_lock([&] {
      if (undirected) builder_.declare_undirected();
      AttributedEdges edges(builder_);
      for (std::size_t i = 0; i < tails.size(); ++i) {
        for (const auto& [name, value] : attributes.at(i)) edges.set(name, value);
        edges.add({vertices_.at(tails[i]), vertices_.at(heads.at(i)), i + 1, undirected});
      }
      edges.finish();
      return builder_.finish();
    });
  }

  ReadResult matrix(const std::vector<Vertex>& rows, const std::vector<Vertex>& columns,
                    const Strings& cells) {
    return without_lock([&] {
      if (builder_.signs()("0")->value != 0)
        origin_.fail(0, "a zero is no arrow, so --sign-map cannot give it a sign");
      MatrixEntries entries(builder_);
      for (std::size_t i = 0; i < rows.size(); ++i)
        entries.add({vertices_.at(rows[i]), vertices_.at(columns.at(i)), rows[i] + std::uint64_t{1}},
                    cells.at(i));
      entries.finish();
      builder_.result().format = "matrix";
      return builder_.finish();
    });
  }

 private:
  ReadOptions options_;
  Origin origin_;
  GraphBuilder builder_;
  std::vector<Vertex> vertices_;
};

ReadResult read_file(const std::filesystem::path& file, const ReadOptions& options) {
  return read_graph(file, options);
}

ReadResult read_bytes(const nb::bytes& bytes, const std::string& name, const ReadOptions& options) {
  std::istringstream in(std::string(bytes.c_str(), bytes.size()));
  return without_lock([&] { return read_graph(in, name, options); });
}

}  // namespace
}  // namespace sglmy::detail::python

void sglmy::detail::python::bind_reading(nb::module_& module) {
  nb::enum_<Conflicts>(module, "Conflicts")
      .value("refuse", Conflicts::refuse)
      .value("drop", Conflicts::drop)
      .value("first", Conflicts::first)
      .value("last", Conflicts::last)
      .value("sum", Conflicts::sum);
  using Word = std::string;
  nb::class_<ReadOptions>(module, "ReadOptions")
      .def(nb::init<bool, bool, bool, Word, Conflicts, bool, Word, Word, Word, Word, Control>())
      .def_rw("header", &ReadOptions::header)
      .def_rw("skip_rows", &ReadOptions::skip_rows)
      .def_rw("delimiter", &ReadOptions::delimiter)
      .def_rw("sheet", &ReadOptions::sheet)
      .def_rw("weight_column", &ReadOptions::weight_column)
      .def_rw("threshold", &ReadOptions::threshold)
      .def_rw("weights", &ReadOptions::weights)
      .def("order_by", [](ReadOptions& options, const Word& by) { options.by = parse_by(by); });
  nb::class_<ObjectReader>(module, "Reader")
      .def(nb::init<Word, Word, ReadOptions>())
      .def("warn", &ObjectReader::warn)
      .def("set_vertices", &ObjectReader::set_vertices)
      .def("table", &ObjectReader::table)
      .def("network", &ObjectReader::network)
      .def("matrix", &ObjectReader::matrix);
  module.def("read_file", unlocked(&read_file));
  module.def("read_bytes", &read_bytes);
  module.def("names_endpoints", [](const Strings& header) { return names_endpoints(header); });
  module.def("is_list_of_arrows_too", [](const Strings& cells, std::size_t n) {
    return cells.size() == n * n && is_list_of_arrows_too(cells, n);
  });
}

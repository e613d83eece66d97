// Reading a graph. Python's objects pass through the builder that files do, so the two obey one set of rules.
#include <sglmy/io.hpp>

#include "io/network/builder.hpp"
#include "io/network/columns.hpp"
#include "module.hpp"

#include <sstream>

SGLMY_AS_TUPLE(ReadResult, &Value::graph, &Value::format, &Value::encoding, &Value::source_column,
               &Value::target_column, &Value::sign_column, &Value::loops, &Value::unknown_signs,
               &Value::repeats, &Value::conflicts, &Value::warnings);
SGLMY_AS_TUPLE(detail::Endpoints, &Value::source, &Value::target);

namespace sglmy::detail::python {
namespace {

using Strings = std::vector<std::string>;

/// The rows of a graph, column by column. `places` says where each came from, counting from 1.
struct LinkColumns {
  std::vector<Vertex> tails;
  std::vector<Vertex> heads;
  Strings signs;
  std::vector<std::uint64_t> places;
};

class ObjectReader {
 public:
  ObjectReader(std::string name, std::string unit, ReadOptions options)
      : options_(std::move(options)),
        origin_(std::move(name), options_.control, std::move(unit)),
        builder_(origin_, options_) {}
  ObjectReader(const ObjectReader&) = delete;
  ObjectReader& operator=(const ObjectReader&) = delete;

  void warn(std::uint64_t place, const std::string& cause) { builder_.warn(place, cause); }
  void expect_signs() { builder_.expect_signs(); }

  /// +1, -1, 0 for unknown, or nothing if the cell is no sign.
  [[nodiscard]] std::optional<int> sign_of(const std::string& cell) const {
    const auto sign = builder_.signs()(cell);
    return sign ? std::optional(sign->value) : std::nullopt;
  }

  Endpoints endpoints(const Strings& header) { return choose_endpoints(header, builder_); }

  /// `cells_of` is asked for a column only if the names do not settle the choice.
  std::optional<std::size_t> sign_column(const Strings& header, Endpoints ends, const nb::object& cells_of) {
    SignChooser chooser(header, ends, builder_);
    for (std::size_t column = 0; column < header.size() && chooser.needs_values(); ++column) {
      if (column == ends.source || column == ends.target) continue;
      const auto cells = nb::cast<Strings>(cells_of(column));
      for (std::size_t row = 0; row < cells.size(); ++row) chooser.see(row, column, cells[row]);
    }
    return chooser.choose();
  }

  /// The names must be distinct.
  ReadResult finish(const Strings& names, const LinkColumns& links, bool undirected) {
    return without_lock([&] {
      for (const std::string& name : names) builder_.vertex(name);
      if (undirected) builder_.declare_undirected();
      for (std::size_t i = 0; i < links.tails.size(); ++i)
        builder_.add({links.tails[i], links.heads.at(i), links.places.at(i), undirected}, links.signs.at(i));
      return builder_.finish();
    });
  }

 private:
  ReadOptions options_;
  Origin origin_;
  GraphBuilder builder_;
};

ReadResult read_file(const std::filesystem::path& file, const ReadOptions& options) {
  return read_graph(file, options);
}

ReadResult read_bytes(const nb::bytes& bytes, const std::string& name, const ReadOptions& options) {
  std::istringstream in(std::string(bytes.c_str(), bytes.size()));
  return without_lock([&] { return read_graph(in, name, options); });
}

bool has_endpoint_names(const Strings& header) { return names_endpoints(header) || paired_columns(header); }

}  // namespace
}  // namespace sglmy::detail::python

SGLMY_AS_TUPLE(detail::python::LinkColumns, &Value::tails, &Value::heads, &Value::signs, &Value::places);

void sglmy::detail::python::bind_reading(nb::module_& module) {
  nb::enum_<Conflicts>(module, "Conflicts")
      .value("refuse", Conflicts::refuse)
      .value("drop", Conflicts::drop)
      .value("first", Conflicts::first)
      .value("last", Conflicts::last)
      .value("sum", Conflicts::sum);
  using Word = std::string;
  nb::class_<ReadOptions>(module, "ReadOptions")
      .def(nb::init<bool, bool, bool, Word, Conflicts, bool, Word, Word, Word, Word, Control>());
  nb::class_<ObjectReader>(module, "Reader")
      .def(nb::init<Word, Word, ReadOptions>())
      .def("warn", &ObjectReader::warn)
      .def("expect_signs", &ObjectReader::expect_signs)
      .def("sign_of", &ObjectReader::sign_of)
      .def("endpoints", &ObjectReader::endpoints)
      .def("sign_column", &ObjectReader::sign_column)
      .def("finish", &ObjectReader::finish);
  module.def("read_file", unlocked(&read_file));
  module.def("read_bytes", &read_bytes);
  module.def("has_endpoint_names", &has_endpoint_names);
}

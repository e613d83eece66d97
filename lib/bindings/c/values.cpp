// The values that cross the C interface: graphs, integers, chains and matrices.
#include "bindings/c/handles.hpp"

#include <sglmy/limits.hpp>

#include <fmt/format.h>

#include <limits>

using namespace sglmy::detail::c;

namespace {

struct SignedWords {
  int sign;
  std::span<const std::uint64_t> words;
};

SignedWords integer_at(const sglmy_integers* integers, std::size_t index) {
  const auto& [signs, starts, words] = required(integers, "integers");
  require_index(index, signs.size(), "integer");
  return {signs[index], std::span(words).subspan(starts[index], starts[index + 1] - starts[index])};
}

}  // namespace

sglmy_status sglmy_graph_new(sglmy_context* context, size_t vertices, const char* const* names, size_t arrows,
                             const uint32_t* tails, const uint32_t* heads, const int* signs, int undirected,
                             sglmy_graph** graph) {
  return creating(context, graph, [&] {
    require_count(vertices, sglmy::limits::vertices, "vertices");
    require_count(arrows, sglmy::limits::arrows, "arrows");
    if (arrows != 0 && tails == nullptr) throw_null("tails");
    if (arrows != 0 && heads == nullptr) throw_null("heads");
    std::vector<std::string> labels(vertices);
    for (std::size_t v = 0; v < vertices; ++v)
      labels[v] = names == nullptr ? std::to_string(v) : &required(names[v], "a name");
    std::vector<sglmy::Arrow> list(arrows);
    for (std::size_t i = 0; i < arrows; ++i) list[i] = {tails[i], heads[i], signs == nullptr ? 1 : signs[i]};
    auto result = std::make_unique<sglmy_graph>();
    result->graph = undirected != 0 ? sglmy::Graph::undirected(std::move(labels), std::move(list))
                                    : sglmy::Graph(std::move(labels), std::move(list));
    return result;
  });
}

std::pair<sglmy_graph, std::optional<sglmy::Filtration>> sglmy::detail::c::read_file(
    const sglmy_context& context, const char* file, const sglmy_options* options, bool weights) {
  ReadOptions reading = options == nullptr ? ReadOptions() : options->reading;
  reading.control = context.control();
  reading.weights = weights;
  const ReadResult read = read_graph(file_path(file), reading);
  std::string warnings;
  for (const std::string& warning : read.warnings) warnings += warning + '\n';
  return {sglmy_graph{read.graph, warnings}, read.filtration};
}

sglmy_status sglmy_graph_read(sglmy_context* context, const char* file, const sglmy_options* options,
                              sglmy_graph** graph) {
  return creating(context, graph, [&] {
    return std::make_unique<sglmy_graph>(read_file(*context, file, options, false).first);
  });
}

sglmy_status sglmy_graph_write(sglmy_context* context, const sglmy_graph* graph, const char* file) {
  return guarded(context, [&] {
    const sglmy::Graph& written = required(graph, "graph").graph;
    const std::string format = sglmy::written_format(file_path(file));
    sglmy::write_file(file_path(file), [&](std::ostream& out) { sglmy::write_graph(out, written, format); });
  });
}

void sglmy_graph_free(sglmy_graph* graph) { delete graph; }

sglmy_status sglmy_graph_warnings(sglmy_context* context, const sglmy_graph* graph, const char** warnings) {
  return guarded(context,
                 [&] { required(warnings, "warnings") = required(graph, "graph").warnings.c_str(); });
}

sglmy_status sglmy_graph_size(sglmy_context* context, const sglmy_graph* graph, size_t* vertices,
                              size_t* arrows) {
  return guarded(context, [&] {
    required(vertices, "vertices") = required(graph, "graph").graph.vertex_count();
    required(arrows, "arrows") = graph->graph.arrows().size();
  });
}

sglmy_status sglmy_graph_name(sglmy_context* context, const sglmy_graph* graph, size_t vertex,
                              const char** name, size_t* length) {
  return guarded(context, [&] {
    const auto& names = required(graph, "graph").graph.names();
    require_index(vertex, names.size(), "vertex");
    required(name, "name") = names[vertex].c_str();
    required(length, "length") = names[vertex].size();
  });
}

sglmy_status sglmy_graph_arrow(sglmy_context* context, const sglmy_graph* graph, size_t index, uint32_t* tail,
                               uint32_t* head, int* sign) {
  return guarded(context, [&] {
    const auto& arrows = required(graph, "graph").graph.arrows();
    require_index(index, arrows.size(), "arrow");
    required(tail, "tail") = arrows[index].tail;
    required(head, "head") = arrows[index].head;
    required(sign, "sign") = arrows[index].sign;
  });
}

void sglmy_integers::append(mpz_srcptr value) {
  const std::size_t start = words.size();
  if (mpz_sgn(value) != 0) {
    words.resize(start + (mpz_sizeinbase(value, 2) + 63) / 64);
    mpz_export(&words[start], nullptr, -1, sizeof(std::uint64_t), 0, 0, value);
  }
  signs.push_back(static_cast<std::int8_t>(mpz_sgn(value)));
  starts.push_back(words.size());
}

void sglmy_integers_free(sglmy_integers* integers) { delete integers; }

sglmy_status sglmy_integers_size(sglmy_context* context, const sglmy_integers* integers, size_t* size) {
  return guarded(context, [&] { required(size, "size") = required(integers, "integers").signs.size(); });
}

sglmy_status sglmy_integers_get_int64(sglmy_context* context, const sglmy_integers* integers, size_t index,
                                      int64_t* value) {
  return guarded(context, [&] {
    std::int64_t& result = required(value, "value");
    const auto [sign, words] = integer_at(integers, index);
    const std::uint64_t magnitude = words.empty() ? 0 : words[0];
    const std::uint64_t largest =
        std::uint64_t{std::numeric_limits<std::int64_t>::max()} + (sign < 0 ? 1 : 0);
    if (words.size() > 1 || magnitude > largest)
      throw Failure(SGLMY_OVERFLOW,
                    "the integer does not fit in 64 bits: get it as a string, words or an mpz_t");
    result = static_cast<std::int64_t>(sign < 0 ? -magnitude : magnitude);
  });
}

sglmy_status sglmy_integers_get_string(sglmy_context* context, const sglmy_integers* integers, size_t index,
                                       char** decimal) {
  return creating(context, decimal, [&] {
    const auto [sign, words] = integer_at(integers, index);
    sglmy::Integer value;
    mpz_ptr raw = value.backend().data();
    mpz_import(raw, words.size(), -1, sizeof(std::uint64_t), 0, 0, words.data());
    if (sign < 0) mpz_neg(raw, raw);
    Text text = text_of_length(mpz_sizeinbase(raw, 10) + 1);
    mpz_get_str(text.get(), 10, raw);
    return text;
  });
}

void sglmy_string_free(char* text) { delete[] text; }

sglmy_status sglmy_integers_get_words(sglmy_context* context, const sglmy_integers* integers, size_t index,
                                      int* sign, const uint64_t** words, size_t* count) {
  return guarded(context, [&] {
    const SignedWords value = integer_at(integers, index);
    required(sign, "sign") = value.sign;
    required(words, "the place for the integer") = value.words.data();
    required(count, "count") = value.words.size();
  });
}

sglmy_chains::sglmy_chains(const std::vector<sglmy::Chain>& chains, int degree)
    : path_length(static_cast<std::size_t>(degree + 1)) {
  for (const sglmy::Chain& chain : chains) {
    for (const auto& [coefficient, path] : chain) {
      coefficients.append(coefficient.backend().data());
      for (const auto [vertex, sheet] : path) {
        vertices.push_back(vertex);
        sheets.push_back(static_cast<std::int8_t>(sheet));
      }
    }
    starts.push_back(starts.back() + chain.size());
  }
}

void sglmy_chains_free(sglmy_chains* chains) { delete chains; }

sglmy_status sglmy_chains_size(sglmy_context* context, const sglmy_chains* chains, size_t* count,
                               size_t* path_length) {
  return guarded(context, [&] {
    required(count, "count") = required(chains, "chains").starts.size() - 1;
    required(path_length, "path_length") = chains->path_length;
  });
}

sglmy_status sglmy_chains_terms(sglmy_context* context, const sglmy_chains* chains, const size_t** starts,
                                const uint32_t** vertices, const int8_t** sheets,
                                const sglmy_integers** coefficients) {
  return guarded(context, [&] {
    required(starts, "starts") = required(chains, "chains").starts.data();
    required(vertices, "vertices") = chains->vertices.data();
    required(sheets, "sheets") = chains->sheets.data();
    required(coefficients, "coefficients") = &chains->coefficients;
  });
}

sglmy_matrix::sglmy_matrix(const sglmy::SparseMatrix& matrix)
    : row_count(matrix.rows), column_count(matrix.columns) {
  const sglmy::Integer one = 1;
  for (const auto& [row, column, value] : matrix.entries) {
    rows.push_back(row);
    columns.push_back(column);
    numerators.append(value.backend().data());
    denominators.append(one.backend().data());
  }
}

sglmy_matrix::sglmy_matrix(const std::vector<std::vector<sglmy::Rational>>& dense, std::size_t width)
    : row_count(dense.size()), column_count(width) {
  for (std::size_t column = 0; column < column_count; ++column) {
    for (std::size_t row = 0; row < row_count; ++row) {
      mpq_srcptr value = dense[row][column].backend().data();
      if (mpq_sgn(value) == 0) continue;
      rows.push_back(row);
      columns.push_back(column);
      numerators.append(mpq_numref(value));
      denominators.append(mpq_denref(value));
    }
  }
}

void sglmy_matrix_free(sglmy_matrix* matrix) { delete matrix; }

sglmy_status sglmy_matrix_size(sglmy_context* context, const sglmy_matrix* matrix, size_t* rows,
                               size_t* columns, size_t* entries) {
  return guarded(context, [&] {
    required(rows, "rows") = required(matrix, "matrix").row_count;
    required(columns, "columns") = matrix->column_count;
    required(entries, "entries") = matrix->rows.size();
  });
}

sglmy_status sglmy_matrix_entries(sglmy_context* context, const sglmy_matrix* matrix, const size_t** rows,
                                  const size_t** columns, const sglmy_integers** numerators,
                                  const sglmy_integers** denominators) {
  return guarded(context, [&] {
    required(rows, "rows") = required(matrix, "matrix").rows.data();
    required(columns, "columns") = matrix->columns.data();
    required(numerators, "numerators") = &matrix->numerators;
    required(denominators, "denominators") = &matrix->denominators;
  });
}

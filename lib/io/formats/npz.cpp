// A sparse matrix as scipy.sparse.save_npz writes it, or the arrays of numpy.savez.
#include "base/escape.hpp"
#include "io/file/zip.hpp"
#include "io/formats/array.hpp"
#include "io/formats/formats.hpp"
#include "io/network/entries.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <forward_list>

namespace sglmy::detail {
namespace {

class SparseReader {
 public:
  SparseReader(Zip& zip, GraphBuilder& builder) : zip_(zip), builder_(builder), origin_(builder.origin()) {}

  void read() {
    const NpyArray shape = member("shape", 1);
    if (shape.size() != 2)
      origin_.fail(0, fmt::format("the sparse array has {} dimensions, and a matrix has two", shape.size()));
    if (shape.integer(0) != shape.integer(1) || shape.integer(0) < 0)
      origin_.fail(0, fmt::format("the matrix is not square: it has {} rows and {} columns", shape.integer(0),
                                  shape.integer(1)));
    side_ = static_cast<std::uint64_t>(shape.integer(0));
    builder_.number_vertices(side_, 0, 0);
    const std::string format = member("format", 0).text(0);
    if (!is_among(format, "csr csc bsr coo dia"))
      origin_.fail(
          0, fmt::format("{} is not a sparse format that sglmy reads; save it as csr", excerpt(format)));
    const NpyArray data = member("data", format == "bsr" ? 3 : format == "dia" ? 2 : 1);
    if (data.holds_strings()) data.fail("does not hold numbers");
    if (format == "coo") {
      read_coordinates(data);
    } else if (format == "dia") {
      read_diagonals(data);
    } else {
      read_compressed(data, format == "csc");
    }
    add_entries(data);
  }

 private:
  NpyArray member(const std::string& name, std::size_t dimensions) {
    NpyArray array(origin_, bytes_.emplace_front(zip_.read(name + ".npy")),
                   fmt::format("the array '{}'", name));
    if (array.shape().size() != dimensions) refuse_shape(array);
    return array;
  }

  [[noreturn]] static void refuse_shape(const NpyArray& array) {
    array.fail(fmt::format("has the shape {}, which does not fit the matrix", array.shape_text()));
  }

  static std::uint64_t index(const NpyArray& array, std::uint64_t entry, std::uint64_t bound) {
    const auto value = static_cast<std::uint64_t>(array.integer(entry));
    if (value >= bound)
      array.fail(fmt::format("has {} at position {}, which is out of range", array.integer(entry), entry));
    return value;
  }

  void store(const NpyArray& data, std::uint64_t row, std::uint64_t column, std::uint64_t entry) {
    if (entry % (1U << 20U) == 0) origin_.poll(entry, data.size());
    if (data.is_zero(entry)) return;
    origin_.grow(stored_);
    stored_.emplace_back(row * side_ + column, entry);
  }

  void read_coordinates(const NpyArray& data) {
    const bool stacked = zip_.has("coords.npy");
    const NpyArray rows = stacked ? member("coords", 2) : member("row", 1);
    const NpyArray columns = stacked ? rows : member("col", 1);
    const std::uint64_t offset = stacked ? data.size() : 0;
    for (const NpyArray* array : {&rows, &columns})
      if (array->size() != offset + data.size()) refuse_shape(*array);
    for (std::uint64_t k = 0; k < data.size(); ++k)
      store(data, index(rows, k, side_), index(columns, offset + k, side_), k);
  }

  /// Entry (k, j) of the data is in column j, on the diagonal of the k-th offset.
  void read_diagonals(const NpyArray& data) {
    const NpyArray offsets = member("offsets", 1);
    if (offsets.size() != data.shape()[0]) refuse_shape(offsets);
    for (std::uint64_t k = 0; k < data.size(); ++k) {
      const std::uint64_t column = k % data.shape()[1];
      const std::uint64_t row = column - static_cast<std::uint64_t>(offsets.integer(k / data.shape()[1]));
      if (row < side_ && column < side_) store(data, row, column, k);
    }
  }

  /// csr and csc are bsr with blocks of one entry.
  void read_compressed(const NpyArray& data, bool by_columns) {
    const std::uint64_t height = data.shape().size() == 3 ? data.shape()[1] : 1;
    const std::uint64_t width = data.shape().size() == 3 ? data.shape()[2] : 1;
    if (height == 0 || width == 0 || side_ % height != 0 || side_ % width != 0) refuse_shape(data);
    const NpyArray starts = member("indptr", 1);
    if (starts.size() != side_ / height + 1) refuse_shape(starts);
    const NpyArray indices = member("indices", 1);
    if (indices.size() != data.shape()[0]) refuse_shape(indices);
    std::uint64_t block = index(starts, 0, 1);
    for (std::uint64_t line = 0; line + 1 < starts.size(); ++line) {
      const std::uint64_t end = index(starts, line + 1, indices.size() + 1);
      if (end < block) starts.fail(fmt::format("falls at position {}", line + 1));
      for (; block < end; ++block) {
        const std::uint64_t left = index(indices, block, side_ / width) * width;
        for (std::uint64_t k = 0; k < height * width; ++k) {
          const std::uint64_t major = line * height + k / width;
          const std::uint64_t minor = left + k % width;
          store(data, by_columns ? minor : major, by_columns ? major : minor, block * height * width + k);
        }
      }
    }
  }

  /// As in SciPy, an entry that is stored several times is the sum.
  void add_entries(const NpyArray& data) {
    if (!std::ranges::is_sorted(stored_)) std::ranges::sort(stored_);
    MatrixEntries entries(builder_);
    std::vector<std::uint64_t> terms;
    for (std::size_t k = 0; k < stored_.size(); ++k) {
      const auto [place, entry] = stored_[k];
      terms.push_back(entry);
      if (k + 1 < stored_.size() && stored_[k + 1].first == place) continue;
      const auto row = static_cast<Vertex>(place / side_);
      entries.add({.tail = row, .head = static_cast<Vertex>(place % side_), .line = row + 1},
                  data.sum_text(terms));
      terms.clear();
    }
    entries.finish();
  }

  Zip& zip_;
  GraphBuilder& builder_;
  const Origin& origin_;
  std::forward_list<std::string> bytes_;
  std::uint64_t side_ = 0;
  std::vector<std::pair<std::uint64_t, std::uint64_t>> stored_;  // the place in the matrix, and in the data
};

}  // namespace

void read_npz(Zip& zip, TableFormat format, GraphBuilder& builder) {
  const ReadOptions& options = builder.options();
  if (zip.has("format.npy") && zip.has("shape.npy") && zip.has("data.npy")) {
    const std::string given = options.sheet + options.source_column + options.target_column +
                              options.sign_column + options.weight_column;
    if (!given.empty() || options.header || options.skip_rows ||
        (format != TableFormat::any && format != TableFormat::matrix))
      builder.origin().fail(
          0, "it is a sparse matrix, so the options for sheets, headers and columns do not apply");
    builder.result().format = "npz";
    return SparseReader(zip, builder).read();
  }
  std::vector<std::string> names;
  for (const std::string& name : zip.names())
    if (name.ends_with(".npy")) names.push_back(name.substr(0, name.size() - 4));
  if (options.sheet.empty() && names.size() > 1)
    builder.origin().fail(0,
                          fmt::format("it has the arrays {}; choose one with --sheet", listed_names(names)));
  const std::string& name = names[options.sheet.empty() ? 0 : sheet_named(names, builder)];
  builder.state("--sheet", name);
  read_array(NpyArray(builder.origin(), zip.read(name + ".npy"), "the array " + excerpt(name)), format,
             builder);
}

}  // namespace sglmy::detail

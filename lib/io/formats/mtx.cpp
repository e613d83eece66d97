// Matrix Market files, as adjacency matrices.
#include "base/escape.hpp"
#include "base/number.hpp"
#include "io/formats/formats.hpp"

#include <fmt/format.h>

namespace sglmy::detail {
namespace {

struct MarketBanner {
  bool array = false;
  bool pattern = false;
  bool symmetric = false;
  bool skew = false;
};

MarketBanner read_market_banner(Rows& rows) {
  const bool found = rows.next_line() && rows.try_split() && rows.cells().size() >= 5;
  std::vector<std::string> words;
  for (std::size_t i = 0; found && i < 5; ++i) words.push_back(lower_case(rows.cells()[i]));
  if (!found || !words[0].ends_with("%matrixmarket") || words[1] != "matrix" ||
      !is_among(words[2], "coordinate array"))
    rows.fail(
        "a Matrix Market file starts like '%%MatrixMarket matrix coordinate real general'; --format reads "
        "another format");
  if (!is_among(words[3], "real double integer unsigned-integer pattern") ||
      (words[2] == "array" && words[3] == "pattern"))
    rows.fail(fmt::format("{} entries have no sign", excerpt(words[3])));
  if (!is_among(words[4], "general symmetric hermitian skew-symmetric"))
    rows.fail(fmt::format("{} is not a symmetry of Matrix Market", excerpt(words[4])));
  return {.array = words[2] == "array",
          .pattern = words[3] == "pattern",
          .symmetric = is_among(words[4], "symmetric hermitian"),
          .skew = words[4] == "skew-symmetric"};
}

void add_market_entry(const Rows& rows, const MarketBanner& banner, Link link, std::string_view value,
                      GraphBuilder& builder) {
  const auto number = parse_number(value);
  if (!number && lower_case(value) != "nan") rows.fail(fmt::format("{} is not a number", excerpt(value)));
  if (number && number->sign == 0 && (banner.array || builder.options().ignore_signs)) return;
  builder.add(link, value);
  if (!banner.skew || link.tail == link.head) return;
  std::swap(link.tail, link.head);
  if (!number || number->sign == 0) return builder.add(link, value);
  const std::string_view digits = value.substr(std::min(value.find_first_of("0123456789.iI"), value.size()));
  builder.add(link, fmt::format("{}{}", number->sign > 0 ? "-" : "", digits));
}

}  // namespace

void read_matrix_market(const Text& text, GraphBuilder& builder) {
  Rows rows(text);
  const MarketBanner banner = read_market_banner(rows);
  std::vector<std::uint64_t> sizes;
  if (rows.next() && rows.cells().size() == (banner.array ? 2 : 3))
    for (const std::string_view cell : rows.cells())
      if (const auto size = whole_number(cell)) sizes.push_back(*size);
  if (sizes.size() != (banner.array ? 2 : 3))
    rows.fail(fmt::format("expected the numbers of rows{} columns{}", banner.array ? " and" : ",",
                          banner.array ? "" : " and entries"));
  const std::uint64_t n = sizes[0];
  if (n != sizes[1])
    rows.fail(fmt::format("the matrix is not square: it has {} rows and {} columns", n, sizes[1]));
  builder.number_vertices(n, 1, rows.line());
  if (banner.symmetric) builder.declare_undirected();
  if (banner.symmetric && builder.options().directed)
    builder.warn(0, "the matrix is symmetric, and under --directed each stored entry is one arrow only");

  // An array is stored by columns, and of a symmetric one only the lower triangle.
  const auto top_row = [&](std::uint64_t column) {
    return banner.skew ? column + 1 : banner.symmetric ? column : 0;
  };
  const std::uint64_t declared = !banner.array      ? sizes[2]
                                 : banner.skew      ? n * (n - 1) / 2
                                 : banner.symmetric ? n * (n + 1) / 2
                                                    : n * n;
  const std::size_t width = banner.array ? 1 : banner.pattern ? 2 : 3;
  std::uint64_t row = top_row(0);
  std::uint64_t column = 0;
  std::uint64_t entries = 0;
  for (; rows.next(); ++entries) {
    const Cells& cells = rows.cells();
    if (entries == declared) rows.fail(fmt::format("there are more entries than the {} declared", declared));
    if (cells.size() != width)
      rows.fail(fmt::format("the row has {} cells where {} are expected", cells.size(), width));
    Link link{.tail = static_cast<Vertex>(row),
              .head = static_cast<Vertex>(column),
              .line = rows.line(),
              .both_ways = banner.symmetric};
    if (!banner.array) {
      link.tail = numbered_vertex(rows, cells[0], n, 1);
      link.head = numbered_vertex(rows, cells[1], n, 1);
    } else if (++row == n) {
      row = top_row(++column);
    }
    add_market_entry(rows, banner, link, banner.pattern ? "1" : cells.back(), builder);
  }
  if (entries < declared)
    text.fail(0, fmt::format("the file is cut short: it declares {} entries and has {}", declared, entries));
}

}  // namespace sglmy::detail

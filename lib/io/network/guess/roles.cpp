// The role of each column of a list.
#include "base/escape.hpp"
#include "base/number.hpp"
#include "io/network/directions.hpp"
#include "io/network/guess/guess.hpp"
#include "io/network/values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace sglmy::detail {
namespace {

class RoleGuesser {
 public:
  RoleGuesser(const Table& table, Layout& layout, Doubts& doubts)
      : table_(table),
        options_(table.options()),
        layout_(layout),
        header_(layout.headings),
        sample_(data_rows(table, layout)),
        doubts_(doubts) {}

  bool assign() {
    find_headings();
    // A guesser of shapes may have put the relation between the ends already.
    const bool relation_between = layout_.target == 2;
    if (!relation_between) find_ends();
    const ValueColumns values = relation_between ? ValueColumns{.sign = 1} : find_values();
    layout_.sign = values.sign;
    layout_.inhibition = values.inhibition;
    layout_.weight = values.weight;
    if (layout_.source == layout_.target && !layout_.sign && !options_.ignore_signs)
      layout_.sign = layout_.source;
    layout_.codes = layout_.sign && (table_.format == TableFormat::topo || is_racipe());
    if (table_.format == TableFormat::topo && options_.weight_column.empty()) layout_.weight.reset();
    doubt_targets();
    doubt_second_header();
    find_direction();
    const std::size_t last = std::max({layout_.source, layout_.target, layout_.sign.value_or(0),
                                       layout_.inhibition.value_or(0), layout_.direction.value_or(0)});
    layout_.loose =
        (layout_.sign || options_.ignore_signs) &&
        (table_.preamble.konect || (named_ && last + 1 < header_.size() && layout_.delimiter == ' '));
    return values.expects_signs;
  }

 private:
  [[nodiscard]] bool is_sign(std::string_view cell) const { return table_.signs()(cell).has_value(); }
  [[nodiscard]] bool ends_given() const {
    return !options_.source_column.empty() || !options_.target_column.empty();
  }

  void find_headings() {
    const auto commented = layout_.header ? std::nullopt : commented_header(table_);
    if (layout_.header) header_ = (sample_.data() - 1)->cells;
    if (commented) header_ = *commented;
    named_ = layout_.header || commented;
    if (layout_.header && has_row_names()) header_.insert(header_.begin(), "");
    if (!named_ && has_unnamed_index()) header_ = {"", "2", "3"};
    const bool by_number = whole_number(options_.sign_column) || whole_number(options_.weight_column);
    if (!promises_signs(header_) || by_number)
      header_.resize(std::max({header_.size(), usual_width(sample_), std::size_t{2}}));
    // Delimiters at the end of every line make columns with nothing in them.
    const auto reaches_last = [&](const SampleRow& row) {
      return row.cells.size() >= header_.size() && !row.cells[header_.size() - 1].empty();
    };
    const bool from_host = table_.rows.is_grid() && table_.rows.grid().kind() != Grid::Kind::sheet;
    while (header_.size() > 2 && header_.back().empty() && !from_host && !by_number &&
           std::ranges::none_of(sample_, reaches_last))
      header_.pop_back();
  }

  /// R's `write.table` starts each row with a name, over which the header has no cell.
  bool has_row_names() {
    const auto one_more = [&](const SampleRow& row) {
      return row.cells.size() == header_.size() + 1 && (!row.cells.back().empty() || row.quoted);
    };
    if (sample_.empty() || !std::ranges::all_of(sample_, one_more)) return false;
    if (const auto source = whole_number(options_.source_column),
        target = whole_number(options_.target_column);
        source && target)
      return std::min(*source, *target) > 1;
    const auto ends_in_sign = [&](const SampleRow& row) { return is_sign(row.cells.back()); };
    const bool unnamed_signs = !promises_signs(header_) && std::ranges::all_of(sample_, ends_in_sign);
    const auto quoted_number = [](const SampleRow& row) { return row.quoted && whole_number(row.cells[0]); };
    if (std::ranges::all_of(sample_, quoted_number) && (!unnamed_signs || first_column_counts(sample_)))
      return true;
    // Rows that were filtered or sorted keep their numbers, which then do not count up.
    std::set<std::string_view> firsts;
    const auto is_row_number = [&](const SampleRow& row) {
      return whole_number(row.cells[0]) && firsts.insert(row.cells[0]).second;
    };
    if (!std::ranges::all_of(sample_, is_row_number)) return false;
    const bool numbered = std::ranges::all_of(
        sample_, [](const SampleRow& row) { return whole_number(row.cells[1]).has_value(); });
    if (numbered && !first_column_counts(sample_)) return false;
    if (numbered || (unnamed_signs && !first_column_counts(sample_)))
      doubts_.push_back(fmt::format(
          "the rows have one cell more than the header, and {}; --source-column and "
          "--target-column, with numbers, settle it",
          unnamed_signs ? "the last was taken as a sign" : "the first was taken as a row number"));
    return !unnamed_signs || (!numbered && first_column_counts(sample_));
  }

  /// Without a header: a first column that counts the rows, where the third cannot be signs.
  [[nodiscard]] bool has_unnamed_index() const {
    return sample_.size() > 1 && first_column_counts(sample_) &&
           std::ranges::all_of(
               sample_,
               [&](const SampleRow& row) { return row.cells.size() > 3 && is_sign(row.cells[3]); }) &&
           std::ranges::any_of(sample_, [](const SampleRow& row) { return !whole_number(row.cells[1]); }) &&
           std::ranges::any_of(sample_, [&](const SampleRow& row) { return !is_sign(row.cells[2]); });
  }

  /// The column in which Cytoscape names each edge "A (kind) B", if no others hold the ends.
  [[nodiscard]] std::optional<std::size_t> edge_names() const {
    if (ends_given()) {
      const auto column = find_column(header_, options_.source_column);
      if (!column || column != find_column(header_, options_.target_column)) return std::nullopt;
      return holds_edge_names(*column) ? column : std::nullopt;
    }
    if (names_endpoints(header_) || paired_columns(header_)) return std::nullopt;
    for (std::size_t j = 0; j < header_.size(); ++j)
      if (is_among(column_key(header_[j]), "name sharedname canonicalname id edge edgename") &&
          holds_edge_names(j))
        return j;
    return std::nullopt;
  }

  [[nodiscard]] bool holds_edge_names(std::size_t column) const {
    return !sample_.empty() && std::ranges::all_of(sample_, [&](const SampleRow& row) {
      return column < row.cells.size() && split_edge_name(row.cells[column]);
    });
  }

  void find_ends() {
    if (const auto column = edge_names()) {
      layout_.source = layout_.target = *column;
      return;
    }
    const Endpoints ends = choose_endpoints(header_, table_.builder, doubts_);
    layout_.source = ends.source;
    layout_.target = ends.target;
    // A first column that was passed over for its name alone, such as "id", is no index if its values repeat.
    if (ends.source != 1 || ends.target != 2 || ends_given() || names_endpoints(header_) ||
        paired_columns(header_) || promise_of(header_[0]) != Promise::nothing ||
        !options_.sign_column.empty())
      return;
    std::set<std::string_view> seen;
    for (const SampleRow& row : sample_)
      if (!row.cells[0].empty() && !seen.insert(row.cells[0]).second)
        table_.rows.origin().fail(row.line,
                                  "the first column may be an index or a vertex; say which columns hold "
                                  "the ends with --source-column and --target-column");
  }

  [[nodiscard]] ValueColumns find_values() const {
    ValueChooser chooser(header_, Endpoints{layout_.source, layout_.target}, table_.builder);
    const auto show = [&](std::uint64_t line, const auto& cells) {
      for (std::size_t j = 0; j < cells.size(); ++j) chooser.see(line, j, cells[j]);
    };
    if (chooser.needs_all_values()) {
      for (Body body(table_.rows, layout_); body.next();) show(body.row().line(), body.row().cells());
    } else {
      for (const SampleRow& row : sample_) show(row.line, row.cells);
    }
    return chooser.choose(doubts_);
  }

  /// RACIPE's header over nothing but its two codes.
  [[nodiscard]] bool is_racipe() const {
    if (table_.format != TableFormat::any || ends_given() ||
        !(options_.sign_column + options_.sign_map).empty() || !layout_.header || header_.size() != 3 ||
        column_key(header_[0]) != "source" || column_key(header_[1]) != "target" ||
        column_key(header_[2]) != "type")
      return false;
    for (Body body(table_.rows, layout_); body.next();)
      if (body.row().cells().size() < 3 || !is_among(body.row().cells()[2], "1 2")) return false;
    return !sample_.empty();
  }

  /// A table of vertices and their signs has two columns too. Its first row may be a header.
  void doubt_targets() {
    if (layout_.sign || sample_.empty() || names_endpoints(header_) || !options_.target_column.empty())
      return;
    std::set<int> signs;
    for (const SampleRow& row : sample_.subspan(1)) {
      const auto sign =
          row.cells.size() > layout_.target ? table_.signs()(row.cells[layout_.target]) : std::nullopt;
      // Vertices may be numbered from below zero, but then the sources are too.
      if (!sign || sign->value == 0 ||
          (!sign->is_bare() && whole_number(row.cells[layout_.target]) && layout_.source < row.cells.size() &&
           parse_number(row.cells[layout_.source])))
        return;
      signs.insert(sign->value);
    }
    if (signs.size() == 2)
      doubts_.push_back(
          fmt::format("the targets look like signs, so a column may be missing; --target-column {} "
                      "confirms them",
                      layout_.target + 1));
  }

  /// Some programs put a row of types or of longer names under the headings.
  void doubt_second_header() {
    if (!layout_.header || !table_.may_have_titles() || sample_.size() < 2) return;
    const std::vector<std::string>& cells = sample_[0].cells;
    const auto describes = [&](std::size_t j) {
      return j < cells.size() &&
             (names_vertices(cells[j]) || is_among(lower_case(cells[j]), "string str text int <chr>"));
    };
    if (describes(layout_.source) && describes(layout_.target) && !layout_.sign &&
        !recurs(table_, static_cast<std::size_t>(sample_.data() - table_.sample.data())))
      doubts_.push_back(
          fmt::format("{}, {} was taken as an arrow; --skip-rows {} confirms that, and if it is a second "
                      "header, --skip-rows {} "
                      "--no-header --source-column {} --target-column {} leaves it out",
                      excerpt(cells[layout_.source]), excerpt(cells[layout_.target]), layout_.skip_rows,
                      sample_[1].line - 1, layout_.source + 1, layout_.target + 1));
  }

  /// Gephi says in "Type" whether each edge is directed, and others in "direction" or "directed".
  void find_direction() {
    for (std::size_t j = 0; j < header_.size() && !layout_.direction; ++j) {
      const bool is_flag = is_direction_flag(header_[j]);
      const std::string key = column_key(header_[j]);
      if (j == layout_.sign || j == layout_.source || j == layout_.target ||
          !(is_flag || is_among(key, "type edgetype direction directionality edgedirection dir")))
        continue;
      const auto says = [&](std::string_view cell) {
        // As a type, "both" may be chemical and electrical.
        return is_flag                 ? truth_of(cell) || direction_of(cell)
               : key.ends_with("type") ? is_among(lower_case(cell), "directed undirected mutual")
                                       : direction_of(cell).has_value();
      };
      bool found = false;
      for (Body body(table_.rows, layout_); !found && body.next();) {
        const std::string_view cell = j < body.row().cells().size() ? body.row().cells()[j] : "";
        found = says(cell);
        if (!cell.empty() && key.ends_with("type")) break;
      }
      if (found) layout_.direction = j;
    }
  }

  const Table& table_;
  const ReadOptions& options_;
  Layout& layout_;
  std::vector<std::string>& header_;
  Sample sample_;
  Doubts& doubts_;
  bool named_ = false;
};

}  // namespace

bool assign_roles(const Table& table, Layout& layout, Doubts& doubts) {
  return RoleGuesser(table, layout, doubts).assign();
}

}  // namespace sglmy::detail

#include "io/network/columns.hpp"

#include "base/escape.hpp"
#include "base/strings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace sglmy::detail {

std::size_t required_column(Header header, std::string_view wanted, std::string_view option,
                            const Origin& origin) {
  if (const auto column = find_column(header, wanted)) return *column;
  constexpr std::size_t most_shown = 20;
  std::string known;
  for (std::size_t i = 0; i < std::min(header.size(), most_shown); ++i)
    known += (i == 0 ? "" : ", ") + excerpt(column_title(header, i));
  origin.fail(0, fmt::format("{} {} is not in it; it has {}", option, excerpt(wanted),
                             known.empty() ? "none to choose from" : known));
}

Endpoints choose_endpoints(Header header, const GraphBuilder& builder, Doubts& doubts) {
  const ReadOptions& options = builder.options();
  const auto given = [&](const std::string& wanted, std::string_view option) {
    return wanted.empty() ? std::nullopt
                          : std::optional(required_column(header, wanted, option, builder.origin()));
  };
  auto source = given(options.source_column, "--source-column");
  auto target = given(options.target_column, "--target-column");
  const auto sign = given(options.sign_column, "--sign-column");
  if ((source && (source == target || source == sign)) || (target && target == sign))
    builder.origin().fail(0, "--source-column, --target-column and --sign-column must be different columns");
  const auto weight = given(options.weight_column, "--weight-column");
  if (weight && (weight == source || weight == target))
    builder.origin().fail(0, "--weight-column must not be the column of the sources or of the targets");
  const auto is_free = [&](std::size_t column) {
    return column != source && column != target && column != sign && column != weight;
  };

  const bool both_named = names_endpoints(header);
  if (const auto pair = paired_columns(header); pair && !both_named && !source && !target) {
    if (is_free(pair->first) && is_free(pair->second)) return {pair->first, pair->second};
  }
  const auto by_name = [&](std::optional<std::size_t>& end, End which, std::string_view role) {
    std::vector<std::size_t> found = columns_named(header, which);
    // A lone "source" far to the right is more likely a citation.
    std::erase_if(found, [&](std::size_t column) { return !is_free(column) || (!both_named && column > 1); });
    if (end || found.empty()) return;
    const std::string partner = source ? counterpart(column_key(header[*source])) : "";
    std::stable_partition(found.begin(), found.end(),
                          [&](std::size_t column) { return column_key(header[column]) == partner; });
    end = found[0];
    if (found.size() > 1 && !is_among(column_key(header[found[1]]), "sources") &&
        column_key(header[found[0]]).substr(0, 2) != column_key(header[found[1]]).substr(0, 2))
      doubts.push_back(fmt::format("{} was taken as the {} and not {}; --{}-column settles it",
                                   excerpt(header[found[0]]), role, excerpt(header[found[1]]), role));
  };
  const bool by_options = source || target;
  by_name(source, End::source, "source");
  by_name(target, End::target, "target");
  if (!by_options && source && target && *target < *source && column_key(header[*target]) == "head")
    doubts.emplace_back(
        "arrows were taken to run from 'tail' to 'head'; --source-column tail confirms that, and "
        "--source-column head --target-column tail reverses them");

  const bool has_index = starts_with_index(header) && !header[1].empty();
  for (const bool picky : {true, false}) {
    for (std::size_t column = 0; column < header.size() && !(source && target); ++column) {
      if (!is_free(column)) continue;
      if (picky && ((column == 0 && has_index) || promise_of(header[column]) > Promise::label)) continue;
      (source ? target : source) = column;
    }
    if (picky && has_index && !(source && target))
      builder.origin().fail(
          0, fmt::format("the column {} may be an index or a vertex; say which columns hold the "
                         "ends with --source-column and --target-column",
                         excerpt(column_title(header, 0))));
  }
  if (!source || !target) builder.origin().fail(0, "a source column and a target column are needed");
  return {*source, *target};
}

}  // namespace sglmy::detail

// An Excel workbook: chooses the sheet, and reads it as a table.
#include "base/escape.hpp"
#include "io/formats/formats.hpp"
#include "io/formats/workbook.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace sglmy::detail {
namespace {

bool looks_like_table(const Grid& grid) {
  std::size_t wide_rows = 0;
  for (std::size_t row = 0; row < grid.size(); ++row) wide_rows += grid.width(row) > 1 ? 1 : 0;
  return wide_rows > 2 && 2 * wide_rows > grid.size();
}

/// The one sheet that reads as a network, or failing that the one that is not empty.
std::size_t plausible_sheet(Workbook& workbook, GraphBuilder& builder) {
  const std::vector<std::string>& names = workbook.names();
  std::vector<std::string> filled;
  std::vector<std::string> plausible;
  std::vector<std::string> flawed;
  for (std::size_t i = 0; names.size() > 1 && i < names.size(); ++i) {
    const Grid grid = workbook.read(i).grid;
    if (grid.size() == 0) continue;
    filled.push_back(names[i]);
    if (is_plausible_table(grid, builder.options())) {
      plausible.push_back(names[i]);
    } else if (looks_like_table(grid)) {
      flawed.push_back(names[i]);
    }
  }
  const std::vector<std::string>& candidates = !plausible.empty() ? plausible
                                               : !flawed.empty()  ? flawed
                                                                  : filled;
  if (candidates.size() > 1)
    builder.origin().fail(0, fmt::format("the sheets {} could each hold the graph; choose one with --sheet",
                                         listed_names(candidates)));
  if (!plausible.empty() && !flawed.empty())
    builder.warn(
        0,
        fmt::format("the sheet {} was read, since the cells of {} do not read as a graph; --sheet settles it",
                    excerpt(plausible[0]), listed_names(flawed)));
  return candidates.empty()
             ? 0
             : static_cast<std::size_t>(std::ranges::find(names, candidates[0]) - names.begin());
}

}  // namespace

std::string listed_names(const std::vector<std::string>& names) {
  constexpr std::size_t most = 30;
  std::string list;
  for (std::size_t i = 0; i < std::min(names.size(), most); ++i)
    list += (i == 0 ? "" : i + 1 == names.size() ? " and " : ", ") + excerpt(names[i]);
  return names.size() > most ? fmt::format("{} and {} more", list, names.size() - most) : list;
}

std::size_t sheet_named(const std::vector<std::string>& names, const GraphBuilder& builder) {
  const std::string& wanted = builder.options().sheet;
  auto found = std::ranges::find(names, wanted);
  if (found == names.end()) found = std::ranges::find(names, lower_case(wanted), lower_case);
  if (found != names.end()) return static_cast<std::size_t>(found - names.begin());
  if (const auto number = whole_number(wanted); number && *number >= 1 && *number <= names.size())
    return *number - 1;
  builder.origin().fail(
      0, fmt::format("--sheet {} is not in the file, which has {}", excerpt(wanted), listed_names(names)));
}

void read_xlsx(Text& file, Zip& zip, TableFormat format, GraphBuilder& builder) {
  Workbook workbook(file, zip);
  const std::size_t index = builder.options().sheet.empty() ? plausible_sheet(workbook, builder)
                                                            : sheet_named(workbook.names(), builder);
  const std::string& name = workbook.names()[index];
  const Sheet sheet = workbook.read(index);
  if (!sheet.fault.empty()) file.fail(0, sheet.fault);
  if (sheet.grid.size() == 0) file.fail(0, fmt::format("the sheet {} is empty", excerpt(name)));
  for (const std::string& doubt : sheet.doubts) builder.warn(0, doubt);
  file.set_unit(fmt::format("sheet {}, row", excerpt(name)));
  builder.state("--sheet", name);
  read_table(sheet.grid, format, builder);
}

}  // namespace sglmy::detail

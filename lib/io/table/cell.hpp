// A name written into a table, so that it stays text there.
#pragma once

#include <string>
#include <string_view>

namespace sglmy::detail {

/// One cell of a CSV or TSV file, which `Rows` reads back as `name` whatever the delimiter. A name that a
/// spreadsheet would run as a formula is quoted and has an apostrophe put before it.
std::string table_cell(std::string_view name);

/// Whether a quoted cell starts with the apostrophe that `table_cell` puts before a formula.
bool is_guarded_formula(std::string_view cell);

}  // namespace sglmy::detail

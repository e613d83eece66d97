#include "io/table/cell.hpp"

#include "base/unicode.hpp"
#include "io/table/rows.hpp"

namespace sglmy::detail {
namespace {

/// Leading apostrophes are looked through, so that the guard can be taken off again without doubt.
bool starts_like_formula(std::string_view name) {
  const std::size_t start = name.find_first_not_of('\'');
  if (start == std::string_view::npos) return false;
  name.remove_prefix(start);
  const bool is_integer =
      name.size() > 1 && name.find_first_not_of("0123456789", 1) == std::string_view::npos;
  if (name[0] == '+' || name[0] == '-') return !is_integer;
  return name[0] == '=' || name[0] == '@' || name[0] == '\t' || name[0] == '\r';
}

bool could_be_split(std::string_view name) {
  while (!name.empty()) {
    const auto [code, length] = first_code_point(name);
    if (code <= ' ' || code == '"' || code == ',' || code == ';' || code == '|' ||
        trimmed(name.substr(0, length)).empty())
      return true;
    name.remove_prefix(length);
  }
  return false;
}

}  // namespace

bool is_guarded_formula(std::string_view cell) { return cell.starts_with('\'') && starts_like_formula(cell); }

std::string table_cell(std::string_view name) {
  const bool formula = starts_like_formula(name);
  if (!formula && !name.empty() && !starts_with_comment_mark(name) && name != "//" && !could_be_split(name))
    return std::string(name);
  std::string out = formula ? "\"'" : "\"";
  for (const char c : name) out.append(c == '"' ? 2 : 1, c);
  return out += '"';
}

}  // namespace sglmy::detail

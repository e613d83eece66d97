#include "io/formats/workbook.hpp"

#include "base/escape.hpp"
#include "base/number.hpp"
#include "base/strings.hpp"
#include "base/unicode.hpp"
#include "io/formats/nearest_double.hpp"
#include "io/formats/xml.hpp"

#include <fmt/format.h>

#include <charconv>
#include <chrono>
#include <cmath>
#include <filesystem>
#include <map>

namespace sglmy::detail {
namespace {

struct Relation {
  std::string kind;  // such as "worksheet"
  std::string member;
};

/// What a member refers to, by id. The archive itself is the member "".
std::map<std::string, Relation> relations_of(const Origin& origin, Zip& zip,
                                             const std::filesystem::path& member) {
  const std::string list = (member.parent_path() / "_rels" / member.filename()).string() + ".rels";
  const Xml xml(origin, list, zip.read(list));
  std::map<std::string, Relation> relations;
  for (const pugi::xml_node relation : xml.root().children()) {
    const std::string_view type = relation.attribute("Type").value();
    const auto target = (member.parent_path() / relation.attribute("Target").value()).lexically_normal();
    relations[relation.attribute("Id").value()] = {std::string(type.substr(type.rfind('/') + 1)),
                                                   target.relative_path().string()};
  }
  return relations;
}

/// Excel writes a character that XML cannot hold as in _x000D_.
std::string excel_unescaped(std::string_view text) {
  std::string out;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view escape = text.substr(at, 7);
    std::uint32_t code = 0;
    if (escape.size() == 7 && escape.starts_with("_x") && escape.ends_with('_') &&
        std::from_chars(&escape[2], &escape[6], code, 16).ptr == &escape[6] && code != 0 &&
        is_scalar_value(code)) {
      append_utf8(out, code);
      at += 6;
    } else {
      out += text[at];
    }
  }
  return out;
}

/// A string in one piece or in runs, without the phonetic hints.
std::string rich_text(pugi::xml_node item) {
  std::string text;
  for (const pugi::xml_node part : item.children()) {
    if (local_name(part) == "t") text += part.text().get();
    if (local_name(part) == "r") text += child_named(part, "t").text().get();
  }
  return excel_unescaped(text);
}

/// Whether a number format shows a year, a day or the name of a month. A time of day alone stays a number.
bool shows_date(std::string_view code) {
  for (std::size_t at = 0; at < code.size(); ++at) {
    const char c = code[at];
    if (c == '\\' || c == '_' || c == '*') ++at;
    if (c == '"' || c == '[') at = std::min(code.find(c == '"' ? '"' : ']', at + 1), code.size());
    if (c == 'y' || c == 'Y' || c == 'd' || c == 'D' || (c == 'm' && code.substr(at).starts_with("mmm")))
      return true;
  }
  return false;
}

/// To the millisecond, as Excel shows it. Day 60 is the 29th of February 1900, which never was.
std::string date_text(double serial, bool from_1904) {
  namespace time = std::chrono;
  constexpr std::int64_t day = 86'400'000;
  const std::int64_t millis = std::llround(serial * day);
  const time::sys_days start =
      from_1904 ? time::year(1904) / 1 / 1 : time::year(1899) / 12 / (serial < 60 ? 31 : 30);
  const time::year_month_day date = start + time::days(millis / day);
  std::string text = fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()),
                                 static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
  const std::int64_t seconds = millis % day / 1000;
  if (millis % day != 0)
    text += fmt::format("T{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
  if (millis % 1000 != 0) text += fmt::format(".{:03}", millis % 1000);
  return text;
}

/// From 1, of a reference such as AB7. 0 if it has no column.
std::uint64_t column_of(std::string_view reference) {
  const std::string_view letters =
      reference.substr(0, reference.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ"));
  std::uint64_t column = 0;
  for (const char letter : letters) column = column * 26 + static_cast<std::uint64_t>(letter - 'A' + 1);
  return letters.size() <= 3 ? column : 0;
}

std::string column_letters(std::uint64_t column) {
  return column == 0 ? "" : column_letters((column - 1) / 26) + static_cast<char>('A' + (column - 1) % 26);
}

}  // namespace

Workbook::Workbook(const Origin& origin, Zip& zip) : origin_(origin), zip_(zip) {
  const std::string main = "xl/workbook.xml";
  const Xml xml(origin, main, zip.read(main));
  from_1904_ = child_named(xml.root(), "workbookPr").attribute("date1904").as_bool();
  auto relations = relations_of(origin, zip, main);
  for (const pugi::xml_node sheet : child_named(xml.root(), "sheets").children()) {
    const auto id = sheet.find_attribute([](pugi::xml_attribute given) { return local_name(given) == "id"; });
    if (const Relation& relation = relations[id.value()]; relation.kind == "worksheet") {
      names_.emplace_back(sheet.attribute("name").value());
      members_.push_back(relation.member);
    }
  }
  if (names_.empty()) origin.fail(0, "the workbook has no sheet of cells");
  for (const auto& [id, relation] : relations) {
    if (relation.kind == "sharedStrings" && zip.has(relation.member)) read_strings(relation.member);
    if (relation.kind == "styles" && zip.has(relation.member)) read_styles(relation.member);
  }
}

void Workbook::read_strings(const std::string& member) {
  const Xml xml(origin_, member, zip_.read(member));
  for (const pugi::xml_node item : xml.root().children()) {
    if (local_name(item) != "si") continue;
    origin_.grow(strings_);
    origin_.hold(strings_.emplace_back(rich_text(item)).size());
  }
}

void Workbook::read_styles(const std::string& member) {
  const Xml xml(origin_, member, zip_.read(member));
  std::map<unsigned, bool> custom;
  for (const pugi::xml_node format : child_named(xml.root(), "numFmts").children())
    custom[format.attribute("numFmtId").as_uint()] = shows_date(format.attribute("formatCode").value());
  for (const pugi::xml_node style : child_named(xml.root(), "cellXfs").children()) {
    const unsigned id = style.attribute("numFmtId").as_uint();
    const bool built_in =
        (id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 31) || id == 36 || (id >= 50 && id <= 58);
    date_styles_.push_back(custom.contains(id) ? custom[id] : built_in);
  }
}

Workbook::Cell Workbook::read_cell(pugi::xml_node cell) const {
  const std::string_view type = cell.attribute("t").as_string("n");
  const pugi::xml_node saved = child_named(cell, "v");
  const std::string_view value = saved.text().get();
  if (type == "inlineStr") return {rich_text(child_named(cell, "is"))};
  if (value.empty()) {
    if (child_named(cell, "f").empty() || (type == "str" && !saved.empty())) return {};
    return {"has a formula with no saved value; open the workbook in a spreadsheet, and save it again",
            Cell::fault};
  }
  if (type == "s") {
    const auto index = whole_number(trimmed(value));
    if (!index || *index >= strings_.size())
      return {"refers to a string that the workbook lacks", Cell::fault};
    return {strings_[*index]};
  }
  if (type == "b") return {is_among(value, "1 true") ? "TRUE" : "FALSE", Cell::number};
  if (type != "n")
    return {excel_unescaped(value), type == "e" ? Cell::error : type == "d" ? Cell::date : Cell::text};

  const auto number = parse_number(trimmed(value));
  if (!number || !number->exact)
    return {fmt::format("is a number, but holds {}", excerpt(value)), Cell::fault};
  const double real = nearest_double(*number);
  const unsigned style = cell.attribute("s").as_uint();
  constexpr double year_9999 = 2'957'000;
  if (style < date_styles_.size() && date_styles_[style] && real >= 0 && real < year_9999)
    return {date_text(real, from_1904_), Cell::date};
  // A long id keeps the digits that it was written with, and so does what no double can hold.
  const bool as_written = whole_number(value) || !std::isnormal(real);
  return {as_written ? std::string(value) : fmt::format("{}", real), Cell::number};
}

Sheet Workbook::read(std::size_t index) {
  const Xml xml(origin_, members_[index], zip_.read(members_[index]));
  Sheet sheet{Grid(origin_)};
  struct Column {
    std::uint64_t texts = 0;
    std::uint64_t dates = 0;
    std::uint64_t first_date = 0;
  };
  std::map<std::uint64_t, Column> columns;
  const auto about = [&](std::uint64_t row, std::uint64_t column, std::string_view what) {
    return fmt::format("cell {}{} of the sheet {} {}", column_letters(column), row, excerpt(names_[index]),
                       what);
  };
  std::uint64_t row = 0;
  for (const pugi::xml_node cells : child_named(xml.root(), "sheetData").children()) {
    const std::uint64_t above =
        std::exchange(row, cells.attribute("r").as_uint(static_cast<unsigned>(row + 1)));
    if (row <= above) origin_.fail(0, about(row, 1, "is in a row that is out of order"));
    if (row % (1U << 14U) == 0) origin_.poll(row);
    std::uint64_t column = 0;
    std::uint64_t filled = 0;
    for (const pugi::xml_node element : cells.children()) {
      if (local_name(element) != "c") continue;
      const pugi::xml_attribute reference = element.attribute("r");
      const std::uint64_t left =
          std::exchange(column, reference.empty() ? column + 1 : column_of(reference.value()));
      if (column <= left) origin_.fail(0, about(row, left + 1, "has a wrong reference"));
      Cell cell = read_cell(element);
      if (!is_utf8(cell.value)) cell = {"is not Unicode text", Cell::fault};
      if (cell.kind == Cell::fault && sheet.fault.empty()) sheet.fault = about(row, column, cell.value);
      if (cell.kind == Cell::fault) cell.value = "1";
      if (cell.kind == Cell::error && sheet.doubts.empty())
        sheet.doubts.push_back(about(
            row, column, fmt::format("holds the error {}, which was taken as text", excerpt(cell.value))));
      if (cell.value.empty()) continue;
      if (cell.kind == Cell::text) ++columns[column].texts;
      if (cell.kind == Cell::date && columns[column].dates++ == 0) columns[column].first_date = row;
      if (filled == 0) sheet.grid.start_row(row);
      while (++filled < column) sheet.grid.add("");
      sheet.grid.add(cell.value);
    }
  }
  for (const auto& [column, seen] : columns) {
    constexpr std::uint64_t headings = 2;
    if (seen.dates == 0 || seen.texts <= std::max(seen.dates, headings)) continue;
    sheet.doubts.push_back(
        about(seen.first_date, column, "is a date among names; Excel turns a name such as SEPT2 into one"));
    break;
  }
  return sheet;
}

}  // namespace sglmy::detail

// The sheets of an Excel workbook (ECMA-376, SpreadsheetML), as cells of text.
#pragma once

#include "io/file/zip.hpp"
#include "io/table/grid.hpp"

#include <cstdint>
#include <string>
#include <vector>

namespace pugi {
class xml_node;
}

namespace sglmy::detail {

struct Sheet {
  Grid grid;
  /// What is wrong with its first faulty cell, and doubts about others. They matter if the sheet is chosen.
  std::string fault = {};
  std::vector<std::string> doubts = {};
};

class Workbook {
 public:
  /// Both must outlive it.
  Workbook(const Origin& origin, Zip& zip);

  /// Of the sheets that have cells, and are not charts.
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  /// A formula gives its saved value, a number the shortest decimal of its double, and a date ISO 8601.
  Sheet read(std::size_t sheet);

 private:
  struct Cell {
    enum Kind : std::uint8_t { text, number, date, error, fault };
    std::string value = {};
    Kind kind = text;
  };

  void read_strings(const std::string& member);
  void read_styles(const std::string& member);
  [[nodiscard]] Cell read_cell(pugi::xml_node cell) const;

  const Origin& origin_;
  Zip& zip_;
  std::vector<std::string> names_;
  std::vector<std::string> members_;
  std::vector<std::string> strings_;
  std::vector<bool> date_styles_;
  bool from_1904_ = false;
};

}  // namespace sglmy::detail

// Excel's .xlsx, and the binary formats that are refused by name.
#include "io/formats/archives.hpp"
#include "io/reading.hpp"

#include <utility>

using namespace sglmy;
using namespace sglmy::test;

namespace {

using Sheets = std::vector<std::pair<std::string, std::string>>;

/// Style 1 is a built-in date, 2 a custom one, and 3 a number with a unit. The shared strings are a, b and c.
std::string workbook(const Sheets& sheets, const std::string& properties = "") {
  std::string list;
  std::string relations =
      "<Relationship Id='s' Type='x/sharedStrings' Target='/xl/strings.xml'/><Relationship Id='t' "
      "Type='x/styles' Target='styles.xml'/>";
  std::vector<Member> members;
  for (const auto& [name, rows] : sheets) {
    list += "<sheet name='" + name + "' r:id='" + name + "'/>";
    relations += "<Relationship Id='" + name + "' Type='x/worksheet' Target='sheets/" + name + "'/>";
    members.push_back(
        {"xl/sheets/" + name, "<x:worksheet><x:sheetData>" + rows + "</x:sheetData></x:worksheet>"});
  }
  members.push_back(
      {"xl/workbook.xml", "<workbook>" + properties + "<sheets>" + list + "</sheets></workbook>"});
  members.push_back({"xl/_rels/workbook.xml.rels", "<Relationships>" + relations + "</Relationships>"});
  members.push_back(
      {"xl/strings.xml",
       "<sst><si><t>a</t></si><si><r><t>b</t></r><rPh><t>hint</t></rPh></si><si><t>_x0063_</t></si></sst>"});
  members.push_back(
      {"xl/styles.xml",
       "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='yyyy\\-mm\\-dd hh:mm'/>"
       "<numFmt numFmtId='165' formatCode='[Red]0 \"days\"'/></numFmts><cellXfs><xf/><xf numFmtId='14'/>"
       "<xf numFmtId='164'/><xf numFmtId='165'/></cellXfs></styleSheet>"});
  return zipped(members);
}

/// A cell that is not XML is an inline string.
std::string sheet_row(std::initializer_list<std::string> cells) {
  std::string out = "<row>";
  for (const std::string& cell : cells)
    out += cell.starts_with('<') ? cell : "<c t='inlineStr'><is><t>" + cell + "</t></is></c>";
  return out + "</row>";
}

std::string valued(const std::string& attributes, const std::string& value) {
  return "<c " + attributes + "><v>" + value + "</v></c>";
}

std::string one_sheet(const std::string& rows) {
  return workbook({{"S", sheet_row({"source", "target", "weight"}) + rows}});
}

}  // namespace

BOOST_AUTO_TEST_SUITE(workbooks)

BOOST_AUTO_TEST_CASE(each_kind_of_cell) {
  const std::string file = one_sheet(
      sheet_row({valued("t='s'", "0"), valued("t='s'", "1"), valued("s='3'", "-0.10000000000000001")}) +
      sheet_row({valued("t='s'", "2"), "<c t='str'><f>A2</f><v>a</v></c>", "<c><f>1/2</f><v>5E-1</v></c>"}) +
      sheet_row({valued("", "7.0"), valued("", "12345678901234567"), valued("", "2")}));
  check_reads(file, "a~b c>a 7>12345678901234567");
  check_reads(file, "a~b c 7 12345678901234567", {.by = By::distance, .threshold = "0.1"});
  BOOST_TEST(read_text(file).format == "xlsx");
}

BOOST_AUTO_TEST_CASE(cells_stand_where_their_references_say) {
  const auto text = [](const std::string& place, const std::string& value) {
    return valued("t='str' r='" + place + "'", value);
  };
  check_reads(
      workbook({{"S", "<row r='3'>" + text("B3", "target") + text("C3", "note") + text("AA3", "source") +
                          "</row><row r='9'>" + text("B9", "x") + text("AA9", "y") + "</row>"}}),
      "y>x");
}

BOOST_AUTO_TEST_CASE(dates) {
  const std::string rows = sheet_row({"source", "target", "when"}) +
                           sheet_row({"a", "b", valued("s='1'", "45429")}) +
                           sheet_row({"b", "c", valued("s='2'", "45429.395833333336")});
  const auto until = [](const char* time) {
    return ReadOptions{.weight_column = "when", .by = By::value, .threshold = time};
  };
  check_reads(workbook({{"S", rows}}), "a b c", until("2024-05-16T23:59:59"));
  check_reads(workbook({{"S", rows}}), "a>b c", until("2024-05-17T09:29:59"));
  check_reads(workbook({{"S", rows}}), "a>b b>c", until("2024-05-17T09:30:00"));
  check_reads(workbook({{"S", rows}}, "<workbookPr date1904='1'/>"), "a>b c", until("2028-05-18"));
  check_reads(one_sheet(sheet_row({"a", "b", "1"}) + sheet_row({"b", "a", "1"}) +
                        sheet_row({valued("s='1'", "45537"), "a", "1"})),
              "a>b b>a 2024-09-02>a", {}, "cell A4");
}

BOOST_AUTO_TEST_CASE(faults_name_the_cell) {
  check_refused(one_sheet(sheet_row({"a", "b", "<c><f>-1</f><v/></c>"})),
                {"cell C2", "'S'", "no saved value"});
  check_refused(one_sheet(sheet_row({"a", valued("t='s'", "3"), "1"})), {"cell B2", "string"});
  check_refused(one_sheet(sheet_row({"a", "b", "1"}) + sheet_row({"a", "b", "-1"})),
                {"sheet 'S', row 3", "--conflicts"});
  check_refused(one_sheet(sheet_row({"a", valued("t='e'", "#REF!"), "1"})), {"cell B2", "#REF!"},
                {.strict = true});
  check_refused(one_sheet("<row"), {"'xl/sheets/S'", "malformed"});
  check_refused(workbook({{"S", ""}}), {"'S' is empty"});
}

BOOST_AUTO_TEST_CASE(a_sheet_is_chosen_only_if_it_alone_could_be_meant) {
  const std::string header = sheet_row({"source", "target", "sign"});
  const Sheets::value_type notes = {"Notes",
                                    sheet_row({"Made in 2024"}) + sheet_row({"<c><f>NOW()</f></c>"})};
  const Sheets::value_type first = {"Before", header + sheet_row({"a", "b", "1"})};
  const Sheets::value_type second = {"After", header + sheet_row({"a", "b", "-1"})};
  check_reads(workbook({notes, {"Empty", ""}, second}), "a~b");
  const std::string both = workbook({notes, first, second});
  check_refused(both, {"sheets 'Before' and 'After'", "--sheet"});
  for (const char* sheet : {"After", "after", "3"}) check_reads(both, "a~b", {.sheet = sheet});
  check_refused(both, {"'Later'", "'Notes', 'Before' and 'After'"}, {.sheet = "Later"});
  // A flaw does not make a sheet a worse candidate.
  check_refused(workbook({first, {"After", header + sheet_row({"a", "b", "binds"})}}), {"--sheet"});
  check_refused("a b\n", {"--sheet"}, {.sheet = "1"});
}

BOOST_AUTO_TEST_CASE(other_formats_are_refused_by_name) {
  using namespace std::string_literals;
  for (const auto& [bytes, name] : std::vector<std::pair<std::string, std::string>>{
           {"\xD0\xCF\x11\xE0\xA1", ".xls"},
           {zipped({{"META-INF/manifest.xml", ""}}), ".ods"},
           {zipped({{"xl/workbook.bin", ""}}), ".xlsb"},
           {zipped({{"archive/data.pkl", ""}}), "PyTorch"},
           {zipped({{"edges.csv", "a,b\n"}}), "zip archive of 'edges.csv'"},
           {"PAR1\x15\0PAR1"s, "Parquet"},
           {"\x80\x04\x95.", "pickle"},
           {"\x89HDF\r\n\x1A\n", "HDF5"},
           {"MATLAB 5.0 MAT-file\0\1IM"s, ".mat"},
           {"X\n\0\0\0\3"s, ".rds"},
           {"<?xml version='1.0'?><sbml/>", "SBML"},
           {"<?xml version='1.0'?><graph/>", "XGMML"},
           {"nodedef>name VARCHAR\na\n", "GUESS"},
           {"DL n=2\nformat = edgelist1\n", "UCINET"},
           {R"([{"numberVerification": []}])", "CX"},
       })
    check_refused(bytes, {name});
  check_refused("(lp0\n.", {"pickle"}, {}, "in.pkl");
  check_reads("PAR1 MATLAB\n", "PAR1>MATLAB");
  check_reads("a\tb\t-1\n", "a~b", {}, "", "in.xls");
}

BOOST_AUTO_TEST_SUITE_END()

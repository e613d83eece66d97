// Reading floats as people save them, and writing the export.
#include <sglmy/crosscheck.hpp>
#include <sglmy/error.hpp>
#include <sglmy/io.hpp>
#include <sglmy/matrices.hpp>

#include "support/environment.hpp"
#include "support/graphs.hpp"

#include <unistd.h>

#include <boost/test/unit_test.hpp>
#include <fstream>
#include <set>

namespace sglmy::test {
namespace {

namespace fs = std::filesystem;
using Columns = std::vector<std::vector<double>>;

struct FloatFiles {
  FloatFiles() { fs::create_directories(folder); }
  FloatFiles(const FloatFiles&) = delete;
  FloatFiles& operator=(const FloatFiles&) = delete;
  ~FloatFiles() {
    std::error_code ignored;
    fs::remove_all(folder, ignored);
  }

  [[nodiscard]] fs::path holding(const std::string& text) const {
    std::ofstream(folder / "numbers", std::ios::binary) << text;
    return folder / "numbers";
  }

  // The chains as vectors over the arrows.
  [[nodiscard]] Columns on_arrows(const std::string& text, const Graph& graph) const {
    Columns columns;
    for (const FloatChain& chain : read_float_chains(holding(text), graph, 1)) {
      auto& column = columns.emplace_back(chain.coordinates);
      column.resize(graph.arrows().size());
      for (const auto& [coefficient, path] : chain.terms) {
        const Arrow arrow{path.at(0).vertex, path.at(1).vertex, path[1].sheet};
        column.at(static_cast<std::size_t>(std::ranges::find(graph.arrows(), arrow) -
                                           graph.arrows().begin())) += coefficient;
      }
    }
    return columns;
  }

  static std::set<std::string> listing(const fs::path& place) {
    std::set<std::string> names;
    for (const auto& entry : fs::directory_iterator(place)) names.insert(entry.path().filename());
    return names;
  }

  fs::path folder = fs::temp_directory_path() / ("sglmy-floats-" + std::to_string(::getpid()));
};

void check_refusal(const std::function<void()>& read, const std::string& words) {
  try {
    read();
    BOOST_ERROR("no refusal with: " + words);
  } catch (const InputError& error) {
    BOOST_TEST(std::string(error.what()).find(words) != std::string::npos, error.what()
                                                                               << " lacks " << words);
  }
}

Graph signed_triangle(std::vector<std::string> names) {
  return {std::move(names), {{0, 1, 1}, {1, 2, -1}, {2, 0, -1}}};
}

BOOST_FIXTURE_TEST_SUITE(files, FloatFiles)

BOOST_AUTO_TEST_CASE(a_list_as_each_program_saves_it) {
  for (const char* text : {
           "# eigenvalues\n0.000000000000000000e+00\n-1.250000000000000000e+00\n3.125e0\n",
           " (0.0e+00+0.0e+00j)\n (-1.25e+00-0.0e+00j)\n (3.125+0j)\n",
           "   0.0000000e+00  -1.2500000e+00   3.1250000e+00\r\n",
           "0,-1.25,3.125",
           "cascade_2.0, degree 1\n0\n-1.25\n3.125\n",
           "0+0i,-1.25+0i,3.125+0i\n",
           "\xEF\xBB\xBFWert\r\n0\r\n-1,25\r\n3,125\r\n",
           "0,00\n\xE2\x88\x92"
           "1,25\n3,125E+00\n",
           "0;-1,25;3,125\n",
           "Spectrum,,\n,,\n0,,\n\"-1.25\",,\n3.125,,\n",
           ",0\n0,0.0\n1,-1.25\n2,3.125\n",
           "\"\",\"x\"\n\"1\",0\n\"2\",-1.25\n\"3\",3.125\n",
           "%%MatrixMarket matrix array real general\n%\n3 1\n0\n-1.25\n3.125\n",
           "%%MatrixMarket matrix coordinate real general\n1 3 2\n1 3 3.125\n1 2 -1.25\n",
       }) {
    BOOST_TEST_CONTEXT(text) { BOOST_TEST(read_floats(holding(text)) == (std::vector{0.0, -1.25, 3.125})); }
  }
  BOOST_TEST(read_floats(holding("0.1\n4.9406564584124654e-324\n")) == (std::vector<double>{0.1, 0x1p-1074}));
}

BOOST_AUTO_TEST_CASE(a_faulty_list_is_refused_with_its_line) {
  for (const auto& refusal : std::vector<std::pair<std::string, std::string>>{
           {"nan\n1\n", "line 1: 'nan' is NaN"},
           {"1\n-NaN\n", "line 2: '-NaN' is NaN"},
           {"1\n#NUM!\n2\n", "line 2: '#NUM!' is NaN"},
           {"1\n\"\"\n2\n", "line 2: a cell is empty"},
           {"1,,2\n", "line 1: a cell is empty"},
           {",0\n0,0.5\n1,\n", "line 3: "},
           {",1,2\n", "line 1: a cell is empty"},
           {"index,value\n1,\n2,\n", "line 2: a cell is empty"},
           {"value\nabout 0.5\n1\n", "line 2: the row is neither"},
           {"<1\n2\n", "line 1: the row is neither"},
           {"０．５\n1\n", "line 1: the row is neither"},
           {"1\nInf\n", "line 2: 'Inf' is infinite"},
           {"1e999\n", "outside the range"},
           {"1.5x\n2\n", "line 1: '1.5x' is not a number"},
           {"1\nmore\n", "line 2: 'more' is not a number"},
           {"(1+1e-17j)\n", "is not real"},
           {"0.5;1,234\n", "another decimal mark"},
           {"0,0\n1,2\n2,2\n", "decimal comma"},
           {"1.5 2\n3 4\n", "2 rows of 2"},
           {"%%MatrixMarket matrix array real general\n3 1\n1\n2\n", "cut short"},
           {"%%MatrixMarket matrix array real general\n1 1\n1\n2\n", "line 4: there are more"},
           {"%%MatrixMarket matrix coordinate real general\n2 1 1\n3 1 1\n", "line 3: the index"},
           {"%%MatrixMarket matrix coordinate real general\n2 1 2\n1 1 1\n1 1 2\n", "given twice"},
       }) {
    check_refusal([&] { read_floats(holding(refusal.first)); }, refusal.second);
  }
  BOOST_CHECK_THROW(
      read_floats(holding("%%MatrixMarket matrix coordinate real general\n9999999999 9999999999 0\n")),
      LimitError);
}

BOOST_AUTO_TEST_CASE(chains_in_each_layout) {
  const Columns expected{{0.5, -1, 2}, {0, 3, 0}};
  for (const char* text : {
           "a b 0.5 0\nb c -1 3\nc a 2 0\n",
           "Null vectors\nv0;v1;x;y\nc;a;2;0\na;b;0,5;0\nb;c;-1;3\n",
           "cycle,path,coefficient\n1,a->b,0.5\n1,b → c,-1\n2,b c,3\n1,\"('c', 'a')\",2\n",
           "coefficient\tsource\ttarget\tchain\n0.5\ta\tb\tx\n-1\tb\tc\tx\n2\tc\ta\tx\n3\tb\tc\ty\n",
           "target,source,x,y\nb,a,0.5,0\nc,b,-1,3\na,c,2,0\n",
           "V1,V0,x,y\nb,a,0.5,0\nc,b,-1,3\na,c,2,0\n",
           "x a b 0.5\nx b c -1\nx c a 2\ny b c 3\n",
           "a b,0.5,0\nb c,-1,3\nc a,2,0\n",
           ",v0,v1,0,1\n0,a,b,0.5,0.0\n1,b,c,-1.0,3.0\n2,c,a,2.0,0.0\n",
           "5e-1 0\n-1 3\n2 0\n",
           ",0,1\n0,0.5,0\n1,-1,3\n2,2,0\n",
           "%%MatrixMarket matrix array real general\n3 2\n0.5\n-1\n2\n0\n3\n0\n",
       }) {
    BOOST_TEST_CONTEXT(text) { BOOST_CHECK(on_arrows(text, signed_triangle({"a", "b", "c"})) == expected); }
  }
  for (const char* text : {"0 1 0.5 0\n1 2 -1 3\n2 0 2 0\n", "0.5 0\n-1 3\n2 0\n",
                           "# chain v0 v1 value\n0 0 1 0.5\n0 1 2 -1\n0 2 0 2\n1 1 2 3\n",
                           "0 0 1 0.5\n0 1 2 -1\n0 2 0 2\n1 1 2 3\n"}) {
    BOOST_TEST_CONTEXT(text) { BOOST_CHECK(on_arrows(text, signed_triangle(numbered_names(3))) == expected); }
  }
  BOOST_CHECK(on_arrows("v0 v1 0.5 0\nv1 v2 -1 3\nv2 v0 2 0\n", signed_triangle({"v0", "v1", "v2"})) ==
              expected);
  BOOST_CHECK(on_arrows("%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2\n3\n",
                        signed_triangle({"a", "b", "c"})) == (Columns{{0, 1, 2}, {-1, 0, 3}, {-2, -3, 0}}));
}

BOOST_AUTO_TEST_CASE(a_faulty_table_of_paths_is_refused_with_its_line) {
  for (const auto& refusal : std::vector<std::pair<std::string, std::string>>{
           {"x y 1\na b 1\n", "line 1: 'x' is not a vertex"},
           {"a b 1\nb z 1\n", "line 2: 'z' is not a vertex"},
           {"a b NaN\n", "line 1: 'NaN' is NaN"},
           {"a b\nb c 1\n", "line 1: a row needs"},
           {"chain,path\n1,a b\n", "line 2: a row needs"},
           {"a b 1\nb c\n", "line 2: the row has 2 cells"},
           {"path,value\na b c,1\n", "line 2: a path of degree 1 has 2 vertices"},
       }) {
    check_refusal(
        [&] {
          std::ignore = on_arrows(refusal.first, signed_triangle({"a", "b", "c"}));
        },
        refusal.second);
  }
  check_refusal([&] { read_float_chains(holding("1 0\n0 1\n"), Graph(numbered_names(2), {}), 0); },
                "vertices or coordinates");
}

BOOST_AUTO_TEST_CASE(the_export_keeps_its_frozen_form) {
  const fs::path sample = source_file("tests/report/export-1");
  const Graph graph = read_graph(source_file("tests/report/export-1.txt")).graph;
  const ExportResult result = export_matrices(folder / "out/", graph, {.max_degree = 1});
  BOOST_TEST(result.warnings.empty());
  BOOST_CHECK(listing(folder / "out") == listing(sample));
  for (const std::string& name : result.files)
    BOOST_TEST(file_text(folder / "out" / name) == file_text(sample / name));
}

BOOST_AUTO_TEST_CASE(an_export_replaces_an_earlier_one_and_nothing_else) {
  const Graph graph = torus(4, 4);
  export_matrices(folder, graph, {.max_degree = 3});
  std::ignore = holding("mine");
  const ExportResult result = export_matrices(folder, graph, {.max_degree = 0});
  std::set<std::string> expected(result.files.begin(), result.files.end());
  expected.insert("numbers");
  BOOST_CHECK(listing(folder) == expected);
  BOOST_TEST(result.files.size() == 8U);
}

BOOST_AUTO_TEST_CASE(a_failed_export_leaves_no_trace) {
  export_matrices(folder / "old", star(3, Spokes::both), {.max_degree = 0});
  const auto before = listing(folder / "old");
  const std::string matrix = file_text(folder / "old/boundary_1.mtx");
  for (const fs::path& target : {folder / "new", folder / "old"}) {
    const auto half_written = [&] {
      return std::ranges::any_of(fs::recursive_directory_iterator(folder), [](const auto& entry) {
        return entry.path().filename() == "paths_1.tsv" && entry.path().parent_path().filename() != "old";
      });
    };
    BOOST_CHECK_THROW(export_matrices(target, torus(4, 4), {.control = {.stop = half_written}}), Interrupted);
  }
  fs::create_directory(folder / "old/gram_2.mtx");
  check_refusal([&] { export_matrices(folder / "old", torus(4, 4)); }, "directory");
  fs::remove(folder / "old/gram_2.mtx");
  check_refusal([&] { export_matrices(folder / "no/such", torus(4, 4)); }, "No such file");
  check_refusal([&] { export_matrices(folder / "old/gram_0.mtx", torus(4, 4)); }, "Not a directory");
  check_refusal([&] { export_matrices(folder / "new", torus(4, 4), {.ring = Ring::prime_field(3)}); },
                "GF(3)");
  BOOST_CHECK(listing(folder) == std::set<std::string>{"old"});
  BOOST_CHECK(listing(folder / "old") == before);
  BOOST_TEST(file_text(folder / "old/boundary_1.mtx") == matrix);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace sglmy::test

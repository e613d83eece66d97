// Writing: graphs that read back the same, and files that appear whole or not at all.
#include "base/escape.hpp"
#include "base/json.hpp"
#include "io/reading.hpp"
#include "io/table/cell.hpp"
#include "support/environment.hpp"
#include "support/graphs.hpp"
#include "support/public_data.hpp"

#include <cstdlib>
#include <fstream>
#include <iterator>
#include <random>
#include <set>

using namespace sglmy;
using namespace sglmy::test;
namespace fs = std::filesystem;

namespace {

struct Folder {
  Folder() {
    std::string pattern = fs::temp_directory_path() / "sglmy-XXXXXX";
    BOOST_REQUIRE(::mkdtemp(pattern.data()) != nullptr);
    path = pattern;
  }
  ~Folder() { fs::remove_all(path); }
  [[nodiscard]] std::ptrdiff_t files() const { return std::distance(fs::directory_iterator(path), {}); }
  fs::path path;
};

void save(const fs::path& file, const std::string& text) {
  write_file(file, [&](std::ostream& out) { out << text; });
}

/// Pieces that mean something to some reader.
std::vector<std::string> awkward_names(std::uint64_t seed, std::size_t count) {
  std::istringstream list(
      "|0|1|-1|2|007|a|b|NA|source|target|sign| "
      "|\t|\n|\r|\"|'|,|;|#|%|=|+|->|\\|{}|(|*|é|\u00A0|\x1b|---|//");
  std::vector<std::string> pieces = {"|"};
  for (std::string piece; std::getline(list, piece, '|');) pieces.push_back(piece);
  std::mt19937_64 random(seed);
  std::set<std::string> seen;
  std::vector<std::string> names;
  while (names.size() < count) {
    std::string name;
    for (auto length = 1 + random() % 3; length > 0; --length) name += pieces[random() % pieces.size()];
    if (seen.insert(name).second) names.push_back(name);
  }
  return names;
}

Graph renamed(const Graph& graph, const std::vector<std::string>& names) {
  std::vector<Arrow> arrows = graph.arrows();
  if (!graph.is_undirected()) return {names, arrows};
  std::erase_if(arrows, [](const Arrow& arrow) { return arrow.tail > arrow.head; });
  return Graph::undirected(names, arrows);
}

void check_round_trip(const Graph& graph) {
  std::ostringstream out;
  write_edge_list(out, graph);
  BOOST_TEST_CONTEXT(out.str()) {
    try {
      BOOST_TEST((read_text(out.str()).graph == graph));
    } catch (const Error& error) {
      BOOST_ERROR(error.what());
    }
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(files)

BOOST_AUTO_TEST_CASE(edge_lists_read_back) {
  check_round_trip(Graph());
  for (const char* name : {"*Vertices", "graph", "(", "a\u00A0#"})
    check_round_trip(Graph({name, "["}, {{0, 1, -1}}));
  for (std::uint64_t seed = 0; seed < random_cases(1000); ++seed) {
    const Graph graph = small_random_graph(seed);
    check_round_trip(graph);
    check_round_trip(renamed(graph, awkward_names(seed, graph.vertex_count())));
  }
}

BOOST_AUTO_TEST_CASE(the_written_edge_list_is_frozen) {
  const std::string text =
      "# Undirected graph: each edge is listed once\n# Vertex:\t\"a b\"\n# Vertex:\tc\n# Vertex:\t\"'=1\"\n"
      "# source\ttarget\tsign\n\"a b\"\t\"'=1\"\t-1\n";
  check_reads(text, "edges: a b~=1 c");
  std::ostringstream out;
  write_edge_list(out, Graph::undirected({"a b", "c", "=1"}, {{0, 2, -1}}));
  BOOST_TEST(out.str() == text);
}

BOOST_AUTO_TEST_CASE(names_are_written_as_text) {
  BOOST_TEST(detail::table_cell("@SUM(A1)") == "\"'@SUM(A1)\"");
  BOOST_TEST(detail::table_cell("-12") == "-12");
  BOOST_TEST(detail::printable("é\x1b[2J\n\u2028\xFF") == "é\\x1b[2J\\n\\u2028\\xff");
  BOOST_TEST(detail::printable("\xEF\xBF\xBE\xEF\xBF\xBF") == "\\ufffe\\uffff");  // No SVG can hold them.
  BOOST_TEST(detail::Json("\"\\\x01é").text() == "\"\\\"\\\\\\u0001é\"");
  check_refused("a b \x1b[2J\n", {"\\x1b[2J"});
}

BOOST_FIXTURE_TEST_CASE(gzip, Folder) {
  const Graph graph = random_digraph(1, 3000, 30'000);
  write_file(path / "a.gz", [&](std::ostream& out) { write_edge_list(out, graph); });
  const std::string packed = file_text(path / "a.gz");
  BOOST_TEST(packed.starts_with("\x1f\x8b"));
  BOOST_TEST((read_graph(path / "a.gz").graph == graph));
  check_refused(packed.substr(0, packed.size() - 4), {"cut short"});
  std::string damaged = packed;
  damaged[damaged.size() - 6] ^= 1;
  check_refused(damaged, {"damaged"});

  save(path / "b.gz", "a b 1\n");
  save(path / "c.topo.gz", "b c 2\n");
  check_reads(file_text(path / "b.gz") + file_text(path / "c.topo.gz"), "a>b b>c");
  BOOST_TEST(spelled(read_graph(path / "c.topo.gz").graph) == "b~c");
  BOOST_TEST(std::string(std::istreambuf_iterator<char>(*open_file(path / "b.gz")), {}) == "a b 1\n");
}

BOOST_FIXTURE_TEST_CASE(a_failed_write_keeps_the_old_file, Folder) {
  const auto fail = [](std::ostream& out) {
    out << std::string(1'000'000, 'x');
    throw Interrupted();
  };
  save(path / "kept", "old");
  BOOST_CHECK_THROW(write_file(path / "kept", fail), Interrupted);
  BOOST_CHECK_THROW(write_file(path / "new", fail), Interrupted);
  BOOST_TEST(file_text(path / "kept") == "old");
  BOOST_TEST(files() == 1);
}

BOOST_FIXTURE_TEST_CASE(links_and_permissions_survive, Folder) {
  const auto mode = fs::perms::owner_read | fs::perms::owner_write | fs::perms::group_read;
  save(path / "file", "old");
  fs::permissions(path / "file", mode);
  fs::create_symlink("file", path / "link");
  save(path / "link", "new");
  BOOST_TEST(fs::is_symlink(path / "link"));
  BOOST_TEST(file_text(path / "file") == "new");
  BOOST_TEST((fs::status(path / "file").permissions() == mode));
}

BOOST_FIXTURE_TEST_CASE(faults_of_the_system_are_errors, Folder) {
  BOOST_CHECK_THROW(read_graph(path / "missing"), InputError);
  BOOST_CHECK_THROW(read_graph(path), InputError);
  BOOST_CHECK_THROW(save(path, "x"), InputError);
  BOOST_CHECK_THROW(save(path / "missing" / "file", "x"), InputError);
  if (fs::is_character_file("/dev/full")) BOOST_CHECK_THROW(save("/dev/full", "x"), InputError);
}

PUBLIC_DATA_TEST_CASE(public_networks) {
  struct Network {
    const char* file;
    std::size_t vertices;
    std::size_t arrows;
    ReadOptions options = {};
  };
  const ReadOptions drop = {.conflicts = Conflicts::drop};
  for (const Network& network : std::vector<Network>{
           {"EMT_RACIPE.topo", 22, 78},
           {"GAMA.NET", 16, 116},
           {"Stranke94.mtx", 10, 90},
           {"Stranke94.net", 10, 90},
           {"biological_network.gml",
            423,
            493,
            {.directed = true, .sign_column = "type", .sign_map = "1=+,2=-,3=?"}},
           {"cascade_2.0.sif", 144, 367},
           {"collectri.csv", 6956, 42'716},
           {"herm_full_edgelist.csv", 448, 6579},
           {"medium-test-data.flag", 31'346, 68'652},
           {"omnipath_carnival.tsv", 6124, 19'804, drop},
           {"signed-unweighted.graphml", 20, 380},
           {"soc-sign-Slashdot081106.txt.gz", 77'350, 516'575},
           {"soc-sign-bitcoinotc.csv.gz", 5881, 35'592},
           {"trrust_rawdata.human.tsv", 2862, 4638, drop},
           {"wikipedia_edges.csv", 7118, 103'617},
       }) {
    BOOST_TEST_CONTEXT(network.file) {
      const Graph graph = read_graph(*data_file(network.file), network.options).graph;
      BOOST_TEST(graph.vertex_count() == network.vertices);
      BOOST_TEST(graph.arrows().size() == network.arrows);
      std::stringstream text;
      write_edge_list(text, graph);
      BOOST_TEST((read_graph(text, "copy").graph == graph));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

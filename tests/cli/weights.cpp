// Weights on the command line: thresholds, barcodes, their pictures and their certificates.
#include "cli/program.hpp"

#include <boost/test/unit_test.hpp>

namespace sglmy::test {
namespace {

/// A directed triangle that closes at 0.8, and that a shortcut fills at 0.5.
struct Weighted : Workplace {
  Weighted() {
    write("w.csv",
          "source,target,weight,day\na,b,0.9,2024-01-05\nb,c,-0.9,2024-02-01\nc,a,-0.8,2024-01-20\na,c,-0.5,"
          "2024-06-30\n");
  }
};

BOOST_FIXTURE_TEST_SUITE(weights, Weighted)

BOOST_AUTO_TEST_CASE(a_barcode_is_in_the_units_of_the_file) {
  BOOST_TEST(output("sglmy barcode w.csv --json") ==
             R"({"vertices": 3, "arrows": 4, "ring": "Q", "regular": true, "by": "strength", )"
             R"("bars": [[[null, null], [null, 0.9], [null, 0.9]], [[0.8, 0.5]]]})"
             "\n");
  check_has(output("sglmy barcode w.csv --json --by value --weight-column day"),
            R"([["2024-02-01", "2024-06-30"]]])");
  check_has(output("sglmy barcode w.csv --json --threshold 0.8 --ring 'GF(3)'"), "[[0.8, null]]]");
  check_has(output("sglmy barcode w.csv --json --max-degree 2 --cycles"),
            R"(], []], "names": ["a", "b", "c"]})");
  check_has(output("sglmy barcode w.csv --cycles"), "1:1  0.8  0.5  c+ → a- → b- → c+\n");
  refused("sglmy barcode w.csv --ring Z", 2, "field");
  refused("sglmy barcode w.csv --by size", 2, "--by");
  refused("echo a b activates | sglmy barcode -", 2, "weight");
}

BOOST_AUTO_TEST_CASE(every_subcommand_takes_a_threshold) {
  write("m", "a a\nb b\nc c\n");
  for (const std::string command :
       {"homology w.csv", "barcode w.csv", "compare w.csv w.csv", "certify w.csv -o c", "info w.csv",
        "map w.csv w.csv m", "classify w.csv", "laplacian w.csv --degree 1", "crosscheck w.csv --betti 1,1",
        "export w.csv -o e"})
    check_has(output("sglmy " + command + " --threshold 0.8"), "3 vertices, 3 arrows");
  for (const std::string command : {"switch --at a", "draw"})
    check_has(output("sglmy " + command + " w.csv --threshold 0.8 | sglmy info -"), "3 vertices, 3 arrows");
  check_has(output("sglmy cover w.csv --threshold 0.8 | sglmy info -"), "6 vertices, 6 arrows");
  check_has(output("sglmy info w.csv --by value --threshold -0.8"), "2 arrows (2 negative)");
  check_has(output("sglmy info w.csv --by distance --threshold 1/2"), "1 arrow (1 negative)");
}

BOOST_AUTO_TEST_CASE(a_plot_is_written_whole_or_not_at_all) {
  BOOST_TEST(output("sglmy barcode w.csv --plot p.svg") == output("sglmy barcode w.csv"));
  const std::string plot = read("p.svg");
  check_has(plot, ">birth (strength)<");
  refused("sglmy barcode w.csv --ring Z --plot p.svg", 2, "field");
  BOOST_TEST(read("p.svg") == plot);
  output("sglmy certify w.csv --barcode -o c --plot q.svg");
  BOOST_TEST(read("q.svg") == plot);
  refused("sglmy barcode w.csv --plot p.png", 2, ".svg");
  refused("sglmy certify w.csv --barcode -o d --plot nowhere/p.svg", 2, "nowhere/p.svg");
  refused("sglmy certify w.csv -o d --plot p.svg", 2, "needs --barcode");
  refused("sglmy certify w.csv --barcode -o ./d.svg --plot d.svg", 2, "would replace");
  output("test ! -e d");
}

BOOST_AUTO_TEST_CASE(a_bar_is_drawn_at_its_birth_and_among_its_neighbours) {
  BOOST_TEST(output("sglmy draw w.csv --bar 1:1 | grep -c ' -> .*penwidth=4'") == "3\n");
  check_has(output("sglmy draw w.csv --bar 1:1 | sglmy info -"), "3 vertices, 3 arrows (2 negative)");
  output("seq 200 | sed 's/.*/a,n&,1,\\nn&,far&,1,/' >> w.csv");
  const std::string large = output("sglmy draw w.csv --bar 1:1");
  check_has(large, "Bar 1:1 (birth 0.8, death 0.5) in the graph at 0.8: 18 of 403 vertices");
  BOOST_TEST(large.find("far") == std::string::npos);
  check_has(output("sglmy draw w.csv --threshold 0.8 --cycle 1:1 --neighbourhood --cover | sglmy info -"),
            "36 vertices");
  refused("sglmy draw w.csv --bar 1:2", 2, "no bar 1:2");
  refused("sglmy draw w.csv --bar 1:1 --cycle 1:1", 2, "cannot both");
  refused("sglmy draw w.csv --neighbourhood", 2, "needs --cycle");
}

BOOST_AUTO_TEST_CASE(a_barcode_is_certified_and_held_against_its_file) {
  BOOST_TEST(output("sglmy certify w.csv --barcode -o c.gz --cycles --json") ==
             output("sglmy barcode w.csv --cycles --json"));
  check_has(output("sglmy verify c.gz --graph w.csv --json"),
            R"("betti": [1, 0], "omega": [3, 4], "rank": [0, 2, 2], "proves": "barcode", "by": "strength", )"
            R"("bars": [[[null, null], [null, 0.9], [null, 0.9]], [[0.8, 0.5]]]})");
  check_has(output("cat w.csv | sglmy verify c.gz --graph -"), "1:1  0.8    0.5\n");
  for (const std::string demand : {"", " --barcode"})
    refused("sed s/0.5/0.6/ w.csv | sglmy verify c.gz --graph -" + demand, 1, "rejected at line 1");
  refused("sglmy verify c.gz --graph w.csv --by distance", 1, "rejected at line 1");
}

BOOST_AUTO_TEST_CASE(a_proof_of_something_else_is_rejected) {
  output("sglmy certify w.csv -o h --ring Z && sglmy certify w.csv -o b --barcode --non-regular");
  output(
      "sglmy verify h --ring Z --max-degree 1 --regular && sglmy verify b --ring Q --max-degree 1 "
      "--non-regular --barcode");
  for (const std::string demand : {"h --ring Q", "h --max-degree 3", "h --non-regular", "h --barcode",
                                   "b --ring 'GF(2)'", "b --max-degree 2", "b --regular"})
    refused("sglmy verify " + demand, 1, "rejected");
  refused("sglmy verify h --regular --non-regular", 2, "cannot both");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace sglmy::test

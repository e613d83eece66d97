// What each subcommand answers, beyond the examples in the manual.
#include "cli/program.hpp"

#include <boost/test/unit_test.hpp>
#include <cstdint>
#include <map>

namespace sglmy::test {
namespace {

/// Adds up the `signings` of `classify --json` by Betti vector.
void add_signings(const std::string& json, std::map<std::string, std::uint64_t>& totals) {
  const std::string key = R"(, "signings": ")";
  for (auto at = json.find(key); at != std::string::npos; at = json.find(key, at + 1)) {
    const auto betti = json.rfind('[', at);
    totals[json.substr(betti, at - betti)] += std::stoull(json.substr(at + key.size()));
  }
}

BOOST_FIXTURE_TEST_SUITE(subcommands, Workplace)

BOOST_AUTO_TEST_CASE(homology_obeys_the_ring_and_the_convention) {
  check_has(output("sglmy homology five-020.txt --ring Z --json"), R"("torsion": [["2"], [], []])");
  check_has(output("sglmy homology five-020.txt --ring 'GF(2)' --max-degree 0 --json"), R"("betti": [1],)");
  check_has(output("sglmy homology five-020.txt --unsigned"), "Betti numbers (1, 0, 1)");
  check_has(output("echo a b | sglmy homology - --undirected --non-regular"), "Betti numbers (1, 1, 0)");
  check_has(output("gzip < bowtie.txt | sglmy homology - --undirected"),
            "5 vertices, 12 arrows (4 negative)");
  check_has(output("printf 'a b +\\nb a -\\nc d +\\nd c -\\n' | sglmy homology - --ring Z"), "(Z/2)^2");
  refused("sglmy homology bowtie.txt --ring 'GF(6)'", 2, "--ring");
}

BOOST_AUTO_TEST_CASE(a_walk_shows_its_steps_against_arrows) {
  write("square.txt", "a b\nc b\nc d\na d\n");
  const std::string walk =
      output("sglmy homology square.txt --cycles | grep 1:1 | grep -o '[←→]' | tr -d '\\n'");
  BOOST_TEST((walk == "→←→←" || walk == "←→←→"), walk);
}

BOOST_AUTO_TEST_CASE(a_certificate_is_verified_and_a_changed_one_is_not) {
  check_has(output("sglmy certify five-020.txt -o c.jsonl.gz --cycles --json"), R"("cycles": [[], [[)");
  check_has(output("sglmy verify c.jsonl.gz --graph five-020.txt --json"), R"("accepted": true)");
  check_has(output("sglmy certify five-020.txt -o - --ring 'GF(3)' | sglmy verify -"),
            "(0, 2, 0) over GF(3)");
  refused("sglmy verify c.jsonl.gz --graph five-000.txt", 1, "rejected at line 1");
  refused("gunzip < c.jsonl.gz | head -n 5 | sglmy verify -", 1, "rejected");
  refused("sglmy verify bowtie.txt", 1, "rejected at line 1");
  const Outcome empty = run("sglmy verify - --json");
  BOOST_TEST(empty.status == 1);
  check_has(empty.out, R"({"accepted": false, "line": )");
  refused("sglmy verify nowhere.jsonl", 2, "nowhere.jsonl");
  refused("sglmy verify c.jsonl.gz --undirected", 2, "needs --graph");
  refused("sglmy verify - --graph -", 2, "only one file");
  refused("sglmy certify five-020.txt -o - --json", 2, "only output");
}

BOOST_AUTO_TEST_CASE(torsion_has_cycles_and_a_certificate) {
  const std::string computed = output("sglmy homology five-020.txt --ring Z --cycles --json");
  check_has(computed, R"("torsion_cycles": [[[[)");
  BOOST_TEST(output("sglmy certify five-020.txt --ring Z --cycles --json -o c") == computed);
  check_has(output("sglmy verify c --json"), R"("proves": "homology", "torsion": [["2"], [], []]})");
  check_has(output("sglmy verify c --graph five-020.txt"), "H0      Z/2\n  H1      Z^2\n");
}

BOOST_AUTO_TEST_CASE(a_certificate_keeps_to_its_size) {
  refused("sglmy certify bowtie.txt --undirected -o c --max-size 500", 3, "--max-size");
  output("test ! -e c && sglmy certify bowtie.txt --undirected -o c --max-size 1M");
  refused("sglmy certify bowtie.txt -o c --max-size big", 2, "--max-size");
}

BOOST_AUTO_TEST_CASE(both_subjects_are_written_for_coq) {
  check_has(output("sglmy certify five-020.txt --ring Z --coq -o Five.v"), "Z/2");
  check_has(output("sglmy certify five-020.txt --barcode --coq -o Bars.v"), "Degree 1: 2 bars");
  for (const char* name : {"Five.v", "Bars.v"}) check_has(read(name), "Qed.");
  refused("sglmy certify five-020.txt --barcode --coq -o 5.v", 2, "Coq");
}

BOOST_AUTO_TEST_CASE(compare_counts_classes_and_arrows) {
  output("sed 's/^0 1 +1/0 1 -1/' five-020.txt > more.txt");
  BOOST_TEST(output("sglmy compare five-020.txt more.txt --json") ==
             R"({"ring": "Q", "regular": true, "first_betti": [0, 2, 0], "second_betti": [0, 4, 0], )"
             R"("shared": [0, 2, 0], "lost": [0, 0, 0], "gained": [0, 2, 0], "common_vertices": 5, )"
             R"("common_arrows": 8, "flipped_arrows": 1, "removed_arrows": 0, "added_arrows": 0, )"
             R"("switching_equivalent": false})"
             "\n");
  check_has(output("sglmy compare five-020.txt five-040.txt --json"), R"("shared": [0, 0, 0])");
  check_has(output("sglmy compare more.txt five-040.txt"), "only by a switching");
  refused("sglmy compare five-020.txt more.txt --ring Z", 2, "field");
  refused("echo x y | sglmy compare - more.txt", 2, "in common");
  refused("sglmy compare - -", 2, "only one file");
}

BOOST_AUTO_TEST_CASE(compare_names_each_cycle_in_its_own_graph) {
  write("first.txt", "a b\nb c\nc a\na p\np q\nq a\n");
  write("second.txt", "x y\ny c\nc x\nc a\nb c\na b\n");
  const auto names_under = [&](const std::string& title) {
    return output("sglmy compare first.txt second.txt --cycles | sed -n '/^" + title +
                  "/,/^$/p' | grep 1:1 | grep -o '[a-z]' | sort -u | tr -d '\\n'");
  };
  BOOST_TEST(names_under("Shared") == "abc");
  BOOST_TEST(names_under("Lost") == "apq");
  BOOST_TEST(names_under("Gained") == "cxy");
  check_has(output("sglmy compare first.txt second.txt --cycles --json"),
            R"("second_names": ["x", "y", "c", "a", "b"])");
}

BOOST_AUTO_TEST_CASE(the_flags_that_info_prints_read_the_file_again) {
  write("g.csv", "My network\n\nfrom;to;it's an effect\na;b;1\nb;c;2\n");
  const std::string told = "sglmy info g.csv --sign-column 3 --sign-map '1=+, 2=-' 2> /dev/null";
  check_has(output("eval sglmy info g.csv --strict $(" + told + " | sed -n 's/.*with no guess//p')"),
            "3 vertices, 2 arrows (1 negative)");
  check_has(output(told + " --json"), R"("--skip-rows", "2")");
  check_has(output("printf 'a,b\\nb,c\\n' | sglmy info - --header"), "2 vertices, 1 arrow");
  check_has(output("printf 'source,target\\nb,c\\n' | sglmy info - --no-header"), "4 vertices, 2 arrows");
  refused("sglmy info g.csv --header --no-header", 2, "cannot both");
  refused("sglmy info g.csv --skip-rows -1", 2, "--skip-rows");
}

BOOST_AUTO_TEST_CASE(what_is_written_reads_back_as_its_extension_says) {
  write("g.csv", "source,target,sign\na b,\"c,\"\"d\",-\n<é&amp;>,a b,+\n\\N\\,a b,-\n");
  for (const std::string kind : {"", " --undirected"}) {
    output("sglmy switch g.csv --at 'a b' -o s.txt" + kind);
    for (const std::string name : {"s.csv", "s.tsv", "s.graphml", "s.json", "s.CSV.gz"}) {
      output("sglmy switch g.csv --at 'a b' -o " + name + kind);
      check_has(output("sglmy compare s.txt " + name), "The two graphs are the same");
    }
    output("sglmy draw s.txt -o s.dot && sglmy cover s.txt -o c.graphml && sglmy draw s.txt --cover -o c.gv");
    check_has(output("sglmy compare s.txt s.dot"), "The two graphs are the same");
    check_has(output("sglmy compare c.graphml c.gv"), "The two graphs are the same");
  }
  check_has(read("s.graphml"), "<graphml");
  BOOST_TEST(read("s.json").starts_with('{'));
  refused("sglmy cover g.csv -o c.xlsx", 2, "c.xlsx");
  output("test ! -e c.xlsx && sglmy cover g.csv -o c.csv --json");
  BOOST_TEST(read("c.csv").starts_with('{'));
}

BOOST_AUTO_TEST_CASE(info_gives_a_witness_for_each_component) {
  write("g.csv", "from,to,sign\na,b,+\nb,c,-\nx,y,+\ny,x,-\nx,y,+\nz,z,+\n");
  const Outcome info = run("sglmy info g.csv --json");
  check_has(info.err, "warning");
  check_has(info.out, R"("loops": 1, "unknown_signs": 0, "repeats": 1)");
  check_has(info.out, R"("balanced": false, "balanced_components": 2)");
  check_has(info.out, R"("bipartition": [["a", "b"], ["c"]])");
  check_has(info.out, R"("negative_cycle": [["y", "x", -1], ["x", "y", 1]])");
  refused("sglmy info g.csv --strict", 2, "loop");
  refused("sglmy info g.csv --undirected", 2, "--conflicts");
  check_has(run("sglmy info g.csv --undirected --conflicts drop").out, "4 arrows (2 negative)");
}

BOOST_AUTO_TEST_CASE(info_cuts_long_lists_short) {
  check_has(output("seq 100 | sed 's/.*/hub & +/' | sglmy info -"), "… and 91 more}");
  check_has(output("seq 100 | sed 's/.*/a& b& +/' | sglmy info -"), "… and 90 more components");
}

BOOST_AUTO_TEST_CASE(a_cover_reads_back_with_its_lone_vertices_and_its_edges) {
  write("g.txt", "a b -\nb c +\nc a +\nlone lone +\n");
  for (const std::string form : {"", "--json"}) {
    const std::string read_back = " 2>/dev/null | sglmy homology - 2>/dev/null";
    check_has(output("sglmy cover g.txt " + form + read_back),
              "8 vertices, 6 arrows (0 negative)\nBetti numbers (3, 1, 0)");
    check_has(output("sglmy cover g.txt --undirected " + form + read_back), "from 6 edges");
  }
}

BOOST_AUTO_TEST_CASE(switch_returns_the_switching_that_was_applied) {
  output("sglmy switch five-020.txt --at 2 --at 4 -o s.txt");
  check_has(output("sglmy switch five-020.txt --to s.txt --json"),
            R"("switching": {"0": 1, "1": 1, "2": -1, "3": 1, "4": -1})");
  refused("sglmy switch five-020.txt --to five-000.txt", 1, "not switching equivalent");
  refused("sglmy switch five-020.txt --to bowtie.txt", 2, "more than their signs");
  refused("sglmy switch five-020.txt --at 7", 2, "no vertex '7'");
  refused("sglmy switch five-020.txt", 2, "either");
}

BOOST_AUTO_TEST_CASE(map_reads_its_file_as_people_write_it) {
  const std::string map = "sglmy map morphism-triangle.txt morphism-digon.txt m --json";
  for (const char* rows :
       {"0 x\n1 x -\n2 y +\n", "\xEF\xBB\xBFVertex;Image;Eta\r\n2;y;\r\n\r\n1;x;−1\r\n0;x;1,0\r\n",
        "# f\n\"0\", \"x\", 1\n1, x, -1.0\n2, y\n2, y, +1\n", "0\tx\n1\tx\t-1\n2\ty",
        "My map\n\nη,note,image,vertex\n1,a b,x,0\n-1,,x,1\n,c,y,2\n",
        ",source,target,flip\n7,0,x,1\n8,1,x,-1\n9,2,y,1\n", "vertex image\n0 x\n1 x -1\n2 y\n"}) {
    write("m", rows);
    check_has(output(map), R"("switching": {"0": 1, "1": -1, "2": 1})");
  }
  const std::map<std::string, std::string> faults{{"0 x\n1 x -1\n", "image to the source's vertex '2'"},
                                                  {"", "image to the source's vertex '0'"},
                                                  {"0 x\n1 z\n", "line 2: the target has no vertex 'z'"},
                                                  {"7 x\n", "line 1: the source has no vertex '7'"},
                                                  {"0 x 0\n", "line 1: η must be"},
                                                  {"0 x\n1\n", "line 2: a row must be"},
                                                  {"0 x 1 1\n", "line 1: a row must be"},
                                                  {"0 x\n1 x\n0 y\n", "line 3: an earlier row"}};
  for (const auto& [rows, words] : faults) {
    write("m", rows);
    refused(map, 2, words);
  }
}

BOOST_AUTO_TEST_CASE(map_says_why_a_pair_is_no_morphism) {
  write("same", "0 0\n1 1\n2 2\n");
  refused("sglmy map cycle-positive.txt cycle-one-negative.txt same", 1, "'2' → '0' breaks condition (i)");
  refused("sglmy map cycle-positive.txt cycle-one-negative.txt same --find-switching", 1, "every switching");
  const Outcome missing = run("sglmy map cycle-positive.txt triangle-one-negative.txt same --json");
  BOOST_TEST(missing.status == 1);
  check_has(missing.out, R"({"morphism": false, "arrow": ["2", "0"], "reason": )");
  refused("sglmy map suspension-left-0.txt suspension-right-0.txt suspension.map --non-regular", 2,
          "contracts");
  check_has(output("sglmy map cycle-positive.txt cycle-positive.txt same --non-regular --undirected --json"),
            R"("rank": [1, 0, )");
}

BOOST_AUTO_TEST_CASE(map_has_a_row_for_each_class_of_the_target) {
  write("two.txt", "a b\nc d\n");
  write("m", "a 0\nb 0\nc 1 -\nd 1 -\n");
  check_has(output("sglmy map two.txt cycle-positive.txt m --json"),
            R"("matrices": [[["1", "-1"]], [[]], []])");
  check_has(output("sglmy map two.txt cycle-positive.txt m --json --ring 'GF(5)'"), R"([[["1", "4"]], )");
  check_has(output("sglmy map two.txt cycle-positive.txt m --json --chains"), R"([[[1, [3]]], [[-1, [2]]]])");
}

BOOST_AUTO_TEST_CASE(shards_add_up_and_a_sample_says_that_it_is_one) {
  std::map<std::string, std::uint64_t> totals;
  for (const std::string part : {"1/3", "2/3", "3/3"})
    add_signings(output("sglmy classify five-101.txt --json --shard " + part), totals);
  BOOST_TEST((totals == decltype(totals){
                            {"[1, 0, 1]", 16}, {"[0, 0, 0]", 240}, {"[0, 2, 0]", 240}, {"[0, 4, 0]", 16}}));
  output("for i in $(seq 12); do for j in $(seq $((i - 1))); do echo $i $j; done; done > dense.txt");
  refused("sglmy classify dense.txt", 3, "--sample");
  refused("sglmy classify dense.txt", 3, "36028797018963968");
  const std::string sample = "sglmy classify dense.txt --max-degree 1 --sample 5 --seed 9 --json";
  check_has(output(sample), R"("sample": {"size": "5", "seed": "9"})");
  BOOST_TEST(output(sample) == output(sample + " --threads 1"));
  for (const std::string part : {"0/3", "4/3", "1/0", "2", "a/b"})
    refused("sglmy classify five-101.txt --shard " + part, 2, "--shard");
  refused("sglmy classify five-101.txt --seed 1", 2, "--sample");
}

BOOST_AUTO_TEST_CASE(draw_highlights_a_cycle_that_closes_up_in_the_cover) {
  BOOST_TEST(output("sglmy draw bowtie.txt --undirected --cover --cycle 1:1 | grep -c penwidth=4") == "6\n");
  BOOST_TEST(output("sglmy draw five-101.txt --cover --cycle 2:1 | grep -c penwidth=4") == "18\n");
  refused("sglmy draw bowtie.txt --undirected --cycle 1:2", 2, "no cycle 1:2");
  refused("sglmy draw bowtie.txt --undirected --cycle 1:0", 2, "numbered from 1");
  refused("sglmy draw bowtie.txt -o b.jpg", 2, ".svg");
  refused("program=$(command -v sglmy); PATH=/nonexistent $program draw bowtie.txt -o b.svg", 2,
          "install graphviz");
  output("mkdir bin; printf '#!/bin/sh\\necho half; echo broken >&2; exit 1' > bin/dot; chmod +x bin/dot");
  refused("PATH=bin:$PATH sglmy draw bowtie.txt -o b.svg", 2, "Graphviz failed: broken");
  output("test ! -e b.svg");
}

BOOST_AUTO_TEST_CASE(names_stay_text_through_graphviz, *boost::unit_test::precondition([](auto) {
                       return Workplace().run("command -v dot").status == 0;
                     })) {
  write("g.csv", "source,target\n<b>x</b>,\\N\n&lt;,\"a\"\"]; b\"\n" + std::string(20'000, 'i') + ",\\N\n");
  output("sglmy draw g.csv -o '$(touch ran) x.svg' && test ! -e ran");
  const std::string svg = read("$(touch ran) x.svg");
  for (const char* text : {">&lt;b&gt;x&lt;/b&gt;<", ">\\N<", ">&amp;lt;<", ">a&quot;]; b<"})
    check_has(svg, text);
  output("sglmy draw bowtie.txt -o b.png && sglmy draw bowtie.txt -o b.PDF");
  BOOST_TEST(read("b.png").starts_with("\x89PNG"));
  BOOST_TEST(read("b.PDF").starts_with("%PDF"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace sglmy::test

// What all subcommands share: usage, exit statuses, signals, failed writes, and the terminal.
#include "cli/program.hpp"

#include <boost/test/unit_test.hpp>
#include <sstream>

namespace sglmy::test {
namespace {

/// A hang ends in SIGKILL, and so in another status than 130.
constexpr const char* interrupt_soon = "timeout --foreground --preserve-status -k 10 -s INT 1 ";

/// A tournament on 9 vertices has 2^28 switching classes, which outlast any test.
constexpr const char* make_tournament =
    "for i in $(seq 9); do for j in $(seq $((i - 1))); do echo $i $j; done; done > tournament.txt";

BOOST_FIXTURE_TEST_SUITE(process, Workplace)

BOOST_AUTO_TEST_CASE(every_subcommand_has_help_with_an_example) {
  BOOST_TEST(output("sglmy --version").starts_with("sglmy 0."));
  std::istringstream names(output("sglmy --help | sed -n '/^Subcommands:/,/^$/s/^  \\([a-z]*\\) .*/\\1/p'"));
  int count = 0;
  for (std::string name; names >> name; ++count) {
    check_has(output("sglmy " + name + " --help"), ":\n  sglmy " + name + ' ');
    refused("sglmy " + name, 2, "is required");
  }
  BOOST_TEST(count >= 14);
  BOOST_TEST(output("sglmy help map") == output("sglmy map --help"));
  BOOST_TEST(output("sglmy help") == output("sglmy -h"));
}

BOOST_AUTO_TEST_CASE(bad_usage_is_named) {
  refused("sglmy", 2, "name a subcommand");
  refused("sglmy homolgy bowtie.txt", 2, "'homolgy' is no subcommand");
  refused("sglmy --json homology bowtie.txt", 2, "comes first");
  refused("sglmy homology nowhere.txt", 2, "nowhere.txt");
  refused("sglmy homology bowtie.txt bowtie.txt", 2, "bowtie.txt");
  refused("sglmy homology bowtie.txt --directed --undirected", 2, "--undirected");
  for (const std::string option :
       {"--cylces", "--max-degree", "--max-degree -1", "--max-degree 1.5", "--max-degree ''", "--threads x",
        "--conflicts both", "--memory 0", "--memory G", "--memory 8X", "--memory -1G", "--memory nan",
        "--memory 1e30"})
    refused("sglmy homology bowtie.txt " + option, 2, option.substr(0, option.find(' ')));
  refused("sglmy homology bowtie.txt --degree=3", 2, "no option --degree, but there is --max-degree");
  refused("sglmy homology bowtie.txt --json=0", 2, "--json takes no value");
  refused("sglmy homology bowtie.txt --ring", 2, "--ring needs a value");
  refused("sglmy homology bowtie.txt --ring Q --ring Z", 2, "--ring is given more than once");
  refused("sglmy homology bowtie.txt --max-degree 65", 3, "limit of 64");
  check_has(output("sglmy homology five-101.txt --max-degree 64"), "(1, 0, 1, 0, 0, ");
}

BOOST_AUTO_TEST_CASE(a_budget_is_read_in_its_units_and_kept) {
  for (const std::string size : {"1G", "0.5g", "512MB", "'1 GiB'", "1000000000"})
    output("sglmy homology bowtie.txt --memory " + size);
  output(
      "for i in $(seq 60); do for j in $(seq 60); do [ $i = $j ] || echo $i $j; done; done > complete.txt");
  const Outcome outcome = run("sglmy homology complete.txt --max-degree 9 --memory 20480K");
  BOOST_TEST(outcome.status == 3);
  BOOST_TEST(outcome.out.empty());
  check_has(outcome.err, "20 MiB");
}

BOOST_AUTO_TEST_CASE(a_failed_write_is_an_error_and_keeps_the_old_file) {
  for (const std::string command :
       {"homology bowtie.txt", "cover bowtie.txt", "certify bowtie.txt -o -", "--help"}) {
    refused("sglmy " + command + " > /dev/full", 2, "No space left");
    refused("sglmy " + command + " >&-", 2, "standard output");
  }
  write("old.jsonl", "old");
  const std::string before = output("ls -A");
  refused("ulimit -f 1; sglmy certify bowtie.txt --undirected -o old.jsonl", 2, "old.jsonl");
  refused("sglmy certify bowtie.txt -o nowhere/c.jsonl", 2, "nowhere/c.jsonl");
  for (const std::string command : {"certify", "cover", "switch --at 0"})
    refused("sglmy " + command + " bowtie.txt -o ./bowtie.txt", 2, "would replace the input");
  BOOST_TEST(read("old.jsonl") == "old");
  BOOST_TEST(output("ls -A") == before);
}

BOOST_AUTO_TEST_CASE(an_interrupt_leaves_nothing_behind) {
  const std::string interrupted = interrupt_soon;
  write("old.svg", "old");
  output(make_tournament);
  output("mkfifo silent; mkdir bin; printf '#!/bin/sh\\nexec sleep 30' > bin/dot; chmod +x bin/dot");
  const std::string before = output("ls -A");
  refused(interrupted + "sglmy classify tournament.txt --json", 130, "interrupted");
  refused(interrupted + "sglmy certify - -o old.svg <> silent", 130, "interrupted");
  refused("PATH=bin:$PATH " + interrupted + "sglmy draw bowtie.txt -o old.svg", 130, "interrupted");
  BOOST_TEST(read("old.svg") == "old");
  BOOST_TEST(output("ls -A") == before);
  // Nobody reads this pipe, so the write blocks.
  output("seq 30000 | sed 's/.*/hub &/' > star.txt");
  refused(interrupted + "sglmy cover star.txt 1<> silent", 130, "interrupted");
}

BOOST_AUTO_TEST_CASE(a_terminal_gets_a_progress_bar_that_is_erased, *boost::unit_test::precondition([](auto) {
                       return Workplace().run("script -V").status == 0;
                     })) {
  output(make_tournament);
  const std::string screen =
      run("script -qc 'timeout --foreground -s INT 2 sglmy classify tournament.txt' /dev/null").out;
  check_has(screen, "%  ");
  check_has(screen, "\r\x1b[Ksglmy: interrupted");
}

BOOST_AUTO_TEST_CASE(names_stay_text_on_a_terminal_and_in_json) {
  write(
      "g.json",
      R"({"directed": true, "nodes": [{"id": "\u001b[2J"}, {"id": "a \"b\"\n"}, {"id": "é"}], "links": []})");
  write("m", "é é\n");
  for (const std::string command : {"info g.json", "homology g.json --cycles", "info g.json --json",
                                    "draw g.json", "map g.json g.json m", "info \"$(printf '\\033')\""}) {
    const Outcome outcome = run("sglmy " + command);
    BOOST_TEST((outcome.out + outcome.err).find('\x1b') == std::string::npos, command);
  }
  check_has(output("sglmy homology g.json --cycles"), R"(["a \"b\"\n"+])");
  check_has(output("sglmy homology g.json --cycles --json"), R"("names": ["\u001b[2J", "a \"b\"\n", "é"])");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace sglmy::test

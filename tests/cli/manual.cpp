// Each command in a `console` block of the manual prints what the manual shows.
#include "cli/program.hpp"
#include "support/environment.hpp"

#include <boost/test/unit_test.hpp>
#include <sstream>
#include <vector>

namespace sglmy::test {
namespace {

struct Transcript {
  std::string command;
  std::string output;
};

std::vector<Transcript> transcripts_in(const std::string& page) {
  std::vector<Transcript> found;
  std::istringstream lines(page);
  bool inside = false;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("```"))
      inside = line == "```console";
    else if (inside && line.starts_with("$ "))
      found.push_back({line.substr(2), ""});
    else if (inside)
      found.at(found.size() - 1).output += line + '\n';
  }
  return found;
}

void check_page(const std::string& name) {
  const auto transcripts = transcripts_in(file_text(source_file(name)));
  BOOST_TEST(!transcripts.empty());
  const Workplace place;
  for (const auto& [command, shown] : transcripts) {
    const std::string printed = place.run("exec 2>&1; " + command).out;
    BOOST_CHECK_MESSAGE(printed == shown, name << ": " << command << "\nprints\n"
                                               << printed << "and not\n"
                                               << shown);
  }
}

BOOST_AUTO_TEST_SUITE(manual)

BOOST_AUTO_TEST_CASE(the_examples_of_the_paper) { check_page("docs/paper.md"); }
BOOST_AUTO_TEST_CASE(the_examples_of_the_command_line) { check_page("docs/command-line.md"); }
BOOST_AUTO_TEST_CASE(the_examples_of_laplacians) { check_page("docs/laplacian.md"); }
BOOST_AUTO_TEST_CASE(the_examples_of_reading) {
  check_page("docs/tables.md");
  check_page("docs/weights.md");
}
BOOST_AUTO_TEST_CASE(the_example_of_persistence) { check_page("docs/persistence.md"); }
BOOST_AUTO_TEST_CASE(the_example_of_comparison) { check_page("docs/comparison.md"); }
BOOST_AUTO_TEST_CASE(the_example_of_the_readme) { check_page("README.md"); }

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace sglmy::test

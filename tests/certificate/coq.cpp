// The text of a Coq file. That coqc accepts it is tested in proofs/coq, since these tests need no Coq.
#include "certificate/coq.hpp"

#include <sglmy/error.hpp>

#include "support/graphs.hpp"

#include <boost/test/unit_test.hpp>
#include <sstream>

namespace sglmy::test {
namespace {

void coq_text_has(const std::string& text, const std::vector<std::string>& parts) {
  for (const std::string& part : parts) {
    BOOST_TEST(text.find(part) != std::string::npos, "it lacks " << part);
  }
}

void coq_file_has(const Graph& graph, const Options& options, const std::vector<std::string>& parts) {
  std::ostringstream out;
  detail::write_coq(out, graph, options);
  coq_text_has(out.str(), parts);
}

BOOST_AUTO_TEST_SUITE(coq_files)

BOOST_AUTO_TEST_CASE(the_theorem_states_the_graph_and_its_numbers) {
  const Graph cycle(numbered_names(3), {{0, 1, -1}, {1, 2, -1}, {2, 0, 1}});
  coq_file_has(cycle, {},
               {"digraph 3 [::\n  (1, 2, -1);\n  (2, 3, -1);\n  (3, 1, 1)].", "prime_field 0.",
                "regular := true.", "Betti numbers *) [:: 1; 1; 0]", "Omega *) [:: 3; 3; 0]",
                "boundary *) [:: 0; 2; 0; 0]", "Image 0 [:: (", "Class 1 [:: (", "Obstruction 2 [:: ("});
  coq_file_has(cycle, {0, Ring::parse("GF(7)"), false}, {"prime_field 7.", "regular := false."});
  coq_file_has(Graph(), {}, {"digraph 0 [::].", "seq record := [::]."});
}

BOOST_AUTO_TEST_CASE(over_the_integers_it_states_the_torsion) {
  const Graph cycle(numbered_names(3), {{0, 1, -1}, {1, 2, 1}, {2, 0, 1}});
  coq_file_has(cycle, {1, Ring::parse("Z")},
               {"has_groups regular D", "copies of Z *) [:: 0; 0]", "torsion *) [:: [:: 2]; [::]]",
                "(* Q *)\nDefinition F := prime_field 0.", "IntegralImage 0 [:: (", "Torsion 0 [:: ("});
}

BOOST_AUTO_TEST_CASE(a_barcode_states_its_levels_and_their_values) {
  const Graph cycle(numbered_names(3), {{0, 1, -1}, {1, 2, -1}, {2, 0, 1}});
  const Filtration filtration(cycle, {{0, 1, "0.9"}, {1, 2, "0.9"}, {2, 0, "0.5"}});
  std::ostringstream out;
  const Barcode result = detail::write_barcode_coq(out, filtration, {1, Ring::parse("GF(3)")});
  BOOST_TEST(result.bars(1).size() == 1U);
  coq_text_has(out.str(), {"By strength", "0 the start\n   1 0.9\n   2 0.5 *)", "prime_field 3.",
                           "filtered [:: 0; 0; 0] [::\n  (1, 2, -1, 1);\n  (2, 3, -1, 1);\n  (3, 1, 1, 2)].",
                           "(0, Some 1)", "\n  [:: (2, None)]].", "Bar 0 [:: (", "EndlessBar 1 [:: (",
                           "certified_barcode 3 records"});
  BOOST_CHECK_THROW(detail::write_barcode_coq(out, filtration, {}, "my-bars.v"), InputError);
}

BOOST_AUTO_TEST_CASE(a_name_stays_inside_its_string) {
  coq_file_has(Graph({"\" *) x", "a\nb"}, {}), {}, {R"(1 """ *) x")", R"(2 "a?b")"});
}

BOOST_AUTO_TEST_CASE(a_long_certificate_is_refused_with_nothing_written) {
  std::ostringstream out;
  BOOST_CHECK_THROW(detail::write_coq(out, star(30'000, Spokes::outward), {}), LimitError);
  BOOST_TEST(out.str().empty());
}

BOOST_AUTO_TEST_CASE(file_names) {
  for (const char* name : {"a.v", "my-folder/Bowtie_2.v", "é.v"}) {
    BOOST_TEST(detail::is_coq_file_name(name), name);
  }
  for (const char* name : {"", ".v", "a/.v", "a", "a.v.gz", "a.b.v", "five-101.v", "5.v", "a b.v"}) {
    BOOST_TEST(!detail::is_coq_file_name(name), name);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace sglmy::test

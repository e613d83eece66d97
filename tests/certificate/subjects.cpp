// Certificates of version 2 that the engine writes: they prove the truth, and no alteration proves anything
// else.
#include <sglmy/io.hpp>

#include "certificate/editing.hpp"
#include "homology/families.hpp"
#include "support/environment.hpp"
#include "support/graphs.hpp"
#include "support/naive_barcode.hpp"
#include "support/naive_claim.hpp"
#include "support/public_data.hpp"

#include <random>

namespace sglmy::test {
namespace {

Options integers(int degree, bool regular = true) { return {degree, Ring::parse("Z"), regular}; }

Filtration small_filtration(std::uint64_t seed) {
  return random_filtration(seed, small_random_graph(seed), 4, static_cast<By>(seed % 3), seed % 5 == 0);
}

/// Returns whether it was accepted.
bool require_true_if_accepted(const std::string& text) {
  static_cast<void>(checked(text));
  std::istringstream in(text);
  const checker::Result result = checker::check(in);
  const bool accepted = result.status == checker::Status::accepted;
  if (accepted) BOOST_TEST(is_true(result), text);
  return accepted;
}

void certify_over_the_integers(const Graph& graph, Options options) {
  std::ostringstream out;
  options.cycles = true;
  const Homology result = write_certificate(out, graph, options);
  const Homology alone = homology(graph, options);
  const Verdict verdict = verified(out.str(), {.graph = graph, .ring = options.ring});
  BOOST_TEST_REQUIRE(verdict.accepted, "line " << verdict.line << ": " << verdict.reason);
  for (int p = 0; p <= options.max_degree; ++p) {
    BOOST_TEST(verdict.betti.at(p) == alone.betti(p));
    BOOST_CHECK(verdict.torsion.at(p) == alone.torsion(p));
    BOOST_TEST_REQUIRE(result.torsion_cycles(p).size() == alone.torsion(p).size());
    for (const Chain& cycle : alone.torsion_cycles(p)) {
      BOOST_TEST(!cycle.empty());
      for (const Rational& coordinate : alone.class_of(cycle, p)) BOOST_TEST(coordinate == 0);
    }
  }
}

void certify_bars(const Filtration& filtration, const Options& options) {
  std::ostringstream out;
  const Barcode result = write_barcode_certificate(out, filtration, options);
  const Barcode alone = barcode(filtration, options);
  const Verdict verdict = verified(out.str(), {.filtration = filtration, .barcode = true});
  BOOST_TEST_REQUIRE(verdict.accepted, "line " << verdict.line << ": " << verdict.reason);
  for (int p = 0; p <= options.max_degree; ++p) {
    BOOST_CHECK(verdict.bars.at(p) == alone.bars(p));
    BOOST_CHECK(result.bars(p) == alone.bars(p));
  }
}

void collect_numbers(Json& json, std::vector<Json*>& numbers) {
  if (json.is_number()) numbers.push_back(&json);
  if (json.is_structured())
    for (Json& part : json) collect_numbers(part, numbers);
}

/// Changes one number of one line, or moves, drops or repeats a record.
Lines altered(Lines lines, std::mt19937_64& random) {
  const auto any_record = [&] { return lines.begin() + static_cast<int>(2 + random() % (lines.size() - 2)); };
  const std::uint64_t choice = random() % 8;
  if (choice == 0) {
    const auto first = any_record();
    std::iter_swap(first, any_record());
  } else if (choice == 1) {
    lines.erase(any_record());
  } else if (choice == 2) {
    lines.push_back(Json(*any_record()));
  } else {
    std::vector<Json*> numbers;
    collect_numbers(choice == 3 ? lines[0]["arrows"] : choice == 4 ? lines[1] : *any_record(), numbers);
    if (numbers.empty()) return lines;
    Json& number = *numbers[random() % numbers.size()];
    const auto value = number.get<std::int64_t>();
    number = std::array{value + 1, value - 1, -value}.at(random() % 3);
  }
  return lines;
}

BOOST_AUTO_TEST_SUITE(subjects_of_version_2)

BOOST_AUTO_TEST_CASE(small_graphs_over_the_integers) {
  for (std::uint64_t seed = 0; seed < random_cases(60); ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    const Options options = integers(static_cast<int>(seed % 3), seed % 2 == 0);
    certify_over_the_integers(small_random_graph(seed), options);
    BOOST_TEST(require_true_if_accepted(certificate_of(small_random_graph(seed), options)));
  }
}

BOOST_AUTO_TEST_CASE(larger_graphs_over_the_integers) {
  for (std::uint64_t seed = 0; seed < random_cases(12); ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    certify_over_the_integers(random_digraph(seed, 14, 50 + 10 * (seed % 4), 15), integers(3, seed % 2 == 0));
    certify_over_the_integers(random_digraph(seed, 60, 400 + 20 * (seed % 8)), integers(1));
  }
}

BOOST_AUTO_TEST_CASE(families_with_torsion) {
  const auto torsion = [](const Graph& graph, const Options& options) {
    certify_over_the_integers(graph, options);
    return checked(certificate_of(graph, options)).torsion;
  };
  using Orders = std::vector<std::vector<Integer>>;
  BOOST_CHECK(torsion(Graph(), integers(1)) == (Orders{{}, {}}));
  BOOST_CHECK(torsion(torus(4, 5, true), integers(2)) == (Orders{{2}, {2}, {}}));
  BOOST_CHECK(torsion(polar(6), integers(1, false)) == (Orders{{}, {6}}));
  BOOST_CHECK(torsion(telescope(70, Cap::near), integers(2)) == (Orders{{}, {Integer(1) << 70}, {}}));
  certify_over_the_integers(fu_ivanov(), integers(4));
}

BOOST_AUTO_TEST_CASE(small_barcodes) {
  for (std::uint64_t seed = 0; seed < random_cases(64); ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    const Options options = every_setting(static_cast<int>(seed / 8 % 3))[seed % 8];
    certify_bars(small_filtration(seed), options);
    BOOST_TEST(require_true_if_accepted(certificate_of(small_filtration(seed), options)));
  }
}

BOOST_AUTO_TEST_CASE(larger_barcodes) {
  for (std::uint64_t seed = 0; seed < random_cases(8); ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    certify_bars(random_filtration(seed, random_digraph(seed, 30, 500), 200), every_setting(1)[seed % 8]);
    certify_bars(random_filtration(seed, random_digraph(seed, 9, 45), 12), every_setting(3)[seed % 8]);
  }
  certify_bars(random_filtration(1, telescope(70, Cap::near), 9), {});
}

BOOST_AUTO_TEST_CASE(the_thread_count_changes_no_byte) {
  const Graph graph = random_digraph(1, 100, 900);
  const auto with_threads = [&](unsigned threads) {
    Options options = integers(1);
    options.control.threads = threads;
    const std::string text = certificate_of(graph, options);
    options.ring = {};
    return text + certificate_of(random_filtration(1, graph, 300), options);
  };
  BOOST_CHECK(with_threads(1) == with_threads(2));
}

BOOST_AUTO_TEST_CASE(a_certificate_is_held_to_its_size) {
  const Filtration filtration = random_filtration(1, random_digraph(1, 40, 300), 50);
  const auto check = [](const auto& subject, Options options) {
    const std::size_t size = certificate_of(subject, options).size();
    options.control.max_size = size + size / 4;
    BOOST_TEST(certificate_of(subject, options).size() == size);
    options.control.max_size = size - 1;
    BOOST_CHECK_EXCEPTION(certificate_of(subject, options), LimitError, mentions("--max-size"));
  };
  check(filtration.graph(), {});
  check(filtration.graph(), integers(2));
  check(filtration, {});
}

BOOST_AUTO_TEST_CASE(no_alteration_proves_a_false_claim) {
  std::array<int, 2> outcomes = {};
  for (std::uint64_t seed = 0; seed < std::max<std::uint64_t>(random_cases(60), 20); ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    std::mt19937_64 random(seed);
    for (const std::string& text : {certificate_of(small_filtration(seed), every_setting(1)[seed % 8]),
                                    certificate_of(small_random_graph(seed), integers(1, seed % 2 == 0))})
      for (int trial = 0; trial < 6; ++trial)
        ++outcomes.at(require_true_if_accepted(text_of(altered(lines_of(text), random))) ? 1 : 0);
  }
  BOOST_TEST(outcomes[0] > outcomes[1]);
  BOOST_TEST(outcomes[1] > 0);
}

BOOST_AUTO_TEST_CASE(the_oracle_knows_a_false_claim) {
  for (const char* subject : {"barcode", "integral"}) {
    std::istringstream in(
        file_text(source_file(std::string("tests/certificate/version-2-") + subject + ".jsonl")));
    checker::Result result = checker::check(in);
    BOOST_TEST((is_small(result) && is_true(result)));
    if (result.problem.barcode)
      result.claim.bars[1][0].birth = 1;
    else
      result.claim.torsion[0][0] = "4";
    BOOST_TEST(!is_true(result));
  }
}

PUBLIC_DATA_TEST_CASE(public_networks) {
  const ReadResult alpha = read_graph(*data_file("soc-sign-bitcoinalpha.csv.gz"), {.weights = true});
  certify_over_the_integers(alpha.graph, integers(1));
  certify_bars(alpha.filtration.value(), {.max_degree = 1});
  const ReadResult brain = read_graph(*data_file("HCP_144125_maximum_schaefer_100.csv"), {.weights = true});
  certify_bars(brain.filtration.value(), {.max_degree = 1});
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace sglmy::test

// Barcodes, torsion, comparisons and their certificates, through the C interface.
#include "bindings/fixture.hpp"
#include "support/environment.hpp"
#include "support/graphs.hpp"

#include <array>
#include <fstream>

namespace {

using namespace sglmy;
using namespace sglmy::test;

/// A square that closes at 0.6, and whose diagonal fills it at 1/3.
struct WeightedSquare : PluginWithFolder {
  using Texts = std::vector<std::string>;

  std::array<std::uint32_t, 5> tails{0, 1, 0, 2, 0};
  std::array<std::uint32_t, 5> heads{1, 2, 3, 3, 2};
  std::array<const char*, 5> weights{"0.9", "0.8", "0.7", "6e-1", "1/3"};
  Graph square{numbered_names(4), {{0, 1, 1}, {1, 2, 1}, {0, 3, 1}, {2, 3, 1}, {0, 2, 1}}};

  [[nodiscard]] CFiltration filtration(const Settings& settings = {},
                                       const char* const* values = nullptr) const {
    CFiltration result;
    ok(sglmy_filtration_new(context, graph(square), 5, tails.data(), heads.data(), weights.data(), values,
                            options(settings), result.out()));
    return result;
  }

  [[nodiscard]] CBarcode barcode(const sglmy_filtration* of, const Settings& settings = {}) const {
    CBarcode result;
    ok(sglmy_barcode_new(context, of, options(settings), result.out()));
    return result;
  }

  [[nodiscard]] Texts bars(const sglmy_barcode* of, int degree) const {
    std::size_t count = 0;
    ok(sglmy_barcode_size(context, of, degree, &count));
    Texts texts(count);
    for (std::size_t i = 0; i < count; ++i) {
      const char* birth = nullptr;
      const char* death = nullptr;
      ok(sglmy_barcode_bar(context, of, degree, i, &birth, &death));
      texts[i] = std::string(birth ? birth : "start") + ' ' + (death ? death : "never");
    }
    return texts;
  }
};

BOOST_FIXTURE_TEST_SUITE(c_results, WeightedSquare)

BOOST_AUTO_TEST_CASE(the_square_has_one_bar_and_it_has_a_cycle) {
  const CBarcode found = barcode(filtration(), {{"cycles", "true"}});
  BOOST_TEST(bars(found, 1) == Texts{"0.6 1/3"});
  BOOST_TEST(bars(found, 0) == (Texts{"start never", "start 0.7", "start 0.8", "start 0.9"}));
  const Chain cycle = chains(sglmy_barcode_cycles, found, 1).at(0);
  BOOST_CHECK(cycle.size() == 4 && boundary(cycle).empty());
  for (const auto& [value, expected] : {std::pair{"0.61", 0U}, {"3/5", 1U}, {"0.334", 1U}, {"0.333", 0U}}) {
    std::uint64_t betti = 9;
    ok(sglmy_barcode_betti_at(context, found, 1, value, &betti));
    BOOST_TEST(betti == expected, value);
  }
  int degree = 0;
  int regular = 0;
  const char* ring = nullptr;
  const char* by = nullptr;
  ok(sglmy_barcode_describe(context, found, &degree, &ring, &regular, &by));
  BOOST_CHECK(degree == 1 && ring == std::string("Q") && regular == 1 && by == std::string("strength"));
  BOOST_TEST(sglmy_barcode_bar(context, found, 1, 1, &ring, &by) == SGLMY_BAD_INPUT);
  BOOST_TEST(sglmy_barcode_bar(context, found, 2, 0, &ring, &by) == SGLMY_BAD_INPUT);
}

BOOST_AUTO_TEST_CASE(the_order_the_threshold_and_the_vertices_values_are_heeded) {
  BOOST_TEST(bars(barcode(filtration({{"by", "distance"}})), 1).empty());
  BOOST_TEST(bars(barcode(filtration({{"threshold", "0.5"}})), 1) == Texts{"0.6 never"});
  const std::array<const char*, 4> values{"2", "1", "0.8", "0.7"};
  BOOST_TEST(bars(barcode(filtration({}, values.data())), 0) == (Texts{"2 never", "1 0.9"}));
  weights[2] = "heavy";
  BOOST_CHECK_THROW(std::ignore = filtration(), std::runtime_error);
  BOOST_TEST(says("heavy"));
}

BOOST_AUTO_TEST_CASE(a_file_gives_weights_and_is_written_by_its_extension) {
  std::ofstream("square.csv") << "A title\nx,y,cost\na,b,9\nb,c,8\na,d,7\nc,d,6\na,c,2\na,a,1\n";
  Settings how{{"skip_rows", "1"}, {"header", "true"}, {"weight_column", "cost"}};
  CFiltration read;
  ok(sglmy_filtration_read(context, "square.csv", options(how), read.out()));
  BOOST_TEST(bars(barcode(read), 1) == Texts{"6 2"});
  CGraph whole;
  const char* warnings = nullptr;
  ok(sglmy_filtration_graph(context, read, whole.out()));
  ok(sglmy_graph_warnings(context, whole, &warnings));
  BOOST_TEST(std::string(warnings).find("loop") != std::string::npos);
  how["threshold"] = "7";
  ok(sglmy_graph_read(context, "square.csv", options(how), whole.out()));
  ok(sglmy_graph_write(context, whole, "cut.graphml"));
  BOOST_TEST(file_text("cut.graphml").find("<graphml") != std::string::npos);
  ok(sglmy_graph_read(context, "cut.graphml", nullptr, whole.out()));
  std::size_t vertices = 0;
  std::size_t arrows = 0;
  ok(sglmy_graph_size(context, whole, &vertices, &arrows));
  BOOST_CHECK(vertices == 4 && arrows == 3);
}

BOOST_AUTO_TEST_CASE(a_barcode_is_proved_and_demands_are_met_or_rejected) {
  CBarcode found;
  CHomology whole;
  ok(sglmy_certify_barcode(context, filtration(), nullptr, "square.jsonl", found.out()));
  const auto check = [&](const sglmy_filtration* about, const Settings& demands) {
    return sglmy_verify_demands(context, "square.jsonl", nullptr, about, options(demands), whole.out(),
                                found.out());
  };
  ok(check(filtration(), {{"barcode", "true"}, {"ring", "Q"}, {"max_degree", "1"}, {"regular", "true"}}));
  BOOST_TEST(bars(found, 1) == Texts{"0.6 1/3"});
  BOOST_TEST(numbers(sglmy_homology_betti, whole) == (Numbers{1, 0}));
  for (const auto& demand : Settings{{"ring", "GF(2)"}, {"max_degree", "2"}, {"regular", "false"}})
    BOOST_TEST(check(nullptr, {demand}) == SGLMY_REJECTED, demand.first);
  weights[0] = "0.95";
  BOOST_TEST(check(filtration(), {}) == SGLMY_REJECTED);
  ok(sglmy_certify(context, graph(square), nullptr, "square.jsonl", whole.out()));
  BOOST_TEST(check(nullptr, {{"barcode", "true"}}) == SGLMY_REJECTED);
  ok(check(nullptr, {}));
  BOOST_CHECK(found == nullptr);
}

BOOST_AUTO_TEST_CASE(torsion_is_proved_and_has_a_cycle) {
  const CGraph wound = graph(telescope(70, Cap::near));
  CHomology proved;
  ok(sglmy_certify(context, wound, options({{"ring", "Z"}, {"max_degree", "1"}, {"cycles", "true"}}),
                   "z.jsonl", proved.out()));
  const Chain cycle = chains(sglmy_homology_torsion_cycles, proved, 1).at(0);
  BOOST_CHECK(!cycle.empty() && boundary(cycle).empty());
  ok(sglmy_verify(context, "z.jsonl", wound, proved.out()));
  CIntegers torsion;
  ok(sglmy_homology_torsion(context, proved, 1, torsion.out()));
  BOOST_CHECK(integers(torsion) == std::vector<Integer>{Integer(1) << 70});
}

BOOST_AUTO_TEST_CASE(taking_the_diagonal_away_gains_a_class) {
  const Graph open(numbered_names(4), {{0, 1, 1}, {1, 2, 1}, {0, 3, 1}, {2, 3, 1}});
  CComparison found;
  ok(sglmy_comparison_new(context, graph(square), graph(open), options({{"cycles", "true"}}), found.out()));
  Numbers n(4);
  int equivalent = 1;
  ok(sglmy_comparison_arrows(context, found, &n[0], &n[1], &n[2], &n[3], &equivalent));
  BOOST_CHECK(n == (Numbers{4, 0, 1, 0}) && equivalent == 0);
  n.resize(3);
  ok(sglmy_comparison_classes(context, found, 0, &n[0], &n[1], &n[2]));
  BOOST_TEST(n == (Numbers{1, 0, 0}));
  ok(sglmy_comparison_classes(context, found, 1, &n[0], &n[1], &n[2]));
  BOOST_TEST(n == (Numbers{0, 0, 1}));
  const auto cycles = [&](const char* kind, int degree) {
    const auto get = [kind](sglmy_context* in, const sglmy_comparison* of, int p, sglmy_chains** out) {
      return sglmy_comparison_cycles(in, of, p, kind, out);
    };
    return chains(get, found, degree);
  };
  BOOST_CHECK(cycles("gained", 1).at(0).size() == 4 && cycles("lost", 1).empty() &&
              cycles("shared", 0).size() == 1);
  BOOST_CHECK_THROW(cycles("kept", 1), std::runtime_error);
  ok(sglmy_comparison_new(context, graph(square), graph(open), nullptr, found.out()));
  BOOST_CHECK_THROW(cycles("gained", 1), std::runtime_error);
}

BOOST_AUTO_TEST_CASE(every_null_is_refused) {
  const CGraph g = graph(square);
  const COptions o = options({{"cycles", "true"}});
  const std::array<const char*, 4> values{"1", "1", "1", "1"};
  CGraph other;
  CFiltration f;
  CBarcode b;
  CHomology h;
  CComparison c;
  CChains some;
  int i = 0;
  std::uint64_t n = 0;
  std::size_t size = 0;
  const char* text = nullptr;
  std::ofstream("weighted.txt") << "0 1 0.5\n";

  check_nulls(sglmy_graph_write, 0, g, "square.tsv");
  check_nulls(sglmy_homology_torsion_cycles, 0, homology(square, {{"cycles", "true"}}), 1, some);
  check_nulls(sglmy_filtration_read, 0b10, "weighted.txt", o, f);
  check_nulls(sglmy_filtration_new, 0b1100000, g, 5, tails.data(), heads.data(), weights.data(),
              values.data(), o, f);
  check_nulls(sglmy_filtration_graph, 0, f, other);
  check_nulls(sglmy_barcode_new, 0b10, f, o, b);
  check_nulls(sglmy_barcode_describe, 0, b, &i, &text, &i, &text);
  check_nulls(sglmy_barcode_size, 0, b, 1, &size);
  check_nulls(sglmy_barcode_bar, 0, b, 1, 0, &text, &text);
  check_nulls(sglmy_barcode_betti_at, 0, b, 1, "0.5", &n);
  check_nulls(sglmy_barcode_cycles, 0, b, 1, some);
  check_nulls(sglmy_certify_barcode, 0b10, f, o, "proof.jsonl", b);
  check_nulls(sglmy_verify_demands, 0b1110, "proof.jsonl", g, f, o, h, b);
  check_nulls(sglmy_comparison_new, 0b100, g, g, o, c);
  check_nulls(sglmy_comparison_arrows, 0, c, &n, &n, &n, &n, &i);
  check_nulls(sglmy_comparison_classes, 0, c, 1, &n, &n, &n);
  check_nulls(sglmy_comparison_cycles, 0, c, 1, "lost", some);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace

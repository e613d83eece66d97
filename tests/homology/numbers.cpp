// Betti numbers, dimensions, ranks and torsion: against published tables, the definitions and theorems.
#include "homology/families.hpp"
#include "homology/result.hpp"
#include "support/naive.hpp"
#include "support/public_data.hpp"

#include <sglmy/balance.hpp>
#include <sglmy/classify.hpp>
#include <sglmy/error.hpp>
#include <sglmy/io.hpp>

#include <boost/test/unit_test.hpp>
#include <map>
#include <thread>

namespace sglmy::test {
namespace {

using Counts = std::vector<std::uint64_t>;

NaiveHomology numbers_of(const Homology& h) {
  NaiveHomology numbers{{}, {}, {0}, {}};
  for (int p = 0; p <= h.max_degree(); ++p) {
    numbers.betti.push_back(h.betti(p));
    numbers.omega.push_back(h.omega(p));
    numbers.rank.push_back(h.rank(p + 1));
    numbers.torsion.push_back(h.torsion(p));
  }
  return numbers;
}

Counts betti_of(const Graph& graph, const Options& options = {}) {
  return numbers_of(homology(graph, options)).betti;
}

void require_same(const NaiveHomology& found, const NaiveHomology& expected) {
  BOOST_TEST_REQUIRE(found.omega == expected.omega, boost::test_tools::per_element());
  BOOST_TEST_REQUIRE(found.rank == expected.rank, boost::test_tools::per_element());
  BOOST_REQUIRE(found.betti == expected.betti && found.torsion == expected.torsion);
}

void require_as_defined(const Graph& graph, const Options& options) {
  BOOST_TEST_INFO_SCOPE(options.ring.name() << (options.regular ? "" : ", non-regular"));
  require_same(numbers_of(homology(graph, options)), naive_homology(graph, options));
}

Graph from_the_paper(const std::string& name) {
  return read_graph(source_file("proofs/paper/" + name + ".txt"), {.undirected = name.starts_with("bowtie")})
      .graph;
}

std::map<Counts, Integer> signings_of(const Classification& classification) {
  std::map<Counts, Integer> signings;
  for (const auto& found : classification.classes) signings[found.betti] = found.signings;
  return signings;
}

/// The graph with exactly these arrows, or edges, negative.
Graph signed_as(const Graph& graph, const std::vector<Arrow>& negative) {
  std::vector<Arrow> arrows;
  for (const Arrow& arrow : graph.arrows())
    if (!graph.is_undirected() || arrow.tail < arrow.head)
      arrows.push_back({arrow.tail, arrow.head,
                        std::ranges::count(negative, Arrow{arrow.tail, arrow.head, -1}) > 0 ? -1 : 1});
  return graph.is_undirected() ? Graph::undirected(graph.names(), arrows) : Graph(graph.names(), arrows);
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_tables_of_the_paper) {
  struct Row {
    const char* name;
    Counts omega;
    Counts rank;
    Counts betti;
  };
  for (const Row& row : std::vector<Row>{{"triangle-one-negative", {3, 3, 0}, {0, 3, 0, 0}, {0, 0, 0}},
                                         {"cycle-positive", {3, 3, 0}, {0, 2, 0, 0}, {1, 1, 0}},
                                         {"cycle-one-negative", {3, 3, 0}, {0, 3, 0, 0}, {0, 0, 0}},
                                         {"bowtie-positive", {5, 12, 24}, {0, 4, 8, 16}, {1, 0, 0}},
                                         {"bowtie", {5, 12, 12}, {0, 5, 6, 6}, {0, 1, 0}},
                                         {"five-101", {5, 9, 6}, {0, 4, 5, 0}, {1, 0, 1}},
                                         {"five-000", {5, 9, 4}, {0, 5, 4, 0}, {0, 0, 0}},
                                         {"five-020", {5, 9, 2}, {0, 5, 2, 0}, {0, 2, 0}},
                                         {"five-040", {5, 9, 0}, {0, 5, 0, 0}, {0, 4, 0}},
                                         {"suspension-left-0", {10, 20, 12}, {0, 9, 11, 0}, {1, 0, 1}},
                                         {"suspension-left-1", {10, 20, 10}, {0, 10, 10, 0}, {0, 0, 0}},
                                         {"suspension-left-2", {10, 20, 8}, {0, 10, 8, 0}, {0, 2, 0}},
                                         {"suspension-right-0", {6, 12, 8}, {0, 5, 7, 0}, {1, 0, 1}},
                                         {"suspension-right-1", {6, 12, 6}, {0, 6, 6, 0}, {0, 0, 0}},
                                         {"suspension-right-2", {6, 12, 4}, {0, 6, 4, 0}, {0, 2, 0}}}) {
    BOOST_TEST_INFO_SCOPE(row.name);
    require_same(numbers_of(homology(from_the_paper(row.name))),
                 {row.betti, row.omega, row.rank, {{}, {}, {}}});
  }
}

BOOST_AUTO_TEST_CASE(published_torsion) {
  const Ring z = Ring::integers();
  using Factors = std::vector<Integer>;
  BOOST_CHECK(homology(polar(6), {.ring = z, .regular = false}).torsion(1) == Factors{6});
  BOOST_CHECK(homology(fu_ivanov(), {.ring = z}).torsion(2) == Factors{2});
  BOOST_TEST(homology(fu_ivanov(), {.max_degree = 4}).omega(4) == 0U);
  BOOST_TEST(homology(fu_ivanov(), {.max_degree = 4, .ring = Ring::prime_field(2)}).omega(4) == 1U);
  BOOST_CHECK(homology(telescope(70, Cap::near), {.ring = z}).torsion(1) == Factors{Integer(1) << 70});
  BOOST_CHECK(betti_of(telescope(70, Cap::far)) == (Counts{1, 0, 0}));
  BOOST_CHECK(betti_of(telescope(70, Cap::near), {.ring = Ring::prime_field(2)}) == (Counts{1, 1, 1}));
  BOOST_CHECK(numbers_of(homology(torus(5, 6, true), {.ring = z})).torsion ==
              (std::vector<Factors>{{2}, {2}, {}}));
}

BOOST_AUTO_TEST_CASE(random_graphs_agree_with_the_definitions) {
  for (std::uint64_t seed = 0; seed < random_cases(150); ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    const Ring ring = some_rings()[seed % 5];
    const bool regular = seed % 3 != 0;
    require_as_defined(small_random_graph(seed), {.ring = ring, .regular = regular});
    require_as_defined(random_digraph(seed, 16, 30 + seed % 30, seed % 2 == 0 ? 0 : 15),
                       {.max_degree = static_cast<int>(seed % 7 % 3), .ring = ring, .regular = regular});
    require_as_defined(random_digraph(seed, 6, 8 + seed % 6, 10),
                       {.max_degree = 4, .ring = ring, .regular = regular});
    require_as_defined(fu_ivanov(3 + 2 * (seed % 2), static_cast<int>(seed % 9), seed),
                       {.max_degree = 3 + static_cast<int>(seed / 5 % 3), .ring = some_rings()[seed % 3]});
  }
}

BOOST_AUTO_TEST_CASE(a_hub_with_few_other_arrows_agrees_with_the_definitions) {
  for (std::uint64_t seed = 0; seed < random_cases(10); ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    std::vector<Arrow> arrows = random_digraph(seed, 12, 16, 15).arrows();
    for (Vertex leaf = 0; leaf < 300; ++leaf) arrows.push_back({300, leaf, leaf % 5 == 0 ? -1 : 1});
    arrows.push_back({static_cast<Vertex>(seed % 12), 300});
    require_as_defined(Graph(numbered_names(301), arrows), {.max_degree = 1 + static_cast<int>(seed % 2)});
  }
  for (const Spokes spokes : {Spokes::outward, Spokes::inward, Spokes::both})
    BOOST_CHECK(betti_of(star(50'000, spokes), {.max_degree = 1}) == (Counts{1, 0}));
}

/// Sources, two hubs and sinks, with every arrow from one layer to the next.
std::vector<Arrow> through_two_hubs(Vertex sources, Vertex sinks) {
  std::vector<Arrow> arrows;
  for (Vertex hub = 0; hub < 2; ++hub)
    for (Vertex v = 2; v < 2 + sources + sinks; ++v)
      arrows.push_back(v < 2 + sources ? Arrow{v, hub} : Arrow{hub, v});
  return arrows;
}

BOOST_AUTO_TEST_CASE(probing_behind_two_hubs_changes_no_rank) {
  for (std::uint64_t seed = 0; seed < random_cases(12); ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    std::mt19937_64 random(seed);
    std::vector<Arrow> arrows = through_two_hubs(6, 1200);
    for (Arrow& arrow : arrows) arrow.sign = random() % 8 < seed % 4 ? -1 : 1;
    std::erase_if(arrows, [&](const Arrow&) { return random() % 16 < seed % 3; });
    for (Vertex source = 2; source < 7; source += 2) arrows.push_back({source, source + 1});
    // Only the top degree is probed, so one degree more gives the same rank without it.
    const Graph graph(numbered_names(1208), arrows);
    for (const int top : {1, 2})
      BOOST_TEST(homology(graph, {.max_degree = top}).rank(top + 1) ==
                 homology(graph, {.max_degree = top + 1}).rank(top + 1));
  }
  const Graph wide(numbered_names(40'002), through_two_hubs(20'000, 20'000));
  BOOST_CHECK(betti_of(wide, {.max_degree = 1}) == (Counts{1, 0}));
}

BOOST_AUTO_TEST_CASE(two_hubs_with_mixed_signs) {
  // Every other source has squares. Each of the rest closes one cycle, but for the first that changes sheets.
  std::vector<Arrow> arrows = through_two_hubs(100'000, 100'000);
  for (Arrow& arrow : arrows) arrow.sign = arrow.head == 1 && arrow.tail % 2 == 0 ? -1 : 1;
  const Graph graph(numbered_names(200'002), arrows);
  BOOST_CHECK(betti_of(graph, {.max_degree = 1}) == (Counts{0, 49'999}));
  // Their number is known before any is listed.
  std::uint64_t listed = 0;
  const auto note = [&](const Progress& progress) { listed = std::max(listed, progress.done); };
  BOOST_CHECK_THROW(homology(graph, {.control = {.memory = 1ULL << 34U, .progress = note}}), LimitError);
  BOOST_TEST(listed == 0U);
}

// The top degree alone takes the blocks at the hubs first, and only plain numbers come from the reversed
// graph.
BOOST_AUTO_TEST_CASE(hubs_first_and_reversal_change_no_number) {
  for (std::uint64_t seed = 0; seed < random_cases(8); ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    std::mt19937_64 random(seed);
    const Graph sparse = random_digraph(seed, 400, 500, 10);
    std::vector<Arrow> arrows = sparse.arrows();
    for (Vertex hub = 0; hub < 8; ++hub)
      for (Vertex v = hub + 1; v < 400; ++v) {
        if (sparse.sign(hub, v) == 0 && random() % 6 == 0)
          arrows.push_back({hub, v, random() % 9 == 0 ? -1 : 1});
        if (sparse.sign(v, hub) == 0 && random() % (6 + 20 * (seed % 2)) == 0) arrows.push_back({v, hub, 1});
      }
    const Graph graph(numbered_names(400), arrows);
    Options options{3, Ring::parse(seed % 4 < 2 ? "Z" : "GF(2)"), seed % 3 != 0};
    const Homology stored = homology(graph, options);
    for (const int top : {1, 2})
      for (const bool cycles : {false, true}) {
        options.max_degree = top;
        options.cycles = cycles;
        const Homology streamed = homology(graph, options);
        BOOST_TEST(streamed.betti(top) == stored.betti(top));
        BOOST_CHECK(streamed.torsion(top) == stored.torsion(top));
      }
  }
}

// These are too large for the definitions, and reach the batches of the stream and the dense stage.
BOOST_AUTO_TEST_CASE(switching_threads_large_integers_and_streaming_change_no_number) {
  for (std::uint64_t seed = 0; seed < random_cases(6); ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    const Graph graph = random_digraph(seed, 90, 700 + 150 * (seed % 6), 10);
    const NaiveHomology expected = numbers_of(homology(graph, {.control = {.threads = 1}}));

    Switching eta;
    std::mt19937_64 random(seed);
    while (eta.size() < graph.vertex_count()) eta.push_back(random() % 2 == 0 ? 1 : -1);
    require_same(numbers_of(homology(switched(graph, eta), {.control = {.threads = 2}})), expected);

    detail::Tower inflated = detail::empty_tower(graph, {}, detail::Adjacency::Order::as_given);
    inflated.inflation = detail::Scalar(Integer(3) << 80);
    if (seed % 6 < 2) require_same(numbers_of(detail::HomologyMaker::compute(graph, {}, inflated)), expected);

    BOOST_TEST(homology(graph, {.max_degree = 1}).rank(2) == expected.rank[2]);
    BOOST_CHECK(betti_of(graph, {.ring = Ring::integers()}) == expected.betti);
  }
}

BOOST_AUTO_TEST_CASE(work_that_cannot_fit_is_refused_with_its_degree) {
  const auto names_a_degree = [](const LimitError& error) {
    const std::string_view text = error.what();
    return text.starts_with("degree 3 is too large") && text.find("--max-degree 2") != std::string_view::npos;
  };
  BOOST_CHECK_EXCEPTION(static_cast<void>(homology(random_digraph(1, 100, 5000),
                                                   {.max_degree = 9, .control = {.memory = 100 << 20}})),
                        LimitError, names_a_degree);
  BOOST_CHECK_THROW(static_cast<void>(homology(Graph(), {.max_degree = 1000})), LimitError);
  BOOST_CHECK_THROW(static_cast<void>(homology(Graph(), {.max_degree = -1})), InputError);
  BOOST_CHECK(betti_of(Graph()) == (Counts{0, 0, 0}));
}

BOOST_AUTO_TEST_CASE(a_stop_is_asked_for_on_the_callers_thread) {
  const auto caller = std::this_thread::get_id();
  int calls = 0;
  std::atomic<bool> elsewhere = false;
  const Control control{.threads = 2, .stop = [&] {
                          if (std::this_thread::get_id() != caller) elsewhere = true;
                          return ++calls == 3;
                        }};
  BOOST_CHECK_THROW(static_cast<void>(classify(random_digraph(1, 10, 39), {.control = control})),
                    Interrupted);
  BOOST_TEST(calls == 3);
  BOOST_TEST(!elsewhere);
}

PUBLIC_DATA_TEST_CASE(public_networks) {
  struct Row {
    const char* name;
    Counts betti;
  };
  for (const Row& row : std::vector<Row>{{"soc-sign-bitcoinalpha.csv.gz", {4, 319, 54}},
                                         {"soc-sign-bitcoinotc.csv.gz", {3, 488, 87}},
                                         {"collectri.csv", {6, 2085, 1974}},
                                         {"soc-sign-Slashdot081106.txt.gz", {0, 76452}}}) {
    const Options options{.max_degree = static_cast<int>(row.betti.size()) - 1};
    BOOST_TEST(betti_of(read_graph(data_file(row.name).value()).graph, options) == row.betti,
               boost::test_tools::per_element());
  }
}

BOOST_AUTO_TEST_CASE(the_papers_classification) {
  const std::map<Counts, Integer> expected{
      {{1, 0, 1}, 16}, {{0, 0, 0}, 240}, {{0, 2, 0}, 240}, {{0, 4, 0}, 16}};
  BOOST_CHECK(signings_of(classify(from_the_paper("five-020"))) == expected);
}

BOOST_AUTO_TEST_CASE(a_classification_agrees_with_trying_every_signing) {
  for (std::uint64_t seed = 0; seed < random_cases(10); ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    const Graph graph =
        seed % 2 == 0 ? random_digraph(seed, 4 + seed % 4, 8) : random_signed_graph(seed, 6, 8);
    const Options options{.ring = some_rings()[seed % 5], .regular = seed % 3 != 0};
    std::map<Counts, Integer> expected;
    for (unsigned bits = 0; bits < 256; ++bits) {
      std::vector<Arrow> negative;
      unsigned place = 0;
      for (const Arrow& arrow : graph.arrows())
        if ((!graph.is_undirected() || arrow.tail < arrow.head) && (bits >> place++) % 2 != 0)
          negative.push_back({arrow.tail, arrow.head, -1});
      ++expected[betti_of(signed_as(graph, negative), options)];
    }
    const Classification whole = classify(graph, options);
    BOOST_REQUIRE(signings_of(whole) == expected);
    for (const auto& found : whole.classes)
      BOOST_REQUIRE(betti_of(signed_as(graph, found.negative), options) == found.betti);

    std::map<Counts, Integer> sum;
    for (std::uint64_t shard = 1; shard <= 5; ++shard)
      for (const auto& [betti, signings] :
           signings_of(classify(graph, options, {.shard = shard, .shards = 5})))
        sum[betti] += signings;
    BOOST_REQUIRE(sum == expected);
  }
}

BOOST_AUTO_TEST_CASE(shards_merge_to_the_result_of_one_run) {
  const Graph graph = random_digraph(3, 5, 11);
  const auto shard = [&](std::uint64_t part, std::uint64_t of) { return classify(graph, {}, {part, of}); };
  const Classification two = merge_shards(shard(3, 3), shard(1, 3));
  BOOST_CHECK(two.parts == (std::vector<std::uint64_t>{1, 3}));
  const Classification all = merge_shards(shard(2, 3), two);
  const Classification whole = classify(graph);
  BOOST_CHECK(all.parts == whole.parts && all.shards == 1);
  BOOST_REQUIRE(signings_of(all) == signings_of(whole));
  for (std::size_t i = 0; i < whole.classes.size(); ++i) {
    BOOST_TEST(all.classes[i].switching_classes == whole.classes[i].switching_classes);
    BOOST_CHECK(all.classes[i].negative == whole.classes[i].negative);
  }
  for (const Classification& other : {shard(1, 3), shard(2, 4), whole, classify(torus(3, 3), {}, {2, 3, 3})})
    BOOST_CHECK_THROW(merge_shards(two, other), InputError);
}

BOOST_AUTO_TEST_CASE(too_many_classes_are_refused_and_can_be_sampled) {
  const Graph graph = random_digraph(1, 20, 119);
  BOOST_CHECK_EXCEPTION(static_cast<void>(classify(graph)), LimitError, [](const LimitError& error) {
    return std::string_view(error.what()).find("1267650600228229401496703205376") != std::string_view::npos;
  });
  const Classification sample = classify(graph, {}, {.sample = 30, .seed = 7});
  Integer visited;
  for (const auto& found : sample.classes) visited += found.switching_classes;
  BOOST_TEST(visited == 30);
  BOOST_CHECK(signings_of(sample) ==
              signings_of(classify(graph, {.control = {.threads = 1}}, {.sample = 30, .seed = 7})));
  BOOST_CHECK(signings_of(sample) != signings_of(classify(graph, {}, {.sample = 30, .seed = 8})));
}

}  // namespace sglmy::test

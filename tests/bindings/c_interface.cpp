// The C interface, against known answers and the naive implementation. tests/hosts uses it from real C.
#include "bindings/fixture.hpp"
#include "support/environment.hpp"
#include "support/graphs.hpp"
#include "support/naive.hpp"

#include <boost/test/unit_test.hpp>

#include <array>
#include <fstream>
#include <thread>

namespace {

using namespace sglmy;
using namespace sglmy::test;

// Compiled plugins hold these numbers.
static_assert(SGLMY_OK == 0 && SGLMY_REJECTED == 1 && SGLMY_BAD_INPUT == 2 && SGLMY_LIMIT == 3 &&
              SGLMY_INTERRUPTED == 4 && SGLMY_OVERFLOW == 5 && SGLMY_FAILED == 6);

const Graph& bowtie() {
  static const Graph graph = Graph::undirected(
      numbered_names(5), {{0, 1, -1}, {1, 2, 1}, {2, 0, 1}, {0, 3, -1}, {3, 4, 1}, {4, 0, 1}});
  return graph;
}

Graph directed_cycle(Vertex length) {
  std::vector<Arrow> arrows;
  for (Vertex v = 0; v < length; ++v) arrows.push_back({v, (v + 1) % length, 1});
  return {test::numbered_names(length), arrows};
}

BOOST_FIXTURE_TEST_SUITE(c_interface, PluginWithFolder)

BOOST_AUTO_TEST_CASE(numbers_agree_with_the_definitions_over_each_ring) {
  const std::array<std::string, 4> rings{"Q", "Z", "GF(2)", "GF(9223372036854775783)"};
  for (std::uint64_t seed = 0; seed < random_cases(24); ++seed) {
    const Graph source = small_random_graph(seed);
    const std::string& ring = rings[seed % 4];
    const bool regular = seed % 3 != 0;
    const auto expected = naive_homology(source, {.ring = Ring::parse(ring), .regular = regular});
    const CHomology h = homology(source, {{"ring", ring}, {"regular", regular ? "true" : "false"}});
    BOOST_TEST(numbers(sglmy_homology_betti, h) == expected.betti);
    BOOST_TEST(numbers(sglmy_homology_omega, h) == expected.omega);
    BOOST_TEST(numbers(sglmy_homology_rank, h) == expected.rank);
    for (int p = 0; p <= 2; ++p) {
      CIntegers torsion;
      ok(sglmy_homology_torsion(context, h, p, torsion.out()));
      BOOST_CHECK(integers(torsion) == expected.torsion[p]);
    }
    int degree = 0;
    const char* name = nullptr;
    int is_regular = 0;
    ok(sglmy_homology_describe(context, h, &degree, &name, &is_regular));
    BOOST_CHECK(degree == 2 && name == ring && is_regular == regular);
  }
}

BOOST_AUTO_TEST_CASE(integers_come_out_in_the_form_that_fits) {
  const std::map<Vertex, std::string> powers{
      {62, "4611686018427387904"}, {63, "9223372036854775808"}, {70, "1180591620717411303424"}};
  for (const auto& [exponent, decimal] : powers) {
    const CHomology h = homology(telescope(exponent, Cap::near), {{"ring", "Z"}, {"max_degree", "1"}});
    CIntegers torsion;
    ok(sglmy_homology_torsion(context, h, 1, torsion.out()));
    std::int64_t small = 0;
    BOOST_TEST(sglmy_integers_get_int64(context, torsion, 0, &small) ==
               (exponent < 63 ? SGLMY_OK : SGLMY_OVERFLOW));
    BOOST_TEST(small == (exponent < 63 ? std::int64_t{1} << exponent : 0));
    CString text;
    ok(sglmy_integers_get_string(context, torsion, 0, text.out()));
    BOOST_TEST(static_cast<char*>(text) == decimal);
    BOOST_TEST(integers(torsion).at(0) == Integer(decimal));
    BOOST_TEST(sglmy_integers_get_string(context, torsion, 1, text.out()) == SGLMY_BAD_INPUT);
  }
}

BOOST_AUTO_TEST_CASE(the_matrices_are_the_boundaries_of_the_bases) {
  CComplex complex;
  ok(sglmy_complex_new(context, graph(bowtie()), nullptr, complex.out()));
  const Numbers ranks{0, 5, 6, 6};
  std::vector<Chain> below;
  for (int p = 0; p <= 3; ++p) {
    const std::vector<Chain> basis = chains(sglmy_complex_basis, complex, p);
    std::size_t dimension = 0;
    ok(sglmy_complex_dimension(context, complex, p, &dimension));
    BOOST_TEST(basis.size() == dimension);
    CMatrix matrix;
    ok(sglmy_complex_boundary(context, complex, p, matrix.out()));
    const auto entries = dense(matrix);
    BOOST_REQUIRE(entries.size() == below.size());
    for (std::size_t j = 0; p > 0 && j < basis.size(); ++j) {
      Chain sum;
      for (std::size_t i = 0; i < below.size(); ++i)
        for (const Term& term : below[i])
          sum.push_back({term.coefficient * numerator(entries[i][j]), term.path});
      BOOST_CHECK(normalized(sum) == boundary(basis[j]));
    }
    const std::vector<Chain> kernel = chains(sglmy_complex_kernel, complex, p);
    const std::vector<Chain> image = chains(sglmy_complex_image, complex, p);
    BOOST_TEST(kernel.size() == dimension - ranks[p]);
    BOOST_TEST(image.size() == ranks[p]);
    for (const Chain& cycle : kernel) BOOST_TEST(boundary(cycle).empty());
    for (const Chain& cycle : image)
      BOOST_CHECK(boundary(cycle).empty() && is_allowed(bowtie(), cycle.at(0).path));
    below = basis;
  }
}

BOOST_AUTO_TEST_CASE(the_bowtie_has_a_six_cycle_and_a_cocycle_that_sees_it) {
  const CHomology h = homology(bowtie(), {{"cycles", "true"}});
  const std::vector<Chain> cycles = chains(sglmy_homology_cycles, h, 1);
  BOOST_REQUIRE(cycles.size() == 1);
  BOOST_TEST(cycles[0].size() == 6);
  BOOST_TEST(boundary(cycles[0]).empty());
  const Chain cocycle = normalized(chains(sglmy_homology_cocycles, h, 1).at(0));
  Integer pairing = 0;
  for (const Term& a : normalized(cycles[0]))
    for (const Term& b : cocycle)
      if (a.path == b.path) pairing += a.coefficient * b.coefficient;
  BOOST_TEST(pairing != 0);
  CChains none;
  BOOST_TEST(sglmy_homology_cycles(context, homology(bowtie()), 1, none.out()) == SGLMY_BAD_INPUT);
}

BOOST_AUTO_TEST_CASE(winding_twice_doubles_the_class) {
  const CHomology hexagon = homology(directed_cycle(6), {{"cycles", "true"}});
  const CHomology triangle = homology(directed_cycle(3), {{"cycles", "true"}});
  std::array<std::uint32_t, 6> images{0, 1, 2, 0, 1, 2};
  const std::array<int, 6> flipped{-1, -1, -1, -1, -1, -1};
  CMatrix matrix;
  std::size_t rank = 0;
  const auto induce = [&](const int* switching, std::size_t vertices = 6) {
    return sglmy_induced_map(context, hexagon, triangle, vertices, images.data(), switching, 1, matrix.out(),
                             &rank);
  };
  ok(induce(nullptr));
  const Rational degree = dense(matrix).at(0).at(0);
  BOOST_CHECK(rank == 1 && abs(degree) == 2);
  ok(induce(flipped.data()));
  BOOST_CHECK(dense(matrix).at(0).at(0) == -degree);
  BOOST_TEST(induce(nullptr, 5) == SGLMY_BAD_INPUT);
  images[1] = 2;
  BOOST_TEST(induce(nullptr) == SGLMY_REJECTED);
  images[1] = 3;
  BOOST_TEST(induce(nullptr) == SGLMY_BAD_INPUT);
}

BOOST_AUTO_TEST_CASE(files_are_read_with_their_options_and_warnings) {
  std::ofstream("-") << "a,b,+\nb,c,-\nc,c,+\nb,c,+\n";
  CGraph read;
  BOOST_TEST(sglmy_graph_read(context, "-", nullptr, read.out()) == SGLMY_BAD_INPUT);
  BOOST_TEST(says("conflicts"));
  ok(sglmy_graph_read(context, "-", options({{"conflicts", "first"}, {"undirected", "true"}}), read.out()));
  std::size_t vertices = 0;
  std::size_t arrows = 0;
  ok(sglmy_graph_size(context, read, &vertices, &arrows));
  BOOST_CHECK(vertices == 3 && arrows == 4);
  Arrow last;
  ok(sglmy_graph_arrow(context, read, 3, &last.tail, &last.head, &last.sign));
  BOOST_CHECK(last == (Arrow{2, 1, -1}));
  const char* text = nullptr;
  std::size_t length = 0;
  ok(sglmy_graph_name(context, read, 2, &text, &length));
  BOOST_TEST(std::string(text, length) == "c");
  ok(sglmy_graph_warnings(context, read, &text));
  BOOST_TEST(std::string(text).find("loop") != std::string::npos);
  BOOST_TEST(sglmy_graph_read(context, "absent.txt", nullptr, read.out()) == SGLMY_BAD_INPUT);
  BOOST_TEST(says("absent.txt"));
}

BOOST_AUTO_TEST_CASE(only_a_whole_certificate_about_the_graph_is_accepted) {
  CHomology proved;
  for (const char* file : {"bowtie.jsonl", "bowtie.jsonl.gz"}) {
    ok(sglmy_certify(context, graph(bowtie()), options({{"ring", "GF(3)"}}), file, proved.out()));
    BOOST_TEST(numbers(sglmy_homology_betti, proved) == (Numbers{0, 1, 0}));
    ok(sglmy_verify(context, file, graph(bowtie()), proved.out()));
    BOOST_TEST(numbers(sglmy_homology_rank, proved) == (Numbers{0, 5, 6, 6}));
    BOOST_TEST(sglmy_verify(context, file, graph(directed_cycle(5)), proved.out()) == SGLMY_REJECTED);
  }
  const std::string whole = file_text("bowtie.jsonl");
  BOOST_TEST(sglmy_certify(context, graph(bowtie()), options({{"max_size", "100"}}), "bowtie.jsonl",
                           proved.out()) == SGLMY_LIMIT);
  BOOST_TEST(file_text("bowtie.jsonl") == whole);
  std::ofstream("cut.jsonl") << whole.substr(0, whole.rfind('\n', whole.size() - 2) + 1);
  BOOST_TEST(sglmy_verify(context, "cut.jsonl", nullptr, proved.out()) == SGLMY_REJECTED);
  BOOST_TEST(says("cut.jsonl:"));
}

BOOST_AUTO_TEST_CASE(the_cross_check_names_the_cause) {
  for (const Numbers& claim : {Numbers{0, 1, 0}, Numbers{1, 0, 0}}) {
    Numbers exact(3);
    int holds = -1;
    CString causes;
    ok(sglmy_crosscheck_betti(context, graph(bowtie()), nullptr, 3, claim.data(), exact.data(), &holds,
                              causes.out()));
    BOOST_TEST(exact == (Numbers{0, 1, 0}));
    BOOST_TEST(holds == (claim == exact ? 1 : 0));
    BOOST_TEST((std::string(causes).find("signs-ignored\n") != std::string::npos) == (claim != exact));
  }
}

BOOST_AUTO_TEST_CASE(every_null_is_refused) {
  const std::array<const char*, 3> names{"a", "b", "c"};
  const std::array<std::uint32_t, 3> tails{0, 1, 2};
  const std::array<std::uint32_t, 3> heads{1, 2, 0};
  const std::array<int, 3> signs{1, 1, 1};
  COptions o;
  CGraph g;
  CHomology h;
  CHomology proved;
  CComplex complex;
  CIntegers list;
  CChains some;
  CMatrix matrix;
  CString text;
  int i = 0;
  std::uint32_t vertex = 0;
  std::int64_t small = 0;
  std::uint64_t number = 1;
  std::size_t size = 0;
  const char* name = nullptr;
  const std::size_t* indices = nullptr;
  const std::uint32_t* vertices = nullptr;
  const std::int8_t* sheets = nullptr;
  const std::uint64_t* words = nullptr;
  const sglmy_integers* values = nullptr;
  Integer big;
  std::ofstream("edge.txt") << "0 1\n";

  check_nulls(sglmy_options_new, 0, o);
  check_nulls(sglmy_options_set, 0, o, "cycles", "true");
  check_nulls(sglmy_graph_read, 0b10, "edge.txt", o, g);
  check_nulls(sglmy_graph_new, 0b100010, 3, names.data(), 3, tails.data(), heads.data(), signs.data(), 0, g);
  check_nulls(sglmy_graph_warnings, 0, g, &name);
  check_nulls(sglmy_graph_size, 0, g, &size, &size);
  check_nulls(sglmy_graph_name, 0, g, 0, &name, &size);
  check_nulls(sglmy_graph_arrow, 0, g, 0, &vertex, &vertex, &i);
  check_nulls(sglmy_homology_new, 0b10, g, o, h);
  check_nulls(sglmy_homology_describe, 0, h, &i, &name, &i);
  for (auto* get : {sglmy_homology_betti, sglmy_homology_omega, sglmy_homology_rank})
    check_nulls(get, 0, h, 1, &number);
  check_nulls(sglmy_homology_torsion, 0, h, 1, list);
  for (auto* get : {sglmy_homology_cycles, sglmy_homology_cocycles}) check_nulls(get, 0, h, 1, some);
  check_nulls(sglmy_induced_map, 0b10000, h, h, 3, heads.data(), signs.data(), 1, matrix, &size);
  check_nulls(sglmy_complex_new, 0b10, g, o, complex);
  check_nulls(sglmy_complex_dimension, 0, complex, 1, &size);
  check_nulls(sglmy_complex_boundary, 0, complex, 1, matrix);
  for (auto* get : {sglmy_complex_basis, sglmy_complex_kernel, sglmy_complex_image})
    check_nulls(get, 0, complex, 1, some);
  check_nulls(sglmy_certify, 0b10, g, o, "proof.jsonl", proved);
  check_nulls(sglmy_verify, 0b10, "proof.jsonl", g, proved);
  check_nulls(sglmy_crosscheck_betti, 0b10, g, o, 1, &number, &number, &i, text);
  check_nulls(sglmy_chains_size, 0, some, &size, &size);
  check_nulls(sglmy_chains_terms, 0, some, &indices, &vertices, &sheets, &values);
  check_nulls(sglmy_matrix_size, 0, matrix, &size, &size, &size);
  check_nulls(sglmy_matrix_entries, 0, matrix, &indices, &indices, &values, &values);
  check_nulls(sglmy_integers_size, 0, values, &size);
  check_nulls(sglmy_integers_get_int64, 0, values, 0, &small);
  check_nulls(sglmy_integers_get_string, 0, values, 0, text);
  check_nulls(sglmy_integers_get_words, 0, values, 0, &i, &words, &size);
  check_nulls(sglmy_integers_get_mpz, 0, values, 0, big.backend().data());
}

BOOST_AUTO_TEST_CASE(values_out_of_range_are_refused) {
  const COptions o = options({});
  const Settings wrong{{"max_degree", "-1"}, {"ring", "GF(6)"}, {"cycles", "maybe"}, {"conflicts", ""},
                       {"colour", "1"},      {"by", "size"},    {"skip_rows", "-1"}};
  for (const auto& [name, value] : wrong)
    BOOST_TEST(sglmy_options_set(context, o, name.c_str(), value.c_str()) == SGLMY_BAD_INPUT, name);
  BOOST_TEST(sglmy_options_set(context, o, "max_degree", "2x") == SGLMY_BAD_INPUT);

  CGraph g;
  for (const Arrow arrow : {Arrow{0, 2, 1}, Arrow{1, 1, 1}, Arrow{0, 1, 0}})
    BOOST_TEST(sglmy_graph_new(context, 2, nullptr, 1, &arrow.tail, &arrow.head, &arrow.sign, 0, g.out()) ==
               SGLMY_BAD_INPUT);
  BOOST_TEST(sglmy_graph_new(context, SIZE_MAX, nullptr, 0, nullptr, nullptr, nullptr, 0, g.out()) ==
             SGLMY_LIMIT);
  ok(sglmy_graph_new(context, 0, nullptr, 0, nullptr, nullptr, nullptr, 0, g.out()));
  Arrow arrow;
  BOOST_TEST(sglmy_graph_arrow(context, g, 0, &arrow.tail, &arrow.head, &arrow.sign) == SGLMY_BAD_INPUT);

  CHomology h;
  CComplex complex;
  ok(sglmy_homology_new(context, g, options({{"cycles", "1"}}), h.out()));
  ok(sglmy_complex_new(context, g, nullptr, complex.out()));
  BOOST_TEST(numbers(sglmy_homology_betti, h) == (Numbers{0, 0, 0}));
  for (const int degree : {INT32_MIN, -1, 4, INT32_MAX}) {
    std::uint64_t number = 0;
    CIntegers list;
    CChains some;
    CMatrix matrix;
    BOOST_TEST(sglmy_homology_rank(context, h, degree, &number) == SGLMY_BAD_INPUT);
    BOOST_TEST(sglmy_homology_torsion(context, h, degree, list.out()) == SGLMY_BAD_INPUT);
    BOOST_TEST(sglmy_homology_cycles(context, h, degree, some.out()) == SGLMY_BAD_INPUT);
    BOOST_TEST(sglmy_complex_image(context, complex, degree, some.out()) == SGLMY_BAD_INPUT);
    BOOST_TEST(sglmy_complex_boundary(context, complex, degree, matrix.out()) == SGLMY_BAD_INPUT);
  }
  BOOST_TEST(sglmy_homology_new(context, g, options({{"max_degree", "1000"}}), h.out()) == SGLMY_LIMIT);
  ok(sglmy_context_set_memory(context, 1000));
  BOOST_TEST(sglmy_homology_new(context, graph(torus(40, 40)), nullptr, h.out()) == SGLMY_LIMIT);
}

BOOST_AUTO_TEST_CASE(a_long_message_is_cut_between_characters) {
  std::string name = "x";
  while (name.size() < 10000) name += "∂";
  BOOST_TEST(sglmy_options_set(context, options({}), name.c_str(), "1") == SGLMY_BAD_INPUT);
  BOOST_TEST(message().ends_with("∂"));
}

BOOST_AUTO_TEST_CASE(callbacks_run_on_the_callers_thread_and_can_cancel) {
  struct Watch {
    std::thread::id caller = std::this_thread::get_id();
    int polls = 0;
    int reports = 0;
    bool elsewhere = false;
  } watch;
  const auto cancel = [](void* data) {
    auto& seen = *static_cast<Watch*>(data);
    seen.elsewhere |= std::this_thread::get_id() != seen.caller;
    return ++seen.polls > 3 ? 1 : 0;
  };
  const auto progress = [](void* data, const char* stage, std::uint64_t, std::uint64_t) {
    auto& seen = *static_cast<Watch*>(data);
    seen.elsewhere |= std::this_thread::get_id() != seen.caller;
    seen.reports += *stage != '\0' ? 1 : 0;
  };
  const CGraph hard = graph(random_digraph(1, 3000, 66000, 0));
  ok(sglmy_context_set_threads(context, 0));
  ok(sglmy_context_set_cancel(context, cancel, &watch));
  ok(sglmy_context_set_progress(context, progress, &watch));
  CHomology h;
  BOOST_TEST(sglmy_homology_new(context, hard, nullptr, h.out()) == SGLMY_INTERRUPTED);
  BOOST_CHECK(watch.polls == 4 && watch.reports > 0 && !watch.elsewhere && h == nullptr);
  BOOST_TEST(sglmy_certify(context, hard, nullptr, "proof.jsonl", h.out()) == SGLMY_INTERRUPTED);
  BOOST_TEST(std::filesystem::is_empty(folder));
  ok(sglmy_context_set_cancel(context, nullptr, nullptr));
  BOOST_TEST(numbers(sglmy_homology_betti, homology(bowtie())) == (Numbers{0, 1, 0}));
}

BOOST_AUTO_TEST_CASE(a_handle_obeys_the_context_of_each_call) {
  CComplex complex;
  {
    const Plugin maker;
    ok(sglmy_context_set_cancel(
        maker.context, [](void*) { return 0; }, nullptr));
    maker.ok(sglmy_complex_new(maker.context, graph(bowtie()), nullptr, complex.out()));
  }
  const CHomology h = homology(bowtie(), {{"cycles", "true"}});
  CChains some;
  ok(sglmy_context_set_cancel(
      context, [](void*) { return 1; }, nullptr));
  BOOST_TEST(sglmy_homology_cocycles(context, h, 1, some.out()) == SGLMY_INTERRUPTED);
  BOOST_TEST(Plugin().chains(sglmy_homology_cocycles, h, 1).size() == 1);
  BOOST_TEST(sglmy_complex_kernel(context, complex, 2, some.out()) == SGLMY_INTERRUPTED);
  BOOST_TEST(Plugin().chains(sglmy_complex_kernel, complex, 2).size() == 6);
}

BOOST_AUTO_TEST_CASE(threads_work_side_by_side_on_a_shared_graph) {
  const CGraph shared = graph(telescope(70, Cap::near));
  std::array<std::vector<Integer>, 4> found;
  std::vector<std::thread> threads;
  for (unsigned t = 0; t < found.size(); ++t) {
    threads.emplace_back([&, t] {
      const Plugin own;
      CHomology h;
      CIntegers torsion;
      own.ok(sglmy_context_set_threads(own.context, t));
      own.ok(sglmy_homology_new(own.context, shared, own.options({{"ring", "Z"}}), h.out()));
      own.ok(sglmy_homology_torsion(own.context, h, 1, torsion.out()));
      found[t] = own.integers(torsion);
    });
  }
  for (std::thread& thread : threads) thread.join();
  for (const auto& torsion : found) BOOST_CHECK(torsion == std::vector<Integer>{Integer(1) << 70});
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace

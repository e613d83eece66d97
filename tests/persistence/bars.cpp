// The bars, against the definitions, the engine of homology, and two theorems.
#include <sglmy/error.hpp>
#include <sglmy/homology.hpp>

#include "persistence/cases.hpp"
#include "support/environment.hpp"

#include <boost/test/unit_test.hpp>
#include <functional>
#include <random>

namespace sglmy::test {
namespace {

/// Births and deaths by strength, where the start is above all and never is 0.
using Diagram = std::vector<std::pair<int, int>>;

Diagram diagram_of(const Barcode& code, int p) {
  const auto value = [&](std::uint32_t level) {
    return level == 0 ? 1'000'000 : std::stoi(code.filtration().value(level));
  };
  Diagram points;
  for (const Bar& bar : code.bars(p))
    points.emplace_back(value(bar.birth), bar.death ? value(*bar.death) : 0);
  return points;
}

/// Whether each point of `from` that is further than `bound` from the diagonal has a partner of its own
/// within `bound`. If that holds both ways, one matching does both (Mendelsohn and Dulmage).
bool has_partners(const Diagram& from, const Diagram& to, int bound) {
  std::vector<std::size_t> partner(to.size(), SIZE_MAX);
  std::vector<bool> tried;
  const std::function<bool(std::size_t)> place = [&](std::size_t i) {
    for (std::size_t j = 0; j < to.size(); ++j) {
      if (tried[j] || std::abs(from[i].first - to[j].first) > bound ||
          std::abs(from[i].second - to[j].second) > bound)
        continue;
      tried[j] = true;
      if (partner[j] != SIZE_MAX && !place(partner[j])) continue;
      partner[j] = i;
      return true;
    }
    return false;
  };
  for (std::size_t i = 0; i < from.size(); ++i) {
    tried.assign(to.size(), false);
    if (from[i].first - from[i].second > 2 * bound && !place(i)) return false;
  }
  return true;
}

Filtration from_matrix(const std::vector<std::vector<int>>& matrix, By by = By::strength) {
  std::vector<Arrow> arrows;
  std::vector<Weight> weights;
  for (Vertex u = 0; u < matrix.size(); ++u)
    for (Vertex v = 0; v < matrix.size(); ++v) {
      if (u == v || matrix[u][v] == 0) continue;
      arrows.push_back({u, v, matrix[u][v] < 0 ? -1 : 1});
      weights.push_back({u, v, std::to_string(matrix[u][v])});
    }
  return {Graph(numbered_names(matrix.size()), arrows), weights, by};
}

BOOST_AUTO_TEST_SUITE(bars)

BOOST_AUTO_TEST_CASE(they_are_those_of_the_definitions) {
  for (std::uint64_t seed = 0; seed < random_cases(60); ++seed) {
    const Filtration filtration = small_case(seed);
    const Options options = options_of_case(seed, filtration.graph().arrows().size() < 14 ? 2 : 1);
    const Barcode found = barcode(filtration, options);
    const auto expected = naive_barcode(filtration, options);
    for (int p = 0; p <= options.max_degree; ++p)
      BOOST_TEST((by_level(found.bars(p)) == expected[static_cast<std::size_t>(p)]),
                 "seed " << seed << ", degree " << p);
  }
}

BOOST_AUTO_TEST_CASE(those_alive_are_the_betti_numbers_at_each_threshold) {
  std::size_t high_bars = 0;
  for (std::uint64_t seed = 0; seed < random_cases(120); ++seed) {
    const Filtration filtration = middling_case(seed, seed % 2 == 0 ? 6 : 40);
    const Options options = options_of_case(seed, 1 + static_cast<int>(seed % 13 / 4));
    const Barcode found = barcode(filtration, options);
    high_bars += found.bars(options.max_degree).size();
    for (std::uint32_t level = 1; level <= filtration.last_level(); ++level) {
      const std::string value = filtration.value(level);
      const Homology there = homology(filtration.until(value).graph(), options);
      std::vector<std::uint64_t> betti;
      for (int p = 0; p <= options.max_degree; ++p) betti.push_back(there.betti(p));
      BOOST_TEST_REQUIRE((found.betti_at(value) == betti), "seed " << seed << ", threshold " << value);
    }
  }
  BOOST_TEST(high_bars > 0U);
}

BOOST_AUTO_TEST_CASE(a_complete_digraph_needs_large_numbers_and_gets_them) {
  const Filtration filtration = random_filtration(1, random_digraph(1, 60, 60 * 59, 50), 300);
  const Barcode found = barcode(filtration);
  for (std::uint32_t level = 10; level <= 60; level += 5)
    BOOST_TEST(found.betti_at(filtration.value(level))[1] ==
               homology(filtration.until(filtration.value(level)).graph(), {.max_degree = 1}).betti(1));

  const Filtration doubling = random_filtration(2, telescope(70, Cap::near), 50);
  const auto endless = [&](const Ring& ring) {
    return barcode(doubling, {.max_degree = 1, .ring = ring}).betti_at("50")[1];
  };
  BOOST_TEST(endless(Ring()) == 0U);
  BOOST_TEST(endless(Ring::prime_field(2)) == 1U);
}

BOOST_AUTO_TEST_CASE(switching_and_threads_change_nothing) {
  for (std::uint64_t seed = 0; seed < random_cases(40); ++seed) {
    const Filtration given = middling_case(7 * seed + 2, 20);
    std::mt19937_64 random(seed);
    std::vector<int> side(given.graph().vertex_count());
    for (int& sign : side) sign = random() % 2 == 0 ? 1 : -1;
    std::vector<Arrow> arrows = given.graph().arrows();
    std::vector<Weight> weights;
    for (Arrow& arrow : arrows) {
      arrow.sign *= side[arrow.tail] * side[arrow.head];
      weights.push_back({arrow.tail, arrow.head, given.value(given.arrow_levels()[weights.size()])});
    }
    Options options = options_of_case(seed, 2);
    options.cycles = true;
    const Barcode first = barcode(given, options);
    const Barcode switched =
        barcode(Filtration(Graph(given.graph().names(), arrows), weights, By::value), options);
    options.control.threads = 1;
    const Barcode alone = barcode(given, options);
    for (int p = 0; p <= 2; ++p) {
      BOOST_TEST((first.bars(p) == switched.bars(p)), "seed " << seed);
      BOOST_TEST((first.bars(p) == alone.bars(p) && first.cycles(p) == alone.cycles(p)), "seed " << seed);
    }
  }
}

BOOST_AUTO_TEST_CASE(no_diagram_moves_further_than_the_signed_weights) {
  constexpr int noise = 6;
  bool any_moved = false;
  for (std::uint64_t seed = 0; seed < random_cases(30); ++seed) {
    std::mt19937_64 random(seed);
    std::vector<std::vector<int>> first(10, std::vector<int>(10)), second = first;
    for (std::size_t u = 0; u < first.size(); ++u)
      for (std::size_t v = 0; v < first.size(); ++v) {
        first[u][v] = random() % 3 == 0 ? static_cast<int>(random() % 131) - 30 : 0;
        second[u][v] = first[u][v] + static_cast<int>(random() % (2 * noise + 1)) - noise;
      }
    const Options options = options_of_case(seed, 2);
    const Barcode before = barcode(from_matrix(first), options),
                  after = barcode(from_matrix(second), options);
    for (int p = 0; p <= 2; ++p) {
      const Diagram a = diagram_of(before, p), b = diagram_of(after, p);
      BOOST_TEST((has_partners(a, b, noise) && has_partners(b, a, noise)),
                 "seed " << seed << ", degree " << p);
      any_moved = any_moved || !has_partners(a, b, noise - 1);
    }
  }
  BOOST_TEST(any_moved);
}

BOOST_AUTO_TEST_CASE(the_longest_come_first_in_the_units_of_the_weights) {
  // Three directed triangles, each filled by a chord. They live for 1, 10 and 1, though the second spans
  // fewest levels.
  std::vector<std::vector<int>> matrix(9, std::vector<int>(9));
  const std::array<std::pair<int, int>, 3> lives = {{{2, 3}, {10, 20}, {1, 2}}};
  for (std::size_t i = 0; i < 3; ++i) {
    for (std::size_t j = 0; j < 3; ++j) matrix[3 * i + j][3 * i + (j + 1) % 3] = lives.at(i).first;
    matrix[3 * i][3 * i + 2] = lives.at(i).second;
  }
  const Barcode found = barcode(from_matrix(matrix, By::distance));
  BOOST_TEST((found.bars(1) == std::vector<Bar>{{4, 5}, {1, 2}, {2, 3}}));
  BOOST_TEST(
      (found.bars(0) == std::vector<Bar>{{0}, {0}, {0}, {0, 4}, {0, 4}, {0, 2}, {0, 2}, {0, 1}, {0, 1}}));
}

BOOST_AUTO_TEST_CASE(hubs_and_long_paths_cost_little) {
  const Options options{.max_degree = 1, .control = {.memory = 40'000'000}};
  BOOST_TEST(barcode(random_filtration(1, star(20'000, Spokes::both), 1000), options).bars(1).empty());
  BOOST_TEST((barcode(random_filtration(1, torus(60, 60), 1000), options).betti_at("inf") ==
              std::vector<std::uint64_t>{1, 2}));
  BOOST_TEST(barcode(Filtration(Graph(), {}), {.max_degree = 3}).bars(3).empty());
}

BOOST_AUTO_TEST_CASE(what_cannot_be_done_is_refused) {
  const Filtration dense = random_filtration(1, random_digraph(1, 60, 60 * 59), 1000);
  const auto hints_at_threshold = [](const LimitError& error) {
    return std::string_view(error.what()).find("--threshold") != std::string_view::npos;
  };
  BOOST_CHECK_EXCEPTION(barcode(dense, {.max_degree = 9}), LimitError, hints_at_threshold);
  BOOST_CHECK_EXCEPTION(barcode(dense, {.max_degree = 1, .control = {.memory = 300'000}}), LimitError,
                        hints_at_threshold);
  BOOST_CHECK_THROW(barcode(dense, {.max_degree = 1, .control = {.stop = [] { return true; }}}), Interrupted);
  BOOST_CHECK_THROW(barcode(dense, {.max_degree = 1, .ring = Ring::integers()}), InputError);
  BOOST_CHECK_THROW(barcode(dense, {.max_degree = -1}), InputError);
  const Barcode plain = barcode(small_case(1));
  BOOST_CHECK_THROW((void)plain.bars(2), InputError);
  BOOST_CHECK_THROW((void)plain.cycles(1), InputError);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace sglmy::test

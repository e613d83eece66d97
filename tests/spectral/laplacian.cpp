// Laplacians against their definition, against closed forms, and against the traces of their powers.
#include <sglmy/balance.hpp>
#include <sglmy/error.hpp>
#include <sglmy/homology.hpp>
#include <sglmy/io.hpp>
#include <sglmy/laplacian.hpp>
#include <sglmy/limits.hpp>

#include "base/decimal.hpp"
#include "spectral/roots.hpp"
#include "support/graphs.hpp"
#include "support/naive.hpp"
#include "support/public_data.hpp"

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <numbers>

namespace sglmy::test {
namespace {

using Dense = std::vector<std::vector<Rational>>;
using Texts = std::vector<std::string>;
using detail::power_of_ten;
using detail::spectral::Polynomial;

Dense to_dense(const RationalMatrix& matrix) {
  Dense dense(matrix.numerator.rows, std::vector<Rational>(matrix.numerator.columns));
  for (const auto& [row, column, value] : matrix.numerator.entries)
    dense[row][column] = Rational(value, matrix.denominator);
  return dense;
}

Dense times(const Dense& left, const Dense& right) {
  Dense product(left.size(), std::vector<Rational>(left.size()));
  for (std::size_t i = 0; i < left.size(); ++i) {
    for (std::size_t k = 0; k < left.size(); ++k) {
      for (std::size_t j = 0; j < left.size() && left[i][k] != 0; ++j) {
        if (right[k][j] != 0) product[i][j] += left[i][k] * right[k][j];
      }
    }
  }
  return product;
}

std::size_t dense_nullity(Dense rows) {
  std::size_t nullity = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const auto pivot =
        std::ranges::find_if(rows[i], [](const Rational& x) { return x != 0; }) - rows[i].begin();
    if (pivot == std::ssize(rows[i])) {
      ++nullity;
      continue;
    }
    for (std::size_t k = i + 1; k < rows.size(); ++k) {
      const Rational factor = rows[k][pivot] / rows[i][pivot];
      for (std::size_t j = 0; j < rows[k].size() && factor != 0; ++j) rows[k][j] -= factor * rows[i][j];
    }
  }
  return nullity;
}

// Of two chains in normal form.
Integer inner(const Chain& one, const Chain& other) {
  Integer sum = 0;
  for (const Term& a : one) {
    for (const Term& b : other) {
      if (a.path == b.path) sum += a.coefficient * b.coefficient;
    }
  }
  return sum;
}

// The quadratic form of Δ is |∂x|² + |∂*x|². Gram–Schmidt gives ∂* without inverting a matrix.
Dense form_by_definition(const Graph& graph, int p, bool regular) {
  const ChainComplex complex(graph, {.max_degree = p, .regular = regular});
  const auto basis = complex.basis(p);
  Dense form(basis.size(), std::vector<Rational>(basis.size()));
  std::vector<Chain> faces;
  for (const Chain& chain : basis) faces.push_back(boundary(chain, {}, regular));
  for (std::size_t i = 0; i < basis.size(); ++i) {
    for (std::size_t j = 0; j < basis.size(); ++j) form[i][j] = inner(faces[i], faces[j]);
  }
  std::vector<Chain> orthogonal;
  for (Chain chain : complex.basis(p + 1)) {
    for (const Chain& earlier : orthogonal) {
      const Rational share(inner(chain, earlier), inner(earlier, earlier));
      if (share == 0) continue;
      for (Term& term : chain) term.coefficient *= denominator(share);
      for (const Term& term : earlier) chain.push_back({-term.coefficient * numerator(share), term.path});
      chain = normalized(chain);
    }
    const Chain face = boundary(chain, {}, regular);
    std::vector<Integer> pairings;
    for (const Chain& x : basis) pairings.push_back(inner(x, face));
    for (std::size_t i = 0; i < basis.size(); ++i) {
      for (std::size_t j = 0; j < basis.size() && pairings[i] != 0; ++j) {
        form[i][j] += Rational(Integer(pairings[i] * pairings[j]), inner(chain, chain));
      }
    }
    orthogonal.push_back(std::move(chain));
  }
  return form;
}

Rational from_decimal(const std::string& text) {
  std::string digits = text.substr(0, text.find('e'));
  long exponent = digits.size() == text.size() ? 0 : std::stol(text.substr(digits.size() + 1));
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= static_cast<long>(digits.size() - point);
  }
  digits.erase(0, std::min(digits.find_first_not_of('0'), digits.size() - 1));
  return Integer(digits) * power_of_ten(exponent);
}

void check_power_sums(const Laplacian& laplacian) {
  const Dense matrix = to_dense(laplacian.matrix());
  std::vector<Rational> values;
  for (const std::string& text : laplacian.eigenvalues(40)) values.push_back(from_decimal(text));
  BOOST_TEST(values.size() == matrix.size());
  BOOST_TEST(std::ranges::is_sorted(values));
  BOOST_TEST(static_cast<std::size_t>(std::ranges::count(values, Rational(0))) == laplacian.nullity());
  std::vector<Rational> powers = values;
  const Dense square = times(matrix, matrix);
  for (int k = 1; k <= 3; ++k) {
    Rational trace = 0;
    Rational sum = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (k < 3) trace += (k == 1 ? matrix : square)[i][i];
      for (std::size_t j = 0; k == 3 && j < values.size(); ++j) trace += square[i][j] * matrix[j][i];
      sum += powers[i];
      powers[i] *= values[i];
    }
    BOOST_CHECK(abs(sum - trace) <= trace * power_of_ten(-38));
  }
}

void check_harmonic(const Graph& graph, const Laplacian& laplacian, bool regular) {
  const int p = laplacian.degree();
  const Options options{.max_degree = p, .regular = regular, .cycles = true};
  const Homology classes = homology(graph, options);
  const auto boundaries = ChainComplex(graph, options).image(p + 1);
  const auto harmonic = laplacian.harmonic_chains();
  BOOST_TEST(harmonic.size() == laplacian.nullity());
  for (std::size_t i = 0; i < harmonic.size(); ++i) {
    for (const Chain& chain : boundaries) BOOST_CHECK(inner(harmonic[i], normalized(chain)) == 0);
    const auto coordinates = classes.class_of(harmonic[i], p);
    for (std::size_t j = 0; j < coordinates.size(); ++j)
      BOOST_TEST(coordinates[j].sign() == (i == j ? 1 : 0));
  }
}

Graph signed_polygon(Vertex size, int last_sign) {
  std::vector<Arrow> arrows;
  for (Vertex v = 0; v < size; ++v) arrows.push_back({v, (v + 1) % size, v + 1 == size ? last_sign : 1});
  return {numbered_names(size), arrows};
}

Polynomial with_roots(const std::vector<Rational>& roots) {
  Polynomial polynomial{1};
  for (const Rational& root : roots) {
    Polynomial next(polynomial.size() + 1);
    for (std::size_t i = 0; i < polynomial.size(); ++i) {
      next[i] -= polynomial[i] * numerator(root);
      next[i + 1] += polynomial[i] * denominator(root);
    }
    polynomial = next;
  }
  return polynomial;
}

BOOST_AUTO_TEST_SUITE(laplacians)

BOOST_AUTO_TEST_CASE(random_graphs_follow_the_definition) {
  std::size_t skew_bases = 0;
  for (std::uint64_t seed = 0; seed < random_cases(60); ++seed) {
    const Graph graph = seed % 2 == 0 ? small_random_graph(seed) : random_digraph(seed, 8, 20, 15);
    const bool regular = seed % 5 != 0;
    const NaiveHomology naive = naive_homology(graph, {.regular = regular});
    for (int p = 0; p <= 2 && naive.omega[p] <= 40; ++p) {
      BOOST_TEST_CONTEXT("seed " << seed << ", degree " << p) {
        const Laplacian laplacian(graph, p, {.regular = regular});
        const Dense matrix = to_dense(laplacian.matrix());
        BOOST_CHECK(times(to_dense({laplacian.gram()}), matrix) == form_by_definition(graph, p, regular));
        BOOST_TEST(dense_nullity(matrix) == naive.betti[p]);
        BOOST_TEST(laplacian.nullity() == naive.betti[p]);
        check_power_sums(laplacian);
        check_harmonic(graph, laplacian, regular);
        skew_bases += laplacian.gram().entries.size() > laplacian.dimension() ? 1 : 0;
      }
    }
  }
  if (random_cases(60) >= 60) BOOST_TEST(skew_bases > 0U);
}

BOOST_AUTO_TEST_CASE(polygons_have_their_closed_form) {
  for (const int sign : {1, -1}) {
    constexpr Vertex size = 60;
    std::vector<double> expected;
    for (Vertex k = 0; k < size; ++k) {
      expected.push_back(2 - 2 * std::cos(std::numbers::pi * (2 * k + (sign < 0 ? 1 : 0)) / size));
    }
    std::ranges::sort(expected);
    const Texts values = Laplacian(signed_polygon(size, sign), 1).eigenvalues();
    BOOST_TEST_REQUIRE(values.size() == size);
    for (Vertex k = 0; k < size; ++k) BOOST_TEST(std::abs(std::stod(values[k]) - expected[k]) < 1e-13);
  }
  const std::string small = "0.585786437626904951198311275790301921430328";  // 2 − √2
  const std::string large = "3.41421356237309504880168872420969807856967";
  BOOST_TEST(Laplacian(signed_polygon(4, -1), 0).eigenvalues(42) == (Texts{small, small, large, large}));
}

BOOST_AUTO_TEST_CASE(a_star_has_one_large_multiplicity) {
  Texts expected(151, "1");
  expected.front() = "0";
  expected.back() = "151";
  BOOST_TEST(Laplacian(star(150, Spokes::outward), 0).eigenvalues() == expected);
}

BOOST_AUTO_TEST_CASE(the_smallest_eigenvalue_of_a_telescope_falls_fourfold_with_each_stage) {
  const auto smallest = [](Vertex stages) {
    return std::stod(Laplacian(telescope(stages, Cap::far), 2).eigenvalues()[0]);
  };
  const double at_thirty = smallest(30);
  BOOST_TEST(at_thirty > 0);
  BOOST_TEST(at_thirty < 1e-17);
  BOOST_TEST(std::abs(smallest(29) / at_thirty - 4) < 1e-3);
}

BOOST_AUTO_TEST_CASE(planted_roots_are_recovered_however_close_or_small) {
  const Rational third(1, 3);
  const std::vector<Rational> planted{power_of_ten(-3000),
                                      power_of_ten(-90),
                                      Rational(1, 8),
                                      third,
                                      third + power_of_ten(-200),
                                      third + power_of_ten(-18),
                                      Rational(3, 8),
                                      Rational(995, 100),
                                      power_of_ten(40)};
  const Control control;
  detail::Work work(control);
  for (const std::ptrdiff_t skipped : {0, 1}) {
    const std::vector<Rational> roots(planted.begin() + skipped, planted.end());
    detail::spectral::PositiveRoots found(with_roots(roots), work);
    for (std::size_t i = 0; i < roots.size(); ++i) {
      for (const int digits : {2, 15, 250}) {
        BOOST_CHECK(found.rounded(i, digits) == detail::rounded_to_digits(roots[i], digits));
      }
      for (std::size_t j = 0; j < roots.size(); ++j)
        BOOST_TEST(found.compare(i, roots[j]) == (i > j) - (i < j));
    }
  }
}

BOOST_AUTO_TEST_CASE(decimals_are_written_as_by_printf) {
  for (const double value :
       {0.125, 0.375, 2.5, 9.9951171875, 1e-5, 0.00012345, 100.0, 99999.5, 1e21, 1.5e-43}) {
    for (const int digits : {1, 2, 3, 5, 17}) {
      std::string expected(64, '\0');
      expected.resize(
          static_cast<std::size_t>(std::snprintf(expected.data(), expected.size(), "%.*g", digits, value)));
      BOOST_TEST(detail::decimal_text(Rational(value), digits) == expected);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_signed_laplacian_is_half_of_degree_zero_and_its_kernel_is_h0) {
  for (std::uint64_t seed = 0; seed < random_cases(40); ++seed) {
    const Graph graph = random_signed_graph(seed, 12, 6 + seed % 10);
    const SignedLaplacian laplacian = signed_laplacian(graph);
    RationalMatrix twice{laplacian.matrix};
    for (auto& entry : twice.numerator.entries) entry.value *= 2;
    BOOST_CHECK(Laplacian(graph, 0).matrix() == twice);

    const Dense matrix = to_dense({laplacian.matrix});
    const auto parts = components(graph);
    BOOST_TEST(laplacian.kernel.size() == dense_nullity(matrix));
    BOOST_TEST(std::ssize(laplacian.kernel) == std::ranges::count_if(parts, &Component::balanced));
    const Homology h0 = homology(graph, {.max_degree = 0, .cycles = true});
    BOOST_TEST(laplacian.kernel.size() == h0.betti(0));
    Dense classes;
    for (const Chain& vector : laplacian.kernel) {
      classes.push_back(h0.class_of(vector, 0));
      for (const auto& row : matrix) {
        Rational sum = 0;
        for (const Term& term : vector) sum += row[term.path[0].vertex] * term.coefficient;
        BOOST_CHECK(sum == 0);
      }
    }
    BOOST_TEST(dense_nullity(classes) == 0U);
  }
}

BOOST_AUTO_TEST_CASE(threads_change_nothing) {
  const Graph graph = random_digraph(7, 30, 100);
  const Laplacian one(graph, 1, {.control = {.threads = 1}});
  const Laplacian many(graph, 1, {.control = {.threads = 4}});
  BOOST_TEST(one.eigenvalues(25) == many.eigenvalues(25));
  BOOST_CHECK(one.harmonic_chains() == many.harmonic_chains());
}

BOOST_AUTO_TEST_CASE(limits_and_contracts) {
  const Graph triangle = signed_polygon(3, 1);
  BOOST_CHECK_THROW(Laplacian(triangle, -1), InputError);
  BOOST_CHECK_THROW(Laplacian(triangle, 1, {.ring = Ring::prime_field(2)}), InputError);
  BOOST_CHECK_THROW(std::ignore = Laplacian(triangle, 1).eigenvalues(0), InputError);
  BOOST_CHECK_THROW(std::ignore = Laplacian(triangle, 1).eigenvalues(limits::digits + 1), LimitError);
  BOOST_CHECK_THROW(signed_laplacian(triangle), InputError);
  BOOST_TEST(Laplacian(triangle, 3).eigenvalues().empty());
  BOOST_TEST(Laplacian(Graph(), 0).eigenvalues().empty());
  BOOST_TEST(Laplacian(signed_polygon(limits::laplacian, 1), 1).nullity() == 1U);
  BOOST_CHECK_THROW(Laplacian(signed_polygon(limits::laplacian + 1, 1), 1), LimitError);

  const Laplacian cramped(signed_polygon(1000, 1), 0, {.control = {.memory = 4U << 20U}});
  BOOST_CHECK_THROW(std::ignore = cramped.eigenvalues(), LimitError);
  bool stop = false;
  const Laplacian stoppable(triangle, 1, {.control = {.stop = [&] { return stop; }}});
  stop = true;
  BOOST_CHECK_THROW(std::ignore = stoppable.eigenvalues(), Interrupted);
  stop = false;
  BOOST_TEST(stoppable.eigenvalues() == (Texts{"0", "3", "3"}));
}

PUBLIC_DATA_TEST_CASE(the_cascade_network) {
  const Graph graph = read_graph(data_file("cascade_2.0.sif").value()).graph;
  const Laplacian laplacian(graph, 1);
  BOOST_TEST(laplacian.dimension() == 367U);
  BOOST_TEST(laplacian.nullity() == 127U);
  check_power_sums(laplacian);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace sglmy::test

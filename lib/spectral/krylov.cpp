#include "spectral/krylov.hpp"

#include "exact/remainders.hpp"
#include "spectral/flint.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <optional>
#include <random>

namespace sglmy::detail::spectral {
namespace {

using Residues = std::vector<ulong>;

constexpr unsigned prime_bits = 60;

// The primes above 2⁶⁰, in order. A product of two residues leaves room for many more in 128 bits.
class LargePrimes {
 public:
  nmod_t next() {
    last_ = n_nextprime(last_, 1);
    nmod_t modulus;
    nmod_init(&modulus, last_);
    return modulus;
  }

 private:
  ulong last_ = ulong{1} << prime_bits;
};

ulong residue_of(const Integer& value, nmod_t p) { return mpz_fdiv_ui(value.backend().data(), p.n); }

// A sum of products that is reduced only when it is about to overflow.
class LazySum {
 public:
  void add(ulong a, ulong b, const nmod_t& p) {
    sum_ += static_cast<__uint128_t>(a) * b;
    if (sum_ >> 127 != 0) [[unlikely]] {
      sum_ = value(p);
    }
  }
  [[nodiscard]] ulong value(const nmod_t& p) const {
    return n_ll_mod_preinv(static_cast<ulong>(sum_ >> 64), static_cast<ulong>(sum_), p.n, p.ninv);
  }

 private:
  __uint128_t sum_ = 0;
};

ulong dot(const Residues& a, const Residues& b, const nmod_t& p) {
  LazySum sum;
  for (std::size_t i = 0; i < a.size(); ++i) sum.add(a[i], b[i], p);
  return sum.value(p);
}

// A symmetric matrix modulo a prime that does not divide its denominator.
class ReducedMatrix {
 public:
  ReducedMatrix(const RationalMatrix& matrix, nmod_t p) : p_(p), starts_(column_starts(matrix.numerator)) {
    const ulong scale = nmod_inv(residue_of(matrix.denominator, p), p);
    entries_.reserve(matrix.numerator.entries.size());
    for (const auto& entry : matrix.numerator.entries) {
      entries_.emplace_back(entry.row, nmod_mul(residue_of(entry.value, p), scale, p));
    }
  }

  Residues operator*(const Residues& vector) const {
    Residues result(vector.size());
    for (std::size_t i = 0; i < result.size(); ++i) {
      LazySum sum;
      for (std::size_t e = starts_[i]; e < starts_[i + 1]; ++e) {
        sum.add(entries_[e].second, vector[entries_[e].first], p_);
      }
      result[i] = sum.value(p_);
    }
    return result;
  }

 private:
  nmod_t p_;
  std::vector<std::size_t> starts_;
  std::vector<std::pair<std::size_t, ulong>> entries_;
};

// Orthogonal vectors in the image of an operator modulo a prime. They are independent, so once there are as
// many as its rank over ℚ they span that image, and `polynomial` is the true one reduced.
struct LanczosBasis {
  nmod_t p;
  std::size_t size = 0;
  std::vector<Residues> vectors = {};
  Residues inverse_norms = {};
  Residues polynomial = {1};  // The characteristic polynomial on their span.

  // The projection onto their span of the vector that has the inner product `pairing(v)` with each v.
  template <class Pairing>
  [[nodiscard]] Residues projection(const Pairing& pairing) const {
    std::vector<LazySum> sums(size);
    for (std::size_t k = 0; k < vectors.size(); ++k) {
      const ulong weight = nmod_mul(pairing(vectors[k]), inverse_norms[k], p);
      if (weight == 0) continue;
      const ulong* vector = vectors[k].data();
      for (LazySum& sum : sums) sum.add(weight, *vector++, p);
    }
    Residues result(size);
    for (std::size_t i = 0; i < size; ++i) result[i] = sums[i].value(p);
    return result;
  }
};

// Subtracts a · current + b · previous: the step that vectors and polynomials share.
void three_terms(Residues& next, ulong a, const Residues& current, ulong b, const Residues& previous,
                 const nmod_t& p) {
  a = nmod_neg(a, p);
  b = nmod_neg(b, p);
  for (std::size_t i = 0; i < current.size(); ++i) {
    LazySum sum;
    sum.add(a, current[i], p);
    if (i < previous.size()) sum.add(b, previous[i], p);
    next[i] = nmod_add(next[i], sum.value(p), p);
  }
}

// It stops at `map.rank` vectors, and earlier if it finds no more, as it does at an unlucky prime.
LanczosBasis lanczos(const SelfAdjoint& map, nmod_t p, Work& work) {
  LanczosBasis basis{p, map.form.numerator.rows};
  if (residue_of(map.square.denominator * map.form.denominator, p) == 0) return basis;
  const ReducedMatrix square(map.square, p);
  const ReducedMatrix form(map.form, p);
  std::mt19937_64 random(p.n);
  Residues vector(basis.size);
  Residues previous_polynomial;
  while (basis.vectors.size() < map.rank) {
    work.poll();
    // A Krylov space meets each eigenspace in one line, so a repeated eigenvalue needs fresh starts.
    const bool fresh = std::all_of(vector.begin(), vector.end(), [](ulong x) { return x == 0; });
    if (fresh) {
      for (ulong& x : vector) x = random() % p.n;
      vector = square * vector;
      const Residues dual = form * vector;
      const Residues known = basis.projection([&](const Residues& v) { return dot(v, dual, p); });
      for (std::size_t i = 0; i < basis.size; ++i) vector[i] = nmod_sub(vector[i], known[i], p);
    }
    const Residues dual = form * vector;
    const ulong norm = dot(vector, dual, p);
    if (norm == 0) break;
    const ulong inverse_norm = nmod_inv(norm, p);
    Residues next = square * dual;
    const ulong a = nmod_mul(dot(next, dual, p), inverse_norm, p);
    const ulong b = fresh ? 0 : nmod_mul(norm, basis.inverse_norms.back(), p);
    three_terms(next, a, vector, b, fresh ? vector : basis.vectors.back(), p);

    Residues polynomial = basis.polynomial;
    polynomial.insert(polynomial.begin(), 0);
    three_terms(polynomial, a, basis.polynomial, b, previous_polynomial, p);
    previous_polynomial = std::exchange(basis.polynomial, std::move(polynomial));
    basis.vectors.push_back(std::exchange(vector, std::move(next)));
    basis.inverse_norms.push_back(inverse_norm);
  }
  return basis;
}

// What `lanczos` holds, on every thread at once.
double lanczos_bytes(const SelfAdjoint& map, const Work& work) {
  const auto size = static_cast<double>(map.form.numerator.rows);
  const auto entries =
      static_cast<double>(map.square.numerator.entries.size() + map.form.numerator.entries.size());
  const double vectors = std::min(size, static_cast<double>(map.rank));
  return (8 * size * vectors + 16 * entries) * work.threads() + 2 * bytes_per_entry * entries;
}

// The operator on each block. No rank modulo a prime is above the true one, so ranks that add up are true.
std::vector<SelfAdjoint> restricted(const SelfAdjoint& map, const DiagonalBlocks& blocks, Work& work) {
  auto squares = blocks.cut(map.square, work);
  auto forms = blocks.cut(map.form, work);
  std::vector<SelfAdjoint> parts;
  for (std::size_t b = 0; b < squares.size(); ++b) {
    parts.push_back({std::move(squares[b]), std::move(forms[b]), map.rank});
    work.require(lanczos_bytes(parts.back(), work));
  }
  if (parts.size() <= 1) return parts;
  std::vector<std::size_t> ranks(parts.size());
  for (LargePrimes primes; std::accumulate(ranks.begin(), ranks.end(), std::size_t{0}) < map.rank;) {
    const nmod_t p = primes.next();
    work.parallel(parts.size(),
                  [&](unsigned, std::size_t b) { ranks[b] = lanczos(parts[b], p, work).vectors.size(); });
  }
  for (std::size_t b = 0; b < parts.size(); ++b) parts[b].rank = ranks[b];
  return parts;
}

// At least `scale` ∏ (1 + λ), by the inequality of the means. No eigenvalue is negative, so that product is
// the sum of the magnitudes of the coefficients of the characteristic polynomial.
Integer coefficient_bound(const SelfAdjoint& map, const Integer& scale) {
  Integer trace = 0;
  const auto& form = map.form.numerator.entries;
  auto match = form.begin();
  for (const auto& entry : map.square.numerator.entries) {
    const auto place = std::pair(entry.column, entry.row);
    while (match != form.end() && std::pair(match->column, match->row) < place) ++match;
    if (match != form.end() && std::pair(match->column, match->row) == place) {
      trace += entry.value * match->value;
    }
  }
  const Integer unit = map.square.denominator * map.form.denominator * map.rank;
  const auto rank = static_cast<unsigned>(map.rank);
  return scale * pow(Integer(unit + trace), rank) / pow(unit, rank) + 1;
}

// The multiplicity and the degree of each part of a squarefree decomposition, by ascending multiplicity.
using Shape = std::vector<std::pair<std::size_t, std::size_t>>;

// What one prime says. It is left empty if the prime is unlucky.
struct ModularImage {
  nmod_t p;
  Residues residues = {};
  Shape shape = {};
};

template <class Read>
std::vector<ModularImage> modular_images(const SelfAdjoint& map, LargePrimes& primes, std::size_t count,
                                         Work& work, const Read& read) {
  std::vector<ModularImage> images;
  while (images.size() < count) images.push_back({primes.next()});
  work.parallel(count, [&](unsigned, std::size_t i) {
    const LanczosBasis basis = lanczos(map, images[i].p, work);
    if (basis.vectors.size() == map.rank && basis.polynomial.front() != 0) read(basis, images[i]);
    work.advance();
  });
  std::erase_if(images, [](const ModularImage& image) { return image.residues.empty(); });
  return images;
}

// The monic squarefree parts one after another, each times `scale`.
void read_squarefree_parts(const LanczosBasis& basis, ulong scale, ModularImage& image) {
  nmod_poly_t whole;
  nmod_poly_init(whole, basis.p.n);
  for (std::size_t i = basis.polynomial.size(); i-- > 0;) {
    nmod_poly_set_coeff_ui(whole, static_cast<slong>(i), basis.polynomial[i]);
  }
  nmod_poly_factor_t parts;
  nmod_poly_factor_init(parts);
  nmod_poly_factor_squarefree(parts, whole);
  std::map<slong, nmod_poly_struct*> by_multiplicity;
  for (slong k = 0; k < parts->num; ++k) by_multiplicity[parts->exp[k]] = parts->p + k;
  for (const auto& [multiplicity, part] : by_multiplicity) {
    nmod_poly_make_monic(part, part);
    image.shape.emplace_back(multiplicity, nmod_poly_degree(part));
    for (slong i = 0; i <= nmod_poly_degree(part); ++i) {
      image.residues.push_back(nmod_mul(nmod_poly_get_coeff_ui(part, i), scale, basis.p));
    }
  }
  nmod_poly_factor_clear(parts);
  nmod_poly_clear(whole);
}

// Scaled to lead with `scale`, their product is congruent to `scale` times the characteristic polynomial. If
// it is also within that polynomial's bound, the two are equal.
std::optional<std::vector<Factor>> proved_factors(const Shape& shape, const Remainders& lifted,
                                                  const Integer& scale, const Integer& bound) {
  std::vector<Factor> factors;
  Integer leading = 1;
  Integer norm = 1;
  std::size_t next = 0;
  for (const auto& [multiplicity, degree] : shape) {
    Polynomial part;
    Integer content = 0;
    for (std::size_t i = 0; i <= degree; ++i)
      content = gcd(content, part.emplace_back(lifted[next++].integer()));
    Integer magnitudes = 0;
    for (Integer& coefficient : part) magnitudes += abs(coefficient /= content);
    if (msb(magnitudes) * multiplicity > msb(bound)) return std::nullopt;
    leading *= pow(part.back(), static_cast<unsigned>(multiplicity));
    norm *= pow(magnitudes, static_cast<unsigned>(multiplicity));
    factors.push_back({std::move(part), multiplicity});
  }
  if (scale % leading != 0 || scale / leading * norm > bound) return std::nullopt;
  return factors;
}

std::vector<Factor> block_factors(const SelfAdjoint& block, const Integer& clearing, Work& work) {
  const Integer denominator = block.square.denominator * block.form.denominator;
  const Integer scale = gcd(clearing, Integer(pow(denominator, static_cast<unsigned>(block.rank))));
  const Integer bound = coefficient_bound(block, scale);
  // Roots may meet modulo a prime. Such a prime gives another shape, which never passes the proof.
  std::map<Shape, Remainders> lifts;
  LargePrimes primes;
  std::size_t count = Remainders().missing(bound, prime_bits);
  work.stage("the characteristic polynomial", -1, count);
  for (;; count = 1) {
    const auto read = [&](const LanczosBasis& basis, ModularImage& image) {
      read_squarefree_parts(basis, residue_of(scale, basis.p), image);
    };
    for (const ModularImage& image : modular_images(block, primes, count, work, read)) {
      Remainders& lifted = lifts[image.shape];
      lifted.add(image.residues, image.p.n, work);
      if (lifted.missing(bound, prime_bits) != 0) continue;
      if (auto factors = proved_factors(image.shape, lifted, scale, bound)) return std::move(*factors);
    }
  }
}

// With χ the polynomial of the nonzero eigenvalues, the projector is 1 − χ(map) / χ(0). The result holds
// χ(0) times the projection of each column, and then χ(0).
Remainders scaled_projections(const SelfAdjoint& block, const SparseMatrix& columns, Work& work) {
  const auto starts = column_starts(columns);
  Integer largest = 1;
  for (const auto& entry : columns.entries) largest = std::max<Integer>(largest, abs(entry.value));
  const Integer bound = coefficient_bound(block, largest * columns.rows);
  const auto read = [&](const LanczosBasis& basis, ModularImage& image) {
    const nmod_t p = basis.p;
    Residues values;
    for (const auto& entry : columns.entries) {
      values.push_back(nmod_mul(residue_of(entry.value, p), basis.polynomial.front(), p));
    }
    for (std::size_t j = 0; j < columns.columns; ++j) {
      work.poll();
      const Residues projection = basis.projection([&](const Residues& vector) {
        LazySum sum;
        for (auto e = starts[j]; e < starts[j + 1]; ++e)
          sum.add(values[e], vector[columns.entries[e].row], p);
        return sum.value(p);
      });
      image.residues.insert(image.residues.end(), projection.begin(), projection.end());
    }
    image.residues.push_back(basis.polynomial.front());
  };

  Remainders lifted;
  work.stage("projecting", -1, lifted.missing(bound, prime_bits));
  const double bytes_each = 2 * (static_cast<double>(msb(bound)) / 8 + bytes_per_entry) + 16 * work.threads();
  work.require(lanczos_bytes(block, work) +
               bytes_each * static_cast<double>(columns.rows) * static_cast<double>(columns.columns));
  for (LargePrimes primes; lifted.missing(bound, prime_bits) != 0;) {
    const auto count = std::min<std::size_t>(lifted.missing(bound, prime_bits), work.threads());
    for (const auto& image : modular_images(block, primes, count, work, read)) {
      lifted.add(image.residues, image.p.n, work);
    }
  }
  return lifted;
}

// The two have no index in common. The sum is in lowest terms if `total` was.
void append(RationalVector& total, RationalVector part) {
  Integer content = abs(part.denominator);
  for (const auto& entry : part.numerators) content = gcd(content, entry.second);
  part.denominator /= content;
  const Integer denominator = lcm(total.denominator, Integer(abs(part.denominator)));
  if (denominator != total.denominator) {
    const Integer scale = denominator / std::exchange(total.denominator, denominator);
    for (auto& entry : total.numerators) entry.second *= scale;
  }
  const Integer scale = denominator / part.denominator;
  for (auto& [index, value] : part.numerators) total.numerators.emplace_back(index, value / content * scale);
}

}  // namespace

SelfAdjoint outer_square(const SparseMatrix& matrix, std::size_t rank, Work& work) {
  return {{product(matrix, transposed(matrix, work), work)}, {identity_matrix(matrix.rows)}, rank};
}

std::vector<Factor> nonzero_factors(const SelfAdjoint& map, Work& work) {
  const DiagonalBlocks blocks({&map.square.numerator, &map.form.numerator});
  std::vector<Factor> factors;
  for (const SelfAdjoint& block : restricted(map, blocks, work)) {
    if (block.rank == 0) continue;
    for (Factor& factor : block_factors(block, map.clearing, work)) factors.push_back(std::move(factor));
  }
  return factors;
}

std::vector<RationalVector> projections(const SelfAdjoint& map, const SparseMatrix& columns, Work& work) {
  const DiagonalBlocks blocks({&map.square.numerator});
  const auto parts = restricted(map, blocks, work);
  // Each block gets the columns that meet it, renumbered.
  std::vector<SparseMatrix> local(parts.size());
  std::vector<std::vector<std::size_t>> origins(parts.size());
  for (const auto& entry : columns.entries) {
    const std::size_t b = blocks.block_of(entry.row);
    if (origins[b].empty() || origins[b].back() != entry.column) origins[b].push_back(entry.column);
    local[b].entries.push_back({blocks.place_of(entry.row), origins[b].size() - 1, entry.value});
  }

  std::vector<RationalVector> result(columns.columns);
  for (std::size_t b = 0; b < parts.size(); ++b) {
    if (parts[b].rank == 0 || origins[b].empty()) continue;
    const auto& indices = blocks.indices()[b];
    local[b].rows = indices.size();
    local[b].columns = origins[b].size();
    const Remainders lifted = scaled_projections(parts[b], local[b], work);
    work.parallel(origins[b].size(), [&](unsigned, std::size_t j) {
      RationalVector part{{}, lifted[indices.size() * origins[b].size()].integer()};
      for (std::size_t i = 0; i < indices.size(); ++i) {
        Integer value = lifted[j * indices.size() + i].integer();
        if (value != 0) part.numerators.emplace_back(indices[i], std::move(value));
      }
      append(result[origins[b][j]], std::move(part));
    });
  }
  return result;
}

}  // namespace sglmy::detail::spectral

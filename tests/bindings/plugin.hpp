// The C interface as a C++ plugin would wrap it: owners for the handles, and its values as C++ values.
#pragma once

#include <gmp.h>

#include <sglmy/sglmy.h>
#include <sglmy/chain.hpp>

#include <map>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace sglmy::test {

using Numbers = std::vector<std::uint64_t>;
using Settings = std::map<std::string, std::string>;

/// Owns a handle, and converts to it. `out()` is the place for a new one.
template <class T, void (*release)(T*)>
class Owned {
 public:
  Owned() = default;
  explicit Owned(T* handle) : handle_(handle) {}
  Owned(Owned&& other) noexcept : handle_(std::exchange(other.handle_, nullptr)) {}
  ~Owned() { release(handle_); }
  operator T*() const { return handle_; }
  T** out() {
    release(std::exchange(handle_, nullptr));
    return &handle_;
  }

 private:
  T* handle_ = nullptr;
};

using CContext = Owned<sglmy_context, sglmy_context_free>;
using COptions = Owned<sglmy_options, sglmy_options_free>;
using CGraph = Owned<sglmy_graph, sglmy_graph_free>;
using CHomology = Owned<sglmy_homology, sglmy_homology_free>;
using CComplex = Owned<sglmy_complex, sglmy_complex_free>;
using CFiltration = Owned<sglmy_filtration, sglmy_filtration_free>;
using CBarcode = Owned<sglmy_barcode, sglmy_barcode_free>;
using CComparison = Owned<sglmy_comparison, sglmy_comparison_free>;
using CIntegers = Owned<sglmy_integers, sglmy_integers_free>;
using CChains = Owned<sglmy_chains, sglmy_chains_free>;
using CMatrix = Owned<sglmy_matrix, sglmy_matrix_free>;
using CString = Owned<char, sglmy_string_free>;

/// A plugin's view of the library. It throws on a failure, so that any thread can use one.
struct Plugin {
  CContext context{sglmy_context_new()};

  [[nodiscard]] std::string message() const { return sglmy_context_message(context); }

  void ok(sglmy_status status) const {
    if (status != SGLMY_OK) throw std::runtime_error(message());
  }

  [[nodiscard]] bool says(const char* words) const { return message().find(words) != std::string::npos; }

  [[nodiscard]] COptions options(const Settings& settings) const {
    COptions result;
    ok(sglmy_options_new(context, result.out()));
    for (const auto& [name, value] : settings)
      ok(sglmy_options_set(context, result, name.c_str(), value.c_str()));
    return result;
  }

  [[nodiscard]] CGraph graph(const Graph& from) const {
    std::vector<std::uint32_t> tails;
    std::vector<std::uint32_t> heads;
    std::vector<int> signs;
    for (const Arrow& arrow : from.arrows()) {
      if (from.is_undirected() && arrow.tail > arrow.head) continue;
      tails.push_back(arrow.tail);
      heads.push_back(arrow.head);
      signs.push_back(arrow.sign);
    }
    CGraph result;
    ok(sglmy_graph_new(context, from.vertex_count(), nullptr, tails.size(), tails.data(), heads.data(),
                       signs.data(), from.is_undirected(), result.out()));
    return result;
  }

  [[nodiscard]] CHomology homology(const Graph& of, const Settings& settings = {}) const {
    CHomology result;
    ok(sglmy_homology_new(context, graph(of), options(settings), result.out()));
    return result;
  }

  [[nodiscard]] Numbers numbers(decltype(sglmy_homology_betti) get, const sglmy_homology* of) const {
    Numbers result;
    for (std::uint64_t n = 0; get(context, of, static_cast<int>(result.size()), &n) == SGLMY_OK;)
      result.push_back(n);
    return result;
  }

  [[nodiscard]] std::vector<Integer> integers(const sglmy_integers* list) const {
    std::size_t size = 0;
    ok(sglmy_integers_size(context, list, &size));
    std::vector<Integer> result(size);
    for (std::size_t i = 0; i < size; ++i)
      ok(sglmy_integers_get_mpz(context, list, i, result[i].backend().data()));
    return result;
  }

  template <class Get, class Handle>
  [[nodiscard]] std::vector<Chain> chains(Get get, const Handle& handle, int degree) const {
    CChains list;
    ok(get(context, handle, degree, list.out()));
    std::size_t count = 0;
    std::size_t length = 0;
    const std::size_t* starts = nullptr;
    const std::uint32_t* vertices = nullptr;
    const std::int8_t* sheets = nullptr;
    const sglmy_integers* coefficients = nullptr;
    ok(sglmy_chains_size(context, list, &count, &length));
    ok(sglmy_chains_terms(context, list, &starts, &vertices, &sheets, &coefficients));
    const std::vector<Integer> values = integers(coefficients);
    std::vector<Chain> result(count);
    for (std::size_t i = 0; i < count; ++i) {
      for (std::size_t t = starts[i]; t < starts[i + 1]; ++t) {
        Term& term = result[i].emplace_back(Term{values.at(t), {}});
        for (std::size_t k = t * length; k < (t + 1) * length; ++k)
          term.path.push_back({vertices[k], sheets[k]});
      }
    }
    return result;
  }

  [[nodiscard]] std::vector<std::vector<Rational>> dense(const sglmy_matrix* matrix) const {
    std::size_t height = 0;
    std::size_t width = 0;
    std::size_t count = 0;
    const std::size_t* rows = nullptr;
    const std::size_t* columns = nullptr;
    const sglmy_integers* numerators = nullptr;
    const sglmy_integers* denominators = nullptr;
    ok(sglmy_matrix_size(context, matrix, &height, &width, &count));
    ok(sglmy_matrix_entries(context, matrix, &rows, &columns, &numerators, &denominators));
    const std::vector<Integer> above = integers(numerators);
    const std::vector<Integer> below = integers(denominators);
    std::vector result(height, std::vector<Rational>(width));
    for (std::size_t i = 0; i < count; ++i)
      result.at(rows[i]).at(columns[i]) = Rational(above.at(i), below.at(i));
    return result;
  }
};

}  // namespace sglmy::test

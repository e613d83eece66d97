// What the C interface's handles hold, and the guard that stands between each call and its caller.
#pragma once

#include <sglmy/sglmy.h>
#include <sglmy/certificate.hpp>
#include <sglmy/compare.hpp>
#include <sglmy/complex.hpp>
#include <sglmy/error.hpp>
#include <sglmy/homology.hpp>
#include <sglmy/io.hpp>

#include <array>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

struct sglmy_context {
  unsigned threads = 1;
  std::uint64_t memory = 0;
  sglmy_cancel_callback cancel = nullptr;
  void* cancel_data = nullptr;
  sglmy_progress_callback progress = nullptr;
  void* progress_data = nullptr;
  std::array<char, 4096> message = {};  ///< Fixed, so that reporting the end of memory needs none.

  /// Its callbacks refer to this context.
  [[nodiscard]] sglmy::Control control() const;
};

struct sglmy_options {
  // Those that are not set take each call's own default, and demand nothing of a certificate.
  std::optional<int> max_degree;
  std::optional<sglmy::Ring> ring;
  std::optional<bool> regular;
  bool cycles = false;
  bool barcode = false;
  std::uint64_t max_size = 0;
  sglmy::ReadOptions reading;
};

struct sglmy_graph {
  sglmy::Graph graph;
  std::string warnings;
};

struct sglmy_homology {
  std::string ring;
  bool regular = true;
  std::vector<std::uint64_t> betti;
  std::vector<std::uint64_t> omega;
  std::vector<std::uint64_t> rank;
  std::vector<std::vector<sglmy::Integer>> torsion;
  std::optional<sglmy::Homology> computed;  ///< Empty if the numbers are not the engine's.
};

struct sglmy_filtration {
  sglmy::Filtration filtration;
  std::string warnings;
};

struct sglmy_barcode {
  explicit sglmy_barcode(const sglmy::Barcode& barcode);
  explicit sglmy_barcode(const sglmy::Verdict& verdict);

  std::string ring;
  bool regular;
  std::string by;
  /// A birth and a death, each empty where it has no value.
  std::vector<std::vector<std::array<std::string, 2>>> bars;
  std::optional<sglmy::Barcode> computed;  ///< Empty if the bars are not the engine's.
};

struct sglmy_comparison {
  sglmy::Comparison comparison;
  bool cycles = false;
};

/// A `ChainComplex` keeps its callbacks, but the context that made it may be gone. So they go through
/// `current`, which each call sets for itself while it holds the mutex.
struct sglmy_complex {
  mutable std::mutex mutex;
  mutable sglmy::Control current;
  std::optional<sglmy::ChainComplex> complex;
};

/// Plain words, so that lists of integers, chains and matrices hold nothing from GMP's allocator.
struct sglmy_integers {
  std::vector<std::int8_t> signs;
  std::vector<std::size_t> starts = {0};
  std::vector<std::uint64_t> words;

  void append(mpz_srcptr value);
};

struct sglmy_chains {
  sglmy_chains(const std::vector<sglmy::Chain>& chains, int degree);

  std::size_t path_length;
  std::vector<std::size_t> starts = {0};
  std::vector<std::uint32_t> vertices;
  std::vector<std::int8_t> sheets;
  sglmy_integers coefficients;
};

struct sglmy_matrix {
  explicit sglmy_matrix(const sglmy::SparseMatrix& matrix);
  sglmy_matrix(const std::vector<std::vector<sglmy::Rational>>& dense, std::size_t width);

  std::size_t row_count;
  std::size_t column_count;
  std::vector<std::size_t> rows;
  std::vector<std::size_t> columns;
  sglmy_integers numerators;
  sglmy_integers denominators;
};

namespace sglmy::detail::c {

/// A failure whose status no exception of the library stands for.
class Failure : public Error {
 public:
  Failure(sglmy_status code, const std::string& message) : Error(message), status(code) {}
  sglmy_status status;
};

/// Turns the exception in flight into a status and a message.
sglmy_status report_exception(sglmy_context& context) noexcept;

/// Throws if the FLINT that the dynamic linker bound us to is not the one that we were compiled for.
void require_own_flint();

/// FLINT pools the integers that it has freed. This returns them, since a host may replace GMP's allocator,
/// or end the thread, before its next call.
void release_flint_pool() noexcept;

[[noreturn]] void throw_null(const char* name);
void require_index(std::size_t index, std::size_t size, const char* name);
void require_count(std::size_t count, std::uint64_t limit, const char* what);

/// Zeroed, with room for a terminator, and of the kind that `sglmy_string_free` frees.
using Text = std::unique_ptr<char[]>;
inline Text text_of_length(std::size_t length) { return Text(new char[length + 1]()); }

/// The path of a file. Unlike the program, a plugin has no business with the standard streams.
std::filesystem::path file_path(const char* file);

/// `options` may be null.
Options options_for(const sglmy_context& context, const sglmy_options* options, int default_degree = 2);
std::unique_ptr<sglmy_homology> handle_of(const Homology& homology);

/// The graph, with its warnings, and its filtration if `weights`.
std::pair<sglmy_graph, std::optional<Filtration>> read_file(const sglmy_context& context, const char* file,
                                                            const sglmy_options* options, bool weights);

[[noreturn]] void throw_degree(int degree, std::size_t count);

template <class Item>
const Item& in_degree(const std::vector<Item>& items, int degree) {
  if (degree < 0 || static_cast<std::size_t>(degree) >= items.size()) throw_degree(degree, items.size());
  return items[static_cast<std::size_t>(degree)];
}

template <class Body>
sglmy_status guarded(sglmy_context* context, const Body& body) noexcept {
  if (context == nullptr) return SGLMY_BAD_INPUT;
  try {
    body();
    context->message[0] = '\0';
    return SGLMY_OK;
  } catch (...) {
    return report_exception(*context);
  }
}

template <class T>
T& required(T* pointer, const char* name) {
  if (pointer == nullptr) throw_null(name);
  return *pointer;
}

/// A call that hands out the new handle that `make` returns.
template <class Handle, class Make>
sglmy_status creating(sglmy_context* context, Handle** result, const Make& make) noexcept {
  if (result != nullptr) *result = nullptr;
  return guarded(context, [&] {
    if (result == nullptr) throw_null("the place for the result");
    *result = make().release();
  });
}

/// The same, for a call that may reach FLINT.
template <class Handle, class Make>
sglmy_status computing(sglmy_context* context, Handle** result, const Make& make) noexcept {
  const sglmy_status status = creating(context, result, [&] {
    require_own_flint();
    return make();
  });
  release_flint_pool();
  return status;
}

}  // namespace sglmy::detail::c

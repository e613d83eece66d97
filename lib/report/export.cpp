// The chain complex as a folder of Matrix Market files and tables of paths.
#include <sglmy/error.hpp>
#include <sglmy/io.hpp>
#include <sglmy/matrices.hpp>

#include "base/escape.hpp"
#include "io/table/cell.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <fstream>
#include <limits>

namespace sglmy::detail {
namespace {

namespace fs = std::filesystem;

// The second line of every matrix starts so, which tells a file of an earlier export from the user's own.
constexpr std::string_view export_mark = "% sglmy export 1:";

std::array<std::string, 4> export_files(int p) {
  return {fmt::format("boundary_{}.mtx", p), fmt::format("gram_{}.mtx", p), fmt::format("basis_{}.mtx", p),
          fmt::format("paths_{}.tsv", p)};
}

bool is_exported_matrix(const fs::path& file) {
  std::error_code error;
  if (!fs::is_regular_file(file, error)) return false;
  std::string head(128, '\0');
  std::ifstream(file).read(head.data(), std::ssize(head));
  return head.find(export_mark) != std::string::npos;
}

// A hidden folder that takes the files. It becomes the target by one rename, or, if the target exists, hands
// them over once all are written.
class DraftFolder {
 public:
  explicit DraftFolder(const fs::path& target)
      : target_(target.has_filename() ? target : target.parent_path()) {
    if (target.empty() || target == "-")
      throw InputError("an export is several files, and needs a folder's name");
    merges_ = fs::exists(target_);
    if (merges_ && !fs::is_directory(target_)) {
      throw fs::filesystem_error("", std::make_error_code(std::errc::not_a_directory));
    }
    for (unsigned attempt = 0; draft_.empty(); ++attempt) {
      fs::path draft =
          (merges_ ? target_ : target_.parent_path()) / fmt::format(".sglmy-{}-{}", ::getpid(), attempt);
      if (fs::create_directory(draft)) draft_ = std::move(draft);
    }
  }
  DraftFolder(const DraftFolder&) = delete;
  DraftFolder& operator=(const DraftFolder&) = delete;
  ~DraftFolder() {
    std::error_code ignored;
    if (!draft_.empty()) fs::remove_all(draft_, ignored);
  }

  [[nodiscard]] const fs::path& path() const { return draft_; }

  void commit(int top_degree) {
    if (!merges_) {
      fs::rename(draft_, target_);
      draft_.clear();
      return;
    }
    std::vector<std::pair<fs::path, fs::path>> moves;
    for (int p = 0; p <= top_degree || is_exported_matrix(target_ / export_files(p).front()); ++p) {
      for (const std::string& name : export_files(p)) {
        const fs::file_status old = fs::symlink_status(target_ / name);
        if (fs::is_directory(old))
          throw fs::filesystem_error("", std::make_error_code(std::errc::is_a_directory));
        if (fs::exists(old)) moves.emplace_back(target_ / name, draft_ / (name + ".old"));
        if (p <= top_degree) moves.emplace_back(draft_ / name, target_ / name);
      }
    }
    for (std::size_t done = 0; done < moves.size(); ++done) {
      std::error_code error;
      fs::rename(moves[done].first, moves[done].second, error);
      if (!error) continue;
      for (std::error_code ignored; done-- > 0;) fs::rename(moves[done].second, moves[done].first, ignored);
      throw fs::filesystem_error("", error);
    }
  }

 private:
  fs::path target_;
  fs::path draft_;
  bool merges_ = false;
};

class Exporter {
 public:
  Exporter(fs::path folder, const Graph& graph, const Options& options)
      : folder_(std::move(folder)), graph_(graph), options_(options) {}

  ExportResult write(const ChainComplex& complex) {
    for (int p = 0; p <= options_.max_degree + 1; ++p) {
      const auto [boundary, gram, basis, paths] = export_files(p);
      const std::vector<Chain> chains = complex.basis(p);
      const PathMatrix columns = path_matrix(chains, options_.control);
      write_matrix(boundary, complex.boundary_matrix(p),
                   fmt::format("column j is the boundary of basis chain j of degree {}", p));
      write_matrix(gram, gram_matrix(chains, options_.control),
                   fmt::format("inner products of the basis chains of degree {}", p));
      write_matrix(basis, columns.matrix,
                   fmt::format("column j is basis chain j; row i is path i of {}", paths));
      write_paths(paths, columns.paths, p);
      result_.omega.push_back(chains.size());
    }
    return std::move(result_);
  }

 private:
  void poll() {
    constexpr std::size_t lines_between_polls = 1U << 15U;
    if (++lines_ % lines_between_polls != 0) return;
    if (options_.control.stop && options_.control.stop()) throw Interrupted();
    if (options_.control.progress) options_.control.progress({"writing matrices", lines_, 0});
  }

  void write_matrix(const std::string& name, const SparseMatrix& matrix, const std::string& meaning) {
    constexpr unsigned mantissa = std::numeric_limits<double>::digits;
    constexpr unsigned range = std::numeric_limits<double>::max_exponent;
    bool large = false;
    std::size_t rounded = 0;
    for (const auto& entry : matrix.entries) {
      const auto* value = entry.value.backend().data();
      const std::size_t bits = mpz_sizeinbase(value, 2);
      large = large || bits > mantissa;
      rounded += bits > range || bits - mpz_scan1(value, 0) > mantissa ? 1 : 0;
    }
    const std::string loss = fmt::format(
        "a double cannot hold {} of its entries; they are written in full, and a floating-point reader "
        "rounds them",
        rounded);
    if (rounded != 0) result_.warnings.push_back(name + ": " + loss);
    write_file(folder_ / name, [&](std::ostream& out) {
      // Readers hold `integer` entries in 64 bits, and would overflow.
      out << "%%MatrixMarket matrix coordinate " << (large ? "real" : "integer") << " general\n"
          << export_mark << ' ' << meaning << (options_.regular ? "" : " (non-regular convention)") << '\n';
      if (rounded != 0) out << "% " << loss << '\n';
      out << matrix.rows << ' ' << matrix.columns << ' ' << matrix.entries.size() << '\n';
      for (const auto& [row, column, value] : matrix.entries) {
        poll();
        out << fmt::format("{} {} {}\n", row + 1, column + 1, value.str());
      }
    });
    result_.files.push_back(name);
  }

  void write_paths(const std::string& name, const std::vector<Path>& paths, int degree) {
    write_file(folder_ / name, [&](std::ostream& out) {
      for (int k = 0; k <= degree; ++k) out << 'v' << k << (k < degree ? '\t' : '\n');
      for (const Path& path : paths) {
        poll();
        for (const LiftedVertex& step : path) {
          out << table_cell(graph_.names()[step.vertex]) << (&step == &path.back() ? '\n' : '\t');
        }
      }
    });
    result_.files.push_back(name);
  }

  fs::path folder_;
  const Graph& graph_;
  const Options& options_;
  ExportResult result_;
  std::size_t lines_ = 0;
};

}  // namespace
}  // namespace sglmy::detail

namespace sglmy {

ExportResult export_matrices(const std::filesystem::path& folder, const Graph& graph,
                             const Options& options) {
  if (options.ring.characteristic() != 0) {
    throw InputError(fmt::format("matrices are exported over Q or Z, not over {}", options.ring.name()));
  }
  try {
    {
      const detail::DraftFolder trial(folder);  // A bad name is refused before the long part.
    }
    const ChainComplex complex(graph, options);
    detail::DraftFolder draft(folder);
    ExportResult result = detail::Exporter(draft.path(), graph, options).write(complex);
    draft.commit(options.max_degree + 1);
    return result;
  } catch (const std::filesystem::filesystem_error& error) {
    throw InputError(fmt::format("cannot write the folder {}: {}", detail::printable(folder.string()),
                                 error.code().message()));
  }
}

}  // namespace sglmy

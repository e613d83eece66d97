#include "certificate/write.hpp"

#include "certificate/faces.hpp"
#include "homology/representatives.hpp"
#include "homology/result.hpp"

#include <sglmy/error.hpp>

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <ostream>

namespace sglmy {
namespace detail {
namespace {

/// Some lines of a certificate.
class Lines {
 public:
  Lines(const Adjacency& graph, Work& work) : graph_(graph), work_(work), charge_(work) {}

  Lines& operator<<(std::string_view text) {
    text_ += text;
    return *this;
  }

  Lines& operator<<(std::int64_t number) {
    std::array<char, 24> digits{};
    text_.append(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr);
    return *this;
  }

  Lines& operator<<(const LiftedVertex& vertex) {
    return *this << (std::int64_t{vertex.vertex} + 1) * vertex.sheet;
  }

  Lines& operator<<(std::span<const Lifted> path) {
    return list(path.size(), [&](std::size_t i) { *this << graph_.in_graph(path[i]); });
  }

  Lines& operator<<(const PathChain& chain) {
    return list(chain.size(), [&](std::size_t i) {
      const Scalar& x = chain.coefficients[i];
      if (x.is_word() && std::abs(x.word()) < first_quoted)
        *this << "[" << x.word() << ",";
      else
        *this << "[\"" << x.decimal() << "\",";
      *this << chain.path(i) << "]";
    });
  }

  Lines& operator<<(const Chain& chain) {
    return list(chain.size(), [&](std::size_t i) {
      const Term& term = chain[i];
      const std::string_view quote = abs(term.coefficient) < first_quoted ? "" : "\"";
      *this << "[" << quote << term.coefficient.str() << quote << ",";
      list(term.path.size(), [&](std::size_t k) { *this << term.path[k]; }) << "]";
    });
  }

  Lines& list(std::size_t count, auto write_item) {
    text_ += '[';
    for (std::size_t i = 0; i < count; ++i) {
      if (i != 0) text_ += ',';
      write_item(i);
    }
    return *this << "]";
  }

  void name(std::string_view text) {
    text_ += '"';
    for (const char c : text) {
      if (c == '"' || c == '\\') text_ += '\\';
      if (static_cast<unsigned char>(c) < 0x20 || c == 0x7f)
        text_ += fmt::format("\\u{:04x}", static_cast<int>(c));
      else
        text_ += c;
    }
    text_ += '"';
  }

  Lines& record(std::string_view kind, int p) {
    return *this << R"({"kind":")" << kind << R"(","degree":)" << p;
  }

  void end_line() {
    text_ += "}\n";
    if (text_.capacity() == charged_) return;
    work_.poll();
    charge_.set(3 * (charged_ = text_.capacity()));
  }

  void flush_to(std::ostream& out) {
    // In pieces, since the stream may be compressing.
    constexpr std::size_t piece = 1 << 20;
    for (std::size_t done = 0; done < text_.size() && out; done += piece) {
      work_.poll();
      out << std::string_view(text_).substr(done, piece);
    }
    if (!out) throw InputError("the certificate could not be written");
    text_.clear();
  }

 private:
  static constexpr std::int64_t first_quoted = std::int64_t{1} << 53;

  const Adjacency& graph_;
  Work& work_;
  Charge charge_;
  std::size_t charged_ = 0;
  std::string text_;
};

class CertificateWriter {
 public:
  CertificateWriter(std::ostream& out, const Reduction& reduction, Work& work)
      : out_(out),
        reduction_(reduction),
        tower_(reduction.tower),
        reversed_(tower_.graph.reversed()),
        work_(work) {}

  void write(const Graph& graph, const Ring& ring) {
    write_problem_and_claim(graph, ring);
    for (int p = 0; p <= reduction_.max_degree(); ++p) {
      write_images(p);
      write_classes(p);
      if (p >= 2) write_obstructions(p);
    }
    if (!out_.flush()) throw InputError("the certificate could not be written");
  }

 private:
  /// Writes items 0, 1, … in order, made in parallel `stride` at a time.
  void write_each(std::size_t count, std::size_t stride,
                  const std::function<void(std::size_t, Lines&)>& write) {
    std::vector<Lines> batch;
    while (batch.size() < 4 * std::size_t{work_.threads()}) batch.emplace_back(tower_.graph, work_);
    for (std::size_t first = 0; first < count; first += batch.size() * stride) {
      work_.parallel(
          std::min(batch.size(), (count - first + stride - 1) / stride), [&](unsigned, std::size_t k) {
            for (std::size_t i = first + k * stride; i < std::min(count, first + (k + 1) * stride); ++i) {
              write(i, batch[k]);
              work_.advance();
            }
          });
      for (Lines& lines : batch) lines.flush_to(out_);
    }
  }

  void write_problem_and_claim(const Graph& graph, const Ring& ring) {
    Lines lines(tower_.graph, work_);
    lines << R"({"format":"sglmy-certificate","version":1,"ring":")" << ring.name() << R"(","regular":)"
          << (tower_.regular ? "true" : "false") << R"(,"vertices":)";
    lines.list(graph.vertex_count(), [&](std::size_t v) { lines.name(graph.names()[v]); }) << R"(,"arrows":)";
    lines.list(graph.arrows().size(), [&](std::size_t i) {
      const Arrow& arrow = graph.arrows()[i];
      lines << "[" << LiftedVertex{arrow.tail} << "," << LiftedVertex{arrow.head} << "," << arrow.sign << "]";
    });
    lines.end_line();
    const auto numbers = [&](std::string_view key, int last, auto number) {
      (lines << key).list(static_cast<std::size_t>(last) + 1, [&](std::size_t p) {
        lines << static_cast<std::int64_t>(number(static_cast<int>(p)));
      });
    };
    const int n = reduction_.max_degree();
    numbers(R"({"betti":)", n, [&](int p) { return reduction_.betti(p); });
    numbers(R"(,"omega":)", n, [&](int p) { return tower_[p].size(); });
    numbers(R"(,"rank":)", n + 1, [&](int p) { return reduction_.rank(p); });
    lines.end_line();
    lines.flush_to(out_);
  }

  void write_images(int p) {
    const ImageBasis basis = image_basis(reduction_, p, work_);
    work_.stage("writing boundaries", p, basis.chains.size());
    write_each(basis.chains.size(), 256, [&](std::size_t k, Lines& lines) {
      const SparseVector& chain = basis.chains[k];
      if (chain.size() > 256) work_.poll();
      const std::vector<Lifted> pivot = own_path(tower_, p, basis.pivots[k]);
      lines.record("image", p) << R"(,"pivot":)" << std::span(pivot) << R"(,"chain":)"
                               << spell(tower_, p + 1, chain) << R"(,"boundary":)"
                               << spell(tower_, p, tower_[p + 1].boundary_of(chain, tower_.ring));
      lines.end_line();
    });
  }

  void write_classes(int p) {
    if (reduction_.betti(p) == 0) return;
    Charge charge(work_);
    const std::vector<Chain> cycles = find_cycles(reduction_, p, work_, charge);
    work_.stage("writing classes", p, cycles.size());
    const std::vector<SparseVector> duals =
        functionals(reduction_.cokernel(p), tower_[p].size(), tower_.ring, work_);
    for (const SparseVector& dual : duals) charge.add(bytes_of(dual));
    write_each(cycles.size(), cycles.size() / 4096 + 1, [&](std::size_t i, Lines& lines) {
      lines.record("class", p) << R"(,"cycle":)" << cycles[i] << R"(,"cocycle":)"
                               << extend_cocycle(tower_, reversed_, spell_functional(tower_, p, duals[i]),
                                                 work_);
      lines.end_line();
    });
  }

  void write_obstructions(int p) {
    const Vertex starts = tower_.graph.size();
    work_.stage("writing obstructions", p, starts);
    write_each(starts, starts / 16384 + 1, [&](std::size_t start, Lines& lines) {
      work_.poll();
      find_obstructions(tower_, p, static_cast<Vertex>(start), work_,
                        [&](const PathChain& chain, std::span<const Lifted> pivot) {
                          lines.record("obstruction", p)
                              << R"(,"pivot":)" << pivot << R"(,"chain":)" << chain;
                          lines.end_line();
                        });
    });
  }

  std::ostream& out_;
  const Reduction& reduction_;
  const Tower& tower_;
  Adjacency reversed_;
  Work& work_;
};

}  // namespace

Homology write_certificate(std::ostream& out, const Graph& graph, const Options& options, Tower tower) {
  if (!options.ring.is_field())
    throw InputError(
        "there is no certificate over Z: one proves ranks over Q or GF(p), so use one of those rings");
  Work work(options.control);
  const Reduction reduction = reduce(std::move(tower), options.max_degree, true, work);
  const Charge charge(work, reduction.bytes());
  CertificateWriter(out, reduction, work).write(graph, options.ring);
  return HomologyMaker::numbers(graph, options.ring, reduction);
}

}  // namespace detail

Homology write_certificate(std::ostream& out, const Graph& graph, const Options& options) {
  return detail::write_certificate(out, graph, options,
                                   detail::empty_tower(graph, options, detail::Adjacency::Order::hubs_first));
}

}  // namespace sglmy

#include "certificate/write.hpp"

#include "certificate/faces.hpp"
#include "chain/encoding.hpp"
#include "homology/representatives.hpp"
#include "homology/result.hpp"

#include <sglmy/error.hpp>

#include <ostream>

namespace sglmy {
namespace detail {
namespace {

/// Some lines of a certificate.
class Lines {
 public:
  Lines(const Adjacency& graph, Work& work) : graph_(graph), work_(work), charge_(work) {}

  /// A member of this line's object.
  template <class Value>
  Lines& member(std::string_view key, const Value& value) {
    const auto lift = [this](Lifted vertex) { return graph_.in_graph(vertex); };
    if (!std::exchange(open_, true)) json_.open('{');
    json_.key(key);
    if constexpr (std::same_as<Value, PathChain>)
      put_chain(json_, value, lift);
    else if constexpr (std::same_as<Value, Chain>)
      put_chain(json_, value);
    else if constexpr (std::same_as<Value, std::span<const Lifted>>)
      put_path(json_, value, lift);
    else
      json_.put(value);
    return *this;
  }

  Lines& record(std::string_view kind, int p) { return member("kind", kind).member("degree", p); }

  void end_line() {
    json_.close('}').close('\n');
    open_ = false;
    if (json_.text().capacity() == charged_) return;
    work_.poll();
    charge_.set(3 * (charged_ = json_.text().capacity()));
  }

  void flush_to(std::ostream& out) {
    // In pieces, since the stream may be compressing.
    constexpr std::size_t piece = 1 << 20;
    for (std::size_t done = 0; done < json_.text().size() && out; done += piece) {
      work_.poll();
      out << std::string_view(json_.text()).substr(done, piece);
    }
    if (!out) throw InputError("the certificate could not be written");
    json_.clear();
  }

 private:
  const Adjacency& graph_;
  Work& work_;
  Charge charge_;
  std::size_t charged_ = 0;
  Json json_ = Json::compact();
  bool open_ = false;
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
    Json arrows = Json::compact();
    arrows.list(graph.arrows(), [&](const Arrow& a) {
      arrows.open('[').put(a.tail + 1).put(a.head + 1).put(a.sign).close(']');
    });
    lines.member("format", "sglmy-certificate").member("version", 1).member("ring", ring.name());
    lines.member("regular", tower_.regular).member("vertices", graph.names());
    lines.member("arrows", arrows).end_line();
    std::vector<std::uint64_t> betti, omega, rank{0};
    for (int p = 0; p <= reduction_.max_degree(); ++p) {
      betti.push_back(reduction_.betti(p));
      omega.push_back(tower_[p].size());
      rank.push_back(reduction_.rank(p + 1));
    }
    lines.member("betti", betti).member("omega", omega).member("rank", rank).end_line();
    lines.flush_to(out_);
  }

  void write_images(int p) {
    const ImageBasis basis = image_basis(reduction_, p, work_);
    work_.stage("writing boundaries", p, basis.chains.size());
    write_each(basis.chains.size(), 256, [&](std::size_t k, Lines& lines) {
      const SparseVector& chain = basis.chains[k];
      if (chain.size() > 256) work_.poll();
      const std::vector<Lifted> pivot = own_path(tower_, p, basis.pivots[k]);
      lines.record("image", p).member("pivot", std::span(pivot)).member("chain", spell(tower_, p + 1, chain));
      lines.member("boundary", spell(tower_, p, tower_[p + 1].boundary_of(chain, tower_.ring))).end_line();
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
      const PathChain dual = extend_cocycle(tower_, reversed_, spell_functional(tower_, p, duals[i]), work_);
      lines.record("class", p).member("cycle", cycles[i]).member("cocycle", dual).end_line();
    });
  }

  void write_obstructions(int p) {
    const Vertex starts = tower_.graph.size();
    work_.stage("writing obstructions", p, starts);
    write_each(starts, starts / 16384 + 1, [&](std::size_t start, Lines& lines) {
      work_.poll();
      find_obstructions(
          tower_, p, static_cast<Vertex>(start), work_,
          [&](const PathChain& chain, std::span<const Lifted> pivot) {
            lines.record("obstruction", p).member("pivot", pivot).member("chain", chain).end_line();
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

#include "certificate/write.hpp"

#include "certificate/coordinates.hpp"
#include "certificate/extension.hpp"
#include "certificate/faces.hpp"
#include "certificate/output.hpp"
#include "homology/integral.hpp"
#include "homology/result.hpp"

namespace sglmy {
namespace detail {
namespace {

class CertificateWriter {
 public:
  CertificateWriter(Output& output, const Options& options, const Reduction& reduction, Work& work)
      : output_(output),
        options_(options),
        reduction_(reduction),
        tower_(reduction.tower),
        reversed_(tower_.graph.reversed()),
        work_(work),
        kept_(work) {}

  /// Returns the cycles that it found on the way, if the options ask for them.
  KnownCycles write(const Graph& graph) && {
    expect_size(graph);
    write_problem_and_claim(graph);
    for (int p = 0; p <= reduction_.max_degree(); ++p) {
      tower_.ring.is_field() ? write_over_field(p) : write_over_integers(p);
      if (p >= 2) write_obstructions(p);
    }
    output_.finish();
    return std::move(known_);
  }

 private:
  /// What one thread needs to write the boundaries of degree p.
  struct alignas(64) ImageScratch {
    ImageScratch(const Reduction& reduction, int p)
        : columns(reduction, p), speller(reduction.tower), chain(p + 1), boundary(p, reduction.tower.ring) {}

    Columns columns;
    Speller speller;
    SparseVector labels;
    PathChain chain;
    PathSum boundary;
  };

  /// From the counts of the records that need no cocycle.
  void expect_size(const Graph& graph) const {
    const std::vector<Integer> allowed = count_allowed_paths(graph, reduction_.max_degree());
    double bytes = 0;
    for (int p = 0; p <= reduction_.max_degree(); ++p) {
      const Integer obstructions = allowed[static_cast<std::size_t>(p)] - tower_[p].size();
      bytes += obstructions.convert_to<double>() * output_.record_size(p, 1);
      bytes += static_cast<double>(reduction_.rank(p + 1)) * output_.record_size(p + 1, 3);
    }
    output_.expect(bytes);
  }

  void write_problem_and_claim(const Graph& graph) {
    Lines lines(tower_.graph, work_);
    lines.problem(graph, options_, tower_.ring.is_field() ? "" : "homology").end_line();
    std::vector<std::uint64_t> betti, omega, rank{0};
    std::vector<std::vector<std::string>> torsion;
    for (int p = 0; p <= reduction_.max_degree(); ++p) {
      betti.push_back(reduction_.betti(p));
      omega.push_back(tower_[p].size());
      rank.push_back(reduction_.rank(p + 1));
      torsion.emplace_back();
      for (const Scalar& order : reduction_.cokernel(p).torsion) torsion.back().push_back(order.decimal());
    }
    lines.member("betti", betti).member("omega", omega).member("rank", rank);
    if (!tower_.ring.is_field()) lines.member("torsion", torsion);
    lines.end_line();
    output_.write(lines);
  }

  /// `begin(i, labels, lines)` gives the chain of the i-th record, and the member that shows it to be
  /// independent of those before.
  void write_images(int p, std::size_t count, const auto& begin) {
    std::vector<ImageScratch> scratch(work_.threads(), {reduction_, p});
    output_.write_each("writing boundaries", p, count, [&](unsigned worker, std::size_t i, Lines& lines) {
      auto& [columns, speller, labels, chain, boundary] = scratch[worker];
      begin(i, labels, lines.record("image", p));
      if (labels.size() > 256) work_.poll();
      columns.spell(labels, speller, chain);
      lines.member("chain", chain).member("boundary", boundary.boundary_of(chain, tower_.regular)).end_line();
    });
  }

  void write_over_field(int p) {
    // The classes come first, since they are what may prove too large.
    write_classes_over_field(p);
    const ImageBasis basis(reduction_, p, tower_.ring, work_);
    write_images(p, basis.size(), [&](std::size_t k, SparseVector& chain, Lines& lines) {
      basis.chain(k, chain);
      lines.member("pivot", own_path(tower_, p, basis.row(k)));
    });
  }

  /// Behind a dense core, merely to find all the cocycles may take very long. So a few are tried first.
  void expect_cocycles(int p, Extender& extender) {
    constexpr std::size_t samples = 8;
    const Cokernel& cokernel = reduction_.cokernel(p);
    std::vector<Index> dense;
    for (const Index row : cokernel.dense_rows)
      if (std::ranges::binary_search(cokernel.free_rows, cokernel.core_rows[row]))
        dense.push_back(cokernel.core_rows[row]);
    const std::size_t count = dense.size();
    if (count < 4 * samples) return;
    work_.stage("estimating the size", p);
    std::vector<Index> free;
    for (std::size_t k = 0; k < samples; ++k) free.push_back(dense[(2 * k + 1) * count / (2 * samples)]);
    const std::vector<SparseVector> duals = functionals(cokernel, free, tower_[p].size(), tower_.ring, work_);
    const double typical = output_.typical_size(samples, [&](unsigned worker, std::size_t k, Lines& lines) {
      PathChain cocycle = spell_functional(tower_, p, duals[k]);
      extender.extend(cocycle, 0, worker);
      lines.member("cocycle", cocycle).end_line();
    });
    output_.expect_dense(typical * static_cast<double>(count));
  }

  void write_classes_over_field(int p) {
    Charge charge(work_);
    std::vector<Chain> cycles = find_cycles(reduction_, p, work_, options_.cycles ? kept_ : charge);
    if (!cycles.empty()) {
      Extender extender(tower_, reversed_, work_);
      expect_cocycles(p, extender);
      work_.stage("finding cocycles", p);
      const std::vector<SparseVector> duals =
          functionals(reduction_.cokernel(p), tower_[p].size(), tower_.ring, work_);
      for (const SparseVector& dual : duals) charge.add(bytes_of(dual));
      output_.write_each(
          "writing classes", p, cycles.size(), [&](unsigned worker, std::size_t i, Lines& lines) {
            PathChain cocycle = spell_functional(tower_, p, duals[i]);
            extender.extend(cocycle, 0, worker);
            lines.record("class", p).member("cycle", cycles[i]).member("cocycle", cocycle).end_line();
          });
    }
    if (options_.cycles) known_.free.push_back(std::move(cycles));
  }

  void write_over_integers(int p) {
    IntegralBasis basis(reduction_, p, work_);
    const Coordinates coordinates(tower_, p, work_);
    const ImageBasis& images = basis.images();
    const auto write_range = [&](std::size_t first, std::size_t last) {
      write_images(p, last - first, [&](std::size_t i, SparseVector& chain, Lines& lines) {
        images.chain(first + i, chain);
        lines.member("witness", coordinates.spell({{images.row(first + i), 1}}));
      });
    };
    const std::vector<Summand>& finite = basis.finite();
    const std::size_t trivial = finite.size() - reduction_.cokernel(p).torsion.size();
    write_range(0, images.struck());
    write_images(p, trivial, [&](std::size_t i, SparseVector& chain, Lines& lines) {
      chain = finite[i].preimage;
      lines.member("witness", coordinates.spell(finite[i].functional));
    });
    write_torsion(p, basis, std::span(finite).subspan(trivial), coordinates);
    write_range(images.struck(), images.size());
    if (reduction_.betti(p) != 0) write_classes_over_integers(p, basis, coordinates);
    if (options_.cycles) known_.torsion.push_back(basis.torsion_cycles(kept_));
  }

  void write_torsion(int p, IntegralBasis& basis, std::span<const Summand> torsion,
                     const Coordinates& coordinates) {
    Extender extender(tower_, reversed_, work_);
    output_.write_each(
        "writing torsion", p, torsion.size(), [&](unsigned worker, std::size_t i, Lines& lines) {
          const Summand& summand = torsion[i];
          ImageScratch scratch(reduction_, p);
          scratch.columns.spell(summand.preimage, scratch.speller, scratch.chain);
          PathChain cocycle = coordinates.spell(basis.cocycle_of(summand, worker));
          const Scalar modulus = extender.extend(cocycle, summand.order, worker);
          lines.record("torsion", p)
              .member("order", summand.order.decimal())
              .member("modulus", modulus.decimal());
          lines.member("cycle", spell(tower_, p, basis.cycle_of(summand))).member("chain", scratch.chain);
          lines.member("witness", coordinates.spell(summand.functional))
              .member("cocycle", cocycle)
              .end_line();
        });
  }

  void write_classes_over_integers(int p, IntegralBasis& basis, const Coordinates& coordinates) {
    CycleSolver solver(reduction_, p, work_);
    const std::vector<Summand> classes = basis.classes(solver);
    Extender extender(tower_, reversed_, work_);
    output_.write_each(
        "writing classes", p, classes.size(), [&](unsigned worker, std::size_t i, Lines& lines) {
          lines.record("class", p)
              .member("cycle", spell(tower_, p, solver.complete(classes[i].generator, worker)));
          PathChain cocycle = coordinates.spell(basis.cocycle_of(classes[i], worker));
          lines.member("witness", cocycle);
          extender.extend(cocycle, 0, worker);
          lines.member("cocycle", cocycle).end_line();
        });
  }

  void write_obstructions(int p) {
    std::vector<ObstructionFinder> finders(work_.threads(), {tower_, p, work_});
    const auto make = [&](unsigned worker, std::size_t start, Lines& lines) {
      finders[worker].find(
          static_cast<Vertex>(start), [&](const PathChain& chain, std::span<const Lifted> pivot) {
            lines.record("obstruction", p).member("pivot", pivot).member("chain", chain).end_line();
          });
    };
    output_.write_each("writing obstructions", p, tower_.graph.size(), make);
  }

  Output& output_;
  const Options& options_;
  const Reduction& reduction_;
  const Tower& tower_;
  Adjacency reversed_;
  Work& work_;
  KnownCycles known_;
  Charge kept_;
};

}  // namespace

Homology write_certificate(std::ostream& out, const Graph& graph, const Options& options, Tower tower) {
  Work work(options.control);
  Reduction reduction = reduce(std::move(tower), options.max_degree, true, work);
  Charge charge(work, reduction.bytes());
  Output output(out, reduction.tower.graph, options.control.max_size, work);
  KnownCycles known = CertificateWriter(output, options, reduction, work).write(graph);
  charge.set(0);
  return HomologyMaker::finish(graph, options, std::move(reduction), std::move(known), work);
}

}  // namespace detail

Homology write_certificate(std::ostream& out, const Graph& graph, const Options& options) {
  return detail::write_certificate(out, graph, options,
                                   detail::empty_tower(graph, options, detail::Adjacency::Order::hubs_first));
}

}  // namespace sglmy

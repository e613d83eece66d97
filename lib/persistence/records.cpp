// The records of a certificate: every reduced column, in the order of its pivot.
#include "persistence/engine.hpp"

namespace sglmy::detail::persistence {
namespace {

void each_allowed_path(const Timeline& timeline, Cell& path, std::size_t length,
                       const std::function<void(const Cell&)>& visit) {
  if (path.size() == length) return visit(path);
  for (const Timeline::Step& step : timeline.out(base_of(path.back()))) {
    path.push_back(step.vertex ^ sheet_bit(path.back()));
    each_allowed_path(timeline, path, length, visit);
    path.pop_back();
  }
}

PathChain engine_chain(const Chain& chain, std::size_t degree, const Ring& ring) {
  PathChain result(static_cast<int>(degree));
  for (const Term& term : normalized(chain, ring)) {
    Cell path;
    for (const LiftedVertex& vertex : term.path) path.push_back(lift(vertex.vertex, vertex.sheet));
    result.add(Scalar(term.coefficient), view(path));
  }
  return result;
}

}  // namespace

/// The allowed rows that are not cleared; and below the top degree, where every column counts, all other
/// rows.
std::vector<Index> Engine::pivots_in_order(std::size_t p) {
  Reducer& columns = reducer(p);
  const Pivots& pivots = degrees_[p].pivots;
  work_.stage("ordering the records", static_cast<int>(p), timeline_.size());
  std::vector<Index> rows;
  std::size_t steps = 0;
  const auto tick = [&] {
    if (++steps % 4096 == 0) work_.poll();
  };
  for (Vertex v = 0; v < timeline_.size(); ++v) {
    Cell start{lift(v)}, face;
    each_allowed_path(timeline_, start, p + 1, [&](const Cell& row) {
      tick();
      if (!pivots.is_cleared(row)) rows.push_back(columns.row_id(row));
    });
    if (p + 1 < degrees_.size())
      each_allowed_path(timeline_, start, p + 2, [&](const Cell& column) {
        tick();
        for (std::size_t inner = 1; inner <= p; ++inner) {
          const Lifted from = column[inner - 1], to = column[inner + 1];
          if (timeline_.time(from, to) != never || face_of(column, inner, pivots.regular(), face) == 0)
            continue;
          const Time bridge =
              std::max(timeline_.time(from, column[inner]), timeline_.time(column[inner], to));
          if (!timeline_.is_bridged(from, to, bridge)) rows.push_back(columns.row_id(face));
        }
      });
    work_.advance();
  }
  std::ranges::sort(rows, [&](Index a, Index b) { return tick(), columns.is_earlier(a, b); });
  return rows;
}

void Engine::send_records(const BarcodeSink& sink) {
  Integer paths = 0;
  for (const Integer& count : count_allowed_paths(filtration_.graph(), options_.max_degree)) paths += count;
  sink.claim(bars(), std::min(paths, Integer(UINT64_MAX)).convert_to<std::uint64_t>());
  work_.stage("listing the records", options_.max_degree);
  work_.require(64 * paths.convert_to<double>());

  using Kind = BarcodeRecord::Kind;
  for (std::size_t p = 0; p < degrees_.size(); ++p) {
    const Degree& degree = degrees_[p];
    const auto number = static_cast<int>(p);
    const PathChain no_cocycle(number);
    Reducer& columns = reducer(p);
    columns.reduce_killers(degree.victims.size());
    const std::vector<Index> rows = pivots_in_order(p);
    work_.stage("writing records", number, rows.size());
    Reducer::Reduced spare;
    for (const Index row : rows) {
      work_.poll();
      work_.advance();
      const Cell pivot = columns.rows().cell(row);
      const Index id = degree.births.find(pivot);
      if (id != no_index && !degree.lives[id].death) {
        sink.record({Kind::endless,
                     number,
                     engine_chain(degree.cycles.at(id), p, options_.ring),
                     {},
                     degree.cocycles.at(id)});
      } else if (const Reducer::Reduced* const column = columns.owner(row, spare)) {
        const bool is_bar = id != no_index && degree.is_bar(id);
        sink.record({is_bar ? Kind::bar : Kind::pair, number, columns.spell_chain(*column), view(pivot),
                     is_bar ? degree.cocycles.at(id) : no_cocycle});
      }
    }
    reducers_.erase(p);
  }
}

}  // namespace sglmy::detail::persistence

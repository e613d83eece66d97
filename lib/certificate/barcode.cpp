// Writes the certificate of a barcode.
#include <sglmy/certificate.hpp>

#include "certificate/output.hpp"
#include "graph/filtration.hpp"
#include "persistence/records.hpp"

namespace sglmy {
namespace detail {
namespace {

void write_barcode_problem(Lines& lines, const Filtration& filtration, const Options& options) {
  Json values = Json::compact();
  values.open('[').put(Json());
  for (std::uint32_t level = 1; level <= filtration.last_level(); ++level)
    values.put(filtration.value(level));
  lines.problem(filtration.graph(), options, "barcode", filtration.arrow_levels());
  lines.member("by", name_of(filtration.by())).member("values", values.close(']'));
  lines.member("vertex_levels", Json::compact().put(filtration.vertex_levels())).end_line();
}

void write_barcode_claim(Lines& lines, const std::vector<std::vector<Bar>>& bars) {
  Json json = Json::compact();
  json.list(bars, [&](const std::vector<Bar>& of_degree) {
    json.list(of_degree, [&](const Bar& bar) {
      json.open('[').put(bar.birth).put(bar.death ? *bar.death : Json()).close(']');
    });
  });
  lines.member("bars", json).end_line();
}

void write_barcode_record(Lines& lines, const BarcodeRecord& record) {
  using Kind = BarcodeRecord::Kind;
  if (record.kind == Kind::endless) {
    lines.record("class", record.degree).member("cycle", record.chain);
  } else {
    lines.record(record.kind == Kind::bar ? "bar" : "pair", record.degree);
    lines.member("pivot", record.pivot).member("chain", record.chain);
  }
  if (record.kind != Kind::pair) lines.member("cocycle", record.cocycle);
  lines.end_line();
}

}  // namespace
}  // namespace detail

Barcode write_barcode_certificate(std::ostream& out, const Filtration& filtration, const Options& options) {
  Control silent = options.control;  // The computation reports the progress.
  silent.progress = {};
  detail::Work work(silent);
  const detail::Adjacency numbering(filtration.graph(), detail::Adjacency::Order::as_given);
  detail::Output output(out, numbering, options.control.max_size, work);
  // Each allowed path of the top degree is in a record of its own.
  output.expect(count_allowed_paths(filtration.graph(), options.max_degree).back().convert_to<double>() *
                output.record_size(options.max_degree, 1));

  detail::Lines lines(numbering, work);
  const auto claim = [&](const std::vector<std::vector<Bar>>& bars, std::uint64_t) {
    detail::write_barcode_problem(lines, filtration, options);
    detail::write_barcode_claim(lines, bars);
  };
  const auto record = [&](const detail::BarcodeRecord& next) {
    detail::write_barcode_record(lines, next);
    if (lines.text().size() > 1 << 18) output.write(lines);
  };
  Barcode result = detail::barcode_with_records(filtration, options, {claim, record});
  output.write(lines);
  output.finish();
  return result;
}

}  // namespace sglmy

#include <sglmy/barcode.hpp>
#include <sglmy/error.hpp>

#include "graph/filtration.hpp"
#include "persistence/engine.hpp"
#include "persistence/result.hpp"

#include <fmt/format.h>

#include <numeric>

namespace sglmy {

struct Barcode::Data {
  Filtration filtration;
  Ring ring;
  bool regular;
  std::vector<std::vector<Bar>> bars;
  std::optional<std::vector<std::vector<Chain>>> cycles;
};

namespace detail {

std::vector<std::size_t> longest_first(const std::vector<Bar>& bars, std::span<const Value> values) {
  // Most bars of degree 0 share their birth, and then their deaths order them.
  std::vector<std::optional<Rational>> lengths(bars.size());
  const auto length = [&](std::size_t i) -> const Rational& {
    if (!lengths[i]) lengths[i] = abs(values[*bars[i].death].exact() - values[bars[i].birth].exact());
    return *lengths[i];
  };
  std::vector<std::size_t> order(bars.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, [&](std::size_t i, std::size_t j) {
    const Bar &a = bars[i], &b = bars[j];
    if (a.death.has_value() != b.death.has_value()) return !a.death;
    if (a.death == b.death) return a.birth < b.birth;
    if (a.birth == b.birth) return a.death > b.death;
    const int comparison = length(i).compare(length(j));
    return comparison != 0 ? comparison > 0 : a.birth < b.birth;
  });
  return order;
}

namespace {

template <class T>
void permute(std::vector<T>& items, const std::vector<std::size_t>& order) {
  std::vector<T> permuted;
  permuted.reserve(items.size());
  for (const std::size_t i : order) permuted.push_back(std::move(items[i]));
  items = std::move(permuted);
}

void check_stored(const std::vector<Bar>& bars, const Filtration& filtration) {
  for (const Bar& bar : bars)
    if (bar.death.value_or(bar.birth) > filtration.last_level() || (bar.death && *bar.death <= bar.birth))
      throw InputError("a bar does not fit the levels of its filtration");
}

Barcode compute_barcode(const Filtration& filtration, const Options& options, const BarcodeSink* sink) {
  check_degree(options.max_degree);
  if (!options.ring.is_field()) throw InputError("a barcode needs a field: Q or GF(p), not Z");
  Work work(options.control);
  std::optional<persistence::Engine> engine;
  try {
    engine.emplace(filtration, options, sink != nullptr, work);
  } catch (const LimitError& error) {
    throw LimitError(fmt::format("{}; or keep fewer arrows with --threshold", error.what()));
  }
  if (sink != nullptr) engine->send_records(*sink);
  return BarcodeMaker::make(filtration, options.ring, options.regular, engine->bars(),
                            options.cycles ? std::optional(engine->take_cycles()) : std::nullopt);
}

}  // namespace

Barcode BarcodeMaker::make(Filtration filtration, Ring ring, bool regular, std::vector<std::vector<Bar>> bars,
                           std::optional<std::vector<std::vector<Chain>>> cycles) {
  check_degree(static_cast<int>(bars.size()) - 1);
  for (std::size_t p = 0; p < bars.size(); ++p) {
    check_stored(bars[p], filtration);
    if (cycles && (cycles->size() != bars.size() || (*cycles)[p].size() != bars[p].size()))
      throw InputError("there must be one cycle for each bar");
    const std::vector<std::size_t> order = longest_first(bars[p], Filtrations::values(filtration));
    permute(bars[p], order);
    if (cycles) permute((*cycles)[p], order);
  }
  return Barcode(std::make_shared<const Barcode::Data>(
      Barcode::Data{std::move(filtration), ring, regular, std::move(bars), std::move(cycles)}));
}

Barcode barcode_with_records(const Filtration& filtration, const Options& options, const BarcodeSink& sink) {
  return compute_barcode(filtration, options, &sink);
}

}  // namespace detail

Barcode barcode(const Filtration& filtration, const Options& options) {
  return detail::compute_barcode(filtration, options, nullptr);
}

Barcode::Barcode(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

const Filtration& Barcode::filtration() const { return data_->filtration; }
const Ring& Barcode::ring() const { return data_->ring; }
bool Barcode::regular() const { return data_->regular; }
int Barcode::max_degree() const { return static_cast<int>(data_->bars.size()) - 1; }

const std::vector<Bar>& Barcode::bars(int p) const {
  detail::check_degree(p, max_degree());
  return data_->bars[static_cast<std::size_t>(p)];
}

std::vector<std::uint64_t> Barcode::betti_at(std::string_view value) const {
  const std::uint32_t level = filtration().level_at(value);
  const auto is_alive = [&](const Bar& bar) {
    return bar.birth <= level && (!bar.death || level < *bar.death);
  };
  std::vector<std::uint64_t> betti;
  for (const std::vector<Bar>& bars : data_->bars)
    betti.push_back(static_cast<std::uint64_t>(std::ranges::count_if(bars, is_alive)));
  return betti;
}

const std::vector<Chain>& Barcode::cycles(int p) const {
  detail::check_degree(p, max_degree());
  if (!data_->cycles) throw InputError("cycles were not computed: set the option `cycles`");
  return (*data_->cycles)[static_cast<std::size_t>(p)];
}

}  // namespace sglmy

#include "certificate/output.hpp"

#include "base/memory.hpp"

#include <sglmy/error.hpp>
#include <sglmy/limits.hpp>

#include <fmt/format.h>

#include <cmath>
#include <numeric>
#include <ostream>

namespace sglmy::detail {

Lines& Lines::problem(const Graph& graph, const Options& options, std::string_view proves,
                      std::span<const std::uint32_t> levels) {
  member("format", "sglmy-certificate").member("version", proves.empty() ? 1 : 2);
  if (!proves.empty()) member("proves", proves);
  member("ring", options.ring.name()).member("regular", options.regular).member("vertices", graph.names());
  auto level = levels.begin();
  json_.key("arrows").list(graph.arrows(), [&](const Arrow& arrow) {
    json_.open('[').put(arrow.tail + 1).put(arrow.head + 1).put(arrow.sign);
    if (!levels.empty()) json_.put(*level++);
    json_.close(']');
  });
  return *this;
}

void Lines::end_line() {
  json_.close('}').close('\n');
  open_ = false;
  if (text().capacity() == charged_) return;
  work_->poll();
  charge_.set(2 * (charged_ = text().capacity()));
}

void Lines::clear() {
  constexpr std::size_t worth_keeping = 1 << 20;
  json_.clear();
  if (charged_ <= worth_keeping) return;
  Json empty = Json::compact();
  std::swap(json_, empty);
  charge_.set(charged_ = 0);
}

Output::Output(std::ostream& out, const Adjacency& graph, std::uint64_t max_size, Work& work)
    : out_(out), graph_(graph), max_size_(max_size), work_(work) {}

namespace {

void require_size(double bytes, std::uint64_t limit) {
  if (bytes <= static_cast<double>(limit)) return;
  throw LimitError(
      fmt::format("the certificate would take an estimated {} or more, and the limit is {}; try a "
                  "larger --max-size, or a lower --max-degree",
                  size_in_words(bytes), size_in_words(static_cast<double>(limit))));
}

}  // namespace

void Output::expect(double bytes) const {
  require_size(static_cast<double>(written_) + bytes, max_size_ != 0 ? max_size_ : limits::certificate_size);
}

void Output::expect_dense(double bytes) const {
  if (max_size_ == 0) require_size(bytes, limits::certificate_size / 8);
  expect(bytes);
}

double Output::record_size(int p, double terms) const {
  // Paths favour no numbers in particular, but a small graph's may all be short.
  const double vertex = 1 + std::max(1.0, std::floor(std::log10(graph_.size() + 1.0)));
  return 40 + (terms + 1) * (3 + vertex * p);
}

void Output::write(Lines& lines) {
  const std::string_view text = lines.text();
  expect(static_cast<double>(text.size()));
  // In pieces, since the stream may be compressing.
  constexpr std::size_t piece = 1 << 20;
  for (std::size_t done = 0; done < text.size() && out_; done += piece) {
    work_.poll();
    out_ << text.substr(done, piece);
  }
  if (!out_) throw InputError("the certificate could not be written");
  written_ += text.size();
  lines.clear();
}

double Output::typical_size(std::size_t samples, const Make& make_sample) {
  if (samples < 2) return 0;
  std::vector<std::size_t> sizes(samples);
  work_.parallel(sizes.size(), [&](unsigned worker, std::size_t k) {
    Lines lines(graph_, work_);
    make_sample(worker, k, lines);
    sizes[k] = lines.text().size();
  });
  // The largest is left out, so that one giant is not taken for many.
  const std::size_t sum =
      std::accumulate(sizes.begin(), sizes.end(), std::size_t{0}) - std::ranges::max(sizes);
  return static_cast<double>(sum) / static_cast<double>(samples);
}

void Output::write_each(const char* stage, int p, std::size_t count, const Make& make) {
  work_.stage(stage, p, count);
  const std::size_t samples = std::min<std::size_t>(count / 16, 24);
  const double typical = typical_size(samples, [&](unsigned worker, std::size_t k, Lines& lines) {
    make(worker, (2 * k + 1) * count / (2 * samples), lines);
  });
  expect(typical * static_cast<double>(count));

  // One batch is written while the next is made. A task aims at a fixed size, from the last batch's sizes.
  constexpr std::size_t task_size = 1 << 17;
  const std::size_t tasks = work_.threads() == 1 ? 1 : 16 * std::size_t{work_.threads()};
  std::vector<Lines> making;
  std::vector<Lines> made;
  for (auto* batch : {&making, &made})
    while (batch->size() < tasks) batch->emplace_back(graph_, work_);
  const auto write_made = [&] {
    for (Lines& lines : made)
      if (!lines.text().empty()) write(lines);
  };
  for (std::size_t first = 0, stride = 1; first < count;) {
    const std::size_t last = std::min(count, first + tasks * stride);
    work_.parallel((last - first + stride - 1) / stride, [&](unsigned worker, std::size_t k) {
      if (worker == 0) write_made();
      const std::size_t end = std::min(last, first + (k + 1) * stride);
      for (std::size_t i = first + k * stride; i < end; ++i) make(worker, i, making[k]);
      work_.advance(end - first - k * stride);
    });
    write_made();
    std::swap(making, made);
    std::size_t bytes = 1;
    for (const Lines& lines : made) bytes += lines.text().size();
    stride = std::clamp<std::size_t>(task_size * (last - first) / bytes, 1,
                                     std::min<std::size_t>(4 * stride, 1024));
    first = last;
  }
  write_made();
}

void Output::finish() {
  if (!out_.flush()) throw InputError("the certificate could not be written");
}

}  // namespace sglmy::detail

// The text of a certificate on its way to a stream: made in parallel, written in order, and held to its
// limit.
#pragma once

#include "base/work.hpp"
#include "chain/encoding.hpp"

#include <functional>
#include <iosfwd>

namespace sglmy::detail {

/// Some lines of a certificate. Paths are in the numbering of `graph`.
class Lines {
 public:
  Lines(const Adjacency& graph, Work& work) : graph_(&graph), work_(&work), charge_(work) {}

  /// A member of this line's object.
  template <class Value>
  Lines& member(std::string_view key, const Value& value) {
    const auto lift = [this](Lifted vertex) { return graph_->in_graph(vertex); };
    if (!std::exchange(open_, true)) json_.open('{');
    json_.key(key);
    if constexpr (std::same_as<Value, PathChain>)
      put_chain(json_, value, lift);
    else if constexpr (std::same_as<Value, Chain>)
      put_chain(json_, value);
    else if constexpr (std::convertible_to<Value, std::span<const Lifted>>)
      put_path(json_, value, lift);
    else
      json_.put(value);
    return *this;
  }
  Lines& record(std::string_view kind, int p) { return member("kind", kind).member("degree", p); }
  /// The members that every first line has. `proves` is empty in version 1, and `levels` is for a barcode.
  Lines& problem(const Graph& graph, const Options& options, std::string_view proves,
                 std::span<const std::uint32_t> levels = {});
  void end_line();

  [[nodiscard]] const std::string& text() const { return json_.text(); }
  void clear();

 private:
  const Adjacency* graph_;
  Work* work_;
  Charge charge_;
  std::size_t charged_ = 0;
  Json json_ = Json::compact();
  bool open_ = false;
};

/// Only the thread that makes it touches the stream.
class Output {
 public:
  Output(std::ostream& out, const Adjacency& graph, std::uint64_t max_size, Work& work);

  /// Throws `LimitError` if about so many bytes more would pass the limit.
  void expect(double bytes) const;
  /// The same for cocycles on a dense core. They take far longer for their size, so the default is lower.
  void expect_dense(double bytes) const;
  /// Roughly the size of a record with so many terms and a pivot, all of about this degree.
  [[nodiscard]] double record_size(int p, double terms) const;

  /// Leaves the lines empty.
  void write(Lines& lines);

  using Make = std::function<void(unsigned worker, std::size_t item, Lines&)>;
  /// Roughly the size of an item, going by so many samples.
  [[nodiscard]] double typical_size(std::size_t samples, const Make& make_sample);
  /// Writes items 0, 1, … in order. A sample of them is made first, to refuse what would be too large.
  void write_each(const char* stage, int p, std::size_t count, const Make& make);
  void finish();

 private:
  std::ostream& out_;
  const Adjacency& graph_;
  std::uint64_t max_size_;  // 0 for the defaults
  Work& work_;
  std::uint64_t written_ = 0;
};

}  // namespace sglmy::detail

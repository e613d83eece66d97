// Reads a text as a file, and says in a line what came of it.
#pragma once

#include <sglmy/error.hpp>
#include <sglmy/io.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <initializer_list>
#include <sstream>
#include <string>
#include <string_view>

namespace sglmy::test {

inline ReadResult read_text(std::string_view text, const ReadOptions& options = {},
                            const std::string& name = "in") {
  std::istringstream in{std::string(text)};
  return read_graph(in, name, options);
}

/// "a>b b~c d" is a positive arrow, a negative one and an isolated vertex. Edges follow "edges:", once each.
inline std::string spelled(const Graph& graph) {
  const auto& names = graph.names();
  std::string out = graph.is_undirected() ? " edges:" : "";
  std::vector<bool> joined(names.size());
  for (const Arrow& arrow : graph.arrows()) {
    joined[arrow.tail] = joined[arrow.head] = true;
    if (!graph.is_undirected() || arrow.tail < arrow.head)
      out += " " + names[arrow.tail] + (arrow.sign > 0 ? ">" : "~") + names[arrow.head];
  }
  for (std::size_t v = 0; v < names.size(); ++v)
    if (!joined[v]) out += " " + names[v];
  return out.erase(0, 1);
}

/// The graph as `spelled` has it, with one warning that holds `warning`, or none if that is empty.
inline void check_reads(std::string_view text, std::string_view graph, const ReadOptions& options = {},
                        std::string_view warning = {}, const std::string& name = "in") {
  BOOST_TEST_CONTEXT("reading " << text.substr(0, 400)) {
    try {
      const ReadResult result = read_text(text, options, name);
      BOOST_TEST(spelled(result.graph) == graph);
      BOOST_TEST(result.warnings.size() == (warning.empty() ? 0U : 1U));
      for (const std::string& given : result.warnings)
        BOOST_TEST((!warning.empty() && given.find(warning) != std::string::npos), given);
    } catch (const Error& error) {
      BOOST_ERROR(error.what());
    }
  }
}

/// A `Refusal` whose message starts with the file's name, and holds all the `parts`.
template <class Refusal = InputError>
void check_refused(std::string_view text, std::initializer_list<std::string_view> parts,
                   const ReadOptions& options = {}, const std::string& name = "in") {
  BOOST_TEST_CONTEXT("reading " << text.substr(0, 400)) {
    try {
      BOOST_ERROR("it was read as " << spelled(read_text(text, options, name).graph));
    } catch (const Refusal& error) {
      const std::string_view message = error.what();
      BOOST_TEST(message.starts_with(name), message);
      for (const std::string_view part : parts)
        BOOST_TEST(message.find(part) != std::string_view::npos, message << " lacks " << part);
    }
  }
}

}  // namespace sglmy::test

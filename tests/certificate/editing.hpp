// Writes certificates, takes them apart, and says what the checker must make of them.
#pragma once

#include "certificate/checked.hpp"

#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>

namespace sglmy::test {

using Json = nlohmann::json;
using Lines = std::vector<Json>;

inline std::string edited(std::string text, const std::string& from, const std::string& to) {
  const std::size_t at = text.find(from);
  BOOST_REQUIRE_MESSAGE(at != std::string::npos, "no " << from);
  return text.replace(at, from.size(), to);
}

inline void accepts(const std::string& text) {
  const Verdict verdict = checked(text);
  BOOST_TEST(verdict.accepted, "line " << verdict.line << ": " << verdict.reason << "\n" << text);
}

inline void rejects(const std::string& text, std::uint64_t line, const std::string& rule) {
  const Verdict verdict = checked(text);
  BOOST_TEST_CONTEXT("line " << verdict.line << ": " << verdict.reason << "\n" << text) {
    BOOST_TEST(!verdict.accepted);
    BOOST_TEST(verdict.line == line);
    BOOST_TEST(verdict.reason.find(rule) != std::string::npos, "expected: " << rule);
    BOOST_TEST(verdict.betti.empty());
  }
}

inline auto mentions(const std::string& words) {
  return [words](const Error& error) { return std::string(error.what()).find(words) != std::string::npos; };
}

inline Verdict verified(const std::string& text, const VerifyOptions& options) {
  std::istringstream in(text);
  return verify(in, options);
}

inline std::string certificate_of(const Graph& graph, const Options& options) {
  std::ostringstream out;
  write_certificate(out, graph, options);
  return out.str();
}

inline Lines lines_of(const std::string& text) {
  Lines lines;
  std::istringstream in(text);
  for (std::string line; std::getline(in, line);) lines.push_back(Json::parse(line));
  return lines;
}

inline std::string text_of(const Lines& lines) {
  std::string text;
  for (const Json& line : lines) text += line.dump() + '\n';
  return text;
}

inline Integer integer_of(const Json& value) {
  return Integer(value.is_string() ? value.get<std::string>() : value.dump());
}

inline std::vector<Options> every_setting(int degree) {
  std::vector<Options> settings;
  for (const char* ring : {"Q", "GF(2)", "GF(3)", "GF(9223372036854775783)"}) {
    for (const bool regular : {true, false}) settings.push_back({degree, Ring::parse(ring), regular});
  }
  return settings;
}

inline std::string certificate_of(const Filtration& filtration, const Options& options) {
  std::ostringstream out;
  write_barcode_certificate(out, filtration, options);
  return out.str();
}

}  // namespace sglmy::test

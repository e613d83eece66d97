// Hopeless input is refused by the name of the limit that it passes.
#include <sglmy/limits.hpp>

#include "io/reading.hpp"

using namespace sglmy;
using namespace sglmy::test;

namespace {

std::string repeated(const std::string& piece, std::size_t count) {
  std::string out;
  for (std::size_t i = 0; i < count; ++i) out += piece;
  return out;
}

/// A stream that never ends.
class Endless : public std::streambuf {
 public:
  explicit Endless(const std::string& piece) : block_(repeated(piece, 1U << 16U)) {}

 private:
  int_type underflow() override {
    setg(block_.data(), block_.data(), block_.data() + block_.size());
    return traits_type::to_int_type(block_[0]);
  }
  std::string block_;
};

void read_endless(const std::string& piece, const Control& control = {}) {
  Endless buffer(piece);
  std::istream in(&buffer);
  read_graph(in, "in", {.control = control});
}

auto mentioning(const std::string& part) {
  return [part](const Error& error) {
    return std::string_view(error.what()).find(part) != std::string_view::npos;
  };
}

}  // namespace

BOOST_AUTO_TEST_SUITE(input_limits)

BOOST_AUTO_TEST_CASE(declared_sizes_allocate_nothing) {
  const std::string banner = "%%MatrixMarket matrix coordinate real general\n";
  check_refused<LimitError>("*Vertices 99999999999999999999999\n",
                            {"line 1", std::to_string(limits::vertices)});
  check_refused<LimitError>("*Vertices 90000000\n*Arcs\n1 90000000\n", {"line 1", "never mentions"});
  check_refused<LimitError>(banner + "2000000000 2000000000 0\n", {"line 2", "vertices"});
  check_refused(banner + "2 2 9000000000000\n", {"cut short"});
  check_refused("*Vertices 90000000\n*Matrix\n0\n", {"cut short"});
}

BOOST_AUTO_TEST_CASE(nesting) {
  const auto nested = [](const std::string& open, const std::string& close) {
    return repeated(open, 20'000) + repeated(close, 20'000);
  };
  check_refused<LimitError>("graph [ " + nested("x [ ", "] ") + "]", {"nesting", "256"});
  check_refused<LimitError>("<graphml>" + nested("<x>", "</x>") + "</graphml>", {"nesting", "256"});
  check_refused<LimitError>("{\"graph\": " + nested("[", "]") + "}", {"nesting", "256"});
}

BOOST_AUTO_TEST_CASE(digits) {
  const char* text = "a b 1e999999999\na b -1\n";
  check_reads(text, "a>b", {.conflicts = Conflicts::first});
  check_refused<LimitError>(text, {"line 1", "digits"}, {.conflicts = Conflicts::sum});
}

BOOST_AUTO_TEST_CASE(endless_input) {
  BOOST_CHECK_EXCEPTION(read_endless("a"), LimitError, mentioning("line's length"));
  BOOST_CHECK_EXCEPTION(read_endless("\n"), LimitError, mentioning("empty lines"));
  BOOST_CHECK_EXCEPTION(read_endless("a b\n", {.memory = 1'000'000}), LimitError, mentioning("--memory"));
  BOOST_CHECK_THROW(read_endless("a b\n", {.stop = [] { return true; }}), Interrupted);
}

BOOST_AUTO_TEST_SUITE_END()

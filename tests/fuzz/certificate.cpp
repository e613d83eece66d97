// Any bytes give a verdict, and a claim that is accepted is true by the naive implementation.
#include "checker/checker.hpp"
#include "support/naive_claim.hpp"

#include <algorithm>
#include <cstdlib>
#include <random>
#include <sstream>

namespace {

/// Negates a number, changes a digit, or drops or repeats a line. The text stays JSON, so the rules are
/// reached.
void forge(std::string& text, std::minstd_rand& random) {
  // The graph and the claim are at the front.
  const std::size_t range = random() % 2 == 0 ? text.size() : std::min<std::size_t>(text.size(), 400);
  const std::size_t at = text.find_first_of("0123456789", random() % range);
  if (at == std::string::npos || at == 0) return;
  const std::size_t start = text.rfind('\n', at) + 1;
  const std::size_t length = text.find('\n', at) + 1 - start;
  const auto choice = random() % 8;
  if (choice == 0) {
    text.erase(start, length);
  } else if (choice == 1) {
    text.insert(start, text.substr(start, length));
  } else if (choice < 5) {
    text[at] = static_cast<char>('0' + random() % 7);
  } else if (text[at - 1] == '-') {
    text.erase(at - 1, 1);
  } else {
    text.insert(at, "-");
  }
}

}  // namespace

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t most);

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t most,
                                               unsigned seed) {
  std::minstd_rand random(seed);
  if (size == 0 || random() % 4 == 0) return LLVMFuzzerMutate(data, size, most);
  std::string text(data, data + size);
  forge(text, random);
  return static_cast<std::size_t>(std::copy_n(text.begin(), std::min(text.size(), most), data) - data);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::istringstream in(std::string(data, data + size));
  const auto result = sglmy::checker::check(in, {.memory = 1U << 28U});
  if (result.status != sglmy::checker::Status::accepted) {
    if (result.reason.empty()) std::abort();
    return 0;
  }
  if (!sglmy::test::is_small(result)) return -1;  // It is kept out of the corpus.
  if (!sglmy::test::is_true(result)) std::abort();
  return 0;
}

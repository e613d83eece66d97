// Any bytes give a verdict, and a claim that is accepted is true by the naive implementation.
#include "checker/checker.hpp"
#include "support/naive_claim.hpp"

#include <cstdlib>
#include <sstream>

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

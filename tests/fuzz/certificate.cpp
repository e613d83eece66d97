// Any bytes give a verdict, and a claim that is accepted obeys βₚ = dim Ωₚ − rank ∂ₚ − rank ∂ₚ₊₁.
#include "checker/checker.hpp"

#include <cstdlib>
#include <sstream>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::istringstream in(std::string(data, data + size));
  const auto result = sglmy::checker::check(in, {.memory = 1U << 28U});
  if (result.status != sglmy::checker::Status::accepted) {
    if (result.reason.empty()) std::abort();
    return 0;
  }
  const auto& [betti, omega, rank] = result.claim;
  for (std::size_t p = 0; p < betti.size(); ++p)
    if (betti[p] + rank.at(p) + rank.at(p + 1) != omega.at(p)) std::abort();
  return 0;
}

#include "io/file/origin.hpp"

#include <sglmy/error.hpp>

#include <fmt/format.h>

namespace sglmy::detail {

std::string Origin::place(std::uint64_t line) const { return fmt::format("{} {}", unit_, line); }

std::string Origin::message(std::uint64_t line, std::string_view cause) const {
  return line == 0 ? fmt::format("{}: {}", name_, cause)
                   : fmt::format("{}, {}: {}", name_, place(line), cause);
}

void Origin::fail(std::uint64_t line, std::string_view cause) const {
  throw InputError(message(line, cause));
}

void Origin::fail_limit(std::uint64_t line, std::string_view what, std::uint64_t limit,
                        std::string_view unit) const {
  throw LimitError(message(line, fmt::format("{} passes the limit of {} {}", what, limit, unit)));
}

void Origin::poll(std::uint64_t done, std::uint64_t total) const {
  if (control_.stop && control_.stop()) throw Interrupted();
  if (control_.progress) control_.progress({"reading", done, total});
}

void Origin::require(std::uint64_t bytes) const {
  constexpr std::uint64_t always_granted = 64U << 20U;
  bytes += held_;
  if (bytes <= always_granted) return;
  if (budget_ == 0) budget_ = control_.memory != 0 ? control_.memory : default_memory_budget();
  if (bytes > budget_)
    throw LimitError(
        message(0, fmt::format("reading it needs over {} MiB, which passes the memory limit of {} "
                               "MiB; raise --memory if the machine has more",
                               bytes >> 20U, budget_ >> 20U)));
}

void Origin::hold(std::uint64_t bytes) const {
  require(bytes);
  held_ += bytes;
}

}  // namespace sglmy::detail

#include "io/file/origin.hpp"

#include <sglmy/error.hpp>

#include <fmt/format.h>

namespace sglmy::detail {

// The first 64 MiB are granted, so that a budget that is meant for the computation lets a small file in.
Origin::Origin(std::string name, const Control& control, std::string unit)
    : name_(std::move(name)),
      unit_(std::move(unit)),
      control_{1, control.memory == 0 ? 0 : std::max<std::uint64_t>(control.memory, 1U << 26U), control.stop,
               control.progress} {
  work_.stage("reading");
}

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

void Origin::require(std::uint64_t bytes) const try {
  work_.require(static_cast<double>(bytes));
} catch (const LimitError& error) {
  throw LimitError(message(0, error.what()));
}

void Origin::hold(std::uint64_t bytes) const {
  require(bytes);
  held_.add(bytes);
}

}  // namespace sglmy::detail

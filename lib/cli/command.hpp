// What a subcommand sees of the command line: it declares its options on a `Command`, and then parses.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace sglmy::cli {

enum ExitStatus : int { success = 0, answer_is_no = 1, bad_input = 2, limit_reached = 3 };

/// The variables that options are bound to must outlive `parse`. An `InputError` from a `Setter` is reported
/// under the option's name.
class Command {
 public:
  using Setter = std::function<void(const std::string&)>;

  Command() = default;
  Command(const Command&) = delete;
  Command& operator=(const Command&) = delete;
  virtual ~Command() = default;

  /// The end of `--help`: a few lines of explanation, and command lines without the leading "sglmy".
  virtual void explain(const std::string& details, const std::vector<std::string>& examples) = 0;
  /// The heading in `--help` of the options declared from now on. It starts as "Options".
  virtual void section(const std::string& heading) = 0;

  virtual void argument(const std::string& name, std::string& value, const std::string& help) = 0;
  /// `names` is such as "--json" or "-o,--output".
  virtual void flag(const std::string& names, std::function<void()> set, const std::string& help) = 0;
  /// If it is given, it inverts its variable.
  void flag(const std::string& names, bool& value, const std::string& help);
  virtual void option(const std::string& names, const std::string& placeholder, Setter set,
                      const std::string& help) = 0;
  void option(const std::string& names, const std::string& placeholder, std::string& value,
              const std::string& help);
  /// Two flags that set a value to true and to false. Giving both is bad usage.
  void either(const std::string& yes, const std::string& no, std::optional<bool>& value,
              const std::string& yes_help, const std::string& no_help);
  /// These two qualify the option that was declared last.
  virtual void required() = 0;
  virtual void repeatable() = 0;

  /// Sets the variables. On bad usage, and after printing the help, it does not return.
  virtual void parse() = 0;
  /// After `parse`: whether the option, such as "--json", was given.
  [[nodiscard]] virtual bool given(const std::string& name) const = 0;
  /// After `parse`: the name of an option that was given under this heading, or "".
  [[nodiscard]] virtual std::string given_under(const std::string& heading) const = 0;
};

struct Subcommand {
  const char* name;
  const char* summary;
  ExitStatus (*run)(Command&);
};

/// Runs the subcommand that the program's arguments name, or answers `--help` or `--version`.
ExitStatus dispatch(std::span<const Subcommand> subcommands, std::span<char*> arguments);

/// A decimal number from `least` to `most`. Anything else is an `InputError`.
std::uint64_t whole_number(const std::string& text, std::uint64_t least = 0, std::uint64_t most = UINT64_MAX);

}  // namespace sglmy::cli

// The only file that includes CLI11, which is slow to compile.
#include "cli/command.hpp"

#include <sglmy/control.hpp>
#include <sglmy/error.hpp>

#include "cli/console.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <charconv>

namespace sglmy::cli {
namespace {

/// Unwinds a subcommand once `--help` or `--version` has been answered.
struct Answered : std::exception {};

/// Two columns. The help of a long name starts on the next line.
std::string help_entry(const std::string& name, const std::string& help) {
  constexpr std::size_t column = 30;
  const std::string new_line = '\n' + std::string(column, ' ');
  std::string text = "  " + name;
  text += text.size() + 2 > column ? new_line : std::string(column - text.size(), ' ');
  for (const char letter : help) text += letter == '\n' ? new_line : std::string(1, letter);
  return text + '\n';
}

class Parser final : public Command {
 public:
  Parser(const std::string& name, const std::string& summary, std::span<char*> arguments)
      : app_(summary, name), reversed_(arguments.rbegin(), arguments.rend()) {
    app_.set_help_flag("-h,--help", "Print this help");
  }

  void explain(const std::string& details, const std::vector<std::string>& examples) override {
    std::string footer = details + (examples.size() == 1 ? "\n\nExample:" : "\n\nExamples:");
    for (const std::string& example : examples) footer += "\n  sglmy " + example;
    app_.footer(footer);
  }

  void section(const std::string& heading) override { heading_ = heading; }

  void argument(const std::string& name, std::string& value, const std::string& help) override {
    Command::option(name, "", value, help);
    last_->required();
  }

  void flag(const std::string& names, std::function<void()> set, const std::string& help) override {
    last_ = app_.add_flag_callback(names, std::move(set), help);
    last_->disable_flag_override()->group(heading_);
  }

  void option(const std::string& names, const std::string& placeholder, Setter set,
              const std::string& help) override {
    const std::string name = names.substr(names.rfind(',') + 1);
    CLI::callback_t set_each = [name, set = std::move(set)](const CLI::results_t& values) {
      try {
        for (const std::string& value : values) {
          if (value.empty()) throw InputError("the value is empty");
          set(value);
        }
      } catch (const InputError& error) {
        throw CLI::ValidationError(name, error.what());
      }
      return true;
    };
    last_ = app_.add_option(names, std::move(set_each), help)->type_name(placeholder)->group(heading_);
  }

  void required() override { last_->required(); }
  void repeatable() override { last_->multi_option_policy(CLI::MultiOptionPolicy::TakeAll); }

  void parse() override {
    try {
      app_.parse(reversed_);
    } catch (const CLI::CallForHelp&) {
      print(help());
      throw Answered();
    } catch (const CLI::CallForVersion&) {
      print(std::string("sglmy ") + version() + '\n');
      throw Answered();
    } catch (const CLI::ExtrasError&) {
      std::vector<std::string> extras = app_.remaining();
      std::erase(extras, "--");
      refuse(unexpected(extras.empty() ? "--" : extras.front()));
    } catch (const CLI::ArgumentMismatch& error) {
      refuse(mismatch(error.what()));
    } catch (const CLI::ParseError& error) {
      refuse(error.what());
    }
  }

  [[nodiscard]] bool given(const std::string& name) const override { return app_.count(name) > 0; }

  [[nodiscard]] std::string given_under(const std::string& heading) const override {
    for (const CLI::Option* option : app_.get_options())
      if (option->get_group() == heading && option->count() > 0) return option->get_name();
    return "";
  }

  void list(std::span<const Subcommand> subcommands) {
    app_.set_version_flag("--version", "", "Print the version");
    app_.require_subcommand(1);
    for (const Subcommand& subcommand : subcommands) app_.add_subcommand(subcommand.name, subcommand.summary);
  }

  [[noreturn]] void refuse(const std::string& fault) const {
    throw InputError(fault + " (see '" + app_.get_name() + " --help')");
  }

 private:
  /// CLI11's own layout differs between its releases, and the man page is made from this text.
  [[nodiscard]] std::string help() const {
    std::string usage = app_.get_name() + " [OPTIONS]";
    std::string positionals;
    std::vector<std::pair<std::string, std::string>> sections;
    for (const CLI::Option* option : app_.get_options()) {
      std::string name = option->get_name(false, true);
      if (!option->nonpositional()) {
        name = option->get_name(true);
        usage += option->get_required() ? ' ' + name : " [" + name + ']';
        positionals += help_entry(name, option->get_description());
        continue;
      }
      if (option->get_items_expected_max() > 0) name += ' ' + option->get_type_name();
      if (option->get_required()) name += " REQUIRED";
      const std::string heading =
          option == app_.get_help_ptr() || option == app_.get_version_ptr() ? "Options" : option->get_group();
      auto section =
          std::ranges::find_if(sections, [&](const auto& known) { return known.first == heading; });
      if (section == sections.end()) section = sections.emplace(section, heading, "");
      section->second += help_entry(name, option->get_description());
    }
    if (!positionals.empty()) sections.emplace(sections.begin(), "Positionals", positionals);
    if (const auto subcommands = app_.get_subcommands({}); !subcommands.empty()) {
      usage += " SUBCOMMAND";
      std::string& entries = sections.emplace_back("Subcommands", "").second;
      for (const CLI::App* each : subcommands)
        entries += help_entry(each->get_name(), each->get_description());
    }
    std::string text = app_.get_description() + "\nUsage: " + usage + "\n\n";
    for (const auto& [heading, entries] : sections)
      if (!heading.empty()) text += heading + ":\n" + entries + '\n';
    return text + app_.get_footer() + '\n';
  }

  [[nodiscard]] std::string unexpected(const std::string& word) const {
    if (word.size() < 2 || word[0] != '-') return "there are too many arguments, from '" + word + "' on";
    const std::string name = word.substr(0, word.find('='));
    const std::string stem = name.substr(std::min(name.find_first_not_of('-'), name.size()));
    for (const CLI::Option* option : app_.get_options())
      if (stem.size() > 2 && option->nonpositional() && option->get_name().find(stem) != std::string::npos)
        return "there is no option " + name + ", but there is " + option->get_name();
    return "there is no option " + name;
  }

  /// CLI11 words these for programmers, as in "--ring: 1 required RING missing".
  static std::string mismatch(const std::string& message) {
    const std::string name = message.substr(0, message.find(':'));
    if (message.ends_with("override")) return "--" + message.substr(0, message.find(' ')) + " takes no value";
    if (message.ends_with("missing")) return name + " needs a value";
    return message.find("but received") != std::string::npos ? name + " is given more than once" : message;
  }

  CLI::App app_;
  std::vector<std::string> reversed_;
  std::string heading_ = "Options";
  CLI::Option* last_ = nullptr;
};

[[noreturn]] void answer_without_subcommand(std::span<const Subcommand> subcommands, std::span<char*> words) {
  Parser program("sglmy", "Exact, certified signed GLMY (path) homology of signed graphs and digraphs",
                 words.first(words.empty() ? 0 : 1));
  const std::string first = words.empty() ? "" : words[0];
  if (first != "-h" && first != "--help" && first != "--version") {
    std::string fault = "'" + first + "' is no subcommand";
    if (words.empty()) fault = "name a subcommand";
    if (first.starts_with('-')) fault = "the subcommand comes first, before " + first;
    for (const Subcommand& subcommand : subcommands)
      fault.append(&subcommand == subcommands.data() ? ": choose from " : ", ").append(subcommand.name);
    program.refuse(fault);
  }
  program.list(subcommands);
  program.explain(
      "Exit status: 0 success; 1 the answer is no; 2 bad usage or unreadable input;\n"
      "3 a limit was reached; 130 interrupted. Each subcommand has its own --help.",
      {"homology bowtie.txt --undirected --cycles", "barcode correlations.csv --undirected --plot bars.svg",
       "certify network.csv -o network.jsonl.gz", "verify network.jsonl.gz --graph network.csv"});
  program.parse();
  throw Answered();
}

}  // namespace

void Command::flag(const std::string& names, bool& value, const std::string& help) {
  const auto invert = [&value, inverse = !value] { value = inverse; };
  flag(names, invert, help);
}

void Command::either(const std::string& yes, const std::string& no, std::optional<bool>& value,
                     const std::string& yes_help, const std::string& no_help) {
  for (const bool answer : {true, false}) {
    const auto set = [&value, answer, both = yes + " and " + no] {
      if (value == !answer) throw InputError(both + " cannot both be given");
      value = answer;
    };
    flag(answer ? yes : no, set, answer ? yes_help : no_help);
  }
}

void Command::option(const std::string& names, const std::string& placeholder, std::string& value,
                     const std::string& help) {
  const auto store = [&value](const std::string& text) { value = text; };
  option(names, placeholder, store, help);
}

ExitStatus dispatch(std::span<const Subcommand> subcommands, std::span<char*> arguments) {
  std::vector<char*> copy(arguments.begin(), arguments.end());
  const auto words = std::span(copy).subspan(copy.empty() ? 0 : 1);
  // "help NAME" is "NAME --help".
  std::string help = "--help";
  if (!words.empty() && std::string_view(words[0]) == "help") {
    words[0] = help.data();
    if (words.size() > 1) std::swap(words[0], words[1]);
  }
  try {
    for (const Subcommand& subcommand : subcommands) {
      if (words.empty() || std::string_view(words[0]) != subcommand.name) continue;
      Parser parser(std::string("sglmy ") + subcommand.name, subcommand.summary, words.subspan(1));
      return subcommand.run(parser);
    }
    answer_without_subcommand(subcommands, words);
  } catch (const Answered&) {
    return success;
  }
}

std::uint64_t whole_number(const std::string& text, std::uint64_t least, std::uint64_t most) {
  std::uint64_t number = 0;
  const char* end = text.data() + text.size();
  const auto [stop, fault] = std::from_chars(text.data(), end, number);
  const std::string quoted = "'" + text + "'";
  if (fault == std::errc::invalid_argument || stop != end || (fault == std::errc() && number < least))
    throw InputError(quoted + " is not a whole number of " + std::to_string(least) + " or more");
  if (fault != std::errc() || number > most)
    throw InputError(quoted + " is more than " + std::to_string(most));
  return number;
}

}  // namespace sglmy::cli

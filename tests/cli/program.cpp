#include "cli/program.hpp"

#include "support/environment.hpp"

#include <sys/wait.h>

#include <boost/test/unit_test.hpp>
#include <cstdlib>
#include <fstream>

namespace sglmy::test {
namespace {

std::string shell_word(const std::string& text) {
  std::string word = "'";
  for (const char byte : text) word += byte == '\'' ? std::string("'\\''") : std::string(1, byte);
  return word + '\'';
}

}  // namespace

Workplace::Workplace() {
  std::string name = std::filesystem::temp_directory_path() / "sglmy-test-XXXXXX";
  BOOST_REQUIRE(mkdtemp(name.data()) != nullptr);
  root_ = name;
  std::filesystem::copy(source_file("proofs/paper"), root_ / "work");
}

Workplace::~Workplace() {
  std::error_code ignored;
  std::filesystem::remove_all(root_, ignored);
}

Outcome Workplace::run(const std::string& command) const {
  const std::string line = "cd " + shell_word(root_ / "work") + " && PATH=" + shell_word(SGLMY_PROGRAM_DIR) +
                           ":\"$PATH\" sh -c " + shell_word(command) + " </dev/null >../out 2>../err";
  const int status = std::system(line.c_str());
  BOOST_REQUIRE(WIFEXITED(status));
  return {WEXITSTATUS(status), file_text(root_ / "out"), file_text(root_ / "err")};
}

std::string Workplace::output(const std::string& command) const {
  const Outcome outcome = run(command);
  BOOST_CHECK_MESSAGE(outcome.status == 0 && outcome.err.empty(),
                      command << "\nexits with " << outcome.status << ": " << outcome.err);
  return outcome.out;
}

void Workplace::refused(const std::string& command, int status, const std::string& words) const {
  const Outcome outcome = run(command);
  BOOST_CHECK_MESSAGE(
      outcome.status == status && outcome.out.empty() && outcome.err.find(words) != std::string::npos,
      command << "\nshould exit with " << status << " and say: " << words << "\nbut exits with "
              << outcome.status << ": " << outcome.out << outcome.err);
}

void Workplace::write(const std::string& name, const std::string& content) const {
  BOOST_REQUIRE(std::ofstream(root_ / "work" / name, std::ios::binary) << content);
}

std::string Workplace::read(const std::string& name) const { return file_text(root_ / "work" / name); }

void check_has(const std::string& text, const std::string& piece) {
  BOOST_CHECK_MESSAGE(text.find(piece) != std::string::npos, "there is no\n" << piece << "\nin\n" << text);
}

}  // namespace sglmy::test

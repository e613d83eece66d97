// The built program, run from a shell as a user would run it.
#pragma once

#include <filesystem>
#include <string>

namespace sglmy::test {

struct Outcome {
  int status = 0;
  std::string out;
  std::string err;
};

/// A fresh folder that holds a copy of proofs/paper, and is removed with this object. Use it as a fixture.
class Workplace {
 public:
  Workplace();
  Workplace(const Workplace&) = delete;
  Workplace& operator=(const Workplace&) = delete;
  ~Workplace();

  /// Runs a shell command in the folder, with `sglmy` on the PATH and an empty standard input.
  [[nodiscard]] Outcome run(const std::string& command) const;
  /// Its standard output. The test fails unless it exits with 0 and says nothing on stderr.
  std::string output(const std::string& command) const;
  /// The test fails unless it exits with this status, prints nothing, and has these words on stderr.
  void refused(const std::string& command, int status, const std::string& words) const;

  void write(const std::string& name, const std::string& content) const;
  [[nodiscard]] std::string read(const std::string& name) const;

 private:
  std::filesystem::path root_;
};

/// The test fails, and shows the text, unless the piece occurs in it.
void check_has(const std::string& text, const std::string& piece);

}  // namespace sglmy::test

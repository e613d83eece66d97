#include "report/graphviz.hpp"

#include <sglmy/error.hpp>

#include "base/strings.hpp"
#include "base/work.hpp"

#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <memory>
#include <system_error>

#ifdef __APPLE__
#include <crt_externs.h>
#define environ (*_NSGetEnviron())
#else
extern "C" char** environ;  // POSIX leaves it to the program to declare it.
#endif

namespace sglmy::detail {
namespace {

[[noreturn]] void refuse_render(const char* action, int code) {
  throw InputError(fmt::format("cannot {}: {}", action, std::generic_category().message(code)));
}

/// A file with no name, so that nothing is left behind. Unlike a pipe it cannot block either side.
class Scratch {
 public:
  explicit Scratch(const std::string& content = {}) : file_(std::tmpfile(), std::fclose) {
    if (!file_ || std::fwrite(content.data(), 1, content.size(), file_.get()) != content.size() ||
        std::fseek(file_.get(), 0, SEEK_SET) != 0)
      refuse_render("write a temporary file for Graphviz", errno);
  }

  [[nodiscard]] int descriptor() const { return fileno(file_.get()); }

  [[nodiscard]] std::string content() const {
    std::string all;
    std::array<char, 1 << 14> block{};
    while (const ssize_t got =
               pread(descriptor(), block.data(), block.size(), static_cast<off_t>(all.size()))) {
      if (got < 0) refuse_render("read what Graphviz wrote", errno);
      all.append(block.data(), static_cast<std::size_t>(got));
    }
    return all;
  }

 private:
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
};

pid_t start_dot(const std::string& format, const Scratch& in, const Scratch& out, const Scratch& messages) {
  std::string program = "dot";
  std::string type = "-T" + format;
  const std::array<char*, 3> arguments{program.data(), type.data(), nullptr};
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, in.descriptor(), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, out.descriptor(), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, messages.descriptor(), STDERR_FILENO);
  pid_t child = 0;
  const int fault = posix_spawnp(&child, program.c_str(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (fault == ENOENT)
    throw InputError("Graphviz's program 'dot' is not on the PATH: install graphviz, or write a .dot file");
  if (fault != 0) refuse_render("run Graphviz's program 'dot'", fault);
  return child;
}

}  // namespace

std::string picture_format(const std::filesystem::path& file) {
  const std::string extension = lower_case(file.extension().string());
  if (file == "-" || extension == ".dot" || extension == ".gv") return "dot";
  if (extension == ".svg" || extension == ".pdf" || extension == ".png") return extension.substr(1);
  throw InputError(file.string() + ": the name of a picture must end in .dot, .gv, .svg, .pdf or .png");
}

Picture render_dot(std::string dot, const std::string& format, const Control& control) {
  if (format == "dot") return {std::move(dot)};
  Work work(control);
  work.stage("Graphviz is laying out the picture");
  const Scratch in(dot);
  const Scratch out;
  const Scratch messages;
  const pid_t child = start_dot(format, in, out, messages);
  int status = 0;
  for (pid_t ended = 0; (ended = waitpid(child, &status, WNOHANG)) != child;) try {
      if (ended < 0) break;  // A host that ignores SIGCHLD leaves no status, so the output decides.
      std::this_thread::sleep_for(std::chrono::milliseconds(5));
      work.poll();
    } catch (...) {
      kill(child, SIGKILL);
      waitpid(child, nullptr, 0);
      throw;
    }

  std::string said = messages.content();
  said = said.substr(0, said.find('\n'));
  std::string picture = out.content();
  if (status != 0 || picture.empty()) throw InputError("Graphviz failed" + (said.empty() ? "" : ": " + said));
  return {std::move(picture), said.empty() ? "" : "Graphviz: " + said};
}

}  // namespace sglmy::detail

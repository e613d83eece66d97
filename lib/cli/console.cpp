#include "cli/console.hpp"

#include <sglmy/error.hpp>
#include <sglmy/io.hpp>

#include "base/escape.hpp"
#include "cli/command.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <system_error>

namespace sglmy::cli {
namespace {

// What a signal handler needs to know.
struct Shared {
  std::atomic<int> caught = 0;
  std::atomic<bool> writing = false;
  std::atomic<bool> bar_shown = false;
};

Shared& shared() {
  static constinit Shared state;
  return state;
}

bool write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = ::write(descriptor, text.data(), text.size());
    if (written >= 0) text.remove_prefix(static_cast<std::size_t>(written));
    if (written < 0 && errno != EINTR) return false;
  }
  return true;
}

void erase_bar() {
  if (shared().bar_shown.exchange(false)) write_all(STDERR_FILENO, "\r\x1b[K");
}

void write_message(std::string_view line) {
  erase_bar();
  write_all(STDERR_FILENO, line);
}

/// Leaving at once is safe unless output is under way. That gets a moment to finish or to be undone.
void on_signal(int signal) {
  int none = 0;
  const bool first = shared().caught.compare_exchange_strong(none, signal);
  if (!shared().writing) exit_interrupted();
  const itimerval grace{.it_interval = {}, .it_value = {.tv_sec = 0, .tv_usec = 700'000}};
  if (first) setitimer(ITIMER_REAL, &grace, nullptr);
  if (signal == SIGALRM) exit_interrupted();
}

class Writing {
 public:
  Writing() = default;
  Writing(const Writing&) = delete;
  Writing& operator=(const Writing&) = delete;
  ~Writing() {
    shared().writing = nested_;
    if (shared().caught != 0 && !nested_) exit_interrupted();
  }

 private:
  bool nested_ = shared().writing.exchange(true);
};

std::string bar_line(const Progress& progress, std::int64_t seconds) {
  constexpr std::size_t width = 24;
  const std::string clock = fmt::format("{}:{:02}", seconds / 60, seconds % 60);
  if (progress.total == 0)
    return fmt::format("{}  {}{}", clock, progress.stage,
                       progress.done == 0 ? "" : fmt::format(" ({})", progress.done));
  const double part = std::min(1.0, static_cast<double>(progress.done) / static_cast<double>(progress.total));
  return fmt::format("{}  [{:<{}}] {:3}%  {}", clock,
                     std::string(static_cast<std::size_t>(part * width), '#'), width,
                     static_cast<int>(100 * part), progress.stage);
}

/// A line that wrapped could not be erased. Counting bytes errs on the safe side.
void fit_to_terminal(std::string& line) {
  winsize size{};
  const std::size_t columns =
      ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
  if (line.size() < columns) return;
  std::size_t end = columns - 1;
  while (end > 0 && (static_cast<unsigned char>(line[end]) & 0xC0U) == 0x80U) --end;
  line.resize(end);
}

/// A quick run shows no bar at all.
class ProgressBar {
 public:
  void operator()(const Progress& progress) {
    const auto now = Clock::now();
    if (now < next_) return;
    next_ = now + std::chrono::milliseconds(100);
    std::string line =
        bar_line(progress, std::chrono::duration_cast<std::chrono::seconds>(now - start_).count());
    fit_to_terminal(line);
    shared().bar_shown = true;
    write_all(STDERR_FILENO, "\r" + line + "\x1b[K");
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_ = start_ + std::chrono::milliseconds(300);
};

}  // namespace

void handle_signals() {
  struct sigaction action {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM, SIGALRM}) sigaction(signal, &action, nullptr);
  // Under nohup a hang-up stays ignored.
  struct sigaction hang_up {};
  sigaction(SIGHUP, nullptr, &hang_up);
  if (hang_up.sa_handler != SIG_IGN) sigaction(SIGHUP, &action, nullptr);
  // A file size limit then fails a write, as a full disk does.
  action.sa_handler = SIG_IGN;
  sigaction(SIGXFSZ, &action, nullptr);
}

Control console_control() {
  Control control{.stop = [] { return shared().caught != 0; }};
  if (isatty(STDERR_FILENO) == 1) control.progress = ProgressBar();
  return control;
}

void while_writing(const std::function<void()>& write) {
  erase_bar();
  const Writing writing;
  write();
  erase_bar();
}

void print(std::string_view text) {
  while_writing([&] {
    if (!write_all(STDOUT_FILENO, text))
      throw InputError("cannot write to standard output: " + std::generic_category().message(errno));
  });
}

void save(const std::string& file, const std::function<void(std::ostream&)>& write) {
  while_writing([&] {
    write_file(file, [&](std::ostream& out) {
      write(out);
      if (shared().caught != 0) throw Interrupted();
    });
  });
}

void complain(std::string_view message) { write_message("sglmy: " + detail::printable(message) + '\n'); }

void warn(std::string_view message) { complain(fmt::format("warning: {}", message)); }

void exit_out_of_memory() {
  write_message("sglmy: out of memory; try a lower --max-degree, fewer --threads, or a smaller graph\n");
  _exit(limit_reached);
}

void exit_interrupted() {
  write_message("sglmy: interrupted\n");
  const int signal = shared().caught;
  _exit(128 + (signal == 0 ? SIGINT : signal));
}

}  // namespace sglmy::cli

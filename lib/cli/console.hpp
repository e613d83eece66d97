// The process's dealings with the outside: results, messages, the progress bar, and signals.
#pragma once

#include <sglmy/control.hpp>

#include <functional>
#include <iosfwd>
#include <string>
#include <string_view>

namespace sglmy::cli {

/// From now on Ctrl-C ends the process within a second, with status 130, whatever it is doing.
void handle_signals();

/// Callbacks that stop a call after a signal, and that draw a progress bar if stderr is a terminal.
Control console_control();

/// Writes to stdout, or throws `InputError`. Print a result in one call, so that it is never cut short.
void print(std::string_view text);

/// Runs something that writes files, with time to clean up after a signal.
void while_writing(const std::function<void()>& write);

/// `write_file`, with time to clean up after a signal. The path "-" is stdout.
void save(const std::string& file, const std::function<void(std::ostream&)>& write);

/// One line on stderr, after "sglmy: " or "sglmy: warning: ". Control characters are escaped.
void complain(std::string_view message);
void warn(std::string_view message);

/// Ends the process with status 3. It allocates nothing.
[[noreturn]] void exit_out_of_memory();

/// Ends the process as the signal that was caught asks.
[[noreturn]] void exit_interrupted();

}  // namespace sglmy::cli

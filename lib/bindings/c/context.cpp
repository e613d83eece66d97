// Contexts and options, and what keeps the library from disturbing its host.
#include "bindings/c/handles.hpp"

#include <sglmy/morphism.hpp>

#include "graph/filtration.hpp"

#include <flint/flint.h>
#include <flint/fmpz.h>
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <new>
#include <string_view>

namespace sglmy::detail::c {
namespace {

sglmy_status report(sglmy_context& context, sglmy_status status, std::string_view message) {
  std::size_t length = std::min(message.size(), context.message.size() - 1);
  const auto inside_character = [&] {
    return (static_cast<unsigned char>(message[length]) & 0xC0U) == 0x80U;
  };
  while (length > 0 && length < message.size() && inside_character()) --length;
  context.message[message.copy(context.message.data(), length)] = '\0';
  return status;
}

/// FLINT changes its structures between minor versions, and keeps them between patch levels.
bool flint_is_ours() {
  const auto series = [](std::string_view version) {
    return version.substr(0, version.find('.', version.find('.') + 1));
  };
  return series(flint_version) == series(FLINT_VERSION);
}

bool parse_flag(std::string_view name, std::string_view value) {
  if (value == "true" || value == "1") return true;
  if (value == "false" || value == "0") return false;
  throw InputError(fmt::format("the option {} is true or false, not '{}'", name, value));
}

template <class Number>
Number parse_count(std::string_view name, std::string_view value) {
  Number count = 0;
  const char* const end = value.data() + value.size();
  const auto [stop, error] = std::from_chars(value.data(), end, count);
  if (error != std::errc() || stop != end || value.starts_with('-'))
    throw InputError(fmt::format("the option {} is a whole number, not '{}'", name, value));
  return count;
}

Conflicts parse_conflicts(std::string_view value) {
  if (value == "refuse") return Conflicts::refuse;
  if (value == "drop") return Conflicts::drop;
  if (value == "first") return Conflicts::first;
  if (value == "last") return Conflicts::last;
  if (value == "sum") return Conflicts::sum;
  throw InputError(fmt::format("the option conflicts is refuse, drop, first, last or sum, not '{}'", value));
}

void set_option(sglmy_options& options, std::string_view name, std::string_view value) {
  ReadOptions& reading = options.reading;
  const auto flag = [&](std::string_view key, auto& field) {
    if (name == key) field = parse_flag(name, value);
    return name == key;
  };
  const auto text = [&](std::string_view key, std::string& field) {
    if (name == key) field = value;
    return name == key;
  };
  if (name == "max_degree") {
    options.max_degree = parse_count<int>(name, value);
  } else if (name == "max_size") {
    options.max_size = parse_count<std::uint64_t>(name, value);
  } else if (name == "skip_rows") {
    reading.skip_rows = parse_count<std::uint64_t>(name, value);
  } else if (name == "ring") {
    require_own_flint();
    options.ring = Ring::parse(value);
  } else if (name == "conflicts") {
    reading.conflicts = parse_conflicts(value);
  } else if (name == "by") {
    reading.by = parse_by(value);
  } else if (!(flag("regular", options.regular) || flag("cycles", options.cycles) ||
               flag("barcode", options.barcode) || flag("undirected", reading.undirected) ||
               flag("directed", reading.directed) || flag("ignore_signs", reading.ignore_signs) ||
               flag("strict", reading.strict) || flag("header", reading.header) ||
               text("format", reading.format) || text("source_column", reading.source_column) ||
               text("target_column", reading.target_column) || text("sign_column", reading.sign_column) ||
               text("sign_map", reading.sign_map) || text("delimiter", reading.delimiter) ||
               text("sheet", reading.sheet) || text("weight_column", reading.weight_column) ||
               text("threshold", reading.threshold))) {
    throw InputError(fmt::format("there is no option '{}'", name));
  }
}

}  // namespace

sglmy_status report_exception(sglmy_context& context) noexcept {
  try {
    throw;
  } catch (const Failure& failure) {
    return report(context, failure.status, failure.what());
  } catch (const NotAMorphism& error) {
    return report(context, SGLMY_REJECTED, error.what());
  } catch (const InputError& error) {
    return report(context, SGLMY_BAD_INPUT, error.what());
  } catch (const LimitError& error) {
    return report(context, SGLMY_LIMIT, error.what());
  } catch (const Interrupted& error) {
    return report(context, SGLMY_INTERRUPTED, error.what());
  } catch (const std::bad_alloc&) {
    return report(context, SGLMY_LIMIT, "out of memory");
  } catch (const std::exception& error) {
    return report(context, SGLMY_FAILED, error.what());
  } catch (...) {
    return report(context, SGLMY_FAILED, "an unknown exception was thrown");
  }
}

void require_own_flint() {
  if (flint_is_ours()) return;
  throw Failure(SGLMY_FAILED,
                fmt::format("sglmy was built for FLINT {}, but this process has bound it to FLINT {}: build "
                            "sglmy with that FLINT, or load it with RTLD_DEEPBIND",
                            FLINT_VERSION, static_cast<const char*>(flint_version)));
}

void release_flint_pool() noexcept {
  if (flint_is_ours()) _fmpz_cleanup();
}

void throw_null(const char* name) { throw InputError(fmt::format("{} is NULL", name)); }

void require_index(std::size_t index, std::size_t size, const char* name) {
  if (index >= size) throw InputError(fmt::format("{} {} is out of range: there are {}", name, index, size));
}

void throw_degree(int degree, std::size_t count) {
  throw InputError(fmt::format("degree {} is not from 0 to {}", degree, count - 1));
}

void require_count(std::size_t count, std::uint64_t limit, const char* what) {
  if (count > limit) throw LimitError(fmt::format("{} {} pass the limit of {}", count, what, limit));
}

Options options_for(const sglmy_context& context, const sglmy_options* options, int default_degree) {
  const sglmy_options given = options == nullptr ? sglmy_options() : *options;
  Options result{given.max_degree.value_or(default_degree), given.ring.value_or(Ring()),
                 given.regular.value_or(true), given.cycles, context.control()};
  result.control.max_size = given.max_size;
  return result;
}

std::filesystem::path file_path(const char* file) {
  const std::string_view name = &required(file, "file");
  return name == "-" ? "./-" : name;
}

}  // namespace sglmy::detail::c

using namespace sglmy::detail::c;

sglmy::Control sglmy_context::control() const {
  sglmy::Control result{.threads = threads, .memory = memory};
  if (cancel != nullptr) result.stop = [this] { return cancel(cancel_data) != 0; };
  if (progress != nullptr) {
    result.progress = [this](const sglmy::Progress& now) {
      progress(progress_data, std::string(now.stage).c_str(), now.done, now.total);
    };
  }
  return result;
}

const char* sglmy_version() { return sglmy::version(); }

sglmy_context* sglmy_context_new() { return new (std::nothrow) sglmy_context; }

void sglmy_context_free(sglmy_context* context) { delete context; }

const char* sglmy_context_message(const sglmy_context* context) {
  return context == nullptr ? "context is NULL" : context->message.data();
}

sglmy_status sglmy_context_set_threads(sglmy_context* context, unsigned threads) {
  return guarded(context, [&] { context->threads = threads; });
}

sglmy_status sglmy_context_set_memory(sglmy_context* context, uint64_t bytes) {
  return guarded(context, [&] { context->memory = bytes; });
}

sglmy_status sglmy_context_set_cancel(sglmy_context* context, sglmy_cancel_callback cancel, void* data) {
  return guarded(context, [&] {
    context->cancel = cancel;
    context->cancel_data = data;
  });
}

sglmy_status sglmy_context_set_progress(sglmy_context* context, sglmy_progress_callback progress,
                                        void* data) {
  return guarded(context, [&] {
    context->progress = progress;
    context->progress_data = data;
  });
}

sglmy_status sglmy_options_new(sglmy_context* context, sglmy_options** options) {
  return creating(context, options, [] { return std::make_unique<sglmy_options>(); });
}

void sglmy_options_free(sglmy_options* options) { delete options; }

sglmy_status sglmy_options_set(sglmy_context* context, sglmy_options* options, const char* name,
                               const char* value) {
  return guarded(context, [&] {
    set_option(required(options, "options"), &required(name, "name"), &required(value, "value"));
  });
}

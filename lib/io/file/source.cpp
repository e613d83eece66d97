#include "io/file/source.hpp"

#include <sglmy/error.hpp>
#include <sglmy/io.hpp>

#include "base/escape.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <istream>
#include <system_error>

namespace sglmy {
namespace detail {
namespace {

constexpr std::size_t source_chunk = 1U << 16U;

[[noreturn]] void cannot_read(const std::string& name, int code) {
  throw InputError(fmt::format("cannot read {}: {}", name, std::generic_category().message(code)));
}

/// Passes plain bytes through, and inflates gzip: any number of members, each checked to its end.
class Gunzip {
 public:
  Gunzip(Source raw, std::string name) : raw_(std::move(raw)), name_(std::move(name)) {}
  Gunzip(const Gunzip&) = delete;
  Gunzip& operator=(const Gunzip&) = delete;
  ~Gunzip() {
    if (state_ == State::in_member || state_ == State::after_member) inflateEnd(&zip_);
  }

  std::size_t read(char* buffer, std::size_t size) {
    if (state_ == State::unread) start();
    if (state_ != State::plain) return inflate_into(buffer, size);
    if (zip_.avail_in == 0) return ended_ ? 0 : raw_(buffer, size);
    const std::size_t count = std::min<std::size_t>(size, zip_.avail_in);
    std::copy_n(zip_.next_in, count, buffer);
    consume(count);
    return count;
  }

 private:
  enum class State { unread, plain, in_member, after_member };

  void consume(std::size_t count) {
    zip_.next_in += count;
    zip_.avail_in -= static_cast<uInt>(count);
  }

  /// Reads on after the first `kept` bytes of the input buffer.
  bool refill(std::size_t kept) {
    const std::size_t count = ended_ ? 0 : raw_(input_.data() + kept, input_.size() - kept);
    ended_ = count == 0;
    zip_.next_in = reinterpret_cast<Bytef*>(input_.data());
    zip_.avail_in = static_cast<uInt>(kept + count);
    return !ended_;
  }

  void start() {
    while (zip_.avail_in < 2 && !ended_) refill(zip_.avail_in);
    const bool gzipped = zip_.avail_in >= 2 && input_.starts_with("\x1f\x8b");
    if (gzipped && inflateInit2(&zip_, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
    state_ = gzipped ? State::in_member : State::plain;
  }

  std::size_t inflate_into(char* buffer, std::size_t size) {
    const auto room = static_cast<uInt>(std::min(size, 16 * source_chunk));
    zip_.next_out = reinterpret_cast<Bytef*>(buffer);
    zip_.avail_out = room;
    while (zip_.avail_out == room) {
      if (zip_.avail_in == 0) refill(0);
      if (state_ == State::after_member) {
        if (zip_.avail_in == 0) break;
        if (*zip_.next_in == 0) {  // gzip itself accepts padding with zeros
          consume(1);
          continue;
        }
        inflateReset(&zip_);
        state_ = State::in_member;
      }
      const int status = inflate(&zip_, Z_NO_FLUSH);
      if (status == Z_STREAM_END) {
        state_ = State::after_member;
      } else if (status == Z_BUF_ERROR) {
        throw InputError(fmt::format("{}: the gzip data is cut short (truncated)", name_));
      } else if (status != Z_OK) {
        throw InputError(fmt::format("{}: the gzip data is damaged ({})", name_,
                                     zip_.msg != nullptr ? zip_.msg : zError(status)));
      }
    }
    return room - zip_.avail_out;
  }

  Source raw_;
  std::string name_;
  std::string input_ = std::string(source_chunk, '\0');
  z_stream zip_{};
  State state_ = State::unread;
  bool ended_ = false;
};

Source gunzipped(Source raw, const std::string& name) {
  return [gunzip = std::make_shared<Gunzip>(std::move(raw), name)](char* buffer, std::size_t size) {
    return gunzip->read(buffer, size);
  };
}

class SourceStream : private std::streambuf, public std::istream {
 public:
  explicit SourceStream(Source source) : std::istream(this), source_(std::move(source)) {
    exceptions(badbit);
  }

 private:
  std::streambuf::int_type underflow() override {
    using Traits = std::streambuf::traits_type;
    const std::size_t count = ended_ ? 0 : source_(buffer_.data(), buffer_.size());
    ended_ = count == 0;
    setg(buffer_.data(), buffer_.data(), buffer_.data() + count);
    return ended_ ? Traits::eof() : Traits::to_int_type(buffer_[0]);
  }

  Source source_;
  std::string buffer_ = std::string(source_chunk, '\0');
  bool ended_ = false;
};

}  // namespace

std::string input_name(const std::filesystem::path& file) {
  return file == "-" ? "standard input" : printable(file.string());
}

Source file_source(const std::filesystem::path& file, std::function<bool()> stop) {
  const std::string name = input_name(file);
  if (file.native().find('\0') != std::string::npos) cannot_read(name, EINVAL);
  const int number = file == "-" ? ::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                 : ::open(file.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY);
  if (number < 0 && errno == EINTR && stop && stop()) throw Interrupted();
  if (number < 0) cannot_read(name, errno);
  const std::shared_ptr<void> closer(nullptr, [number](void* /*none*/) { ::close(number); });
  const auto read = [number, closer, name, stop = std::move(stop)](char* buffer, std::size_t size) {
    constexpr int wait_ms = 50;
    while (true) {
      pollfd waiting{.fd = number, .events = POLLIN, .revents = 0};
      if (::poll(&waiting, 1, wait_ms) > 0) {
        const ssize_t count = ::read(number, buffer, size);
        if (count >= 0) return static_cast<std::size_t>(count);
        if (errno != EINTR && errno != EAGAIN) cannot_read(name, errno);
      }
      if (stop && stop()) throw Interrupted();
    }
  };
  return gunzipped(read, name);
}

Source stream_source(std::istream& in, const std::string& name) {
  if (in.fail()) cannot_read(name, EIO);
  // The stream's buffer is read directly, so that its exception mask does not turn the end into a fault.
  const auto read = [&in, name](char* buffer, std::size_t size) {
    try {
      return static_cast<std::size_t>(in.rdbuf()->sgetn(buffer, static_cast<std::streamsize>(size)));
    } catch (const std::ios_base::failure&) {
      cannot_read(name, EIO);
    }
  };
  return gunzipped(read, name);
}

std::unique_ptr<std::istream> open_source(Source raw, const std::string& name) {
  return std::make_unique<SourceStream>(gunzipped(std::move(raw), name));
}

}  // namespace detail

std::unique_ptr<std::istream> open_file(const std::filesystem::path& file) {
  return std::make_unique<detail::SourceStream>(detail::file_source(file));
}

}  // namespace sglmy

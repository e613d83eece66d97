// Output that appears whole or not at all.
#include <sglmy/error.hpp>
#include <sglmy/io.hpp>

#include "base/escape.hpp"
#include "base/strings.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <cerrno>
#include <chrono>
#include <iostream>
#include <system_error>
#include <utility>

namespace sglmy {
namespace detail {
namespace {

namespace fs = std::filesystem;

/// Where the bytes go. A regular file is drafted beside its final place and renamed over it; a device, a pipe
/// or an open descriptor cannot be replaced, and is written as it is.
class Destination {
 public:
  explicit Destination(const fs::path& file)
      : name_(file == "-" ? "standard output" : printable(file.string())), target_(file) {
    if (file.empty() || file.native().find('\0') != std::string::npos) fail(ENOENT);
    if (const int number = file == "-" ? STDOUT_FILENO : follow_links(); number >= 0) {
      std::cout.flush();
      out_ = ::fcntl(number, F_DUPFD_CLOEXEC, 0);
    } else if (replaces_ = ::stat(target_.c_str(), &old_) == 0; !replaces_ && errno != ENOENT) {
      fail(errno);
    } else if (replaces_ && !S_ISREG(old_.st_mode)) {
      out_ = ::open(target_.c_str(), O_WRONLY | O_CLOEXEC | O_NOCTTY);
    } else {
      open_draft();
    }
    if (out_ < 0) fail(errno);
  }
  Destination(const Destination&) = delete;
  Destination& operator=(const Destination&) = delete;
  ~Destination() {
    if (out_ >= 0) ::close(out_);
    if (!draft_.empty()) ::unlink(draft_.c_str());
  }

  void write(std::string_view bytes) const {
    while (!bytes.empty()) {
      const ssize_t count = ::write(out_, bytes.data(), bytes.size());
      if (count < 0 && errno != EINTR) fail(errno);
      if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
    }
  }

  void commit() {
    if (drafted_ && replaces_) {
      // Only root may give a file away, and some file systems have no modes: neither is a reason to fail.
      if (::fchown(out_, old_.st_uid, old_.st_gid) != 0)
        std::ignore = ::fchown(out_, ::geteuid(), old_.st_gid);
      ::fchmod(out_, old_.st_mode & 0777U);
      if (::fsync(out_) != 0 && errno != EINVAL) fail(errno);
    }
    if (drafted_ && draft_.empty()) {
      const std::string self = fmt::format("/proc/self/fd/{}", out_);
      name_draft([&](const char* path) {
        return ::linkat(AT_FDCWD, self.c_str(), AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
      });
    }
    if (::close(std::exchange(out_, -1)) != 0 || (drafted_ && ::rename(draft_.c_str(), target_.c_str()) != 0))
      fail(errno);
    draft_.clear();
  }

  [[noreturn]] void fail(int code) const {
    throw InputError(fmt::format("cannot write {}: {}", name_, std::generic_category().message(code)));
  }

 private:
  [[nodiscard]] fs::path folder() const { return target_.has_parent_path() ? target_.parent_path() : "."; }

  /// Moves the target to the end of its links. Returns the descriptor that it names, as /dev/stdout does, or
  /// -1.
  int follow_links() {
    constexpr int most_links = 40;
    for (int links = 0; links < most_links; ++links) {
      std::error_code error;
      if (const auto number = whole_number(target_.filename().native());
          number && *number < 1U << 30U && fs::equivalent(folder(), "/dev/fd", error))
        return static_cast<int>(*number);
      const fs::path next = fs::read_symlink(target_, error);
      if (error) return -1;
      target_ = folder() / next;
    }
    fail(ELOOP);
  }

  void open_draft() {
    if (replaces_ && ::access(target_.c_str(), W_OK) != 0) fail(errno);
    drafted_ = true;
    const mode_t mode = replaces_ ? 0600 : 0666;
#ifdef O_TMPFILE
    // A file with no name leaves nothing behind, even if the process is killed.
    if (::access("/proc/self/fd", X_OK) == 0)
      out_ = ::open(folder().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
    if (out_ >= 0) return;
#endif
    name_draft([&](const char* path) {
      return (out_ = ::open(path, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode)) >= 0;
    });
  }

  void name_draft(const std::function<bool(const char*)>& create) {
    while (true) {
      const auto now = std::chrono::steady_clock::now().time_since_epoch().count();
      fs::path path = folder() / fmt::format(".sglmy-{}-{:x}", ::getpid(), now);
      if (create(path.c_str())) return draft_.swap(path);
      if (errno != EEXIST) fail(errno);
    }
  }

  std::string name_;
  fs::path target_;
  fs::path draft_;
  int out_ = -1;
  struct stat old_ {};
  bool replaces_ = false;
  bool drafted_ = false;
};

class DestinationBuffer : public std::streambuf {
 public:
  DestinationBuffer(const Destination& to, bool gzipped) : to_(to), gzipped_(gzipped) {
    if (gzipped &&
        deflateInit2(&zip_, Z_BEST_SPEED, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY) != Z_OK)
      throw std::bad_alloc();
    setp(plain_.data(), plain_.data() + plain_.size());
  }
  DestinationBuffer(const DestinationBuffer&) = delete;
  DestinationBuffer& operator=(const DestinationBuffer&) = delete;
  ~DestinationBuffer() override {
    if (gzipped_) deflateEnd(&zip_);
  }

  void drain(bool last) {
    const auto count = static_cast<std::size_t>(pptr() - pbase());
    setp(plain_.data(), plain_.data() + plain_.size());
    if (!gzipped_) return to_.write({plain_.data(), count});
    zip_.next_in = reinterpret_cast<Bytef*>(plain_.data());
    zip_.avail_in = static_cast<uInt>(count);
    do {
      zip_.next_out = reinterpret_cast<Bytef*>(packed_.data());
      zip_.avail_out = static_cast<uInt>(packed_.size());
      deflate(&zip_, last ? Z_FINISH : Z_NO_FLUSH);
      to_.write({packed_.data(), packed_.size() - zip_.avail_out});
    } while (zip_.avail_out == 0);
  }

 private:
  int_type overflow(int_type c) override {
    drain(false);
    return c == traits_type::eof() ? traits_type::not_eof(c) : sputc(traits_type::to_char_type(c));
  }

  const Destination& to_;
  bool gzipped_;
  z_stream zip_{};
  std::string plain_ = std::string(1U << 17U, '\0');
  std::string packed_ = std::string(1U << 16U, '\0');
};

}  // namespace
}  // namespace detail

void write_file(const std::filesystem::path& file, const std::function<void(std::ostream&)>& write) {
  detail::Destination destination(file);
  detail::DestinationBuffer buffer(destination, file.native().ends_with(".gz"));
  std::ostream out(&buffer);
  out.imbue(std::locale::classic());
  out.exceptions(std::ios::badbit);
  write(out);
  if (!out) destination.fail(EIO);
  buffer.drain(true);
  destination.commit();
}

}  // namespace sglmy

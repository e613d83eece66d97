#include "io/file/zip.hpp"

#include <sglmy/limits.hpp>

#include "base/escape.hpp"
#include "base/strings.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <new>

namespace sglmy::detail {

Zip::Zip(const Origin& origin, std::string_view bytes) : origin_(origin), archive_(nullptr, zip_discard) {
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  if (source == nullptr) throw std::bad_alloc();
  archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (!archive_) {
    zip_source_free(source);
    origin.fail(0, "the zip archive is damaged or cut short");
  }
  for (zip_int64_t i = 0; i < zip_get_num_entries(archive_.get(), 0); ++i)
    if (const char* name = zip_get_name(archive_.get(), static_cast<zip_uint64_t>(i), 0))
      names_.emplace_back(name);
}

bool Zip::has(const std::string& name) const {
  return zip_name_locate(archive_.get(), name.c_str(), ZIP_FL_NOCASE) >= 0;
}

std::string Zip::read(const std::string& name) {
  const auto fail = [&](const char* cause) {
    origin_.fail(
        0, fmt::format("its member {} cannot be unpacked: {}", excerpt(name), printable(lower_case(cause))));
  };
  zip_int64_t found = zip_name_locate(archive_.get(), name.c_str(), 0);
  if (found < 0) found = zip_name_locate(archive_.get(), name.c_str(), ZIP_FL_NOCASE);
  const auto index = static_cast<zip_uint64_t>(found);
  zip_stat_t declared;
  if (found < 0 || zip_stat_index(archive_.get(), index, 0, &declared) != 0) fail("it is missing");
  if (declared.size > limits::file_size - unpacked_)
    origin_.fail_limit(0, "the unpacked size, with " + excerpt(name) + ",", limits::file_size, "bytes");
  unpacked_ += declared.size;
  origin_.require(declared.size);
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> member(zip_fopen_index(archive_.get(), index, 0),
                                                                 zip_fclose);
  if (!member) fail(zip_strerror(archive_.get()));

  // The declared size is a bound, and no reason to allocate.
  std::string bytes;
  std::string buffer(1U << 16U, '\0');
  while (const zip_int64_t count = zip_fread(member.get(), buffer.data(), buffer.size())) {
    if (count < 0) fail(zip_file_strerror(member.get()));
    const auto size = static_cast<std::size_t>(count);
    if (size > declared.size - bytes.size()) fail("it is longer than it declares");
    origin_.grow(bytes, size);
    bytes.append(buffer, 0, size);
    if (bytes.size() % (1U << 22U) < size) origin_.poll(bytes.size(), declared.size);
  }
  if (bytes.size() != declared.size) fail("it is shorter than it declares");
  return bytes;
}

}  // namespace sglmy::detail

// Binary files put together by hand, so that they can be made to lie.
#pragma once

#include <zlib.h>

#include <cstdint>
#include <string>
#include <vector>

namespace sglmy::test {

inline std::string little_endian(std::uint64_t value, int bytes) {
  std::string out;
  for (int i = 0; i < bytes; ++i, value >>= 8U) out += static_cast<char>(value & 255U);
  return out;
}

struct Member {
  std::string name;
  std::string bytes;
  std::uint64_t declared = bytes.size();
};

/// A zip archive whose members are deflated in one stored block each.
inline std::string zipped(const std::vector<Member>& members) {
  std::string out;
  std::string directory;
  for (const auto& [name, bytes, declared] : members) {
    const std::string packed =
        '\1' + little_endian(bytes.size(), 2) + little_endian(~bytes.size(), 2) + bytes;
    const auto sum = crc32(0, reinterpret_cast<const Bytef*>(bytes.data()), static_cast<uInt>(bytes.size()));
    const std::string header = little_endian(20, 4) + little_endian(8, 6) + little_endian(sum, 4) +
                               little_endian(packed.size(), 4) + little_endian(declared, 4) +
                               little_endian(name.size(), 4);
    directory += "PK\1\2" + little_endian(20, 2) + header + std::string(10, '\0') +
                 little_endian(out.size(), 4) + name;
    out += "PK\3\4" + header + name + packed;
  }
  return out + directory + "PK\5\6" + little_endian(0, 4) + little_endian(members.size(), 2) +
         little_endian(members.size(), 2) + little_endian(directory.size(), 4) + little_endian(out.size(), 6);
}

}  // namespace sglmy::test

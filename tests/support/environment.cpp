#include "support/environment.hpp"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <sstream>

namespace sglmy::test {

std::uint64_t random_cases(std::uint64_t usual) {
  const char* scale = std::getenv("SGLMY_TEST_SCALE");
  if (scale == nullptr || *scale == '\0') return usual;
  return static_cast<std::uint64_t>(std::max(1.0, std::stod(scale) * static_cast<double>(usual)));
}

std::filesystem::path source_file(const std::string& relative) {
  return std::filesystem::path(SGLMY_SOURCE_DIR) / relative;
}

std::optional<std::filesystem::path> data_file(const std::string& name) {
  const char* folder = std::getenv("SGLMY_DATA_DIR");
  if (folder == nullptr || *folder == '\0') return std::nullopt;
  const std::filesystem::path file = std::filesystem::path(folder) / name;
  if (!exists(file)) throw std::runtime_error("SGLMY_DATA_DIR has no " + name);
  return file;
}

std::string file_text(const std::filesystem::path& file) {
  const std::ifstream in(file, std::ios::binary);
  if (!in) throw std::runtime_error("cannot open " + file.string());
  std::ostringstream text;
  text << in.rdbuf();
  return text.str();
}

}  // namespace sglmy::test

// What the tests take from their surroundings: how many random cases to run, and where files are.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

namespace sglmy::test {

/// `usual` times the environment's SGLMY_TEST_SCALE (1 if it is not set; it may be a fraction), at least 1.
std::uint64_t random_cases(std::uint64_t usual);

/// A file of the project, such as "proofs/paper/bowtie.txt".
std::filesystem::path source_file(const std::string& relative);

/// A public network in SGLMY_DATA_DIR. None if that is not set; throws if it is set and lacks the file.
std::optional<std::filesystem::path> data_file(const std::string& name);

/// All the bytes of a file. Throws if it cannot be opened.
std::string file_text(const std::filesystem::path& file);

}  // namespace sglmy::test

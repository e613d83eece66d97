// Checks a certificate's text. If SGLMY_CERTIFICATE_CORPUS names a folder, it also leaves the text there as
// STATUS-HASH.jsonl, so that another checker can be compared with this one. The status is "values" if the
// fault is in what a barcode's values say, which no rule of the proof reads.
#pragma once

#include <sglmy/certificate.hpp>
#include <sglmy/error.hpp>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace sglmy::test {

inline void add_to_corpus(const std::string& text, const std::string& status) {
  const char* folder = std::getenv("SGLMY_CERTIFICATE_CORPUS");
  if (folder == nullptr || *folder == '\0') return;
  std::filesystem::create_directories(folder);
  const auto name = status + "-" + std::to_string(std::hash<std::string>{}(text)) + ".jsonl";
  std::ofstream file(std::filesystem::path(folder) / name, std::ios::binary);
  if (!(file << text << std::flush)) throw std::runtime_error("cannot write to SGLMY_CERTIFICATE_CORPUS");
}

inline Verdict checked(const std::string& text) {
  static const VerifyOptions options{.control = {.memory = default_memory_budget()}};
  std::istringstream in(text);
  try {
    Verdict verdict = verify(in, options);
    add_to_corpus(text, verdict.accepted ? "0" : verdict.reason.starts_with("the value \"") ? "values" : "1");
    return verdict;
  } catch (const LimitError&) {
    add_to_corpus(text, "3");
    throw;
  }
}

}  // namespace sglmy::test

// The members of a zip archive that is in memory.
#pragma once

#include "io/file/origin.hpp"

#include <memory>
#include <string>
#include <string_view>
#include <vector>

struct zip;

namespace sglmy::detail {

class Zip {
 public:
  /// Both must outlive it.
  Zip(const Origin& origin, std::string_view bytes);

  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  /// Case does not matter in a name.
  [[nodiscard]] bool has(const std::string& name) const;
  /// The bytes of a member, which are held against the budget. The members that are read may come to
  /// `limits::file_size` together.
  std::string read(const std::string& name);

 private:
  const Origin& origin_;
  std::unique_ptr<::zip, void (*)(::zip*)> archive_;
  std::vector<std::string> names_;
  std::uint64_t unpacked_ = 0;
};

}  // namespace sglmy::detail

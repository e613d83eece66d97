// Many short texts in one block of memory, which counts against the budget.
#pragma once

#include "io/file/origin.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace sglmy::detail {

class Texts {
 public:
  void push_back(std::string_view text, const Origin& origin) {
    origin.grow(letters_, text.size());
    origin.grow(ends_);
    letters_ += text;
    ends_.push_back(letters_.size());
  }
  [[nodiscard]] std::size_t size() const { return ends_.size() - 1; }
  [[nodiscard]] std::string_view operator[](std::size_t i) const {
    return {letters_.data() + ends_[i], ends_[i + 1] - ends_[i]};
  }

 private:
  std::string letters_;
  std::vector<std::size_t> ends_ = {0};
};

}  // namespace sglmy::detail

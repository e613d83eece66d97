// An open file that is closed with its owner.
#pragma once

#include <unistd.h>

#include <utility>

namespace sglmy::detail {

class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { close(); }

  [[nodiscard]] int number() const { return number_; }
  [[nodiscard]] bool is_open() const { return number_ >= 0; }
  /// Takes what `open` returned, while none is open. False if that failed.
  bool adopt(int number) { return (number_ = number) >= 0; }
  /// False if the system reports a write that failed late.
  bool close() { return number_ < 0 || ::close(std::exchange(number_, -1)) == 0; }

 private:
  int number_;
};

}  // namespace sglmy::detail

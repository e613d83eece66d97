// A vector of plain data for the arrays that hold most of a computation's memory.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstdlib>
#include <functional>
#include <new>
#include <span>
#include <type_traits>
#include <utility>

namespace sglmy::detail {

/// `resize` leaves new elements untouched, so that threads can fill them, pages and all. It grows by
/// `realloc`, which moves a large block without a copy, and so without holding it twice.
template <class T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  using value_type = T;

  Buffer() = default;
  explicit Buffer(std::size_t size) { resize(size); }
  Buffer(const Buffer& other) { append(other); }
  Buffer(Buffer&& other) noexcept { swap(other); }
  Buffer& operator=(Buffer other) noexcept {
    swap(other);
    return *this;
  }
  ~Buffer() { std::free(data_); }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t capacity() const { return capacity_; }
  [[nodiscard]] T* data() { return data_; }
  [[nodiscard]] const T* data() const { return data_; }
  [[nodiscard]] T* begin() { return data_; }
  [[nodiscard]] const T* begin() const { return data_; }
  [[nodiscard]] T* end() { return data_ + size_; }
  [[nodiscard]] const T* end() const { return data_ + size_; }
  T& operator[](std::size_t i) {
    assert(i < size_);
    return data_[i];
  }
  const T& operator[](std::size_t i) const {
    assert(i < size_);
    return data_[i];
  }

  void reserve(std::size_t capacity) {
    if (capacity > capacity_) reallocate(capacity);
  }
  void resize(std::size_t size) {
    if (size > capacity_) [[unlikely]]
      reallocate(std::max(size, capacity_ + capacity_ / (capacity_ < 1 << 20 ? 1 : 8)));
    size_ = size;
  }
  void assign(std::size_t size, T value) {
    resize(size);
    std::ranges::fill(*this, value);
  }
  void push_back(T value) {
    resize(size_ + 1);
    data_[size_ - 1] = value;
  }
  /// Each item goes through `convert`.
  template <class Convert = std::identity>
  void append(std::span<const T> items, Convert convert = {}) {
    resize(size_ + items.size());
    std::ranges::transform(items, end() - items.size(), convert);
  }
  void shrink_to_fit() {
    if (size_ != 0) reallocate(size_);
  }

 private:
  void swap(Buffer& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
  }
  void reallocate(std::size_t capacity) {
    void* moved = std::realloc(data_, capacity * sizeof(T));
    if (moved == nullptr) throw std::bad_alloc();
    data_ = static_cast<T*>(moved);
    capacity_ = capacity;
  }

  T* data_ = nullptr;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

/// Of a `Buffer` or a vector.
template <class Items>
std::size_t capacity_bytes(const Items& items) {
  return items.capacity() * sizeof(typename Items::value_type);
}

}  // namespace sglmy::detail

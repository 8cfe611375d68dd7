#pragma once

#include <algorithm>
#include <cstdint>

#include "oracle/base/arena.h"

namespace ltac::paper::fast {

/// A stack that is an array in an arena, and moves to a larger one when it is full.
template <class T>
class Stack {
 public:
  explicit Stack(Arena& arena) : arena_(arena), room_(arena.array<T>(kFirstRoom)) {}

  std::uint32_t size() const { return size_; }
  T& operator[](std::uint32_t index) const { return room_[index]; }
  T& top() const { return room_[size_ - 1]; }
  Span<T> from(std::uint32_t index) const { return room_.subspan(index, size_ - index); }

  /// The new top, for the caller to fill.
  T& push() {
    if (size_ == room_.size()) [[unlikely]] {
      grow();
    }
    return room_[size_++];
  }
  /// The old top, which stays valid until the next push.
  T& pop() { return room_[--size_]; }
  void cut(std::uint32_t size) { size_ = size; }

 private:
  static constexpr std::size_t kFirstRoom = 16;

  void grow() {
    std::span<T> larger = arena_.array<T>(2 * room_.size());
    std::copy(room_.begin(), room_.end(), larger.begin());
    room_ = larger;
  }

  Arena& arena_;
  std::span<T> room_;
  std::uint32_t size_ = 0;
};

}  // namespace ltac::paper::fast

#pragma once

#include <cstddef>
#include <cstring>
#include <initializer_list>
#include <iterator>
#include <new>
#include <string_view>
#include <type_traits>
#include <utility>

#include "oracle/base/span.h"

#ifdef LTAC_ASAN
#include <sanitizer/asan_interface.h>
#endif

namespace ltac {

/// The memory of one case. Allocation bumps a pointer, nothing is destroyed, and `reset` frees
/// everything in O(1) while keeping the blocks for the next case.
class Arena {
  struct Block;

 public:
  /// A moment to come back to with `rewind`.
  struct Mark {
    Block* block;
    std::byte* next;
  };

  Arena() = default;
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;
  ~Arena();

  void* allocate(std::size_t bytes) {
    bytes = (bytes + kAlignment - 1) & ~(kAlignment - 1);
    if (static_cast<std::size_t>(end_ - next_) < bytes) [[unlikely]] {
      advance(bytes);
    }
#ifdef LTAC_ASAN
    ASAN_UNPOISON_MEMORY_REGION(next_, bytes);
#endif
    return std::exchange(next_, next_ + bytes);
  }

  template <class T, class... Args>
  T* make(Args&&... args) {
    static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= kAlignment);
    return new (allocate(sizeof(T))) T{std::forward<Args>(args)...};
  }

  /// Room for `size` elements, which the caller fills.
  template <class T>
  std::span<T> array(std::size_t size) {
    static_assert(std::is_trivially_copyable_v<T> && alignof(T) <= kAlignment);
    return {static_cast<T*>(allocate(size * sizeof(T))), size};
  }

  template <class Range, class T = std::remove_cv_t<typename Range::value_type>>
  std::span<T> copy(const Range& items) {
    std::span<T> result = array<T>(std::size(items));
    T* out = result.data();
    for (const T& item : items) *out++ = item;
    return result;
  }

  template <class T>
  std::span<T> list(std::initializer_list<T> items) {
    return copy(items);
  }

  std::string_view text(std::string_view text) {
    std::span<char> bytes = copy(text);
    return {bytes.data(), bytes.size()};
  }

  Mark mark() const { return {current_, next_}; }
  void rewind(Mark mark);
  void reset() { rewind({nullptr, nullptr}); }

  /// Bytes in use, counting the unused ends of full blocks.
  std::size_t used() const;

 private:
  static constexpr std::size_t kAlignment = 8;

  void advance(std::size_t bytes);
  void move_to(Mark mark);

  Block* first_ = nullptr;
  Block* current_ = nullptr;
  std::byte* next_ = nullptr;
  std::byte* end_ = nullptr;
};

}  // namespace ltac

// Splitting the cases of one seed among machines.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace ltac::fuzz {

/// No block of cases crosses a multiple of this, and a guided epoch is this long.
inline constexpr std::uint64_t kStride = 4096;

/// The cases from `first` to before `last`.
struct Range {
  std::uint64_t first;
  std::uint64_t last;

  bool empty() const { return first >= last; }
  std::uint64_t size() const { return last - first; }
};

/// One of `count` parts that together have each case once. The parts take turns, first with single
/// cases and later with whole strides, so that short and long runs are both split evenly.
struct Shard {
  std::uint32_t index = 0;  ///< From 0.
  std::uint32_t count = 1;

  /// Reads "I/N". I counts from 1 or from 0: shard 0 is shard N. Throws InputError.
  static Shard parse(std::string_view text);
  std::string text() const;

  /// Its first consecutive cases in `range`.
  Range first_in(Range range) const;

  bool overlaps(const Shard& other) const { return count != other.count || index == other.index; }
  bool operator==(const Shard&) const = default;
};

}  // namespace ltac::fuzz

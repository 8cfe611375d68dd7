#pragma once

#include <cstdint>
#include <iterator>

#include "oracle/base/hash.h"
#include "oracle/base/span.h"

namespace ltac::gen {

/// Where generators get their decisions: a seeded stream, or the bytes of libFuzzer or RapidCheck.
/// Bytes that have run out give 0, so 0 must always be the choice that ends a generator.
///
/// Compilers evaluate a call's arguments in different orders: never draw in two arguments of one
/// call or in two operands of one operator. Braced lists are safe.
class Choices {
 public:
  /// The stream of case `index`, which depends on nothing else.
  Choices(std::uint64_t seed, std::uint64_t index) : state_(mix(mix(0, seed), index)) {}
  explicit Choices(Span<std::uint8_t> bytes) : bytes_(bytes), from_bytes_(true) {}

  /// A number in [0, bound).
  std::uint32_t below(std::uint32_t bound) {
    if (from_bytes_) [[unlikely]] {
      return read(bound);
    }
    state_ += 0x9e3779b97f4a7c15;
    std::uint64_t bits = (state_ ^ (state_ >> 32)) * 0xd6e8feb86659fd93;
    bits = (bits ^ (bits >> 32)) * 0xd6e8feb86659fd93;
    return static_cast<std::uint32_t>(((bits >> 32) * bound) >> 32);
  }
  std::uint32_t between(std::uint32_t least, std::uint32_t most) {
    return least + below(most - least + 1);
  }
  /// True `percent` times in a hundred.
  bool chance(std::uint32_t percent) { return below(100) + percent >= 100; }

  template <class Range>
  const auto& pick(const Range& items) {
    return items[below(static_cast<std::uint32_t>(std::size(items)))];
  }

 private:
  std::uint32_t read(std::uint32_t bound) {
    std::uint64_t number = 0;
    for (std::uint64_t range = 1; range < bound && !bytes_.empty(); range <<= 8) {
      number = number << 8 | bytes_.front();
      bytes_ = bytes_.subspan(1);
    }
    return static_cast<std::uint32_t>(number % bound);
  }

  std::uint64_t state_ = 0;
  Span<std::uint8_t> bytes_;
  bool from_bytes_ = false;
};

}  // namespace ltac::gen

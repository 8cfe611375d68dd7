#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "oracle/base/hash.h"

namespace ltac {

/// An identifier in one machine word. Up to seven bytes are held in the word itself, so the
/// names that generators and `intro` make need no table and no lock. Longer ones are interned.
/// The empty name stands for `_`.
class Name {
 public:
  constexpr Name() = default;
  constexpr explicit Name(std::string_view text)
      : bits_(text.size() <= kInlineBytes ? pack(text) : intern(text)) {}

  constexpr bool empty() const { return bits_ == 0; }
  std::string text() const;

  /// Distinct for distinct names. Only those of short names are the same from run to run.
  constexpr std::uint64_t bits() const { return bits_; }

  constexpr bool operator==(const Name&) const = default;

 private:
  static constexpr std::size_t kInlineBytes = 7;

  static constexpr std::uint64_t pack(std::string_view text) {
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
      bits |= std::uint64_t{static_cast<unsigned char>(text[i])} << (8 * i);
    }
    return bits;
  }
  static std::uint64_t intern(std::string_view text);

  std::uint64_t bits_ = 0;
};

/// A Bloom filter of names: a name whose bit is clear is surely absent.
using NameMask = std::uint64_t;

constexpr NameMask mask_of(Name name) {
  return NameMask{1} << ((name.bits() * 0x9e3779b97f4a7c15) >> 58);
}

struct NameHash {
  std::size_t operator()(Name name) const { return mix(0, name.bits()); }
};

}  // namespace ltac

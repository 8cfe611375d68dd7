// Hashes that are the same on every compiler and in every run.
#pragma once

#include <cstdint>
#include <string_view>

namespace ltac {

using Hash = std::uint64_t;

/// Folds `value` into `seed`. The order of the values matters.
constexpr Hash mix(Hash seed, std::uint64_t value) {
  Hash hash = (seed ^ (seed >> 29) ^ 0x9e3779b97f4a7c15) * 0xbf58476d1ce4e5b9 + value;
  hash = (hash ^ (hash >> 32)) * 0x94d049bb133111eb;
  return hash ^ (hash >> 31);
}

constexpr Hash hash_text(std::string_view text) {
  Hash hash = text.size();
  for (char byte : text) hash = mix(hash, static_cast<unsigned char>(byte));
  return hash;
}

}  // namespace ltac

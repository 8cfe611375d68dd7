// The limits that the manual promises. Input above one is refused with a message that names it.
#pragma once

#include <cstddef>
#include <cstdint>

namespace ltac {

inline constexpr std::size_t kMaxFileBytes = std::size_t{64} << 20;
inline constexpr std::size_t kMaxProtocolLineBytes = std::size_t{16} << 20;
inline constexpr std::uint32_t kMaxNesting = 10'000;
inline constexpr std::int64_t kMaxLevel = 2'147'483'647;

/// How deep evaluation may recurse before it is a timeout. A deep stack holds that many frames.
inline constexpr std::uint32_t kMaxRecursion = 200'000;

}  // namespace ltac

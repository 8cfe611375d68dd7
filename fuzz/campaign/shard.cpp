#include "fuzz/campaign/shard.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <optional>

#include "oracle/base/source.h"

namespace ltac::fuzz {
namespace {

constexpr std::uint32_t kMaxShards = 100'000;
/// The length of a turn doubles after this many rounds.
constexpr std::uint64_t kRounds = 16;

std::optional<std::uint32_t> number_in(std::string_view text) {
  std::uint32_t number = 0;
  auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return number;
}

}  // namespace

Shard Shard::parse(std::string_view text) {
  if (std::size_t slash = text.find('/'); slash != std::string_view::npos) {
    std::optional<std::uint32_t> number = number_in(text.substr(0, slash));
    std::optional<std::uint32_t> count = number_in(text.substr(slash + 1));
    if (number && count && *count > 0 && *count <= kMaxShards && *number <= *count) {
      return {(*number + *count - 1) % *count, *count};
    }
  }
  throw InputError(fmt::format(
      "--shard takes I/N, such as 2/8, with I at most N and N from 1 to {}; it got '{}'",
      kMaxShards, text));
}

std::string Shard::text() const { return fmt::format("{}/{}", index + 1, count); }

Range Shard::first_in(Range range) const {
  while (!range.empty()) {
    std::uint64_t turn = std::bit_floor(range.first / (kRounds * std::bit_ceil(count)));
    turn = count == 1 ? kStride : std::clamp<std::uint64_t>(turn, 1, kStride);
    std::uint64_t number = range.first / turn;
    std::uint64_t end = (number + 1) * turn;
    if (number % count == index) return {range.first, std::min(end, range.last)};
    range.first = end;
  }
  return range;
}

}  // namespace ltac::fuzz

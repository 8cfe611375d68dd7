#include "fuzz/judge/finding.h"

#include <algorithm>
#include <array>

namespace ltac::fuzz {
namespace {

constexpr std::array<std::string_view, 8> kNames = {"result", "level", "messages", "order",
                                                    "law",    "crash", "hang",     "protocol"};

}  // namespace

std::string_view name_of(FindingKind kind) { return kNames[static_cast<std::size_t>(kind)]; }

std::optional<FindingKind> finding_kind_named(std::string_view name) {
  const auto* found = std::find(kNames.begin(), kNames.end(), name);
  if (found == kNames.end()) return std::nullopt;
  return static_cast<FindingKind>(found - kNames.begin());
}

std::vector<Side> distinct_sides(const std::vector<Side>& sides) {
  std::vector<Side> distinct;
  for (const Side& side : sides) {
    auto same = std::find_if(distinct.begin(), distinct.end(),
                             [&](const Side& old) { return old.text == side.text; });
    if (same == distinct.end()) {
      distinct.push_back(side);
    } else {
      same->name += ", " + side.name;
    }
  }
  return distinct;
}

}  // namespace ltac::fuzz

// Running a campaign on several jobs, with results that do not depend on how many.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "fuzz/campaign/campaign.h"

namespace ltac::fuzz {

struct Plan {
  std::uint64_t seed = 0;
  unsigned jobs = 1;
  std::optional<std::uint64_t> cases;     ///< Of all shards, and earlier runs, together.
  std::optional<std::uint64_t> findings;  ///< It ends at the first case of the last one.
  std::optional<double> seconds;          ///< Of this run.
};

/// Both are called on the thread that called `run_campaign`.
struct Watcher {
  /// Ten times a second, while the jobs wait.
  std::function<void(const Campaign&)> progress = [](const Campaign&) {};
  /// With a state that can be resumed: soon after a new finding, and at least every ten seconds.
  std::function<void(const Campaign&)> checkpoint = [](const Campaign&) {};
};

enum class StopReason : std::uint8_t { Cases, Findings, Seconds, Interrupted };

/// Goes on with a campaign that is not a merged one, until a limit is reached or `interrupting` is
/// set. The campaign can be resumed afterwards, also if this throws.
StopReason run_campaign(const Language& language, const Plan& plan, const Watcher& watcher,
                        Campaign& campaign);

}  // namespace ltac::fuzz

// Surviving a crash or an endless loop in our own code, so that it can become a finding.
#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>

#include "fuzz/judge/finding.h"

namespace ltac::fuzz {

struct Mishap {
  FindingKind kind;  ///< Crash or Hang.
  std::string detail;
};

/// Calls `work`, and says what stopped it: a fatal signal, an exception that no one expects, or
/// more than `limit` of this thread's processor time. RunError and Interrupted pass through.
/// Guards nest; a limit belongs to the outermost one.
///
/// After a signal no destructor of `work` runs. Engines keep all their state in arenas and hold no
/// lock, so nothing of theirs is lost.
std::optional<Mishap> guarded(const std::function<void()>& work, std::chrono::seconds limit = {});

}  // namespace ltac::fuzz

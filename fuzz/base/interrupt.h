// Giving up work that is under way, when a campaign's time is over or the user presses Ctrl-C.
#pragma once

#include <atomic>

namespace ltac::fuzz {

/// Unwinds a job. It is no `std::exception`, so that no handler of errors takes it for one.
struct Interrupted {};

inline std::atomic<bool> interrupting = false;

/// Whatever waits for another process calls this at least ten times a second.
inline void check_interrupt() {
  if (interrupting.load(std::memory_order_relaxed)) throw Interrupted{};
}

}  // namespace ltac::fuzz

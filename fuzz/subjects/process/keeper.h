// The keeper stands between us and a child. It adopts the child's orphans, and kills them all when
// the child ends or our end of its lifeline closes, which happens even if we are killed.
#pragma once

namespace ltac::fuzz {

struct KeeperPlan {
  const char* program;
  char* const* arguments;
  char* const* environment;
  const char* scratch;  ///< The child's folder, removed at the end if it is empty; or null.
  int input;
  int output;
  int errors;
  int lifeline;  ///< A socket, on which the keeper sends one KeeperReport.
};

struct KeeperReport {
  int start_error = 0;  ///< An `errno` if the program could not be started.
  int status = 0;       ///< From `waitpid`.
  bool killed = false;  ///< It was still running when the lifeline closed.
};

/// Call this in a forked process. It neither allocates nor locks.
[[noreturn]] void keep(const KeeperPlan& plan);

}  // namespace ltac::fuzz

#pragma once

#include <string>
#include <vector>

#include "oracle/proof/dialect.h"

namespace ltac::fuzz {

/// An installed Coq or Rocq.
struct Coq {
  std::vector<std::string> command;  ///< Starts its toplevel.
  std::string version;               ///< Such as "8.16.1".
  int major = 0;
  int minor = 0;

  /// Of the dialects that are named for a version, the newest that is not newer, else the oldest.
  Dialect nearest_dialect() const;
  bool has_exact_dialect() const;
};

/// Asks `coqtop` or `rocq` for its version. Throws RunError, also for one before 8.5.
Coq identify_coq(const std::string& path);

}  // namespace ltac::fuzz

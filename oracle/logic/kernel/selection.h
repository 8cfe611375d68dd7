// Counting the occurrences that an `at` selects.
#pragma once

#include <algorithm>
#include <cstdint>

#include "oracle/logic/kernel/term.h"

namespace ltac {

class Selection {
 public:
  /// `wanted` counts from 1, and none means all.
  explicit Selection(Span<std::uint32_t> wanted) : wanted_(wanted) {}

  bool takes_all() const { return wanted_.empty(); }

  /// Counts one more occurrence, and says whether it is selected.
  bool takes_next() {
    ++seen_;
    return takes_all() || std::find(wanted_.begin(), wanted_.end(), seen_) != wanted_.end();
  }

  /// Whether every wanted occurrence has been counted.
  bool is_complete() const {
    return std::all_of(wanted_.begin(), wanted_.end(),
                       [&](std::uint32_t number) { return number != 0 && number <= seen_; });
  }

 private:
  Span<std::uint32_t> wanted_;
  std::uint32_t seen_ = 0;
};

}  // namespace ltac

// Coq shows only the goals in focus, and leaves a bullet or a brace only once they are gone. So the
// goals of a proof that ends inside some are shown and admitted, a level at a time.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "fuzz/subjects/coq/pieces.h"
#include "oracle/base/span.h"

namespace ltac::fuzz {

/// A sentence that brings the next goals into focus.
struct Unfocusing {
  std::string_view text;
  bool may_fail = false;         ///< A bullet, for which there may be no goal left.
  bool must_fail = false;        ///< If it does not, there were too few tries.
  std::size_t goals_before = 0;  ///< How many of its goals come before those already shown.
  bool unshelves = false;
};

/// What leads out of the focus in which the sentences end, with `tries` of each open bullet.
std::vector<Unfocusing> unfocusing(Span<Piece> sentences, std::size_t tries);

}  // namespace ltac::fuzz

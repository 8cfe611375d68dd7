#pragma once

#include "fuzz/replay/story/narrator.h"
#include "oracle/ltac/explain/explain.h"

namespace ltac::replay {

struct Causes {
  std::vector<explain::Remark> remarks;  ///< The `at` of each is an index into `places`.
  std::vector<Place> places;
  std::size_t untold = 0;
};

/// Of a sentence that fails: the calls and clauses that led to the failure, its cause, and what
/// each handler did to it. Of any other: the matches, and the failures that were caught. `limit`
/// bounds each list.
Causes causes_of(const Story& story, Narrator& narrator, std::size_t limit);

}  // namespace ltac::replay

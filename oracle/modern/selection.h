#pragma once

#include <optional>

#include "oracle/logic/goal.h"
#include "oracle/syntax/expr.h"

namespace ltac::modern {

/// The goals that a selector picks, in their old order, and the others. What becomes of the
/// selected goals takes the place of the first of them.
struct Selection {
  Goals before;
  Goals selected;
  Goals after;

  Goals around(Arena& arena, Goals results) const {
    return concat(arena, concat(arena, before, results), after);
  }
};

/// Nothing if a range is empty or names a goal that is not there.
std::optional<Selection> select_goals(Budget& budget, const Selector& selector, Goals goals);

}  // namespace ltac::modern

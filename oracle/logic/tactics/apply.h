#pragma once

#include "oracle/logic/tactics/clause.h"

namespace ltac::tactics {

/// `apply`, without the descent into conjunctions.
Subgoals apply_plainly(Unifier& unifier, Goal goal, const Fact& fact);

}  // namespace ltac::tactics

#pragma once

#include "oracle/logic/tactics/clause.h"

namespace ltac::tactics {

/// `apply`, without the descent into conjunctions. Coq only looks for holes once it has chosen
/// how to apply the fact, so if `has_holes` afterwards, a success is a failure.
Subgoals apply_plainly(Unifier& unifier, Goal goal, const Fact& fact);

}  // namespace ltac::tactics

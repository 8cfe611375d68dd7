// The modern dialects. Their rules are in docs/coq-8.16.md. Both engines take the surface tree,
// and make the same calls on the goal layer in the same order.
#pragma once

#include "oracle/ltac/run/engine.h"

namespace ltac::modern {

/// The rules as they are written: a tactic means a lazy stream of successes.
const Engine& natural_engine();

/// A first-order machine with a success continuation and a failure continuation.
const Engine& machine_engine();

}  // namespace ltac::modern

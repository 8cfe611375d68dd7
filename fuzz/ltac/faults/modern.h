#pragma once

#include "fuzz/ltac/faults/mutants.h"

namespace ltac::fuzz {

/// The seeded faults of the `coq-8.16` dialect. Each misreads one form as a form close to it,
/// and then runs the natural semantics.
Span<Mutant> modern_mutants();

}  // namespace ltac::fuzz

#pragma once

#include "fuzz/ltac/faults/mutants.h"

namespace ltac::fuzz {

/// Faults that need four forms or more to meet, and so tell ways of searching apart. They take too
/// many cases for `mutants()`, but `find_mutant` knows them.
Span<Mutant> deep_mutants();

}  // namespace ltac::fuzz

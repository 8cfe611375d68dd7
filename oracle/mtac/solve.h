// Solving one unification variable under its suspended substitution (section 4.2 of the paper).
// A function that fails may have solved variables on the way: its caller undoes that.
#pragma once

#include "oracle/mtac/run.h"

namespace ltac::mtac {

/// Solves `?u[σ] args ≈ other` by inverting `σ` and `args`, which must all be variables. What
/// other unification variables can see and `?u` cannot is pruned from their contexts.
bool solve_pattern(Run& run, Context context, Term flex, Term other);

/// Takes from the context of the variable at the head of `flex` whatever keeps its substitution
/// from being inverted. False if there is nothing to take, or if its type needs it.
bool make_pattern(Run& run, Term flex);

/// Solves `?u[σ] ≈ ?u[τ]` by taking from the context of `?u` the places where they differ.
bool intersect(Run& run, Term a, Term b);

}  // namespace ltac::mtac

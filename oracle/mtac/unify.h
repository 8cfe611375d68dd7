// The paper's judgment Σ; Γ ⊢ p ≈ e ▷ Σ'. The paper leaves the algorithm open. What a pattern
// variable is bound to shows in every answer, so this one makes its choices in Mtac2's order,
// which is not that of Coq's own tactics: first-order approximation, then a step of the subject,
// then a step of the pattern.
#pragma once

#include "oracle/mtac/run.h"

namespace ltac::mtac {

/// On failure, no variable has been solved.
bool unify(Run& run, Context context, Term pattern, Term subject,
           Strategy strategy = Strategy::Unify);

/// Whether what has type `type` can be given the type `expected`.
bool unify_types(Run& run, Context context, Term type, Term expected);

/// The strategy that a term of type `Unification` names.
Strategy strategy_of(Run& run, Term unification);

}  // namespace ltac::mtac

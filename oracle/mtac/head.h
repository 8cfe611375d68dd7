// Weak head reduction one step at a time, the paper's EREDUC. As in Mtac2, a recursive function
// that has been unfolded stays a `fix`, and nothing but the head is ever contracted.
#pragma once

#include "oracle/logic/kernel/reduction.h"

namespace ltac::mtac {

/// One step by one of `rules`, or null if none applies. A solved variable always unfolds. The
/// subject of a `match` or a `fix` is reduced by all the rules.
Term head_step(Workspace& space, Term term, Rules rules = kAllRules);
/// As many steps as there are.
Term head_normal(Workspace& space, Term term, Rules rules = kAllRules);

/// As `head_normal`, but a `match` or a `fix` that is stuck keeps the work done on its subject.
Term head_form(Workspace& space, Term term, Rules rules);

/// The paper's Σ(e): the solutions in place of the solved variables, and no redex contracted.
Term settle(Budget& budget, Term term);

/// What `hash` gives before its bound: the same for terms that are equal up to bound names.
inline Hash hash_of(Budget& budget, Term term) { return settle(budget, term)->hash >> 16; }

/// For Mtac2's `let x := reduce r e in t`, the term `t` with the reduct of `e` for `x`. Null for
/// any other term. `rsimpl e`, `rhnf e` and `rcbv e` stand for such a `reduce`.
Term reducing_let(Workspace& space, Term term);

}  // namespace ltac::mtac

// Where Coq's typing and unification do more than ours. A tactic that meets one of these has no
// verdict: each function halts the run as unsupported if it finds its case.
#pragma once

#include "oracle/logic/kernel/typing.h"

namespace ltac {

/// After a failure: the file has instances, coercions or libraries that are not modelled.
void doubt_inference(Workspace& space);

/// After a term of type `found` did not fit `expected`: Coq may fit it by eta-expansion, where the
/// two are products over different sorts.
void doubt_coercion(Workspace& space, Term found, Term expected);

/// After the same, inside a term: Coq may wait until later arguments solve a variable.
void doubt_postponement(Workspace& space, Term found, Term expected);

/// After a failure: `term` has a `match` whose type depends on what it takes apart.
void doubt_dependent_match(Workspace& space, Term term);

/// Before `type` is put for a variable in `Type`: it may be too large, as we have no universes.
void doubt_universe(Workspace& space, Term type);

/// Whether `holds` of `term` or of a part of it.
template <class Holds>
bool any_part(Budget& budget, Term term, const Holds& holds) {
  if (holds(term)) return true;
  for (Term kid : term->kids()) {
    if (kid->height == 0 ? holds(kid) : budget.spend() && any_part(budget, kid, holds)) return true;
  }
  return false;
}

}  // namespace ltac

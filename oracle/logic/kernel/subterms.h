// The subterms that Coq's tactics see. Coq stores no types for the binders of a `match`: it keeps
// the parameters of the inductive type, and makes those types again from them.
#pragma once

#include "oracle/logic/kernel/term.h"

namespace ltac {

struct Subterm {
  Term term;
  std::uint32_t binders;  ///< Between it and the term that it is part of.
};

/// Of a Case: its subject, its parameters, then the bodies of its motive and of its branches.
std::span<Subterm> case_subterms(Budget& budget, Term match);
/// A copy of the Case with other `case_subterms`.
Term with_case_subterms(Budget& budget, Term match, Span<Subterm> parts);

/// As `map_kids`, but a Case offers its `case_subterms`.
template <class Change>
Term map_subterms(Budget& budget, Term term, Change&& change) {
  if (!term->is(TermKind::Case)) return map_kids(budget, term, change);
  if (!budget.spend()) return term;
  std::span<Subterm> parts = case_subterms(budget, term);
  bool changed = false;
  for (Subterm& part : parts) {
    Term before = std::exchange(part.term, change(part.term, part.binders));
    changed |= before != part.term;
  }
  return changed ? with_case_subterms(budget, term, parts) : term;
}

}  // namespace ltac

// First-order unification as `apply`, `rewrite` and `destruct` do it. It is weaker than that of
// elaboration, and which instances it finds decides what the goals look like.
//
// It works in two passes. The first walks both terms and only notes what each variable meets, so
// it learns little from one place in the next. The second reconciles the notes, and never goes
// back into the first. A hole keeps the first term that it met, and a premise the last.
#pragma once

#include "oracle/logic/kernel/unification.h"
#include "oracle/logic/tactics/call.h"

namespace ltac::tactics {

/// What the first pass may do to make two terms meet.
struct Tolerance {
  /// Parts with no unknown premise may be convertible by any rule; else no constant unfolds in
  /// them, and there is no eta and no higher-order pattern either.
  bool converts = true;
  bool contracts = false;  ///< Redexes at the head of any part.
  bool unfolds = false;    ///< Constants at the head of any part.
};

inline constexpr Tolerance kFullTolerance{.contracts = true, .unfolds = true};

/// A variable for a premise of a lemma. Unlike a hole, it becomes a goal if it stays unsolved.
Term fresh_premise(Unifier& unifier, Hypotheses hyps, Term type);
inline bool is_premise(Term term) { return term->is(TermKind::Evar) && term->evar->is_premise; }

/// Solved or not.
bool has_premises(Term term);
/// Whether `evar` is in `term`, or in a solution that `term` refers to.
bool mentions_evar(Budget& budget, Term term, const Evar* evar);

// These take resolved terms. On failure, nothing has changed.

/// Solves variables so that `a` is `b`; with `subtype`, so that a proof of `a` proves `b`.
bool meet(Unifier& unifier, Hypotheses hyps, Term a, Term b, Tolerance tolerance,
          bool subtype = false);
/// The same for the functions and the last arguments of two applications, which are not reduced.
bool meet_as_applications(Unifier& unifier, Hypotheses hyps, Term a, Term b, Tolerance tolerance);

}  // namespace ltac::tactics

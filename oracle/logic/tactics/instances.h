// Unification as `apply`, `rewrite` and `destruct` do it. It is weaker than that of elaboration,
// and which instance it finds decides what the goals look like.
#pragma once

#include "oracle/logic/tactics/call.h"
#include "oracle/logic/unification.h"

namespace ltac::tactics {

/// How much may be reduced to make two terms meet.
enum class Tolerance : std::uint8_t {
  None,
  ClosedParts,  ///< Parts with no unsolved variable may be convertible.
  Full,
};

/// Solves variables so that a proof of `given` proves `wanted`. On failure, nothing has changed.
/// With `may_abstract`, a variable at the head of `given` can be a function made from `wanted`.
bool fits(Unifier& unifier, Hypotheses hyps, Term given, Term wanted, bool may_abstract = false);

/// The first subterm of `term`, from the outside in and from the left, that is an instance of
/// `pattern`, whose variables are then solved; or null.
Term find_instance(Unifier& unifier, Hypotheses hyps, Term pattern, Term term, Tolerance tolerance);

/// The function that has the domains of the product `type`, and gives `term` when it is applied
/// to `parts`; or null if it is ill typed.
Term abstract_over(Workspace& space, Hypotheses hyps, Term type, Term term, Span<Term> parts);

}  // namespace ltac::tactics

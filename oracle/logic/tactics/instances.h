// Fitting a lemma to a goal: by comparison, or where the lemma ends in `?P a b`, by looking for
// instances of a and b in the goal and abstracting them.
#pragma once

#include "oracle/logic/tactics/comparison.h"
#include "oracle/logic/tactics/motives.h"

namespace ltac::tactics {

/// How a tactic fits its lemma.
struct Fitting {
  Tolerance whole;
  Tolerance search;         ///< For the instances of the arguments of `?P`.
  bool may_ignore = false;  ///< Whether `?P` may ignore an argument that has no instance.
};

inline constexpr Fitting kApplying{.whole = kFullTolerance, .search = {.contracts = true}};
inline constexpr Fitting kRewriting{};
inline constexpr Fitting kEliminating{.whole = {.unfolds = true}, .may_ignore = true};

/// The first subterm of `term`, from the outside in and from the left, that is an instance of
/// `pattern`, whose variables are then solved; or null.
Term find_instance(Unifier& unifier, Hypotheses hyps, Term pattern, Term term, Tolerance tolerance);

/// Solves variables so that a proof of `given` proves `wanted`. On failure, nothing has changed.
bool fits(Unifier& unifier, Hypotheses hyps, Term given, Term wanted, const Fitting& fitting,
          Abbreviations abbreviations = {});

}  // namespace ltac::tactics

// The paper's `start` and `next`: the instances of a pattern, lazily and in Coq's order.
#pragma once

#include "oracle/logic/kernel/goal.h"
#include "oracle/logic/kernel/raw_term.h"
#include "oracle/proof/value.h"

namespace ltac {

/// A pattern for one term: `p`, or `context name [p]`.
struct TermPattern {
  RawTerm term = nullptr;
  bool in_context = false;
  Name context;
};

struct HypothesisPattern {
  Name name;
  TermPattern type;
};

/// The left side of a clause. A clause of a `match` on a term has no `hyps`.
struct Pattern {
  Span<HypothesisPattern> hyps;
  TermPattern concl;   ///< Has no term in the clause `_`, which matches anything once.
  Span<Name> binders;  ///< Each name that it binds, once; set by `make_pattern`.
};

const Pattern* make_pattern(Arena& arena, Span<HypothesisPattern> hyps, TermPattern concl);

/// The instances that are left. It is immutable: `next` of one matcher always gives the same.
struct MatcherState;
using Matcher = const MatcherState*;

struct Match {
  Span<Value> values;  ///< For the pattern's `binders`, in their order.
  Matcher rest;
};

/// `env` gives the variables that the pattern mentions. `reverse` tries old hypotheses first.
Matcher start(Workspace& space, Goal goal, const Pattern& pattern, Env env, bool reverse);
Matcher start(Workspace& space, Goal goal, Term subject, const Pattern& pattern, Env env);

/// Null when no instance is left.
const Match* next(Workspace& space, Matcher matcher);

}  // namespace ltac

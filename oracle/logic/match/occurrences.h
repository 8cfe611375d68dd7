// The subterms that a written pattern selects, for `simpl p` and `change p with t`.
#pragma once

#include <functional>

#include "oracle/logic/kernel/goal.h"
#include "oracle/logic/kernel/raw_term.h"
#include "oracle/proof/value.h"

namespace ltac {

/// An argument of a reduction, with what follows its `at`.
struct Located {
  RawTerm raw;
  Span<std::uint32_t> occurrences;  ///< They count from 1, and none means all.
};

Located locate(Arena& arena, RawTerm raw);

/// Whether `pattern` is well typed when its `?x` are read as holes.
bool is_typed_pattern(Workspace& space, Hypotheses hyps, Env env, RawTerm pattern);

/// What an instance becomes, or null. `env` has the `?x` of the pattern, and `hyps` a hypothesis
/// for each binder around the instance.
using InstanceChange = std::function<Term(Term instance, Hypotheses hyps, Env env)>;

/// Changes the selected instances, from the outside in and from the left. Null if a change fails,
/// an occurrence is missing, or one lies inside another.
Term change_instances(Workspace& space, Hypotheses hyps, Env env, Located pattern, Term term,
                      const InstanceChange& change);
/// The same for the applications of a constant, with all their arguments.
Term change_calls(Workspace& space, Hypotheses hyps, Term constant, Span<std::uint32_t> occurrences,
                  Term term, const InstanceChange& change);

}  // namespace ltac

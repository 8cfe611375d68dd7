// Generalized rewriting, which Coq uses for `<->` and for `rewrite ... at` once `Setoid` is loaded.
// It goes under no binder. Of its morphisms, the connectives are modelled for `<->`, and functions
// for `=`.
#pragma once

#include "oracle/logic/tactics/clause.h"

namespace ltac::tactics {

/// Whether a library may have declared a relation that is not modelled.
bool may_have_unknown_relations(const Workspace& space);

/// A type after a rewrite, and the conditions of the lemma. `type` is null if the rewrite fails.
struct Rewritten {
  Term type = nullptr;
  Goals sides;
};

/// Rewrites the first instance of one side of `fact` in `type`, and its copies; or of those only
/// the `occurrences`, which count from 1.
Rewritten rewrite_generally(Unifier& unifier, Goal goal, const Fact& fact, bool reversed,
                            Span<std::uint32_t> occurrences, Term type);

}  // namespace ltac::tactics

#pragma once

#include "oracle/logic/tactics/call.h"

namespace ltac::tactics {

/// Rewrites once with `equation`, from right to left if `reversed`.
Step rewrite_conclusion(Workspace& space, Goal goal, const Hypothesis& equation, bool reversed);

/// Whether Coq takes `type` for an equality: it has one constructor, which has no fields.
inline bool is_like_equality(Term type) {
  const Inductive* inductive = inductive_of(type);
  return inductive != nullptr && inductive->constructors.size() == 1 &&
         inductive->constructors[0]->fields == 0;
}

inline bool is_equation(const Workspace& space, Term type) {
  return is_app_of(type, builtins(space).eq, 3);
}

}  // namespace ltac::tactics

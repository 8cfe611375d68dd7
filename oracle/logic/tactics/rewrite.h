#pragma once

#include "oracle/logic/tactics/call.h"

namespace ltac::tactics {

/// The introduction patterns `->` and `<-`, on the hypothesis `name`.
Step rewrite_and_clear(Workspace& space, Goal goal, Name name, bool reversed);

inline bool is_equation(const Workspace& space, Term type) {
  return is_app_of(type, builtins(space).eq, 3);
}

}  // namespace ltac::tactics

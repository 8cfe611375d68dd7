#pragma once

#include "oracle/logic/tactics/call.h"

namespace ltac::tactics {

/// The introduction patterns `->` and `<-`, on the hypothesis `name`.
Step rewrite_and_clear(Workspace& space, Goal goal, Name name, bool reversed);

}  // namespace ltac::tactics

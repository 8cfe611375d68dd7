#pragma once

#include "oracle/base/budget.h"
#include "oracle/ucc/term.h"

namespace ltac::ucc {

/// An equal term that runs in fewer steps: finite words are replaced by their bodies, and idioms
/// are marked. It shares nothing, so it costs a unit of fuel a cell. Nothing may be deferred.
Term optimize(Budget& budget, Term term);

}  // namespace ltac::ucc

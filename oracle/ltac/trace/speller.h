#pragma once

#include "oracle/ltac/trace/notation.h"

namespace ltac::trace {

/// A copy of `expr` that is only fit for printing. The values that substitution or `env` gave its
/// variables are spelled out, and what does not fit the notation's width is an ellipsis.
Expr spell(Arena& arena, const Notation& notation, Expr expr, Env env);

}  // namespace ltac::trace

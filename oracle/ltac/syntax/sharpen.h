#pragma once

#include "oracle/ltac/syntax/expr.h"

namespace ltac::paper {

/// A copy of a closed tree in which `mentions` has only the free variables of each node.
/// `make_expr` leaves bound names in, which fills the mask of a tall tree, and then each
/// substitution walks all that is below it.
Expr sharpen_mentions(Arena& arena, Expr expr);

}  // namespace ltac::paper

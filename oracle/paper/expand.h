#pragma once

#include "oracle/syntax/expr.h"

namespace ltac::paper {

/// Expands the sugar of the `paper` dialect, once for all its engines:
///
///     try a            first [ a | idtac ]
///     a || b           first [ progress a | b ], but a failure of b keeps its level
///     solve [ a | b ]  first [ a; fail | b; fail ]
///     abstract a       a; fail
///     info a           a; idtac
///
/// A new node has the offset of the form that it comes from. A tree without sugar is returned
/// as it is.
Expr expand(Arena& arena, Expr expr);

}  // namespace ltac::paper

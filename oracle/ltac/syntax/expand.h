#pragma once

#include "oracle/ltac/syntax/expr.h"

namespace ltac {

/// Expands what no engine has a rule for. A tree without it is returned as it is.
///
///     assert P by t      assert P; [ t; fail | idtac ]
///     rewrite H, K by t  rewrite H; [ idtac | (t; fail) .. ], then the same for K
Expr lower(Arena& arena, Expr expr);

}  // namespace ltac

namespace ltac::paper {

/// A flag of First: its last kid is no option. It is run when no option is left, in place of the
/// failure of FIRST1, and its result is the result, whatever its level.
inline constexpr std::uint8_t kFallback = 1;

/// Expands the sugar of the `paper` dialect in a lowered tree, once for all its engines:
///
///     try a            first [ a | idtac ]
///     a || b           first [ progress a ] with the fallback b
///     solve [ a | b ]  first [ a; fail | b; fail ]
///     a; [ b | c ]     a; [ b | c | fail .. ]
///     abstract a       a; fail
///     info a           a; idtac
///     fresh            the same, with the variables in scope as its `names`
///
/// A new node has the place of the form that it comes from. A tree without sugar is returned
/// as it is.
Expr expand(Arena& arena, Expr expr);

}  // namespace ltac::paper

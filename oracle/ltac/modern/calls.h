// In Coq, `cut` is an Ltac function and `exfalso` is a call of one, so evaluating them does some
// work before they run: their argument is built, in each goal.
#pragma once

#include "oracle/ltac/run/run.h"

namespace ltac::modern {

/// Whether `expr` is such a call.
inline bool is_call(Expr expr, Quirks quirks) {
  return expr->kind == ExprKind::Atomic && expr->flags == 0 && quirks.has(Quirk::CutIsACall) &&
         (expr->primitive->kind == PrimitiveKind::Cut ||
          expr->primitive->kind == PrimitiveKind::Exfalso);
}

/// The call as `let x := argument in tactic`, where the tactic is no call.
Expr unfold_call(Arena& arena, Expr call, Env env);

/// Whether the argument of a call is bound by `let rec`, and so must be evaluated.
bool has_recursive_argument(Expr call, Env env);

/// Whether running `expr` is just executing it, with nothing to evaluate first.
inline bool is_ready(Expr expr, Env env, Quirks quirks) {
  return is_tactic(expr->kind) && !(is_call(expr, quirks) && has_recursive_argument(expr, env));
}

}  // namespace ltac::modern

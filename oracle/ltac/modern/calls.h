// In Coq, `cut` is an Ltac function and `exfalso` is a call of one, so evaluating them does some
// work before they run: their argument is built, in each goal.
#pragma once

#include "oracle/ltac/modern/reserved.h"
#include "oracle/ltac/run/run.h"

namespace ltac::modern {

/// Whether `expr` is such a call.
inline bool is_call(Expr expr) {
  return expr->kind == ExprKind::Atomic && expr->flags == 0 &&
         (expr->primitive->kind == PrimitiveKind::Cut ||
          expr->primitive->kind == PrimitiveKind::Exfalso);
}

/// The call as `let x := argument in tactic`, where the tactic is no call.
Expr unfold_call(Arena& arena, Expr call, Env env);

/// Whether the argument of a call is bound by `let rec`, and so must be evaluated.
bool has_recursive_argument(Expr call, Env env);

/// Whether running `expr` is just executing it, with nothing to evaluate first.
inline bool is_ready(Expr expr, Env env) {
  return is_tactic(expr->kind) && !(is_call(expr) && has_recursive_argument(expr, env));
}

/// The value of a Query, which may come from `unfold_call`.
inline std::optional<Value> answer(Run& run, Goal goal, Expr query, Env env) {
  if (query->primitive->kind == PrimitiveKind::Fresh) env = with_reserved_in_scope(run, env);
  // The log of calls goes by address, and each engine unfolds a call to its own copy.
  return query->flags == 0 ? run.evaluate(goal, *query->primitive, env)
                           : evaluate(run, goal, *query->primitive, env);
}

}  // namespace ltac::modern

// Values as expressions, and the paper's e[xs := vs].
//
// In the engines that substitute, the `code` of a value is a closed Expr: a tactic, a Fun, or for
// a Recursive value the expression to evaluate at each use.
#pragma once

#include "oracle/ltac/syntax/expr.h"

namespace ltac::paper {

inline Expr code_of(const Value& value) { return static_cast<Expr>(value.code); }

/// The value that `expr` is, if it is an Integer, a Unit, a Fun, a tactic or a Closed.
inline Value value_of(Expr expr) {
  switch (expr->kind) {
    case ExprKind::Closed: return *expr->value;
    case ExprKind::Integer: return Value::of_integer(expr->number);
    case ExprKind::Unit: return {};
    case ExprKind::Fun: return Value::of_code(ValueKind::Function, expr);
    default: return Value::of_code(ValueKind::Tactic, expr);
  }
}

/// A Closed node.
Expr embed(Arena& arena, Value value);

/// Replaces free variables by closed values, so nothing can be captured. Of two equal names the
/// later one counts. It spends fuel for the nodes that it visits.
Expr substitute(Budget& budget, Expr expr, Span<Name> names, Span<Value> values);

/// For `fun xs => e` and fewer values than xs: the function of the remaining names.
Value apply_partially(Budget& budget, Expr function, Span<Value> values);

/// The body of a `let rec`, with a Recursive value for each of its names.
Expr unfold_let_rec(Budget& budget, Expr let_rec);

}  // namespace ltac::paper

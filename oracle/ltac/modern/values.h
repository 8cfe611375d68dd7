// The values of the modern dialects, and what can be asked of them without running anything.
#pragma once

#include <cstdint>
#include <optional>

#include "oracle/base/budget.h"
#include "oracle/ltac/syntax/expr.h"
#include "oracle/proof/dialect.h"
#include "oracle/proof/goal_layer.h"

namespace ltac::modern {

/// The `code` of a Tactic, a Function or a Recursive value.
struct Closure {
  Expr expr;
  Env env = nullptr;
  std::size_t given = 0;  ///< How many parameters of a function `env` already binds.

  Span<Name> missing() const { return expr->names.subspan(given); }
};

inline const Closure& closure_of(const Value& value) {
  return *static_cast<const Closure*>(value.code);
}

inline bool is_applicable(const Value& value) {
  return value.kind == ValueKind::Tactic || value.kind == ValueKind::Function;
}

/// The value of an Integer, a Unit, a Fun or a tactic.
inline Value close(Arena& arena, Expr expr, Env env) {
  if (expr->kind == ExprKind::Integer) return Value::of_integer(expr->number);
  if (expr->kind == ExprKind::Unit) return {};
  ValueKind kind = expr->kind == ExprKind::Fun ? ValueKind::Function : ValueKind::Tactic;
  return Value::of_code(kind, arena.make<Closure>(expr, env));
}

/// `idtac`, which is what a `match` gives in each goal after it has run its tactic.
inline constexpr ExprNode kIdtac{.kind = ExprKind::Idtac, .message = nullptr};
inline constexpr Closure kSpentClosure{&kIdtac};
inline Value spent_tactic() { return Value::of_code(ValueKind::Tactic, &kSpentClosure); }
inline bool is_spent(const Value& value) {
  return value.kind == ValueKind::Tactic && value.code == &kSpentClosure;
}

/// As `bind`, but `_` binds nothing: `fresh` would see its value.
inline Env bind_named(Arena& arena, Env env, Name name, const Value& value) {
  return name.empty() ? env : bind(arena, env, name, value);
}

/// `function` with as many of its missing parameters bound as there are `arguments` for.
/// Of two equal names bound at once the first counts.
Closure supply(Arena& arena, const Closure& function, Span<Value> arguments);

/// `env` with a Recursive value for each name of `let_rec`.
Env bind_recursively(Arena& arena, Expr let_rec, Env env);

/// `env` with the names of a pattern bound to what it matched. The `x` of `forall x, _` is
/// an identifier that hides no other variable, and on an arrow it is `()` and binds nothing.
inline Env bind_instance(Arena& arena, const Instance& instance, Env env) {
  Span<Value> values = instance.values;
  for (std::size_t i = 0; i < values.size(); ++i) {
    Name name = instance.names[i];
    if (values[i].kind == ValueKind::Unit) continue;
    if (values[i].kind == ValueKind::Identifier && lookup(env, name) != nullptr) continue;
    env = bind(arena, env, name, values[i]);
  }
  return env;
}

/// The environment in which a definition that is named in `caller` is evaluated.
inline Environment definition_env(Environment caller, Quirks quirks) {
  return {.reserved = quirks.has(Quirk::DynamicFresh) ? caller.bound : nullptr};
}

/// The arguments of an Apply or a NotationCall.
inline Span<Expr> arguments_of(Expr call) {
  return call->kids.subspan(call->kind == ExprKind::Apply ? 1 : 0);
}

/// Whether a Leaf or a LeafValue takes the goals all at once.
inline bool sees_all_goals(Expr leaf) { return (leaf->flags & kSeesAllGoals) != 0; }

/// The number that an Integer or a Variable stands for, if it stands for one.
std::optional<std::int64_t> integer_of(Expr operand, Env env);

/// The same for a level or a count. The rules have no negative one, so that halts the run.
std::optional<std::int64_t> natural_of(Budget& budget, Expr operand, Env env);

/// The first of `values` that is a `do` whose count is no integer, or null. Coq reads the counts in
/// all the goals before it runs the body of a clause in any.
Expr bad_count_among(Span<Value> values);

/// Whether both sides of a `guard` are integers that pass its test.
bool guard_holds(Expr guard, Env env);

/// What Coq finds when it reads a message from left to right, up to its first unbound name.
struct MessageNeeds {
  bool goal = false;  ///< A term, an identifier or a context, which only a goal can print.
  bool unbound = false;
};
MessageNeeds needs_of(const Message* message, Env env);

}  // namespace ltac::modern

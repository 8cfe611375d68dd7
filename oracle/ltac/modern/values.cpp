#include "oracle/ltac/modern/values.h"

#include <algorithm>

namespace ltac::modern {

Closure supply(Arena& arena, const Closure& function, Span<Value> arguments) {
  Span<Name> names = function.missing();
  std::size_t count = std::min(names.size(), arguments.size());
  Env env = function.env;
  for (std::size_t i = count; i-- > 0;) env = bind_named(arena, env, names[i], arguments[i]);
  return {function.expr, env, function.given + count};
}

Env bind_recursively(Arena& arena, Expr let_rec, Env env) {
  std::span<Closure> closures = arena.array<Closure>(let_rec->names.size());
  for (std::size_t i = 0; i < closures.size(); ++i) {
    env = bind(arena, env, let_rec->names[i], Value::of_code(ValueKind::Recursive, &closures[i]));
  }
  for (std::size_t i = 0; i < closures.size(); ++i) closures[i] = {let_rec->kids[i], env};
  return env;
}

std::optional<std::int64_t> integer_of(Expr operand, Env env) {
  if (operand->kind == ExprKind::Integer) return operand->number;
  const Value* value = lookup(env, operand->name);
  if (value == nullptr || value->kind != ValueKind::Integer) return std::nullopt;
  return value->integer;
}

std::optional<std::int64_t> natural_of(Budget& budget, Expr operand, Env env) {
  std::optional<std::int64_t> number = integer_of(operand, env);
  if (number.value_or(0) >= 0) return number;
  budget.unsupported("a negative level or count");
  return 0;
}

Expr bad_count_among(Span<Value> values) {
  for (const Value& value : values) {
    if (value.kind != ValueKind::Tactic) continue;
    auto [expr, env, given] = closure_of(value);
    if (expr->kind == ExprKind::Do && !integer_of(expr->kids[0], env)) return expr;
  }
  return nullptr;
}

bool guard_holds(Expr guard, Env env) {
  std::optional<std::int64_t> left = integer_of(guard->kids[0], env);
  std::optional<std::int64_t> right = integer_of(guard->kids[1], env);
  if (!left || !right) return false;
  switch (static_cast<Comparison>(guard->flags)) {
    case Comparison::Equal: return *left == *right;
    case Comparison::Less: return *left < *right;
    case Comparison::LessEqual: return *left <= *right;
    case Comparison::Greater: return *left > *right;
    case Comparison::GreaterEqual: return *left >= *right;
  }
  return false;
}

MessageNeeds needs_of(const Message* message, Env env) {
  MessageNeeds needs;
  if (message == nullptr) return needs;
  for (const Word& word : message->words) {
    if (word.variable.empty()) continue;
    const Value* value = lookup(env, word.variable);
    if (value == nullptr) return {needs.goal, true};
    needs.goal = needs.goal || value->kind == ValueKind::Term ||
                 value->kind == ValueKind::Identifier || value->kind == ValueKind::Context;
  }
  return needs;
}

}  // namespace ltac::modern

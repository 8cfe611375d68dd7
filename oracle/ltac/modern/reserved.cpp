#include "oracle/ltac/modern/reserved.h"

#include <string>

namespace ltac::modern {
namespace {

constexpr Name kReserved("#");

/// The scope whose identifiers are reserved.
Env reserving(Env env) {
  const Value* value = lookup(env, kReserved);
  return value == nullptr ? nullptr : static_cast<Env>(value->code);
}

Env reserve(Arena& arena, Env env, Env scope) {
  return bind(arena, env, kReserved, Value::of_code(ValueKind::Unit, scope));
}

}  // namespace

Env definition_env(Arena& arena, Env caller) {
  for (Env binding = caller; binding != nullptr; binding = binding->outer) {
    if (binding->value.kind == ValueKind::Identifier) return reserve(arena, nullptr, caller);
  }
  return nullptr;
}

Env entered_from(Arena& arena, Env closure, Env caller) {
  Env scope = reserving(caller);
  return scope == reserving(closure) ? closure : reserve(arena, closure, scope);
}

Env with_reserved_in_scope(Budget& budget, Env env) {
  Env scope = reserving(env);
  std::size_t count = 0;
  for (Env binding = scope; binding != nullptr && budget.spend(); binding = binding->outer) {
    if (binding->value.kind != ValueKind::Identifier) continue;
    if (lookup(scope, binding->name) != &binding->value) continue;
    env = bind(budget.arena(), env, Name('#' + std::to_string(count++)), binding->value);
  }
  return env;
}

}  // namespace ltac::modern

// Environments in which a lookup is cheap however deep the nesting.
#pragma once

#include <cstdint>

#include "oracle/ltac/syntax/expr.h"

namespace ltac::paper::fast {

struct ScopeIndex;

/// A binding and those around it. The outermost few are searched as a list, and any others
/// through a persistent tree.
struct ScopeNode {
  static constexpr std::uint32_t kListed = 48;

  Binding binding;
  std::uint32_t depth;
  const ScopeIndex* index;  ///< Null up to the depth kListed.
};
/// Null for the empty scope.
using Scope = const ScopeNode*;

inline Env env_of(Scope scope) { return scope == nullptr ? nullptr : &scope->binding; }

// For scopes deeper than kListed.
const ScopeIndex* extend_index(Arena& arena, Scope outer, const Binding& binding);
const Value* find_indexed(Scope scope, Name name);
Env select_indexed(Arena& arena, Scope scope, Expr form);

/// `_` binds nothing: `fresh` would see its value.
inline Scope extend(Arena& arena, Scope outer, Name name, Value value) {
  if (name.empty()) return outer;
  std::uint32_t depth = outer == nullptr ? 1 : outer->depth + 1;
  auto* scope = arena.make<ScopeNode>(Binding{name, value, env_of(outer)}, depth, nullptr);
  if (depth > ScopeNode::kListed) [[unlikely]] {
    scope->index = extend_index(arena, outer, scope->binding);
  }
  return scope;
}

inline const Value* find(Scope scope, Name name) {
  if (scope != nullptr && scope->index != nullptr) [[unlikely]] {
    return find_indexed(scope, name);
  }
  return lookup(env_of(scope), name);
}

/// A short list that has all of `scope` that the primitive, message or pattern of `form` mentions.
inline Env env_for(Arena& arena, Scope scope, Expr form) {
  if (scope != nullptr && scope->index != nullptr) [[unlikely]] {
    return select_indexed(arena, scope, form);
  }
  return env_of(scope);
}

}  // namespace ltac::paper::fast

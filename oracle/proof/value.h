// What Ltac variables stand for, as the goal layer sees it.
#pragma once

#include <cstdint>

#include "oracle/base/arena.h"
#include "oracle/base/name.h"

namespace ltac {

/// Only the goal layer that made a term can look into it.
struct TermNode;
using Term = const TermNode*;

enum class ValueKind : std::uint8_t {
  Integer,
  Unit,
  Term,        ///< Also a hypothesis bound by a pattern: the variable of that name.
  Identifier,  ///< From `fresh`.
  Context,     ///< A term with a hole, from a `context` pattern.
  Opaque,      ///< Anything else that a goal layer makes, such as a string or a list.
  Tactic,      ///< This kind and the next two hold `code`, which only their engine can read.
  Function,
  Recursive,  ///< Bound by `let rec`: an expression that is evaluated at each use.
};

struct Value {
  ValueKind kind = ValueKind::Unit;
  union {
    std::int64_t integer = 0;
    Term term;
    Name identifier;
    const void* code;
  };

  static Value of_integer(std::int64_t integer) {
    return {.kind = ValueKind::Integer, .integer = integer};
  }
  static Value of_term(Term term) { return {.kind = ValueKind::Term, .term = term}; }
  static Value of_context(Term term) { return {.kind = ValueKind::Context, .term = term}; }
  static Value of_identifier(Name name) {
    return {.kind = ValueKind::Identifier, .identifier = name};
  }
  static Value of_code(ValueKind kind, const void* code) { return {.kind = kind, .code = code}; }
};

/// The value of a name that an instance leaves free, as a binder's on an arrow. It passes for `()`,
/// but a term may bind that name again.
inline constexpr Value kFreeName{.kind = ValueKind::Unit, .integer = 1};

struct Binding {
  Name name;
  Value value;
  const Binding* outer;
};
/// The innermost binding, or null for none.
using Env = const Binding*;

/// What a closure of the modern dialects is entered with.
struct Environment {
  Env bound = nullptr;
  /// `fresh` also avoids the identifiers that are bound here: where the innermost `Ltac` definition
  /// was named. That is dynamic, so a closure takes it from its caller.
  Env reserved = nullptr;

  Environment with(Env other) const { return {other, reserved}; }
};

inline Env bind(Arena& arena, Env outer, Name name, Value value) {
  return arena.make<Binding>(name, value, outer);
}

inline const Value* lookup(Env env, Name name) {
  for (; env != nullptr; env = env->outer) {
    if (env->name == name) return &env->value;
  }
  return nullptr;
}

}  // namespace ltac

// The variables in scope while a program is generated, and what is known of each.
#pragma once

#include <cstdint>

#include "generators/choices.h"
#include "oracle/proof/result.h"
#include "oracle/proof/value.h"

namespace ltac::gen {

/// What a tactic is meant to do: succeed, or fail at this level. It is a hope, not a promise.
using Aim = Level;
inline constexpr Aim kSucceed = -1;

enum class Sort : std::uint8_t {
  Tactic,
  Integer,
  Proposition,
  Hypothesis,
  Identifier,
  Context,
  Unit,
  Term,      ///< Any other term.
  Unknown,   ///< Not to be used: a function whose body is still to be written.
  Tactical,  ///< As a parameter: a function from a tactic to a tactic.
};

/// A value of a sort, or a function that gives one for all of its parameters, in one application
/// or in several.
struct Kind {
  Sort sort;
  Aim aim = kSucceed;
  Span<Sort> parameters;

  bool is(Sort other) const { return sort == other && parameters.empty(); }
};

struct Variable {
  Name name;
  Kind kind;
  bool from_pattern;
  const Variable* outer;
  Env env;  ///< A likely value for this one and those outside it.
};
/// The innermost variable, or null.
using Scope = const Variable*;

inline Env env_of(Scope scope) { return scope == nullptr ? nullptr : scope->env; }

inline Scope declare(Arena& arena, Scope outer, Name name, Kind kind, Value likely = {},
                     bool from_pattern = false) {
  return arena.make<Variable>(name, kind, from_pattern, outer,
                              bind(arena, env_of(outer), name, likely));
}

/// A variable that `fits` and is not shadowed, or null. Inner ones are likelier.
template <class Fits>
const Variable* pick_variable(Choices& choices, Scope scope, Fits fits) {
  const Variable* picked = nullptr;
  NameMask inner = 0;
  for (const Variable* each = scope; each != nullptr; each = each->outer) {
    NameMask own = mask_of(each->name);
    bool visible = (inner & own) == 0 || lookup(scope->env, each->name) == &each->env->value;
    inner |= own;
    if (!visible || each->name.empty() || !fits(*each)) continue;
    picked = each;
    if (!choices.chance(55)) break;
  }
  return picked;
}

}  // namespace ltac::gen

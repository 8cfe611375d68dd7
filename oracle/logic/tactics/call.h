// What all atomic tactics share: their arguments, their results, and how results are chained.
//
// A null Goal is a failure, and so is an empty Subgoals. Once the run has halted, they only have
// to return soon.
#pragma once

#include <optional>

#include "oracle/logic/kernel/primitive.h"
#include "oracle/logic/kernel/reduction.h"

namespace ltac::tactics {

using Subgoals = std::optional<Goals>;

inline constexpr Goals kSolved{};

/// The identifier that `written` stands for, or the empty name if it is a variable with a value of
/// another kind. A hypothesis that a pattern bound still gives its name when it is gone.
inline Name identifier_of(Env env, Name written) {
  const Value* value = lookup(env, written);
  if (value == nullptr) return written;
  if (value->kind == ValueKind::Identifier) return value->identifier;
  bool is_hypothesis = value->kind == ValueKind::Term && value->term->is(TermKind::Var);
  return is_hypothesis ? value->term->name : Name();
}

/// One use of an atomic tactic.
struct Call {
  Workspace& space;
  const Primitive& tactic;
  Env env;

  bool has(std::uint16_t flag) const { return (tactic.flags & flag) != 0; }

  Name identifier(Name written) const { return identifier_of(env, written); }

  /// The hypothesis that `written` stands for, or null.
  const Hypothesis* hypothesis(Goal goal, Name written) const {
    return find_hypothesis(goal->hyps, identifier(written));
  }
};

inline Subgoals only(Goal goal) { return goal == nullptr ? Subgoals() : Goals(goal); }
inline Subgoals solved_if(bool proved) { return proved ? Subgoals(kSolved) : Subgoals(); }

inline Subgoals join(Workspace& space, const Subgoals& front, const Subgoals& back) {
  return front && back ? Subgoals(concat(space.arena(), *front, *back)) : Subgoals();
}

/// `goals; tactic`.
template <class Tactic>
Subgoals on_each(Workspace& space, const Subgoals& goals, Tactic&& tactic) {
  if (!goals) return goals;
  Subgoals all = kSolved;
  for (Goal goal : goals->flat(space.arena())) {
    if (!all || !space.spend()) return std::nullopt;
    all = join(space, all, tactic(goal));
  }
  return all;
}

/// A goal that a tactic has changed, and the side conditions of the change.
struct Step {
  Goal main = nullptr;
  Goals sides;

  explicit operator bool() const { return main != nullptr; }
  /// This step, then `next`, which started from its main goal.
  Step then(Workspace& space, const Step& next) const {
    return {next.main, concat(space.arena(), next.sides, sides)};
  }
  Subgoals goals(Workspace& space) const { return join(space, only(main), sides); }
};

inline Goal with_conclusion(Workspace& space, Goal goal, Term concl) {
  return concl == nullptr ? nullptr : make_goal(space.arena(), goal->hyps, concl);
}

/// In a long context, one more hypothesis takes far more memory than a step does, for its index.
inline void pay_for_hypothesis(Workspace& space, Goal goal) {
  constexpr std::uint32_t kLong = 16384;
  constexpr Fuel kCost = 64;
  if (goal->hyps != nullptr && goal->hyps->count >= kLong) static_cast<void>(space.spend(kCost));
}

/// Most tactics leave their goals in this normal form.
inline Term beta_iota(Workspace& space, Term term) { return normalize(space, term, kBeta | kIota); }

}  // namespace ltac::tactics

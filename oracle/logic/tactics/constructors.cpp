// `split`, `left`, `right`, `constructor` and `exists`.
#include "oracle/logic/tactics/apply.h"
#include "oracle/logic/tactics/introduction.h"
#include "oracle/logic/tactics/tactics.h"

namespace ltac::tactics {
namespace {

/// A goal whose conclusion is an inductive type under products.
struct Target {
  Goal goal = nullptr;
  Span<const Global*> constructors;
};

Target target_of(Workspace& space, Goal goal) {
  if (const Inductive* type = inductive_of(goal->concl)) return {goal, type->constructors};
  Term concl = quantified_inductive(space, goal->concl);
  if (concl == nullptr) return {};
  return {concl == goal->concl ? goal : with_conclusion(space, goal, concl),
          inductive_of(final_codomain(space, concl))->constructors};
}

Subgoals apply_constructor(Workspace& space, Goal goal, const Global* constructor) {
  if (goal->concl->is(TermKind::Prod)) goal = intro_visible(space, goal);
  if (space.halted()) return std::nullopt;
  // The connectives need no unification.
  const Builtins& known = builtins(space);
  auto operand = [&](std::size_t i) {
    return with_conclusion(space, goal, beta_iota(space, goal->concl->args()[i]));
  };
  if (constructor == known.conj) return Goals(space.arena().list({operand(0), operand(1)}));
  if (constructor == known.or_introl) return Goals(operand(0));
  if (constructor == known.or_intror) return Goals(operand(1));
  if (constructor == known.trivial) return kSolved;
  Unifier unifier(space);
  return apply_plainly(unifier, goal, {constructor->term, constructor->type});
}

Subgoals give_witness(const Call& call, Goal goal, RawTerm witness) {
  Workspace& space = call.space;
  Target target = target_of(space, goal);
  if (target.constructors.size() != 1) return std::nullopt;
  Unifier unifier(space);
  Term value = elaborate_open(unifier, goal->hyps, call.env, witness).term;
  if (value == nullptr) return std::nullopt;
  const Global& constructor = *target.constructors[0];
  Name unnamed;
  Fact fact{constructor.term, constructor.type, {&unnamed, 1}, {&value, 1}};
  Subgoals goals = apply_plainly(unifier, intro_visible(space, target.goal), fact);
  return has_holes(space, fact) ? Subgoals() : goals;
}

}  // namespace

Subgoals run_nth_constructor(Workspace& space, Goal goal, std::size_t index, std::size_t expected) {
  Target target = target_of(space, goal);
  if (target.constructors.size() != expected) return std::nullopt;
  return apply_constructor(space, target.goal, target.constructors[index]);
}

Choice run_constructor(const Call& call, Goal goal, std::uint32_t success) {
  Target target = target_of(call.space, goal);
  Span<const Global*> candidates = target.constructors;
  if (call.has(kNumbered)) {
    std::uint32_t number = call.tactic.number;
    if (number == 0 || number > candidates.size()) return {};
    candidates = candidates.subspan(number - 1, 1);
  }
  for (const Global* constructor : candidates) {
    Subgoals goals = apply_constructor(call.space, target.goal, constructor);
    if (goals && success-- == 0) return {goals, constructor == candidates.back()};
  }
  return {};
}

Subgoals run_exists(const Call& call, Goal goal) {
  Subgoals goals = Goals(goal);
  for (RawTerm witness : call.tactic.terms) {
    goals =
        on_each(call.space, goals, [&](Goal each) { return give_witness(call, each, witness); });
  }
  return goals;
}

}  // namespace ltac::tactics

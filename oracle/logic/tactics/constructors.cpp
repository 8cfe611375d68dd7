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

/// The terms after `with` are read before anything is introduced.
Subgoals apply_with(const Call& call, Goal goal, const Global& constructor, const Item& item) {
  Unifier unifier(call.space);
  Fact fact = with_bindings(unifier, goal, call.env, {constructor.term, constructor.type}, item);
  Subgoals goals =
      fact ? apply_plainly(unifier, intro_visible(call.space, goal), fact) : Subgoals();
  return goals && !has_holes(call.space, fact) ? goals : Subgoals();
}

Subgoals apply_constructor(const Call& call, Goal goal, const Global* constructor) {
  if (!call.tactic.terms.empty()) {
    return apply_with(call, goal, *constructor, Items(call.tactic).take());
  }
  Workspace& space = call.space;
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

bool has_hole(RawTerm raw) {
  return raw->kind == RawKind::Hole ||
         (raw->kind == RawKind::Apply &&
          std::any_of(raw->parts.begin(), raw->parts.end(), has_hole));
}

Subgoals give_witness(const Call& call, Goal goal, RawTerm witness) {
  Target target = target_of(call.space, goal);
  if (target.constructors.size() != 1) return std::nullopt;
  Name unnamed;
  Item item;
  item.bindings = {&unnamed, 1};
  item.bound = {&witness, 1};
  return apply_with(call, target.goal, *target.constructors[0], item);
}

}  // namespace

Subgoals run_nth_constructor(const Call& call, Goal goal, std::size_t index, std::size_t expected) {
  Target target = target_of(call.space, goal);
  if (target.constructors.size() != expected) return std::nullopt;
  return apply_constructor(call, target.goal, target.constructors[index]);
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
    Subgoals goals = apply_constructor(call, target.goal, constructor);
    if (goals && success-- == 0) return {goals, constructor == candidates.back()};
  }
  return {};
}

Subgoals run_exists(const Call& call, Goal goal) {
  Subgoals goals = Goals(goal);
  for (const RawTerm& witness : call.tactic.terms) {
    goals =
        on_each(call.space, goals, [&](Goal each) { return give_witness(call, each, witness); });
    // Coq lets a later witness, or the type that is expected, fill a hole.
    bool is_last = &witness == &call.tactic.terms.back();
    if (!goals && has_hole(witness) && (!is_last || witness->height != 0)) {
      call.space.unsupported("a witness with a hole that we cannot fill is not modelled");
    }
    if (!goals) break;
  }
  return goals;
}

}  // namespace ltac::tactics

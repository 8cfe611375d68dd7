// `subst`: getting rid of a variable that an equation defines.
#include "oracle/logic/tactics/subst.h"

#include <array>
#include <vector>

#include "oracle/logic/tactics/introduction.h"
#include "oracle/logic/tactics/rewrite.h"
#include "oracle/logic/tactics/tactics.h"

namespace ltac::tactics {
namespace {

/// The variable that an equation defines, on its right side if `reversed`; or the empty name.
Name defined_variable(Workspace& space, Term equation, bool reversed) {
  if (!is_equation(space, equation)) return {};
  Term variable = equation->args()[reversed ? 2 : 1];
  Term value = equation->args()[reversed ? 1 : 2];
  return variable->is(TermKind::Var) && !mentions_var(space, value, variable->name) ? variable->name
                                                                                    : Name();
}

/// Rewrites `variable` away with its defining equation, and clears both.
Goal substitute(Workspace& space, Goal goal, const Hypothesis& equation, Name variable,
                bool reversed) {
  NameSet affected(space.arena(), {&variable, 1});
  std::vector<Name> dependents;
  std::vector<Position> positions;
  Name previous;
  for (const Hypothesis* hyp : oldest_first(space, goal->hyps)) {
    if (hyp != &equation && affected.occurs_in(space, hyp->type)) {
      affected.add(space.arena(), hyp->name);
      dependents.push_back(hyp->name);
      positions.push_back(Position::below(previous));
    } else {
      previous = hyp->name;
    }
  }
  if (!dependents.empty() || mentions_var(space, goal->concl, variable)) {
    goal = revert(space, goal, dependents);
    if (goal == nullptr) return nullptr;
    goal = rewrite_conclusion(space, goal, equation, reversed).main;
    for (std::size_t i = 0; i < dependents.size(); ++i) {
      goal = intro(space, goal, dependents[i], positions[i]);
    }
  }
  return try_clear(space, goal, std::array{variable, equation.name});
}

Goal substitute_named(Workspace& space, Goal goal, Name variable) {
  for (const Hypothesis* hyp : oldest_first(space, goal->hyps)) {
    for (bool reversed : {false, true}) {
      if (defined_variable(space, hyp->type, reversed) != variable) continue;
      return substitute(space, goal, *hyp, variable, reversed);
    }
  }
  return nullptr;
}

Goal substitute_all(Workspace& space, Goal goal) {
  for (const Hypothesis* original : oldest_first(space, goal->hyps)) {
    const Hypothesis* hyp = goal == nullptr ? nullptr : find_hypothesis(goal->hyps, original->name);
    if (hyp == nullptr) continue;
    for (bool reversed : {false, true}) {
      Name variable = defined_variable(space, hyp->type, reversed);
      if (variable.empty()) continue;
      goal = substitute(space, goal, *hyp, variable, reversed);
      break;
    }
  }
  return goal;
}

}  // namespace

Step rewrite_and_clear(Workspace& space, Goal goal, Name name, bool reversed) {
  const Hypothesis& equation = *find_hypothesis(goal->hyps, name);
  Name variable = defined_variable(space, whnf(space, equation.type), reversed);
  if (!variable.empty()) return {substitute(space, goal, equation, variable, reversed)};
  Step step = rewrite_conclusion(space, goal, equation, reversed);
  Subgoals sides =
      on_each(space, step.sides, [&](Goal side) { return only(clear(space, side, name)); });
  return sides ? Step{clear(space, step.main, name), *sides} : Step();
}

Subgoals run_subst(const Call& call, Goal goal) {
  if (call.tactic.names.empty()) return only(substitute_all(call.space, goal));
  for (Name name : call.tactic.names) {
    const Hypothesis* variable = goal == nullptr ? nullptr : call.hypothesis(goal, name);
    if (variable == nullptr) return std::nullopt;
    goal = substitute_named(call.space, goal, variable->name);
  }
  return only(goal);
}

}  // namespace ltac::tactics

#pragma once

#include "oracle/logic/tactics/context.h"

namespace ltac::tactics {

/// Runs `change(goal, hypothesis)` on each part of the goal that the call's `in` names: the
/// hypotheses, then the conclusion, for which the hypothesis is null.
template <class Change>
Subgoals in_place(const Call& call, Goal goal, Change&& change) {
  const Primitive& tactic = call.tactic;
  auto visit = [&](Name name) {
    const Hypothesis* hyp = goal == nullptr ? nullptr : find_hypothesis(goal->hyps, name);
    goal = hyp != nullptr && call.space.spend() ? change(goal, hyp) : nullptr;
  };
  if (call.has(kInHypotheses)) {
    for (Hypotheses hyp = goal->hyps; hyp != nullptr; hyp = hyp->older) visit(hyp->name);
  }
  for (Name name : tactic.names) visit(call.identifier(name));
  bool in_conclusion =
      call.has(kInConclusion) || (tactic.names.empty() && !call.has(kInHypotheses));
  return only(goal != nullptr && in_conclusion ? change(goal, nullptr) : goal);
}

}  // namespace ltac::tactics

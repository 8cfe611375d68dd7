// The atomic tactics, each as Coq 8.16 runs it. `execute` picks one by the primitive's kind.
#pragma once

#include "oracle/logic/tactics/call.h"

namespace ltac::tactics {

// structural.cpp
Subgoals run_intro(const Call& call, Goal goal);
Subgoals run_assumption(Workspace& space, Goal goal);
Subgoals run_exact(const Call& call, Goal goal);
Subgoals run_clear(const Call& call, Goal goal);
Subgoals run_revert(const Call& call, Goal goal);
Subgoals run_generalize(const Call& call, Goal goal);

// assertions.cpp
Subgoals run_cut(const Call& call, Goal goal);
Subgoals run_assert(const Call& call, Goal goal);
Subgoals run_pose_proof(const Call& call, Goal goal);
Subgoals run_specialize(const Call& call, Goal goal);

// constructors.cpp
/// Applies the constructor at `index` of a type that has `expected` of them.
Subgoals run_nth_constructor(const Call& call, Goal goal, std::size_t index, std::size_t expected);
struct Choice {
  Subgoals goals;
  bool is_last = true;
};
Choice run_constructor(const Call& call, Goal goal, std::uint32_t success);
Subgoals run_exists(const Call& call, Goal goal);

// intro_patterns.cpp
Subgoals run_intros(const Call& call, Goal goal);

// apply.cpp
Subgoals run_apply(const Call& call, Goal goal);

// elimination.cpp: `case` and `elim`
Subgoals run_elimination(const Call& call, Goal goal);

// induction.cpp: `destruct` and `induction`
Subgoals run_induction(const Call& call, Goal goal);

// relations.cpp
Subgoals run_reflexivity(const Call& call, Goal goal);
Subgoals run_symmetry(const Call& call, Goal goal);

// rewrite.cpp
Subgoals run_rewrite(const Call& call, Goal goal);
Subgoals run_subst(const Call& call, Goal goal);

// conversion.cpp
Subgoals run_reduce(const Call& call, Goal goal);
Subgoals run_change(const Call& call, Goal goal);

// absurdity.cpp
Subgoals run_contradiction(const Call& call, Goal goal);
Subgoals run_discriminate(const Call& call, Goal goal);

// congruence.cpp
Subgoals run_congruence(Workspace& space, Goal goal);

}  // namespace ltac::tactics

// The seeded faults of the `paper` dialect. Each is a few lines of faulty_*.cpp under its name.
#pragma once

#include <string_view>

#include "oracle/proof/dialect.h"

namespace ltac::fuzz {

struct FaultInfo {
  std::string_view name;
  std::string_view description;
  Profile profile = Profile::Core;
};

// clang-format off
inline constexpr FaultInfo kFaults[] = {
    {"none", "No fault: the interpreter that the others are seeded in"},

    // Failure levels.
    {"first-keeps-level", "`first` does not lower a level"},
    {"first-catches-all", "`first` catches a failure of any level"},
    {"first-resets-level", "`first` turns any level into 0"},
    {"first-last-keeps-level", "The last option of `first` is run without its handler"},
    {"first-tries-three", "`first` gives up after three options"},
    {"repeat-keeps-level", "`repeat` does not lower a level"},
    {"repeat-catches-all", "`repeat` catches a failure of any level"},
    {"repeat-late-keeps-level", "From its third round on, `repeat` does not lower a level"},
    {"repeat-lowers-each-round", "A failure is lowered once for each round of `repeat` before it"},
    {"match-keeps-level", "`match` does not lower a level"},
    {"match-catches-all", "`match` catches a failure of any level"},
    {"later-clause-keeps-level", "Only the first clause lowers a level"},
    {"later-instance-keeps-level", "Only the first instance of a pattern lowers a level"},
    {"progress-lowers-level", "`progress` lowers a level, as if it were a handler"},
    {"later-goal-resets-level", "A failure in any goal but the first has level 0"},
    {"let-resets-level", "A failure in the binding of a `let` has level 0"},
    {"argument-resets-level", "A failure in an argument has level 0"},
    {"over-application-resets-level", "A body that fails with arguments left over has level 0"},
    {"level-is-a-byte", "Levels wrap around at 256"},
    {"level-saturates", "Levels stop at 7"},
    {"fail-ignores-variable", "`fail x` has level 0"},
    {"fail-of-non-integer", "`fail x` has level 1 if x is no integer"},
    {"three-handlers-lower-twice", "`first` within both `repeat` and `match` lowers a level by two"},
    {"closure-in-repeat-keeps-level", "A `match` in a function called by `repeat` does not lower a level"},

    // Sequences and loops.
    {"goals-right-to-left", "`a; b` runs b in the last goal first"},
    {"results-reversed", "`a; b` joins the results of the goals backwards"},
    {"first-goal-only", "`a; b` runs b in the first goal alone"},
    {"goes-on-after-failure", "`a; b` tries the other goals before it reports a failure"},
    {"ninth-goal-skipped", "`a; b` leaves the goals after the eighth as they are"},
    {"equal-goals-merged", "`a; b` drops a goal that equals the one before it"},
    {"breadth-first", "`t; (a; b)` runs a in all goals before b"},
    {"evaluated-once", "`a; b` evaluates b once, in the goal before a"},
    {"runs-without-goals", "`a; b` runs b even if a leaves no goal"},
    {"repeat-once", "`repeat` stops after one round"},
    {"repeat-eight-times", "`repeat` stops after eight rounds"},
    {"repeat-first-goal-only", "`repeat` goes on in the first goal alone"},
    {"repeat-evaluates-once", "`repeat` evaluates its tactic only in the first round"},

    // Progress.
    {"progress-never-fails", "`progress` accepts an unchanged goal"},
    {"progress-refuses-solved", "`progress` fails if no goal is left"},
    {"progress-sees-first-goal", "`progress` looks at the first goal alone"},
    {"progress-sees-last-goal", "`progress` looks at the last goal alone"},
    {"progress-ignores-hypotheses", "`progress` compares only conclusions"},
    {"progress-ignores-names", "`progress` does not compare the names of hypotheses"},
    {"progress-ignores-types", "`progress` does not compare the types of hypotheses"},
    {"progress-ignores-order", "`progress` compares hypotheses as a set"},
    {"progress-sees-bound-names", "`progress` compares the names of bound variables"},

    // Scope and application.
    {"dynamic-functions", "A function sees the variables of its caller"},
    {"dynamic-tactics", "A tactic sees the variables of the place where it is run"},
    {"dynamic-partial-application", "A partial application sees the variables of its caller"},
    {"let-does-not-shadow", "An outer variable wins over a `let` of the same name"},
    {"parameter-does-not-shadow", "An outer variable wins over a parameter of the same name"},
    {"pattern-does-not-shadow", "An outer variable wins over a name that a pattern binds"},
    {"let-by-name", "`let` evaluates its binding at each use"},
    {"let-accepts-goals", "`let` binds `idtac` where a `match` has run a tactic"},
    {"argument-accepts-goals", "An argument is `idtac` where a `match` has run a tactic"},
    {"arguments-executed", "An argument that is a tactic is run, as ARGS2 to ARGS5 are printed"},
    {"arguments-right-to-left", "Arguments are evaluated from the last to the first"},
    {"arguments-before-head", "Arguments are evaluated though the head is no function"},
    {"extra-arguments-dropped", "Arguments past a function's parameters are ignored"},
    {"extra-arguments-reversed", "Arguments past a function's parameters are passed on backwards"},
    {"extra-arguments-late", "Arguments past a function's parameters are evaluated after its body"},
    {"partial-application-fails", "Too few arguments are a failure"},
    {"partial-application-reversed", "Too few arguments are bound backwards"},
    {"integer-runs", "An integer runs as `idtac`"},
    {"function-runs", "A function runs as `idtac`"},

    // Matching.
    {"one-instance", "A clause is tried on its first instance alone"},
    {"one-clause", "No clause is tried after one that matched"},
    {"clauses-reversed", "Clauses are tried from the last to the first"},
    {"oldest-hypothesis-first", "Hypotheses are tried from the oldest to the newest"},
    {"patterns-left-to-right", "Hypothesis patterns are tried from left to right"},
    {"linear-patterns", "`?p` twice in a clause may match different terms"},
    {"nested-meta-constrains", "`?p` must match what an outer p stands for"},
    {"variable-matches-anything", "A variable in a pattern is a wildcard"},
    {"match-delays-tactic", "`match` returns its tactic unexecuted"},
    {"match-refuses-values", "A clause that gives a value fails"},

    // Atomic tactics.
    {"split-swaps-goals", "`split` gives its goals in the other order"},
    {"cut-swaps-goals", "`cut` gives its goals in the other order"},
    {"split-does-not-introduce", "`split` fails on an implication"},
    {"intro-forgets-name", "`intro` does not restore the name that `revert` took"},
    {"clear-gone-fails", "`clear h` fails if the hypothesis h is gone"},
    {"clear-missing-succeeds", "`clear H` does nothing if there is no H"},

    // The `ltac` profile.
    {"orelse-without-progress", "`a || b` keeps a that changes nothing", Profile::Ltac},
    {"orelse-lowers-both", "`a || b` lowers the level of b", Profile::Ltac},
    {"do-one-short", "`do n` runs n - 1 times if n is above 2", Profile::Ltac},
    {"do-first-goal-only", "`do` goes on in the first goal alone", Profile::Ltac},
    {"do-lowers-level", "`do` lowers a level", Profile::Ltac},
    {"branches-reversed", "`; [ a | b ]` gives the first goal to b", Profile::Ltac},
    {"spare-branches-ignored", "`; [ a | b ]` accepts a single goal", Profile::Ltac},
    {"ellipsis-hides-the-rest", "The branch before `..` also stands for those after it", Profile::Ltac},
    {"with-is-sequential", "In `let x := a with y := b`, b sees x", Profile::Ltac},
    {"with-right-to-left", "`let x := a with y := b` evaluates b first", Profile::Ltac},
    {"mutual-recursion-takes-first", "Each name of a `let rec` means the first", Profile::Ltac},
    {"redefinition-ignored", "`::=` changes nothing", Profile::Ltac},
    {"lazymatch-runs-tactic", "`lazymatch` is `match`", Profile::Ltac},
    {"lazymatch-commits", "`lazymatch` does not backtrack on a failed evaluation", Profile::Ltac},
    {"reverse-ignored", "`match reverse goal` is `match goal`", Profile::Ltac},
    {"term-match-keeps-level", "A `match` on a term does not lower a level", Profile::Ltac},
    {"subject-resets-level", "A failure in the subject of a `match` has level 0", Profile::Ltac},
    {"one-subterm", "A `context` pattern is tried on its first subterm alone", Profile::Ltac},
    {"fill-ignores-context", "`context c [t]` is t", Profile::Ltac},
    {"fresh-in-first-goal", "`fresh` avoids the names of the sentence's first goal", Profile::Ltac},

    // The `terms` profile.
    {"destruct-swaps-cases", "`destruct` gives its cases in the other order", Profile::Terms},
    {"induction-is-destruct", "`induction` gives no induction hypothesis", Profile::Terms},
    {"rewrite-ignores-arrow", "`rewrite <- H` is `rewrite H`", Profile::Terms},
    {"eval-does-nothing", "`eval r in t` is t", Profile::Terms},
    {"simpl-is-cbv", "`simpl` unfolds all that it can", Profile::Terms},
};
// clang-format on

}  // namespace ltac::fuzz

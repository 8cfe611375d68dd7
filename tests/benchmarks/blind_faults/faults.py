"""Plausible mistakes in an implementation of the core profile.

They were written without sight of the generators or of the seeded faults, so that they measure the
fuzzer on faults that it was not tuned for. Do not change one to make it easier to find.
"""

from enum import Enum


class Fault(Enum):
    # Failure levels.
    FIRST_KEEPS_LEVEL = "`first` passes a failure on without lowering it"
    FIRST_CATCHES_ALL = "`first` catches every level"
    FIRST_LAST_IS_TAIL = "the last option of `first` is a tail call, so its level is not lowered"
    MATCH_KEEPS_LEVEL = "`match` passes a failure on without lowering it"
    MATCH_CATCHES_ONE = "`match` lowers the level first, and so also catches level 1"
    MATCH_ONE_SKIPS_CLAUSE = "level 1 leaves the clause, not the `match`"
    REPEAT_KEEPS_LEVEL = "`repeat` passes a failure on without lowering it"
    REPEAT_LOWERS_EACH_ROUND = "`repeat` lowers a level once for each round"
    REPEAT_CATCHES_LATER = "`repeat` catches every level after its first round"
    PROGRESS_LOWERS = "`progress` lowers the level"
    LET_RESETS_LEVEL = "a failure in a binding has level 0"
    ARGUMENT_RESETS_LEVEL = "a failure in an argument has level 0"
    FAIL_IGNORES_VARIABLE = "`fail x` has level 0"
    LEVEL_IN_TWO_BITS = "levels stop at 3"
    # Control.
    FIRST_NEEDS_PROGRESS = "`first` skips an option that makes no progress"
    THEN_LAST_GOAL_FIRST = "`;` visits the goals from the last"
    THEN_RUNS_ON = "`;` visits the other goals after a failure"
    THEN_BREADTH_FIRST = "`a; (b; c)` is `(a; b); c`"
    THEN_MERGES_TWINS = "`;` merges equal goals"
    REPEAT_FIRST_GOAL = "`repeat` goes on in the first subgoal only"
    REPEAT_FOUR_ROUNDS = "`repeat` stops after four rounds"
    REPEAT_BREADTH_FIRST = "`repeat` does a round in all goals before the next"
    MATCH_FIRST_INSTANCE = "a failure tries the next clause, not the next instance"
    MATCH_DELAYS_TACTIC = "`match` returns its tactic instead of running it"
    MATCH_RUNS_VALUE = "`match` fails on a clause that gives a function or an integer"
    MESSAGES_UNDONE = "`first` forgets the messages of a failed option"
    VALUE_IS_IDTAC = "a function or an integer runs as `idtac`"
    # Functions and scope.
    LET_BY_NAME = "`let` evaluates its binding at each use"
    LET_ACCEPTS_GOALS = "a binding that runs a tactic gives `idtac`"
    LET_NO_SHADOWING = "`let` does not hide an outer variable"
    PARAMETER_NO_SHADOWING = "a parameter does not hide an outer variable"
    FUNCTION_DYNAMIC_SCOPE = "a function sees its caller's variables"
    TACTIC_DYNAMIC_SCOPE = "a tactic in a variable sees the variables where it is used"
    ARGUMENTS_RIGHT_TO_LEFT = "arguments are evaluated from the last"
    ARGUMENTS_BEFORE_HEAD = "arguments are evaluated before the head is checked"
    ARGUMENTS_ON_DEMAND = "extra arguments are evaluated after the body"
    EXTRA_ARGUMENTS_DROPPED = "extra arguments are dropped"
    PARTIAL_FAILS = "a partial application fails"
    PARTIAL_SHARES_FRAME = "a partial application writes into the function's own environment"
    # Matching.
    OLDEST_HYPOTHESIS_FIRST = "hypotheses are tried from the oldest"
    PATTERNS_LEFT_TO_RIGHT = "hypothesis patterns are tried from the left"
    HYPOTHESIS_TAKEN_TWICE = "two patterns may take one hypothesis"
    ONLY_NEIGHBOURS_DIFFER = "only neighbouring patterns must take different hypotheses"
    REPEATED_META_UNCHECKED = "a repeated `?p` matches anything"
    CONCLUSION_APART = "`?p` in the conclusion is not compared with `?p` in a hypothesis"
    NESTED_META_CONSTRAINS = "`?p` in a nested `match` must equal the outer one"
    VARIABLE_IS_WILDCARD = "an outer variable in a pattern matches anything"
    # Equality of goals.
    PROGRESS_IGNORES_NAMES = "`progress` ignores the names of hypotheses"
    PROGRESS_IGNORES_ORDER = "`progress` ignores the order of hypotheses"
    PROGRESS_SEES_HINTS = "`progress` compares the names of binders"
    PROGRESS_FIRST_GOAL = "`progress` looks at the first subgoal only"
    PROGRESS_CONCLUSION_ONLY = "`progress` compares conclusions only"
    EXACT_SEES_HINTS = "`exact` and `assumption` compare the names of binders"
    # Names and atomic tactics.
    REVERT_FORGETS_HINT = "`revert` leaves no name on the binder"
    META_FORGETS_HINT = "a term bound by `?p` loses the names of its binders"
    TAKEN_HINT_COUNTS_ON = "if the hint `H2` is taken, `intro` counts on from 2"
    FRESH_SKIPS_ZERO = "fresh names run `H`, `H1`, `H2`"
    FRESH_SKIPS_GAPS = "a fresh name is above all numbered names"
    SPLIT_DOES_NOT_INTRODUCE = "`split`, `left` and `right` do not introduce"
    SPLIT_IGNORES_HINT = "`split`, `left` and `right` ignore hints when they introduce"
    CUT_SWAPS_GOALS = "`cut` gives its goals in the order of `assert`"
    ASSERT_REUSES_NAME = "`assert` replaces a hypothesis of the same name"
    CLEAR_GONE_FAILS = "`clear h` fails if its hypothesis is gone"
    CLEAR_MISSING_SUCCEEDS = "`clear H` succeeds if there is no `H`"
    STALE_HYPOTHESIS = "`exact h` uses the type that `h` had when it was matched"


active: set[Fault] = set()


def on(fault: Fault) -> bool:
    return fault in active

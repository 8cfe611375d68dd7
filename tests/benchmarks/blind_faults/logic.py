"""Goals, atomic tactics and matching."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

from faults import Fault, on
from syntax import Node, Term

Env = dict[str, object]


class Failure(Exception):
    def __init__(self, level: int = 0) -> None:
        self.level = level


@dataclass(frozen=True)
class Hypothesis:
    name: str
    type: Term


@dataclass(frozen=True)
class Goal:
    hyps: tuple[Hypothesis, ...]
    concl: Term

    def find(self, name: str) -> Hypothesis | None:
        return next((hyp for hyp in self.hyps if hyp.name == name), None)

    def without(self, name: str) -> tuple[Hypothesis, ...]:
        return tuple(hyp for hyp in self.hyps if hyp.name != name)


def require(condition: object) -> None:
    if not condition:
        raise Failure


def without_hints(term: Term) -> Term:
    return Term(term.head, tuple(map(without_hints, term.parts)))


def unchanged(before: Goal, goals: list[Goal]) -> bool:
    if not goals or (len(goals) > 1 and not on(Fault.PROGRESS_FIRST_GOAL)):
        return False
    after = goals[0]
    if on(Fault.PROGRESS_SEES_HINTS):
        return repr(before) == repr(after)
    if on(Fault.PROGRESS_IGNORES_NAMES):
        same_hyps = [hyp.type for hyp in before.hyps] == [hyp.type for hyp in after.hyps]
    elif on(Fault.PROGRESS_IGNORES_ORDER):
        same_hyps = set(before.hyps) == set(after.hyps)
    else:
        same_hyps = before.hyps == after.hyps or on(Fault.PROGRESS_CONCLUSION_ONLY)
    return same_hyps and before.concl == after.concl


def fresh(goal: Goal, hint: str) -> str:
    taken = [hyp.name for hyp in goal.hyps]
    if hint not in taken:
        return hint
    stem = hint.rstrip("0123456789")
    start = 1 if on(Fault.FRESH_SKIPS_ZERO) else 0
    if on(Fault.TAKEN_HINT_COUNTS_ON):
        start = int(hint[len(stem) :] or 0)
    if on(Fault.FRESH_SKIPS_GAPS):
        start = max((int(name[1:]) + 1 for name in taken if name[1:].isdigit()), default=0)
    return next(name for number in count(start) if (name := f"{stem}{number}") not in taken)


def intro(goal: Goal, name: str = "") -> Goal:
    require(goal.concl.head == "->" and not goal.find(name))
    premise, rest = goal.concl.parts
    return Goal((*goal.hyps, Hypothesis(name or fresh(goal, goal.concl.hint or "H"), premise)), rest)


def construct(goal: Goal, tactic: str) -> list[Goal]:
    while goal.concl.head == "->" and not on(Fault.SPLIT_DOES_NOT_INTRODUCE):
        goal = intro(goal, fresh(goal, "H") if on(Fault.SPLIT_IGNORES_HINT) else "")
    require(goal.concl.head in (("/\\", "True") if tactic == "split" else ("\\/",)))
    goals = [Goal(goal.hyps, part) for part in goal.concl.parts]
    return goals if tactic == "split" else [goals[tactic == "right"]]


def proves(term: Term, goal: Goal) -> bool:
    return repr(term) == repr(goal.concl) if on(Fault.EXACT_SEES_HINTS) else term == goal.concl


def proposition(term: Term, env: Env) -> Term:
    if term.parts:
        return Term(term.head, tuple(proposition(part, env) for part in term.parts))
    value = env.get(term.head, term)
    if not isinstance(value, Term):
        raise Failure
    return value


def hypothesis_name(name: str, env: Env) -> str:
    value = env.get(name, name)
    if isinstance(value, Hypothesis):
        return value.name
    require(name not in env)
    return name


def exact(goal: Goal, word: str, env: Env) -> list[Goal]:
    hyp = Hypothesis("I", Term("True")) if word == "I" else goal.find(hypothesis_name(word, env))
    if on(Fault.STALE_HYPOTHESIS) and isinstance(matched := env.get(word), Hypothesis):
        hyp = matched
    require(hyp and proves(hyp.type, goal))
    return []


def execute(goal: Goal, tactic: Node, env: Env) -> list[Goal]:
    if tactic.kind == "exact":
        return exact(goal, tactic.names[0], env)
    name = hypothesis_name(tactic.names[0], env) if tactic.names else ""
    named = goal.find(name)
    match tactic.kind:
        case "intro":
            return [intro(goal, name)]
        case "assumption":
            require(any(proves(hyp.type, goal) for hyp in goal.hyps))
            return []
        case "exfalso":
            return [Goal(goal.hyps, Term("False"))]
        case "clear":
            is_bound = tactic.names[0] in env and not on(Fault.CLEAR_GONE_FAILS)
            require(named or is_bound or on(Fault.CLEAR_MISSING_SUCCEEDS))
            return [Goal(goal.without(name), goal.concl)]
        case "revert":
            if named is None:
                raise Failure
            hint = "" if on(Fault.REVERT_FORGETS_HINT) else name
            return [Goal(goal.without(name), Term("->", (named.type, goal.concl), hint))]
        case "cut":
            lemma = proposition(tactic.terms[0], env)
            goals = [Goal(goal.hyps, Term("->", (lemma, goal.concl))), Goal(goal.hyps, lemma)]
            return goals[::-1] if on(Fault.CUT_SWAPS_GOALS) else goals
        case "assert":
            lemma = proposition(tactic.terms[0], env)
            require(not named or on(Fault.ASSERT_REUSES_NAME))
            hyps = (*goal.without(name), Hypothesis(name, lemma))
            return [Goal(goal.hyps, lemma), Goal(hyps, goal.concl)]
    return construct(goal, tactic.kind)


def fits(pattern: Term, term: Term, env: Env, bound: Env) -> bool:
    """Whether the term is an instance of the pattern, whose variables are added to `bound`."""
    if pattern.head == "_":
        return True
    if pattern.head.startswith("?"):
        name = pattern.head[1:]
        if on(Fault.NESTED_META_CONSTRAINS) and isinstance(env.get(name), Term) and env[name] != term:
            return False
        value = without_hints(term) if on(Fault.META_FORGETS_HINT) else term
        return bound.setdefault(name, value) == term or on(Fault.REPEATED_META_UNCHECKED)
    if pattern.head in env:
        return env[pattern.head] == term or on(Fault.VARIABLE_IS_WILDCARD)
    return pattern.head == term.head and all(
        fits(part, operand, env, bound) for part, operand in zip(pattern.parts, term.parts)
    )


def instances(goal: Goal, clause: Node, env: Env) -> Iterator[Env]:
    hyps = goal.hyps if on(Fault.OLDEST_HYPOTHESIS_FIRST) else goal.hyps[::-1]

    def extend(patterns: list[tuple[str, Term]], taken: list[str], bound: Env) -> Iterator[Env]:
        if not patterns:
            yield bound
            return
        name, pattern = patterns[0]
        excluded = taken[-1:] if on(Fault.ONLY_NEIGHBOURS_DIFFER) else taken
        for hyp in hyps:
            more = dict(bound)
            is_free = hyp.name not in excluded or on(Fault.HYPOTHESIS_TAKEN_TWICE)
            if is_free and fits(pattern, hyp.type, env, more):
                yield from extend(patterns[1:], [*taken, hyp.name], more | {name: hyp})

    first: Env = {}
    if fits(clause.terms[-1], goal.concl, env, first):
        patterns = list(zip(clause.names, clause.terms))
        if not on(Fault.PATTERNS_LEFT_TO_RIGHT):
            patterns.reverse()
        for bound in extend(patterns, [], {} if on(Fault.CONCLUSION_APART) else first):
            yield bound | first

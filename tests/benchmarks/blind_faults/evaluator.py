"""The tactic language of the paper, with environments and closures."""

from dataclasses import dataclass

from faults import Fault, on
from logic import Env, Failure, Goal, Hypothesis, execute, instances, require, unchanged
from syntax import Node, Term, show

FUEL = 20_000


class OutOfFuel(Exception):
    pass


@dataclass
class Tactic:
    node: Node
    env: Env


@dataclass
class Function:
    names: tuple[str, ...]
    body: Node
    env: Env


@dataclass
class Delayed:
    node: Node
    env: Env


def show_value(value: object) -> str:
    if isinstance(value, Term):
        return show(value)
    if isinstance(value, Hypothesis):
        return value.name
    return str(value) if isinstance(value, int) else "<tactic closure>"


def reraise(failure: Failure, keeps_level: bool = False) -> None:
    """Returns if a handler catches the failure."""
    if failure.level > 0:
        raise Failure(failure.level - (0 if keeps_level else 1))


class Evaluator:
    """`evaluate` gives a value or a list of goals, and raises Failure."""

    def __init__(self) -> None:
        self.messages: list[str] = []
        self.fuel = FUEL

    def run(self, goal: Goal, node: Node, env: Env) -> list[Goal]:
        result = self.force(goal, self.evaluate(goal, node, env))
        if isinstance(result, list):
            return result
        require(on(Fault.VALUE_IS_IDTAC))
        return [goal]

    def force(self, goal: Goal, value: object) -> object:
        return self.execute(goal, value.node, value.env) if isinstance(value, Tactic) else value

    def evaluate(self, goal: Goal, node: Node, env: Env) -> object:
        self.fuel -= 1
        if self.fuel < 0:
            raise OutOfFuel
        match node.kind:
            case "integer":
                return int(node.names[0])
            case "variable":
                return self.look_up(goal, node.names[0], env)
            case "fun":
                return Function(node.names, node.kids[0], env)
            case "let":
                return self.let(goal, node, env)
            case "apply":
                return self.application(goal, node, env)
            case "match":
                return self.match_goal(goal, node, env)
        return Tactic(node, env)

    def look_up(self, goal: Goal, name: str, env: Env) -> object:
        value = env[name]
        if isinstance(value, Delayed):
            return self.evaluate(goal, value.node, value.env)
        if isinstance(value, Tactic) and on(Fault.TACTIC_DYNAMIC_SCOPE):
            return Tactic(value.node, value.env | {k: v for k, v in env.items() if k != name})
        return value

    def value(self, goal: Goal, node: Node, env: Env, resets_level: Fault) -> object:
        try:
            result = self.evaluate(goal, node, env)
        except Failure as failure:
            raise Failure(0 if on(resets_level) else failure.level) from None
        if not isinstance(result, list):
            return result
        require(on(Fault.LET_ACCEPTS_GOALS) and resets_level is Fault.LET_RESETS_LEVEL)
        return Tactic(Node("idtac"), {})

    def let(self, goal: Goal, node: Node, env: Env) -> object:
        bound, body = node.kids
        if on(Fault.LET_BY_NAME) and bound.kind in ("let", "apply", "match"):
            new: Env = {node.names[0]: Delayed(bound, env)}
        else:
            new = {node.names[0]: self.value(goal, bound, env, Fault.LET_RESETS_LEVEL)}
        return self.evaluate(goal, body, new | env if on(Fault.LET_NO_SHADOWING) else env | new)

    def arguments(self, goal: Goal, nodes: tuple[Node, ...], env: Env) -> list[object]:
        step = -1 if on(Fault.ARGUMENTS_RIGHT_TO_LEFT) else 1
        values = [self.value(goal, node, env, Fault.ARGUMENT_RESETS_LEVEL) for node in nodes[::step]]
        return values[::step]

    def application(self, goal: Goal, node: Node, env: Env) -> object:
        result = self.evaluate(goal, node.kids[0], env)
        waiting = node.kids[1:]
        values: list[object] = []
        if on(Fault.ARGUMENTS_BEFORE_HEAD):
            values, waiting = self.arguments(goal, waiting, env), ()
        while values or waiting:
            if not isinstance(result, Function):
                raise Failure
            arity = len(result.names)
            wanted = arity if on(Fault.ARGUMENTS_ON_DEMAND) else len(waiting)
            values += self.arguments(goal, waiting[:wanted], env)
            waiting = waiting[wanted:]
            result = self.call(goal, result, values[:arity], env)
            values = [] if on(Fault.EXTRA_ARGUMENTS_DROPPED) else values[arity:]
        return result

    def call(self, goal: Goal, function: Function, values: list[object], caller: Env) -> object:
        new: Env = dict(zip(function.names, values))
        outer = function.env | caller if on(Fault.FUNCTION_DYNAMIC_SCOPE) else function.env
        env = new | outer if on(Fault.PARAMETER_NO_SHADOWING) else outer | new
        if len(values) == len(function.names):
            return self.evaluate(goal, function.body, env)
        require(not on(Fault.PARTIAL_FAILS))
        if on(Fault.PARTIAL_SHARES_FRAME):
            function.env.update(new)
            env = function.env
        return Function(function.names[len(values) :], function.body, env)

    def match_goal(self, goal: Goal, node: Node, env: Env) -> object:
        for clause in node.kids:
            for bound in instances(goal, clause, env):
                try:
                    if on(Fault.MATCH_RUNS_VALUE):
                        return self.run(goal, clause.kids[0], env | bound)
                    result = self.evaluate(goal, clause.kids[0], env | bound)
                    return result if on(Fault.MATCH_DELAYS_TACTIC) else self.force(goal, result)
                except Failure as failure:
                    if failure.level == 1 and on(Fault.MATCH_ONE_SKIPS_CLAUSE):
                        break
                    if failure.level != 1 or not on(Fault.MATCH_CATCHES_ONE):
                        reraise(failure, on(Fault.MATCH_KEEPS_LEVEL))
                if on(Fault.MATCH_FIRST_INSTANCE):
                    break
        raise Failure

    def execute(self, goal: Goal, node: Node, env: Env) -> list[Goal]:
        match node.kind:
            case "idtac":
                if node.names:
                    values = (show_value(self.look_up(goal, name, env)) for name in node.names[1:])
                    self.messages.append(" ".join((node.names[0], *values)))
                return [goal]
            case "fail":
                raise Failure(self.level(goal, node.names[0] if node.names else "0", env))
            case "then":
                return self.then(self.run(goal, node.kids[0], env), node.kids[1], env)
            case "first":
                return self.first(goal, node.kids, env)
            case "progress":
                try:
                    return self.progress(goal, node.kids[0], env)
                except Failure as failure:
                    reraise(failure, not on(Fault.PROGRESS_LOWERS))
                    raise
            case "repeat":
                if on(Fault.REPEAT_BREADTH_FIRST):
                    return self.repeat_by_rounds(goal, node.kids[0], env)
                return self.repeat(goal, node.kids[0], env, 0)
        return execute(goal, node, env)

    def level(self, goal: Goal, word: str, env: Env) -> int:
        if not word.isdigit() and on(Fault.FAIL_IGNORES_VARIABLE):
            return 0
        value = int(word) if word.isdigit() else self.look_up(goal, word, env)
        level = value if isinstance(value, int) else 0
        return min(level, 3) if on(Fault.LEVEL_IN_TWO_BITS) else level

    def then(self, goals: list[Goal], node: Node, env: Env) -> list[Goal]:
        if on(Fault.THEN_BREADTH_FIRST) and node.kind == "then":
            return self.then(self.then(goals, node.kids[0], env), node.kids[1], env)
        step = -1 if on(Fault.THEN_LAST_GOAL_FIRST) else 1
        results = []
        failures = []
        for goal in goals[::step]:
            try:
                results.append(self.run(goal, node, env))
            except Failure as failure:
                failures.append(failure)
                if not on(Fault.THEN_RUNS_ON):
                    break
        if failures:
            raise failures[0]
        joined = [goal for result in results[::step] for goal in result]
        return list(dict.fromkeys(joined)) if on(Fault.THEN_MERGES_TWINS) else joined

    def first(self, goal: Goal, options: tuple[Node, ...], env: Env) -> list[Goal]:
        attempt = self.progress if on(Fault.FIRST_NEEDS_PROGRESS) else self.run
        for index, option in enumerate(options):
            printed = len(self.messages)
            try:
                return attempt(goal, option, env)
            except Failure as failure:
                is_tail = on(Fault.FIRST_LAST_IS_TAIL) and index == len(options) - 1
                if not on(Fault.FIRST_CATCHES_ALL):
                    reraise(failure, is_tail or on(Fault.FIRST_KEEPS_LEVEL))
            if on(Fault.MESSAGES_UNDONE):
                del self.messages[printed:]
        raise Failure

    def progress(self, goal: Goal, node: Node, env: Env) -> list[Goal]:
        goals = self.run(goal, node, env)
        require(not unchanged(goal, goals))
        return goals

    def round(self, goal: Goal, node: Node, env: Env, done: int) -> list[Goal] | None:
        if done == 4 and on(Fault.REPEAT_FOUR_ROUNDS):
            return None
        try:
            return self.progress(goal, node, env)
        except Failure as failure:
            if failure.level > 0 and on(Fault.REPEAT_LOWERS_EACH_ROUND):
                raise Failure(max(0, failure.level - 1 - done)) from None
            if done == 0 or not on(Fault.REPEAT_CATCHES_LATER):
                reraise(failure, on(Fault.REPEAT_KEEPS_LEVEL))
            return None

    def repeat(self, goal: Goal, node: Node, env: Env, done: int) -> list[Goal]:
        goals = self.round(goal, node, env, done)
        if goals is None:
            return [goal]
        visited = 1 if on(Fault.REPEAT_FIRST_GOAL) else len(goals)
        results = [self.repeat(subgoal, node, env, done + 1) for subgoal in goals[:visited]]
        return [subgoal for result in results for subgoal in result] + goals[visited:]

    def repeat_by_rounds(self, goal: Goal, node: Node, env: Env) -> list[Goal]:
        states = [(goal, True)]
        while any(is_open for _, is_open in states):
            after: list[tuple[Goal, bool]] = []
            for current, is_open in states:
                goals = self.round(current, node, env, 0) if is_open else None
                after += [(current, False)] if goals is None else [(new, True) for new in goals]
            states = after
        return [current for current, _ in states]

#!/usr/bin/env python3
"""A small part of Ltac behind the protocol of ltac-oracle; see docs/tutorial.md.

With --bug it forgets that `first` lowers the level of a failure.
"""

import json
import sys
from typing import Any, NamedTuple

Tree = dict[str, Any]


class Goal(NamedTuple):
    hyps: list[tuple[str, Tree]]
    concl: Tree


class Failure(Exception):
    def __init__(self, level: int = 0) -> None:
        self.level = level


class Unsupported(Exception):
    pass


def show(term: Tree) -> str:
    """Terms are compared after parsing, so extra parentheses do no harm."""
    if term["kind"] == "name":
        return str(term["name"])
    left, right = term["parts"]
    return f"({show(left)} {term['kind']} {show(right)})"


def run(tactic: Tree, goal: Goal) -> list[Goal]:
    match tactic:
        case {"kind": "idtac"}:
            return [goal]
        case {"kind": "fail", "kids": []}:
            raise Failure()
        case {"kind": "fail", "kids": [{"kind": "integer", "value": level}]}:
            raise Failure(level)
        case {"kind": "then", "kids": [before, after]}:
            return [last for middle in run(before, goal) for last in run(after, middle)]
        case {"kind": "first", "kids": options}:
            return first(options, goal)
        case {"kind": "atomic", "name": "assumption"}:
            if any(hyp == goal.concl for _, hyp in goal.hyps):
                return []
            raise Failure()
        case {"kind": "atomic", "name": "exfalso"}:
            return [Goal(goal.hyps, {"kind": "name", "name": "False"})]
    raise Unsupported(tactic.get("text", tactic["kind"]))


def first(options: list[Tree], goal: Goal) -> list[Goal]:
    for option in options:
        try:
            return run(option, goal)
        except Failure as failure:
            if failure.level > 0:
                raise Failure(failure.level - (0 if "--bug" in sys.argv else 1)) from None
    raise Failure()


def answer(lemma: Tree) -> Tree:
    start = Goal([(hyp["name"], hyp["type"]) for hyp in lemma["hyps"]], lemma["concl"])
    try:
        goals = run(lemma["sentences"][0]["tactic"], start)
    except Failure as failure:
        return {"outcome": "fail", "level": failure.level}
    except Unsupported as missing:
        return {"outcome": "unsupported", "reason": f"{missing} is not implemented"}
    shown = [
        {"hyps": [[name, show(hyp)] for name, hyp in goal.hyps], "concl": show(goal.concl)}
        for goal in goals
    ]
    return {"outcome": "goals", "goals": shown}


def main() -> None:
    claims = {"dialects": ["paper"], "profiles": ["core"], "input": "ast"}
    print(json.dumps({"protocol": 1, "name": "tiny-ltac", **claims}), flush=True)
    for line in sys.stdin:
        request = json.loads(line)
        print(json.dumps({"id": request["id"], **answer(request["ast"])}), flush=True)


if __name__ == "__main__":
    main()

"""An implementation of the core profile that speaks the protocol: serve.py [FAULT]."""

import json
import sys

import faults
from evaluator import Evaluator, OutOfFuel
from logic import Failure, Goal, Hypothesis
from syntax import Reader, show


def answer(script: str) -> dict[str, object]:
    hyps, concl, tactic = Reader(script).lemma()
    evaluator = Evaluator()
    try:
        goals = evaluator.run(Goal(tuple(Hypothesis(*hyp) for hyp in hyps), concl), tactic, {})
        shown = [
            {"hyps": [[hyp.name, show(hyp.type)] for hyp in goal.hyps], "concl": show(goal.concl)}
            for goal in goals
        ]
    except Failure as failure:
        return {"outcome": "fail", "level": failure.level, "messages": evaluator.messages}
    except (OutOfFuel, RecursionError):
        return {"outcome": "timeout"}
    return {"outcome": "goals", "goals": shown, "messages": evaluator.messages}


def main() -> None:
    faults.active.update(faults.Fault[name] for name in sys.argv[1:])
    greeting = {"protocol": 1, "name": "blind", "dialects": ["paper"], "profiles": ["core"]}
    print(json.dumps(greeting), flush=True)
    for line in sys.stdin:
        request = json.loads(line)
        print(json.dumps({"id": request["id"]} | answer(request["script"])), flush=True)


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""How many findings one seeded fault gives, and two that one child has together.

Usage: grouping.py PROGRAM [--seed N] [--cases N] [--pairs N]
"""

import argparse
import itertools
import json
import random
import shlex
import subprocess
import sys
import tempfile
from typing import Any


def serve(program: str, faults: list[str]) -> None:
    """A child that gives the answer of the first fault that makes a difference."""
    options: list[list[str]] = [["--fuel", "4000", "--mutant", fault] for fault in faults]
    options.insert(0, [])
    children = [subprocess.Popen([program, "serve", *words], text=True, stdin=subprocess.PIPE,
                                 stdout=subprocess.PIPE) for words in options]

    def exchange(request: str) -> list[str]:
        answers = []
        for child in children:
            assert child.stdin and child.stdout
            print(request, end="", file=child.stdin, flush=True)
            answers.append(child.stdout.readline())
        return answers

    print(exchange("")[-1], end="", flush=True)
    for request in sys.stdin:
        right, *others = exchange(request)
        print(next((other for other in others if other != right), right), end="", flush=True)


def lines_of(*command: str) -> list[Any]:
    with tempfile.TemporaryDirectory() as scratch:
        out = ["--out", scratch] if command[1] == "fuzz" else []
        done = subprocess.run([*command, *out, "--json"], capture_output=True, text=True)
    if done.returncode > 1:
        sys.exit(done.stderr)
    return [json.loads(line) for line in done.stdout.splitlines()]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--seed", default="1")
    parser.add_argument("--cases", default="3000")
    parser.add_argument("--pairs", type=int, default=20, help="random ones of each dialect")
    parser.add_argument("--serve", nargs="+", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.serve:
        return serve(options.program, options.serve)

    def findings(*words: str) -> int:
        return len(lines_of(options.program, "fuzz", "--engines", "natural", "--seed", options.seed,
                            "--cases", options.cases, *words)[-1]["findings"])

    faults = lines_of(options.program, "mutants", "--list")
    for dialect in dict.fromkeys(fault["dialect"] for fault in faults):
        own = [fault for fault in faults if fault["dialect"] == dialect]
        counts = {fault["name"]: findings("--mutant", fault["name"]) for fault in own}
        others = {name: count for name, count in counts.items() if count != 1}
        print(f"{dialect}: {len(own) - len(others)} of {len(own)} faults give one finding; {others}")

        pairs = [(a, b) for a, b in itertools.combinations(own, 2) if a["profile"] == b["profile"]]
        tally = {"one": 0, "two": 0, "more": 0}
        for a, b in random.Random(options.seed).sample(pairs, options.pairs):
            child = [sys.executable, __file__, options.program, "--serve", a["name"], b["name"]]
            count = findings("--against", shlex.join(child), "--profile", a["profile"])
            tally["two" if count == 2 else "more" if count > 2 else "one"] += 1
        print(f"{dialect}: findings of {options.pairs} pairs: {tally}", flush=True)


if __name__ == "__main__":
    main()

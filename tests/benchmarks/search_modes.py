#!/usr/bin/env python3
"""How soon blind search, guided search and libFuzzer find seeded faults: medians over seeds."""

import argparse
import json
import math
import os
import re
import resource
import statistics
import subprocess
import tempfile

Cost = tuple[float, float]  # Cases and milliseconds of processor time; infinite for an escape.
ESCAPE = (math.inf, math.inf)


def campaign(arguments: argparse.Namespace, mode: str, fault: str, seed: int) -> Cost:
    done = subprocess.run([arguments.program, "mutants", fault, f"--{mode}", "--json",
                           "--seed", str(seed), "--cases", str(arguments.cases)],
                          capture_output=True, text=True)
    score = json.loads(done.stdout.splitlines()[0])
    return (score["median_cases"], score["median_microseconds"] / 1e3) if score["found"] else ESCAPE


def children_millis() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return 1e3 * (usage.ru_utime + usage.ru_stime)


def libfuzzer(arguments: argparse.Namespace, fault: str, seed: int) -> Cost:
    start = children_millis()
    with tempfile.TemporaryDirectory() as folder:
        done = subprocess.run([arguments.target, f"-seed={seed}", f"-runs={arguments.cases}",
                               "-max_len=2048", "-print_final_stats=1",
                               f"-artifact_prefix={folder}/"],
                              env={**os.environ, "LTAC_MUTANT": fault,
                                   "UBSAN_OPTIONS": "symbolize=0"},
                              capture_output=True, text=True, errors="replace")
    if done.returncode == 0:
        return ESCAPE
    runs = re.search(r"number_of_executed_units: (\d+)", done.stderr)
    if runs is None or "the seeded fault shows" not in done.stderr:
        raise SystemExit(done.stderr)
    return int(runs[1]), children_millis() - start


def median_cost(arguments: argparse.Namespace, mode: str, fault: str) -> Cost:
    costs: list[Cost] = []
    for seed in range(1, arguments.seeds + 1):
        costs.append(libfuzzer(arguments, fault, seed) if mode == "libFuzzer"
                     else campaign(arguments, mode, fault, seed))
        if 2 * costs.count(ESCAPE) >= arguments.seeds:
            return ESCAPE
    return (statistics.median(cases for cases, _ in costs),
            statistics.median(millis for _, millis in costs))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="the path of ltac-oracle")
    parser.add_argument("target", help="the path of fuzz_paper, built without sanitizers")
    parser.add_argument("faults", nargs="*", help="default: the deep faults")
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("--cases", type=int, default=50_000, help="when to give up")
    arguments = parser.parse_args()
    listing = subprocess.check_output([arguments.program, "mutants", "--deep", "--list", "--json"])
    faults = arguments.faults or [json.loads(line)["name"] for line in listing.splitlines()]
    modes = ["blind", "guided", "libFuzzer"]
    print("| Fault | " + " | ".join(f"{mode}: cases | ms" for mode in modes) + " |")
    for fault in faults:
        costs = [median_cost(arguments, mode, fault) for mode in modes]
        cells = ["escapes | " if cost == ESCAPE else f"{cost[0]:,.0f} | {cost[1]:,.1f}"
                 for cost in costs]
        print(f"| `{fault}` | " + " | ".join(cells) + " |", flush=True)


if __name__ == "__main__":
    main()

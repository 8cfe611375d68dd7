"""How soon replay finds each seeded fault: replay_faults.py PROGRAM REPLAY_ARGUMENT..."""

import json
import subprocess
import sys


def lines_of(*command: str) -> list[str]:
    return subprocess.run(command, stdout=subprocess.PIPE, text=True).stdout.splitlines()


def main() -> None:
    program, *arguments = sys.argv[1:]
    listed = lines_of(program, "mutants", "--list", "--json", "--dialect", "coq-8.16")
    names = [json.loads(line)["name"] for line in listed]
    found = 0
    for name in names:
        (line,) = lines_of(program, "replay", "--json", "--jobs", "1", "--max-findings", "1",
                           "--mutant", name, *arguments)
        summary = json.loads(line)
        reduced = [finding["reduced"] for finding in summary["findings"]]
        found += len(reduced)
        print(f"{name:24} {summary['mutants']:6} mutants  {''.join(reduced) or 'not found'}", flush=True)
    print(f"{found} of {len(names)} faults found")


if __name__ == "__main__":
    main()

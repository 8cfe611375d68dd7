"""Compares `conform --coq` with a bare coqtop that is fed the same lemmas, in CPU time."""

import argparse
import json
import resource
import subprocess
from pathlib import Path


def cpu_seconds(command: list[str], text: str) -> float:
    """Counts the processes that the command starts too."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, input=text, text=True, capture_output=True, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="its scripts must share their first line")
    parser.add_argument("--program", default="ltac-oracle")
    parser.add_argument("--coq", default="coqtop")
    options = parser.parse_args()

    corpus = options.corpus.read_text()
    scripts = [json.loads(line)["script"] for line in corpus.splitlines()]
    lemmas = scripts[0] + "".join(script.partition("\n")[2] for script in scripts[1:])
    times = {
        "coqtop": cpu_seconds([options.coq, "-q"], lemmas),
        "coqtop, Set Silent": cpu_seconds([options.coq, "-q"], "Set Silent.\n" + lemmas),
        "adapter": cpu_seconds([options.program, "conform", "--coq", options.coq, "-"], corpus),
    }
    for name, seconds in times.items():
        print(f"{name:20}{len(scripts) / seconds:7.0f} lemmas/s {times['coqtop'] / seconds:6.2f}x")


if __name__ == "__main__":
    main()

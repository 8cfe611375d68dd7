#!/usr/bin/env python3
"""What ten times the lemmas, definitions or sections cost `record`, `conform` and `explain`.

Each figure is the processor time, then the peak memory, at the full size over that at a tenth.
"""

import argparse
import os
import subprocess
import tempfile
from pathlib import Path

PROOF = "Lemma l{i} : True /\\ True. Proof. split; {tactic}. {ending}.\n"
SHAPES = {
    "aborted lemmas": PROOF.replace("{tactic}", "try fail").replace("{ending}", "Abort"),
    "lemmas that use the one before": "Lemma l{i} : True. Proof. exact l{j}. Qed.\n",
    "tactics, each with a lemma": "Ltac t{i} := try fail; exact I.\n"
    + PROOF.replace("{tactic}", "t{i}").replace("{ending}", "Abort"),
    "definitions, each with a lemma": "Definition d{i} := I.\n"
    + PROOF.replace("{tactic}", "exact d{i}").replace("{ending}", "Qed"),
    "sections, each with a lemma": "Section s{i}. Variable h : True. Ltac t := exact h.\n"
    + PROOF.replace("{tactic}", "t").replace("{ending}", "Qed")
    + "End s{i}.\n",
}


def cost(command: list[str]) -> tuple[float, int]:
    child = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    if status != 0:
        raise SystemExit(f"{' '.join(command)} failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss


def costs(program: str, shape: str, size: int) -> list[tuple[float, int]]:
    with tempfile.TemporaryDirectory() as folder:
        file, corpus = Path(folder, "file.v"), Path(folder, "corpus.jsonl")
        with file.open("w") as out:
            out.write("Lemma l0 : True. Proof. exact I. Qed.\n")
            out.writelines(shape.format(i=i, j=i - 1) for i in range(1, size))
        return [
            cost([program, "record", str(file), "--out", str(corpus)]),
            cost([program, "conform", "--strict", str(corpus)]),
            cost([program, "explain", str(file)]),
        ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--size", type=int, default=30_000)
    options = parser.parse_args()
    print("| Ten times the | `record` | `conform` | `explain` |\n| --- | ---: | ---: | ---: |")
    for name, shape in SHAPES.items():
        small = costs(options.program, shape, options.size // 10)
        large = costs(options.program, shape, options.size)
        ratios = [f"{b[0] / a[0]:.1f}, {b[1] / a[1]:.1f}" for a, b in zip(small, large)]
        print(f"| {name.capitalize()} | {' | '.join(ratios)} |", flush=True)


if __name__ == "__main__":
    main()

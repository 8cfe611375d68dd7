"""Shows that the proofs notice a wrong rule. It takes a few minutes; run ci/spec.sh first.

Each rule below is changed in a scratch copy of spec/. Its own file must still be accepted, and
some proof must then be refused.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]


class WrongRule(NamedTuple):
    title: str
    file: str
    right: str
    wrong: str


WRONG_RULES = [
    WrongRule("FIRST3 keeps the level", "Paper/Natural",
              "First (e :: es) ↓x ⊥ n ! o", "First (e :: es) ↓x ⊥ (S n) ! o"),
    WrongRule("SEQ4 joins the goals backwards", "Paper/Natural",
              "Goals (Gs1 ++ Gs2)", "Goals (Gs2 ++ Gs1)"),
    WrongRule("Rep.catch solves the goal", "Paper/Machine",
              "⊥ 0⟩ ⇒ ⟨K, Goals [G]⟩", "⊥ 0⟩ ⇒ ⟨K, Goals []⟩"),
    WrongRule("pattern.match keeps its matcher", "Paper/Machine",
              "Pat G m' e cls :: K", "Pat G m e cls :: K"),
    WrongRule("let_bot forgets the level", "Paper/Reduction",
              "(CFailure n) G e ⟶ CFailure n", "(CFailure n) G e ⟶ CFailure 0"),
    WrongRule("repeat_gs does not repeat", "Paper/Reduction", "Gs ▷s Repeat e", "Gs ▷s e"),
    WrongRule("The machine's once does not cut", "Modern/Machine",
              "Once a => Go (Run Gs a ρ) (Cut h :: K)", "Once a => Go (Run Gs a ρ) K"),
]


def make(build: Path, target: str) -> subprocess.CompletedProcess[str]:
    command = ["make", "-f", "../../spec/Makefile", target]
    return subprocess.run(command, cwd=build, capture_output=True, text=True)


def broken_proof(rule: WrongRule, scratch: Path) -> str | None:
    build = scratch / "build/spec"
    shutil.copytree(ROOT / "spec", scratch / "spec")
    shutil.copytree(ROOT / "build/spec", build)
    source = scratch / "spec" / f"{rule.file}.v"
    text = source.read_text(encoding="utf-8")
    if text.count(rule.right) != 1:
        sys.exit(f"{rule.file}.v does not have this once: {rule.right}")
    source.write_text(text.replace(rule.right, rule.wrong), encoding="utf-8")
    if (own := make(build, f"{rule.file}.vo")).returncode != 0:
        sys.exit(f"{rule.title}: this is no rule at all\n{own.stderr}")
    theorems = "Paper/Equivalence.vo" if rule.file.startswith("Paper") else "Modern/Correctness.vo"
    error = re.search(r'File "(.*?)", line (\d+).*\nError', make(build, theorems).stderr)
    if error is None:
        return None
    before = (build / error[1]).read_text(encoding="utf-8").splitlines()[: int(error[2])]
    names: list[str] = re.findall(r"^(?:Lemma|Theorem) (\w+)", "\n".join(before), re.MULTILINE)
    return names[-1]


def main() -> int:
    unnoticed = 0
    for rule in WRONG_RULES:
        with tempfile.TemporaryDirectory() as scratch:
            proof = broken_proof(rule, Path(scratch))
        unnoticed += proof is None
        print(f"{rule.file}.v, {rule.title}: breaks {proof or 'NOTHING'}", flush=True)
    return 1 if unnoticed else 0


if __name__ == "__main__":
    sys.exit(main())

"""Measures how soon `fuzz --against` finds each fault, and how far it reduces it."""

import argparse
import json
import shlex
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from faults import Fault
from syntax import TOKEN

AIM = 5_000


@dataclass
class Found:
    case: int
    tactic: str

    @property
    def tokens(self) -> int:
        return len(TOKEN.findall(self.tactic))


def fuzz(program: str, faults: list[str], seed: int, cases: int) -> Found | None:
    subject = shlex.join([sys.executable, "-B", str(Path(__file__).with_name("serve.py")), *faults])
    with tempfile.TemporaryDirectory() as out:
        options = f"--json --profile core --jobs 1 --max-findings 1 --seed {seed} --cases {cases}"
        command = [program, "fuzz", *options.split(), "--out", out, "--against", subject]
        run = subprocess.run(command, capture_output=True, text=True, check=False)
        if run.returncode > 1:
            sys.exit(run.stderr)
        for finding in json.loads(run.stdout.splitlines()[-1])["findings"]:
            proof = Path(out, finding["file"]).read_text().rpartition("Proof.")[2]
            if finding["kind"] not in ("result", "level", "messages"):
                sys.exit(f"{faults} gave a finding of kind {finding['kind']}:{proof}")
            return Found(finding["first_case"], proof.partition("Abort.")[0].strip()[:-1])
    return None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("faults", nargs="*", default=[fault.name for fault in Fault])
    parser.add_argument("--program", default="ltac-oracle")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--cases", type=int, default=30_000)
    options = parser.parse_args()

    if control := fuzz(options.program, [], options.seed, options.cases):
        sys.exit(f"a finding without any fault: {control.tactic}")
    results = []
    for name in options.faults:
        found = fuzz(options.program, [name], options.seed, options.cases)
        row = f"{found.case:6} {found.tokens:3}  {found.tactic}" if found else "missed"
        print(f"{name:26}{row}", flush=True)
        results += [found] if found else []
    early = sum(found.case <= AIM for found in results)
    print(f"found {len(results)} of {len(options.faults)}, {early} within {AIM} cases")
    if results:
        print(f"median case {statistics.median(found.case for found in results)}", end=", ")
        print(f"median tokens {statistics.median(found.tokens for found in results)}")
    sys.exit(0 if early == len(options.faults) else 1)


if __name__ == "__main__":
    main()

"""Holds `run` to files that Coq accepts: no refusal, a line for each proof, no wrong verdict.

    check_libraries.py PROGRAM [FOLDER...] [--ask-coq] [--coq-args ARGS] [--at-least N]

Without a folder it takes Coq's standard library. A proof that ends in `Qed` must leave no goal,
and none may fail. With --ask-coq, a file is not taken to be accepted: where we refuse it or give
any other verdict, coqc decides, and shows the goals that are left.
"""

import argparse
import json
import re
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Line = dict[str, Any]

RIGHT_IN_STANDARD_LIBRARY = 127
FILES_IN_A_RUN = 40
MARK = "ltac_oracle_mark"
STEP = r"(?:[-+*{}\s]|(?:\d+|\[\w+\])\s*:\s*\{)*"
ENDING = re.compile(
    STEP + r"((?:Time\s+|Timeout\s+\d+\s+)*"
    r"(Qed|Defined|Admitted|Abort|Save|Proof(?!\s*(?:using|with|Mode)\b|\s*$))(?![\w']))"
)


@dataclass
class Ending:
    at: int
    word: str


def without_comments(text: str) -> str:
    """Blanks comments and strings out, and keeps every place."""
    kept, depth, done = [], 0, 0
    for found in re.finditer(r'"[^"]*"|\(\*|\*\)', text):
        kept.append(" " * (found.start() - done) if depth else text[done : found.start()])
        is_code = found[0] == "*)" and depth == 0
        depth += {"(*": 1, "*)": -1 if depth else 0}.get(found[0], 0)
        kept.append(found[0] if is_code else " " * len(found[0]))
        done = found.end()
    return "".join(kept) + text[done:]


def endings_of(text: str) -> list[Ending]:
    """The sentences that end a proof, found without the program's reader."""
    endings, start, code = [], 0, without_comments(text)
    for period in re.finditer(r"(?<!\.)(?:\.|\.\.\.)(?=\s|$)", code):
        if found := ENDING.match(code, start, period.start()):
            endings.append(Ending(found.start(1), found[2]))
        start = period.end()
    return endings


def run(program: str, files: list[Path], folder: Path) -> list[list[Line] | str]:
    """For each file, its lines or why it is refused."""
    mark = folder / "mark.v"
    mark.write_text(f"Lemma {MARK} : True. Abort.\n")
    operands = [str(each) for file in files for each in (file, mark)]
    command = [program, "run", "--dialect", "coq-8.16", "--json", *operands]
    done = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)
    if done.returncode != 0 and len(files) == 1:
        return [f"status {done.returncode}: {done.stderr.partition(chr(10))[0]}"]
    if done.returncode != 0:
        half = len(files) // 2
        return run(program, files[:half], folder) + run(program, files[half:], folder)
    results: list[list[Line]] = [[]]
    for line in map(json.loads, done.stdout.splitlines()):
        if line["name"] == MARK:
            results.append([])
        else:
            results[-1].append(line)
    return [*results[:-1]]


def ask_coq(file: Path, shown: list[Ending], args: list[str], folder: Path) -> list[str] | None:
    """What Coq shows before each of the endings, or None if it refuses the file."""
    text = file.read_text("latin-1")
    for ending in reversed(shown):
        show = f"Locate {MARK}. Show Existentials. Locate {MARK}. "
        text = text[: ending.at] + show + text[ending.at :]
    own = re.search(r"coq-prog-args: *\(([^)]*)\)", text)
    copy = folder / file.name
    copy.write_text(text, "latin-1")
    # With -vos, Coq would skip the proofs.
    flags = [flag for flag in shlex.split(own[1] if own else "") if flag != "-vos"]
    command = ["coqc", "-q", "-w", "none", *args, *flags, copy.name]
    done = subprocess.run(
        command, cwd=folder, capture_output=True, text=True, errors="replace", check=False
    )
    return None if done.returncode else done.stdout.split(f"No object of basename {MARK}")[1::2]


def has_same_goals(line: Line, shown: str) -> bool:
    def plain(text: str) -> str:
        return re.sub(r"[\s()]|%type", "", text)

    theirs = [plain(goal) for goal in re.split(r"Existential \d+ =", shown)[1:]]
    for goal in sorted(line["goals"], key=lambda goal: -len(goal["hyps"])):
        parts = [plain(f"|-{goal['concl']}]"), *(plain(part) for hyp in goal["hyps"] for part in hyp)]
        same = next((each for each in theirs if all(part in each for part in parts)), None)
        if same is None:
            return False
        theirs.remove(same)
    return not theirs


def faults_in(
    file: Path, lines: list[Line] | str, options: argparse.Namespace, folder: Path, seen: Counter[str]
) -> list[str]:
    endings = endings_of(file.read_text("latin-1"))
    faults, right, open_ones = [], 0, []
    if isinstance(lines, str):
        faults.append(f"refused: {lines}")
    elif len(lines) != len(endings):
        faults.append(f"{len(lines)} lines for {len(endings)} proofs")
    else:
        for line, ending in zip(lines, endings):
            is_given_up = ending.word in ("Abort", "Admitted")
            if line["outcome"] == "fail" or (line.get("goals") and not is_given_up):
                faults.append(f"wrong: {json.dumps(line)[:200]}")
            elif line["outcome"] == "goals" and is_given_up:
                open_ones.append((line, ending))
            elif line["outcome"] == "goals":
                right += 1
    if options.ask_coq and (faults or open_ones):
        args = shlex.split(options.coq_args)
        shown = ask_coq(file, [ending for _, ending in open_ones], args, folder)
        if shown is None:
            seen["files that Coq refuses"] += 1
            return []
        for (line, _), goals in zip(open_ones, shown, strict=True):
            if has_same_goals(line, goals):
                right += 1
            else:
                faults.append(f"wrong: {json.dumps(line)[:300]}, but Coq has {goals[:300]}")
    else:
        seen["verdicts not checked"] += len(open_ones)
    seen.update({"files": 1, "proofs": len(endings), "right verdicts": right, "faults": len(faults)})
    return [f"{file}: {fault}" for fault in faults]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("folders", nargs="*", type=Path)
    parser.add_argument("--ask-coq", action="store_true")
    parser.add_argument("--coq-args", default="")
    parser.add_argument("--at-least", type=int, default=0, help="right verdicts")
    options = parser.parse_args()
    if not options.folders:
        where = subprocess.run(["coqc", "-where"], capture_output=True, text=True, check=True)
        options.folders = [Path(where.stdout.strip()) / "theories"]
        options.at_least = RIGHT_IN_STANDARD_LIBRARY
    files = sorted(file for folder in options.folders for file in folder.rglob("*.v"))
    seen: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        for start in range(0, len(files), FILES_IN_A_RUN):
            some = files[start : start + FILES_IN_A_RUN]
            for file, lines in zip(some, run(options.program, some, Path(scratch)), strict=True):
                for fault in faults_in(file, lines, options, Path(scratch), seen):
                    print(fault, flush=True)
    print(", ".join(f"{count} {what}" for what, count in seen.items()))
    return 1 if seen["faults"] or not files or seen["right verdicts"] < options.at_least else 0


if __name__ == "__main__":
    sys.exit(main())

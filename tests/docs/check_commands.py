"""Runs the commands that the manual shows: check_commands.py PROGRAM [PAGE...].

A command is a line that starts with `$ ` in a ```console block. The commands of a page run in
order, in one scratch copy of the project's data, with PROGRAM on the PATH. The lines under a
command must appear in its output, in order. Any number stands for any other, and `...` for any
text. A command may end with status 0 or 1, or with another if the page shows its message.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
COPIED = ["corpus", "examples", "schemas", "tests"]
SECONDS = 120
NUMBER = r"\d(?:[\d,.]*\d)?"


@dataclass
class Command:
    line: int
    text: str
    shown: list[str] = field(default_factory=list)


def commands_of(page: Path) -> list[Command]:
    commands: list[Command] = []
    in_block = False
    for number, line in enumerate(page.read_text(encoding="utf-8").splitlines(), 1):
        if line.startswith("```"):
            in_block = line == "```console"
        elif in_block and line.startswith("$ "):
            commands.append(Command(number, line[2:]))
        elif in_block and commands[-1].text.endswith(("\\", "|")):
            commands[-1].text += "\n" + line
        elif in_block and line.strip():
            commands[-1].shown.append(line)
    return commands


def pattern_of(shown: str) -> re.Pattern[str]:
    def literal(text: str) -> str:
        return NUMBER.join(map(re.escape, re.split(NUMBER, text)))

    pieces = re.split(r" ?(?:\.\.\.|…) ?", " ".join(shown.split()))
    return re.compile(".*".join(map(literal, pieces)))


def first_missing(shown: list[str], output: str) -> str | None:
    lines = (" ".join(line.split()) for line in output.splitlines())
    for expected in shown:
        pattern = pattern_of(expected)
        if pattern.pattern != ".*" and not any(map(pattern.fullmatch, lines)):
            return expected
    return None


def fault_of(command: Command, folder: Path, program: Path) -> str | None:
    try:
        done = subprocess.run(
            ["bash", "-c", command.text],
            cwd=folder,
            env={**os.environ, "PATH": f"{program.parent}:{os.environ['PATH']}"},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            timeout=SECONDS,
        )
    except subprocess.TimeoutExpired:
        return f"it took more than {SECONDS} s"
    output = done.stdout.decode(errors="replace")
    if done.returncode not in (0, 1) and not (command.shown and done.returncode in (2, 3)):
        return f"it ended with status {done.returncode}:\n{output[-3000:]}"
    if (missing := first_missing(command.shown, output)) is not None:
        return f"it did not print `{missing}`, but:\n{output[:3000]}"
    return None


def main() -> int:
    program = Path(sys.argv[1]).resolve()
    named = [Path(page) for page in sys.argv[2:]]
    passed = failed = 0
    for page in named or [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]:
        with tempfile.TemporaryDirectory() as scratch:
            for name in COPIED:
                shutil.copytree(ROOT / name, Path(scratch, name))
            for command in commands_of(page):
                if (fault := fault_of(command, Path(scratch), program)) is None:
                    passed += 1
                else:
                    failed += 1
                    print(f"{page}:{command.line}: $ {command.text}\n{fault}\n")
    print(f"docs: {passed} passed, {failed} failed")
    return 0 if passed and not failed else 1


if __name__ == "__main__":
    sys.exit(main())

"""Runs clang-tidy over every source of a build: tidy.py BUILD_DIR [FOLDER...].

Most of clang-tidy's time goes into the standard headers, so sources that are compiled alike are
checked several to a translation unit. Those whose private names clash are split up again.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
GROUP_SIZE = 12
# Within one unit, these would blame a source for what its neighbours do.
UNIT_CHECKS = "-bugprone-suspicious-include,-readability-duplicate-include"


@dataclass(frozen=True)
class Group:
    flags: tuple[str, ...]
    sources: tuple[str, ...]


def groups_of(build: Path, folders: list[str]) -> list[Group]:
    alike: dict[tuple[str, ...], list[str]] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        source = Path(entry["file"])
        if build in source.parents:
            continue
        if folders and not any(source.is_relative_to(ROOT / folder) for folder in folders):
            continue
        words = shlex.split(entry["command"])
        flags = tuple(word for word in words if word.startswith(("-D", "-I", "-std=")))
        alike.setdefault(flags, []).append(str(source))
    return [
        Group(flags, tuple(sorted(sources)[start : start + GROUP_SIZE]))
        for flags, sources in alike.items()
        for start in range(0, len(sources), GROUP_SIZE)
    ]


def run_on_unit(group: Group, command: list[str], last: list[str]) -> tuple[bool, str]:
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as unit:
        unit.writelines(f'#include "{source}"\n' for source in group.sources)
        unit.flush()
        done = subprocess.run(
            [*command, unit.name, *last, "-ferror-limit=0", *group.flags],
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
    return done.returncode == 0, done.stdout


def check(group: Group) -> str:
    """What is wrong with the sources; empty if nothing is."""
    compiles, errors = run_on_unit(group, ["clang++", "-fsyntax-only", "-w"], [])
    if compiles:
        options = ["--quiet", f"--config-file={ROOT / '.clang-tidy'}", f"--checks={UNIT_CHECKS}"]
        clean, findings = run_on_unit(group, ["clang-tidy", *options], ["--"])
        return "" if clean else findings or "clang-tidy failed\n"
    if len(group.sources) == 1:
        return errors
    blamed = set(re.findall(r"^(/[^:]+):\d+:\d+: error:", errors, re.MULTILINE))
    apart = tuple(source for source in group.sources if source in blamed)
    if len(apart) in (0, len(group.sources)):
        apart = group.sources[::2]
    rest = tuple(source for source in group.sources if source not in apart)
    return check(Group(group.flags, rest)) + check(Group(group.flags, apart))


def main() -> int:
    groups = groups_of(Path(sys.argv[1]).resolve(), sys.argv[2:])
    failed = not groups
    with ThreadPoolExecutor(int(os.environ.get("JOBS", len(os.sched_getaffinity(0))))) as pool:
        for report in pool.map(check, groups):
            print(report, end="", flush=True)
            failed |= bool(report)
    print(f"clang-tidy checked {sum(len(group.sources) for group in groups)} sources")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())

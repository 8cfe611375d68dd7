"""Checks that includes go one way: a file may use its own folder and the rows above it."""

import re
import sys
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# Folders in one row may not use each other. A file belongs to the longest folder that holds it.
ROWS = [
    ["oracle/base"],
    ["oracle/proof", "oracle/trace"],
    ["oracle/logic/kernel", "oracle/ucc"],
    ["oracle/logic/print"],
    ["oracle/logic/elaborate"],
    ["oracle/logic/match"],
    ["oracle/logic/tactics"],
    ["oracle/vernacular"],
    ["oracle/ltac/syntax", "oracle/mtac"],
    ["oracle/ltac/run"],
    ["oracle/ltac/trace"],
    ["oracle/ltac/paper", "oracle/ltac/modern", "oracle/ltac/explain"],
    ["oracle/ltac"],
    ["generators"],
    ["generators/ltac/terms", "generators/ltac/edit", "generators/mtac", "generators/ucc"],
    ["generators/ltac/programs", "generators/ltac/mutators"],
    ["generators/ltac"],
    ["fuzz/base", "fuzz/judge"],
    ["fuzz/subjects/process", "fuzz/subjects/json", "fuzz/subjects"],
    ["fuzz/subjects/protocol", "fuzz/subjects/coq", "fuzz/reduce", "fuzz/campaign"],
    ["fuzz/report"],
    ["fuzz/conformance", "fuzz/ltac/passes"],
    ["fuzz/ltac", "fuzz/mtac", "fuzz/ucc"],
    ["fuzz/ltac/faults", "fuzz/ltac/laws"],
    ["fuzz/replay", "fuzz/targets"],
    ["api", "cli"],
    ["packaging"],
]
# These know no language: not even through other headers may they reach one.
NEUTRAL = ["generators", "fuzz/base", "fuzz/judge", "fuzz/reduce", "fuzz/campaign", "fuzz/report",
           "fuzz/conformance", "fuzz/subjects/process"]
LANGUAGE = re.compile(r"\w+/(ltac|mtac|ucc|logic|vernacular)/")
ROW_OF = {folder: index for index, row in enumerate(ROWS) for folder in row}
INCLUDE = re.compile(r'#include "([^"]+)"')


def folder_of(path: str) -> str | None:
    return next((str(each) for each in Path(path).parents if str(each) in ROW_OF), None)


@cache
def language_header(path: str) -> str | None:
    """A header of some language that `path` is or includes."""
    if LANGUAGE.match(path):
        return path
    includes = INCLUDE.findall((ROOT / path).read_text())
    return next(filter(None, map(language_header, includes)), None)


def faults_in(path: str) -> list[str]:
    own = folder_of(path)
    if own is None:
        return [f"{path}: its folder is in no row of ci/layers.py"]
    faults = []
    if own in NEUTRAL and (header := language_header(path)):
        faults.append(f"{path}: {own} may know no language, but it reaches {header}")
    for number, line in enumerate((ROOT / path).read_text().splitlines(), 1):
        include = INCLUDE.match(line)
        used = folder_of(include[1]) if include else None
        if used is not None and used != own and ROW_OF[used] >= ROW_OF[own]:
            faults.append(f"{path}:{number}: {own} may not use {used}")
    return faults


def main() -> int:
    tops = {Path(folder).parts[0] for folder in ROW_OF}
    sources = [
        str(path.relative_to(ROOT))
        for top in sorted(tops)
        for path in sorted((ROOT / top).rglob("*"))
        if path.suffix in (".cpp", ".h")
    ]
    faults = [fault for path in sources for fault in faults_in(path)]
    print(*faults, f"{len(sources)} files, {len(faults)} includes out of order", sep="\n")
    return 1 if faults or not sources else 0


if __name__ == "__main__":
    sys.exit(main())

"""Asks Coq whether the libraries that we take to hide nothing that is built in really do not."""

import re
import subprocess
import sys
from pathlib import Path

SOURCES = Path(__file__).resolve().parents[2] / "oracle/vernacular"
TERM = (
    "fun n l b => (n + 1 * n - 0, n <= n < n, n > n, n >= n, n :: l ++ l, b && b || b, "
    "~ n = n \\/ n <> n <-> exists m : nat, True /\\ if b then True else False)"
)


def words_of(table: str) -> list[str]:
    found = re.search(rf"{table} =([^;]*);", (SOURCES / "libraries.cpp").read_text())
    assert found, table
    return "".join(re.findall(r'"([^"]*)"', found[1])).split()


def main() -> int:
    prelude = (SOURCES / "prelude.cpp").read_text()
    names = re.findall(r"(?:Inductive |Definition |Axioms \(|\n  \()(\w+) ", prelude)
    names += ["nil", "cons", "pair", "eq_refl", "pred", "inl", "inr", "le_n", "le_S"]
    names = [name for name in names if name not in words_of("kRebound")]
    # `EqNotations` is a module of the prelude.
    libraries = sorted({*words_of("kQuiet"), *words_of("kPlain")} - {"EqNotations"})
    probe = "Locate mark. Check (" + "".join(f"let _ := @{name} in " for name in names) + TERM + ").\n"
    script = f"Require Import List Bool. Require {' '.join(libraries)}.\nSet Printing All.\n{probe}"
    for library in libraries:
        script += f"Module Of{library}. Require Import {library}. {probe} End Of{library}.\n"
    done = subprocess.run(["coqtop", "-q"], input=script, capture_output=True, text=True, check=True)

    def meaning(shown: str) -> list[str]:
        # A global that is hidden is found under another type, or changes the term.
        return re.findall(r"[\w']+(?![\w'.])", re.split("Interactive|Module Of", shown)[0])

    first, *others = map(meaning, done.stdout.split("No object of basename mark")[1:])
    hiding = [name for name, each in zip(libraries, others, strict=True) if each != first]
    print(f"{len(names)} names, {len(libraries)} libraries; these hide one: {hiding}")
    return 1 if hiding or "Error" in done.stderr or len(first) < len(names) else 0


if __name__ == "__main__":
    sys.exit(main())

"""Checks the names in docs/proofs.md, and those of UCC's theorems, against Coq and C++."""

import re
import sys
import unittest
from fnmatch import fnmatchcase
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
THEOREMS, TABLES = (ROOT / "docs/proofs.md").read_text("utf-8").split("## Where each rule is")


def text_of(path: str, suffix: str = "") -> str:
    files = sorted((ROOT / path).rglob("*" + suffix)) if path.endswith("/") else [ROOT / path]
    return "".join(file.read_text("utf-8") for file in files)


def quoted(text: str) -> list[str]:
    return re.findall(r"`([^`]+)`", text)


def constructors(coq: str, relation: str) -> list[str]:
    rules = coq.split(f"Inductive {relation} ")[1].split("\nwhere ")[0]
    return re.findall(r"^\| (\w+)", rules, re.MULTILINE)


class Manual(unittest.TestCase):
    def test_its_theorems_are_stated(self) -> None:
        stated = re.findall(r"^Theorem (\w+)", text_of("spec/", ".v"), re.MULTILINE)
        named = quoted(" ".join(re.findall(r"^\| (`\w+`[^|]*)\|", THEOREMS, re.MULTILINE)))
        self.assertGreater(len(named), 15)
        self.assertEqual([name for name in named if name not in stated], [])

    def test_each_equation_of_the_fuzzer_is_a_theorem(self) -> None:
        checked = re.findall(r'^ +\{"(\w+)", ', text_of("fuzz/ucc/laws.h"), re.MULTILINE)
        self.assertTrue(checked)
        self.assertCountEqual(checked, re.findall(r"Theorem (\w+)", text_of("spec/Ucc/Theorems.v")))

    def test_each_rule_is_where_it_says(self) -> None:
        tables = TABLES.split("\n### ")[1:]
        self.assertEqual(len(tables), 4)
        for table in tables:
            head, *rows = (line.split("|") for line in re.findall(r"^\|.*`.*", table, re.MULTILINE))
            coq, cpp = text_of(quoted(head[2])[0]), text_of(quoted(head[3])[0], ".cpp")
            fired = re.findall(r'"([^" ]+)"', cpp)
            for _, rules, in_coq, in_cpp, _ in rows:
                for rule in quoted(rules):
                    self.assertTrue(any(fnmatchcase(name, rule) for name in fired), rule)
                for name in quoted(in_coq):
                    self.assertTrue(re.search(rf"\b{name}\b", coq), name)
                for name in quoted(in_cpp):
                    self.assertTrue(re.search(rf"\b{name}\(", cpp), name)
            if "Paper" in head[2]:
                listed = [rule for row in rows for rule in quoted(row[1])]
                self.assert_cover(listed, constructors(coq, quoted(rows[0][2])[0]))

    def assert_cover(self, rules: list[str], names: list[str]) -> None:
        patterns = [rule.replace(".", "_").replace("+", "_extended") for rule in rules]
        self.assertEqual([n for n in names if not any(fnmatchcase(n, p) for p in patterns)], [])
        self.assertEqual([p for p in patterns if not any(fnmatchcase(n, p) for n in names)], [])


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])

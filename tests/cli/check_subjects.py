#!/usr/bin/env python3
"""conform, record, serve and equiv as users call them, and the schemas of what they print.

Usage: check_subjects.py PROGRAM [unittest's arguments].
"""

import importlib
import importlib.util
import json
import re
import resource
import shlex
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

PROGRAM = str(Path(sys.argv[1]).resolve())
ROOT = Path(__file__).resolve().parents[2]
CORPUS = ROOT / "corpus/conformance.jsonl"
TINY = shlex.join([sys.executable, str(ROOT / "examples/protocol/tiny_ltac.py")])
BLIND = shlex.join([sys.executable, "-B", str(ROOT / "tests/benchmarks/blind_faults/serve.py")])
MISBEHAVING = shlex.join(["bash", str(ROOT / "tests/fuzz/subjects/protocol/misbehaving_child.sh")])
SCRIPT = "Parameters A B C : Prop.\nLemma t : A -> B.\nProof.\n  {}.\nAbort.\n"


def lines_of(text: str) -> list[Any]:
    return [json.loads(line) for line in text.splitlines()]


def request(number: int, tactic: str, dialect: str = "paper") -> str:
    return json.dumps({"id": number, "dialect": dialect, "script": SCRIPT.format(tactic)}) + "\n"


class Case(unittest.TestCase):
    def setUp(self) -> None:
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def call(self, status: int, *words: str, given: str = "") -> subprocess.CompletedProcess[str]:
        done = subprocess.run(
            [PROGRAM, *words], cwd=self.scratch, input=given, capture_output=True, text=True
        )
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done

    def json(self, status: int, *words: str, given: str = "") -> list[Any]:
        return lines_of(self.call(status, *words, "--json", given=given).stdout)


class Conform(Case):
    BUGGY = ("conform", "--against", TINY + " --bug", "--filter", "first_lowers*")

    def test_a_failure_is_a_diff(self) -> None:
        shown = self.call(1, *self.BUGGY).stdout
        self.assertIn("--- expected\n+++ tiny-ltac\n- fail, level 1\n+ fail, level 2\n", shown)

    def test_known_failures(self) -> None:
        failed = [line["name"] for line in self.json(1, *self.BUGGY)[:-1]]
        (self.scratch / "known").write_text("\n".join(failed))
        known = ("--known-failures", "known")
        self.assertEqual(self.json(0, *self.BUGGY, *known)[-1]["known_failures"], len(failed))
        mended = ("conform", "--against", TINY, "--filter", "first_lowers*", *known)
        self.assertIn(f"NOW PASSES {failed[0]}", self.call(0, *mended).stdout)
        self.call(1, *mended, "--strict")

    def test_junit_keeps_text_as_text(self) -> None:
        name = 'a<b>&"c\x01\uffff'
        wrong = {"outcome": "fail", "level": 3, "messages": ["]]></failure>"]}
        case = {"name": name, "script": SCRIPT.format("intro"), "expect": {"paper": wrong}}
        self.call(1, "conform", "-", "--junit", "out.xml", given=json.dumps(case))
        root = ElementTree.parse(self.scratch / "out.xml").getroot()
        self.assertEqual((root.get("tests"), root.get("failures")), ("1", "1"))
        self.assertEqual((root.get("skipped"), root[0].get("skipped")), (None, "0"))
        self.assertEqual(root[0][0].get("name"), 'a<b>&"c\ufffd\ufffd')
        self.assertIn("]]></failure>", root[0][0][0].text or "")

    def test_a_check_without_a_verdict_is_an_error(self) -> None:
        self.call(3, "conform", "--against", MISBEHAVING + " unsupported")
        self.call(3, "fuzz", "--against", MISBEHAVING + " unsupported", "--cases", "50")
        self.call(3, "conform", "--against", shlex.join([PROGRAM, "serve", "--fuel", "1"]),
                  "--filter", "repeat_goes_on")
        self.call(3, "conform", "--filter", "no such name")
        self.call(3, "conform", str(ROOT / "corpus/backtracking.jsonl"))
        self.call(3, "conform", "--coq", "./missing")

    def test_only_what_is_claimed_is_asked(self) -> None:
        self.call(2, "fuzz", "--against", TINY, "--profile", "ltac")
        self.call(3, "conform", "--against", TINY, "--dialect", "coq-8.16")
        everything = self.json(0, "conform", "--against", BLIND)[-1]
        core = self.json(0, "conform", "--against", BLIND, "--profile", "core", "--strict")[-1]
        self.assertGreater(everything["skipped"], 0)
        self.assertEqual(everything["passed"], core["cases"])


class Fuzz(Case):
    def test_an_independent_implementation_agrees(self) -> None:
        summary = self.json(0, "fuzz", "--against", BLIND, "--cases", "1000")[-1]
        self.assertGreater(summary["compared"], 950)

    def test_a_crash_is_a_reduced_finding(self) -> None:
        options = ("--cases", "60", "--out", "out")
        summary = self.json(1, "fuzz", "--against", MISBEHAVING + " crash", *options)[-1]
        self.assertEqual(summary["cases"], 60)
        self.assertEqual({finding["kind"] for finding in summary["findings"]}, {"crash"})
        reduced = self.scratch / "out" / summary["findings"][0]["file"]
        self.assertIn("\n  exfalso.\n", reduced.read_text())

    def test_a_broken_law_is_a_finding(self) -> None:
        options = ("--laws", "--cases", "1000", "--max-findings", "1")
        self.call(0, "fuzz", "--against", BLIND, *options)
        summary = self.json(1, "fuzz", "--against", BLIND + " FIRST_LAST_IS_TAIL", *options)[-1]
        self.assertEqual(summary["findings"][0]["kind"], "law")


class Run(Case):
    def test_it_prints_the_outcomes_of_another_implementation(self) -> None:
        lemma = SCRIPT.format("first [ fail 2 ]")
        for subject, level in ((["--against", TINY + " --bug"], 2), (["--coq", "coqtop"], 1)):
            [line] = self.json(0, "run", *subject, "-", given=lemma)
            self.assertEqual((line["name"], line["outcome"], line["level"]), ("t", "fail", level))
        [line] = self.json(0, "run", "--against", TINY, "-", given=SCRIPT.format("try idtac"))
        self.assertIn("does not claim the ltac profile", line["reason"])
        [line] = self.json(1, "run", "--against", MISBEHAVING + " crash", "-",
                           given=SCRIPT.format("exfalso"))
        self.assertEqual(line["fault"], "crash")


class Record(Case):
    def test_it_keeps_the_other_dialect(self) -> None:
        first = self.call(0, "record", "--dialect", "coq-8.16", "-",
                          given=SCRIPT.format('cut A; idtac "m"')).stdout
        expect = self.json(0, "record", "-", given=first)[0]["expect"]
        self.assertEqual(expect["paper"]["messages"], ["m", "m"])
        self.assertEqual(expect["coq-8.16"]["messages"], ["m"])

    def test_it_leaves_the_file_alone_if_it_has_nothing(self) -> None:
        (self.scratch / "out").write_text("kept")
        self.call(3, "record", "-", "--out", "out", given=SCRIPT.format("repeat cut A"))
        self.assertEqual((self.scratch / "out").read_text(), "kept")


class Outputs(Case):
    def test_a_failed_write_leaves_the_old_file(self) -> None:
        for words in (["record", "--out"], ["conform", "--junit"]):
            (self.scratch / "out").write_text("kept")
            done = subprocess.run(
                [PROGRAM, *words, "out", CORPUS], cwd=self.scratch, capture_output=True,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)))
            self.assertEqual(done.returncode, 3, done.stderr)
            self.assertEqual([path.read_text() for path in self.scratch.iterdir()], ["kept"])


class Serve(Case):
    def test_it_answers_in_order(self) -> None:
        given = request(7, "fail 2") + request(3, "(") + request(4, "fail + idtac", "coq-8.16")
        greeting, *answers = lines_of(self.call(0, "serve", given=given.rstrip()).stdout)
        self.assertEqual(greeting["dialects"], ["paper", "coq-8.16"])
        self.assertEqual([(answer["id"], answer["outcome"]) for answer in answers],
                         [(7, "fail"), (3, "unsupported"), (4, "goals")])

    def test_a_line_that_is_no_request(self) -> None:
        done = self.call(2, "serve", given=request(1, "idtac") + "{]\n")
        self.assertEqual(len(done.stdout.splitlines()), 2)
        self.assertIn("<stdin>:2:2", done.stderr)
        self.assertIn("16 MiB", self.call(2, "serve", given=" " * (17 << 20)).stderr)


class Equiv(Case):
    def test_it_prints_the_smallest_difference(self) -> None:
        self.assertEqual(self.json(1, "equiv", "try (try t)", "try t")[0]["values"], {"t": "fail 1"})
        self.assertEqual(self.json(1, "equiv", "a || b", "first [ a | b ]")[0]["values"],
                         {"a": "idtac", "b": "fail"})

    def test_it_names_the_theorem_of_an_instance(self) -> None:
        question = ["equiv", "progress progress split", "progress split", "--cases", "500"]
        self.assertIn("proved: Paper.Laws.progress_progress", self.call(0, *question).stdout)
        answer = self.json(0, *question, "--dialect", "coq-8.16")[0]
        self.assertEqual((answer["proved"], answer["theorem"]), (True, "Modern.Laws.progress_progress"))

    def test_it_claims_no_other_proof(self) -> None:
        question = ["equiv", "try (try (try idtac))", "idtac", "--cases", "500"]
        self.assertIn("no proof", self.call(0, *question).stdout)
        self.assertFalse(self.json(0, *question)[0]["proved"])
        self.assertIn("E2:1:5", self.call(2, "equiv", "t", "try )").stderr)
        self.call(3, "equiv", "repeat cut A", "idtac", "--cases", "10")


@unittest.skipUnless(importlib.util.find_spec("jsonschema"), "needs python3-jsonschema")
class Schemas(Case):
    def assert_fit(self, name: str, documents: list[Any]) -> None:
        """What another file describes is left to a call of its own."""
        text = (ROOT / f"schemas/{name}.json").read_text()
        schema = json.loads(re.sub(r'"\$ref": "[\w-]+\.json"', '"type": "object"', text))
        validator = importlib.import_module("jsonschema").Draft202012Validator(schema)
        self.assertTrue(documents)
        self.assertFalse(validator.is_valid({}))
        for document in documents:
            validator.validate(document)

    def test_the_protocol_and_the_corpus(self) -> None:
        claims = {"dialects": ["coq-8.16"], "profiles": ["all"], "input": "ast"}
        greeting = {"protocol": 1, "name": "spy", **claims}
        spy = f"tee requests | {shlex.quote(PROGRAM)} serve | tee answers"
        spy += f" | sed -u {shlex.quote('1c' + json.dumps(greeting))}"
        self.call(0, "conform", "--against", shlex.join(["sh", "-c", spy]))
        requests = lines_of((self.scratch / "requests").read_text())
        served, *answers = lines_of((self.scratch / "answers").read_text())
        self.assert_fit("greeting", [greeting, served])
        self.assert_fit("request", requests)
        self.assert_fit("tree", [each["ast"] for each in requests])
        self.assert_fit("outcome", answers)
        self.assert_fit("corpus-line", lines_of(CORPUS.read_text()))


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1] + sys.argv[2:])

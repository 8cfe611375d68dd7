#!/usr/bin/env python3
"""What Coq is sent, and what `record` keeps of it.

Usage: check_record.py PROGRAM [unittest's arguments].
"""

import sys
import unittest
from typing import Any

from check_subjects import ROOT, Case, lines_of

HERE = ROOT / "tests/cli"
NO_GOALS = {"outcome": "goals", "goals": [], "messages": []}


def answers(lines: list[Any], dialect: str = "coq-8.16") -> dict[str, Any]:
    return {line["name"]: line["expect"][dialect] for line in lines}


class WithCoq(Case):
    def wrapper(self, body: str) -> str:
        path = self.scratch / "coq"
        path.write_text(f"#!/bin/sh\n{body}\n")
        path.chmod(0o755)
        return str(path)

    def record(self, text: str, status: int = 0, coq: str = "coqtop") -> list[Any]:
        return self.json(status, "record", "--coq", coq, "-", given=text)

    def test_coq_gets_the_text_as_it_is_written(self) -> None:
        log = self.scratch / "log"
        spy = self.wrapper(f'[ "$1" = --version ] && exec coqtop "$1"; tee -a {log} | coqtop "$@"')
        parts = [
            '(* kept *) Definition a := I.',
            '\nLtac a := idtac "tactic".',
            "\nTheorem t : True.  assert True by  (split); let f x := exact x in f a.",
        ]
        self.assertEqual(answers(self.record("".join(parts) + " Abort.", coq=spy)), {"t": NO_GOALS})
        for part in parts:
            self.assertIn(part, log.read_text())

    def test_what_is_not_modelled_is_sent_too(self) -> None:
        text = 'Tactic Notation "harmless" := idtac.\nLemma t : True. Proof. Fail harmless. Abort.'
        self.assertEqual(answers(self.record(text))["t"]["outcome"], "fail")

    def test_any_file_that_coq_reads(self) -> None:
        file = str(HERE / "beyond-the-model.v")
        self.call(0, "record", "--coq", "coqtop", file, "--out", "corpus")
        got = answers(lines_of((self.scratch / "corpus").read_text()))
        for name in ("inside", "outside", "program", "by_term", "in_ltac2"):
            self.assertEqual(got[name], NO_GOALS, name)
        self.assertEqual(got["posed"]["goals"], [{"hyps": [["x", "nat", "1"]], "concl": "True"}])
        self.assertEqual(got["shelves"]["shelved"], [{"hyps": [], "concl": "nat"}])
        self.assertEqual(got["left_in_ltac2"]["goals"], [{"hyps": [], "concl": "True"}] * 2)
        self.assertEqual(self.json(0, "conform", "--coq", "coqtop", "corpus")[-1]["passed"], len(got))
        self.call(0, "conform", "--dialect", "coq-8.16", "corpus")

    def test_an_earlier_proof_that_fails_is_admitted(self) -> None:
        got = answers(self.record("Lemma a : False. fail 1. Qed. Lemma b : False. exact a. Qed."))
        self.assertEqual((got["a"]["level"], got["b"]), (1, NO_GOALS))

    def test_so_is_one_with_a_command_or_a_capital_in_it(self) -> None:
        text = """Ltac Stop := fail 2. Lemma a : False. Stop. Qed.
            Lemma b : False. Ltac use := exact a. fail 1. Check a. Abort.
            Lemma c : False. use. Qed."""
        got = answers(self.record(text))
        self.assertEqual((got["a"]["level"], got["b"]["level"], got["c"]), (2, 1, NO_GOALS))

    def test_the_files_options_do_not_pass_for_messages(self) -> None:
        text = 'Unset Silent. Lemma t : True /\\ True. split. - exact I. - idtac "m"; exact I. Qed.'
        self.assertEqual(answers(self.record(text))["t"]["messages"], ["m"])

    def test_text_that_only_the_oracle_accepts_is_a_finding(self) -> None:
        text = "Lemma t : True. Proof. split; info fail. Abort.\n"
        found = self.json(1, "reduce", "--coq", "coqtop", "--dialect", "paper", "-", given=text)[0]
        self.assertEqual(found["kind"], "result")
        self.assertIn("Coq refuses the text", found["sides"][-1]["text"])
        self.assertIn("info", found["script"])

    def test_a_finding_that_needs_the_users_words_keeps_them(self) -> None:
        text = "Lemma t : True /\\ True. Proof. split; [||]. Abort."
        found = self.json(1, "reduce", "--coq", "coqtop", "--dialect", "paper", "-", given=text)[0]
        self.assertIn("[||]", found["script"])

    def test_a_version_before_8_5_is_refused(self) -> None:
        old = self.wrapper("echo 'The Coq Proof Assistant, version 8.4pl2 (January 2014)'")
        for command in ("fuzz", "conform"):
            self.assertIn("Coq 8.4pl2 is not supported", self.call(3, command, "--coq", old).stderr)


class Corpora(Case):
    def chain(self, size: int) -> str:
        steps = (f"Lemma l{i} : True. Proof. exact l{i - 1}. Qed.\n" for i in range(1, size))
        return "Lemma l0 : True. Proof. exact I. Qed.\n" + "".join(steps)

    def test_each_script_of_a_small_file_stands_alone(self) -> None:
        lines = self.json(0, "record", "-", given=self.chain(2))
        self.assertEqual([line["script"] for line in lines], [self.chain(1), self.chain(2)])
        self.assertEqual([line["version"] for line in lines], [1, 2])

    def test_generated_cases_stand_alone_in_version_1(self) -> None:
        text = self.call(0, "gen", "--profile", "ltac", "--cases", "300").stdout
        for line in self.json(0, "record", "-", given=text):
            self.assertEqual((line["version"], line["script"].count("Lemma")), (1, 1))
            self.assertLessEqual(line["script"].count("Section"), 1)

    def test_a_large_file_is_stored_once(self) -> None:
        loop = "Lemma loop : True. Proof. repeat cut True. Abort.\n"
        text = self.chain(400).replace("Lemma l7 ", loop + "Lemma l7 ")
        corpus = self.call(0, "record", "-", "--fuel", "1000", given=text).stdout
        self.assertEqual("".join(line["script"] for line in lines_of(corpus)), text.rstrip())
        self.assertEqual(self.json(0, "conform", "-", "--strict", given=corpus)[-1]["passed"], 400)
        both = self.json(0, "record", "--coq", "coqtop", "-", given=corpus)
        self.assertEqual(answers(both), answers(both, "paper"))
        lines = corpus.splitlines(keepends=True)
        cut = self.call(2, "conform", "-", given="".join(lines[:3] + lines[4:]))
        self.assertIn("<stdin>:4:1: error: `follows`", cut.stderr)

    def test_a_sample_of_each_version_opens(self) -> None:
        for name in ("corpus-1-info", "corpus-2"):
            sample = HERE / f"stored/{name}.jsonl"
            size = len(sample.read_text().splitlines())
            totals = self.json(0, "conform", "--strict", "--dialect", "coq-8.16", str(sample))[-1]
            self.assertEqual(totals["passed"], size)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1] + sys.argv[2:], defaultTest=["WithCoq", "Corpora"])

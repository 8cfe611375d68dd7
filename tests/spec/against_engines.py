"""ltac-spec against the recorded answers and the engines.

Usage: against_engines.py PROGRAM CHILD [unittest's arguments].
"""

import json
import shlex
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

PROGRAM, CHILD = (str(Path(word).resolve()) for word in sys.argv[1:3])
CORPUS = Path(__file__).resolve().parents[2] / "corpus"
MODERN = ["--dialect", "coq-8.16"]


class AgainstEngines(unittest.TestCase):
    def setUp(self) -> None:
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def against(self, *words: str, status: int = 0) -> subprocess.CompletedProcess[str]:
        command = [PROGRAM, *words, "--against", shlex.quote(CHILD)]
        done = subprocess.run(command, cwd=self.scratch, capture_output=True, text=True)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done

    def assert_gives_all(self, corpus: str, *options: str) -> None:
        count = len((CORPUS / corpus).read_text().splitlines())
        shown = self.against("conform", str(CORPUS / corpus), *options).stdout
        self.assertIn(f"{count} of {count} passed", shown)

    def assert_finds_nothing(self, cases: int, *options: str) -> None:
        shown = self.against("fuzz", "--cases", str(cases), "--seed", "1", "--json", *options).stdout
        summary: dict[str, Any] = json.loads(shown.splitlines()[-1])
        self.assertEqual((summary["cases"], summary["findings"]), (cases, []))
        self.assertGreaterEqual(summary["compared"], 0.97 * cases)

    def test_it_gives_the_recorded_answers(self) -> None:
        self.assert_gives_all("core.jsonl")
        self.assert_gives_all("core.jsonl", *MODERN)
        self.assert_gives_all("backtracking.jsonl", *MODERN)

    def test_a_campaign_of_the_paper_dialect(self) -> None:
        self.assert_finds_nothing(30_000, "--profile", "core")

    def test_a_campaign_of_the_modern_dialect(self) -> None:
        self.assert_finds_nothing(30_000, "--profile", "backtracking", *MODERN)

    def test_it_has_no_verdict_where_it_has_no_rule_or_no_end(self) -> None:
        for dialect, tactic, outcome in [
            ("paper", "idtac || idtac", "unsupported"),
            ("coq-8.16", "match A with context c [ A ] => idtac c end", "unsupported"),
            ("paper", "repeat cut A", "timeout"),
            ("coq-8.16", "repeat cut A", "timeout"),
            ("coq-8.16", "do 99 (idtac + idtac); fail", "timeout"),
        ]:
            with self.subTest(dialect=dialect, tactic=tactic):
                script = f"Parameters A B C : Prop. Lemma t : A. Proof. {tactic}. Abort."
                (self.scratch / "t.v").write_text(script)
                shown = self.against("record", "t.v", "--dialect", dialect, status=3).stderr
                self.assertIn(f"not recorded: {outcome}", shown)

    def test_a_bare_name_is_a_term_only_if_the_sentence_began_with_it(self) -> None:
        f = "let f x := (clear H; let y := fresh in idtac y) in f"
        for proof, messages in [  # As Coq 8.16.1 prints them: `fresh` avoids an identifier.
            (f"intro H. {f} H", ["H"]),
            (f"intro H; {f} H", ["H0"]),
            (f"intro H; {f} constr:(H)", ["H"]),
            (f"intro H. all: {f} H", ["H0"]),
            (f"intro H. split. 2: {f} H", ["H"]),
            (f"intro H. split. 1-2: {f} H", ["H0", "H0"]),
        ]:
            with self.subTest(proof=proof):
                script = f"Parameters A B C : Prop. Lemma t : A -> A /\\ B. Proof. {proof}. Abort."
                (self.scratch / "t.v").write_text(script)
                recorded = json.loads(self.against("record", "t.v", *MODERN).stdout)
                self.assertEqual(recorded["expect"]["coq-8.16"]["messages"], messages)

    def test_it_refuses_what_is_no_request(self) -> None:
        done = subprocess.run([CHILD], input="{]\n", capture_output=True, text=True)
        self.assertEqual(done.returncode, 2)
        self.assertIn("bad request", done.stderr)


if __name__ == "__main__":
    unittest.main(argv=[sys.argv[0], *sys.argv[3:]], verbosity=2)

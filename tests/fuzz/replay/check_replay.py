#!/usr/bin/env python3
"""replay, trace --coq and explain --coq as users call them, against the installed Coq.

Usage: check_replay.py PROGRAM [unittest's arguments].
"""

import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

PROGRAM = str(Path(sys.argv[1]).resolve())
HERE = Path(__file__).resolve().parent
FILES = HERE / "files"
COQC = str(shutil.which("coqc"))
LIBRARY = Path(subprocess.check_output([COQC, "-where"], text=True).strip())
CACHE = tempfile.TemporaryDirectory()

# Under `plus-commits`, each sentence but the first fails: the fault acts wherever Ltac is written.
PLUSES = """Ltac either := left + right.
Tactic Notation "one_side" := left + right.
Lemma é : (False \\/ True) /\\ (False \\/ True) /\\ (False \\/ True).
Proof.
  refine (conj _ (conj _ _)).
  (* é *) try either; exact I.
  one_side; exact I.
  assert (False \\/ True) as H by (idtac "side"; (left + right); exact I); exact H.
Qed.
"""
ENDLESS = PLUSES + "Goal True.\n  do 9999 do 9999 do 9999 idtac.\n"

LEVELS = """Ltac inner n := first [ fail n "deep" ].
Ltac outer t :=
  match goal with
  | H : False |- _ => idtac
  | H : ?a = _ |- _ => rewrite H
  | |- _ => try inner ltac:(4)
  end.
Lemma levels (x y : nat) (E : x = y) : True.
Proof.
  try exact 0.
  outer constr:(x + 1).
"""


class Case(unittest.TestCase):
    def setUp(self) -> None:
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.temporary = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.env = {**os.environ, "XDG_CACHE_HOME": CACHE.name, "TMPDIR": str(self.temporary)}

    def tearDown(self) -> None:
        self.assertEqual(self.coq_processes(), [])
        self.assertEqual(list(self.temporary.iterdir()), [])

    def write(self, name: str, text: str) -> str:
        path = self.scratch / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return name

    def call(self, status: int, *words: str) -> subprocess.CompletedProcess[str]:
        done = subprocess.run(
            [PROGRAM, *words], cwd=self.scratch, env=self.env, capture_output=True, encoding="utf-8"
        )
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done

    def replay(self, status: int, *words: str) -> Any:
        return json.loads(self.call(status, "replay", "--json", *words).stdout)

    def coq_processes(self) -> list[int]:
        found = []
        for folder in Path("/proc").glob("[0-9]*"):
            try:
                if str(self.scratch).encode() in (folder / "cmdline").read_bytes():
                    found.append(int(folder.name))
            except OSError:
                pass
        return found


class Agreement(Case):
    def test_corners_on_both_engines_with_mutants(self) -> None:
        borrowed = {"natural": ["SOLVED", "NOTATION"],
                    "machine": ["yield-solved-goal", "run-notation", "yield-notation"]}
        for engine, rules in borrowed.items():
            summary = self.replay(0, "--engine", engine, "--mutate", "10", str(FILES))
            self.assertEqual(summary["unsupported"], {})
            self.assertGreater(summary["compared"], 60)
            self.assertGreater(summary["mutants_compared"], 0.95 * summary["mutants"])
            self.assertNotIn(0, [summary["rules"][rule] for rule in rules])
            self.assertGreater(summary["callbacks"], 0)

    def test_library_files(self) -> None:
        names = ["theories/Init/Peano.v", "theories/Sorting/Mergesort.v", "theories/ssr/ssrfun.v",
                 "user-contrib/stdpp/option.v"]
        summary = self.replay(0, *(str(LIBRARY / name) for name in names))
        self.assertEqual((summary["files"], summary["unsupported"]), (len(names), {}))
        self.assertGreater(summary["compared"], 200)

    def test_what_is_not_replayed_is_counted(self) -> None:
        text = ("Goal True. Fail unknown. Info 1 exact I. Qed.\n"
                "Goal True. exact I. Qed.\n"
                "Require Import Ltac2.Ltac2.\nGoal True /\\ True. split. all: exact I. Qed.\n")
        summary = self.replay(0, self.write("not-an-identifier.v", text))
        self.assertEqual((summary["sentences"], summary["compared"]), (5, 1))
        self.assertEqual(summary["unsupported"]["a proof in Ltac2"], 2)

    def test_nothing_compared_is_no_success(self) -> None:
        self.assertIn("no sentence", self.call(3, "replay", self.write("A.v", "Check 0.")).stderr)


class Findings(Case):
    def test_a_fault_acts_in_definitions_notations_and_leaves(self) -> None:
        summary = self.replay(1, "--mutant", "plus-commits", "--out", "out", "--junit", "out.xml",
                              self.write("A.v", PLUSES))
        findings = summary["findings"]
        self.assertEqual([each["source"] for each in findings], ["A.v:6:11", "A.v:7:3", "A.v:8:3"])
        self.assertEqual([side["outcome"] for side in findings[0]["sides"]], ["fail", "goals"])
        self.assertEqual(findings[0]["reduced"], "idtac + right; exact I.")
        self.assertEqual(json.loads((self.scratch / "out/replay.json").read_text()), summary)
        self.assertEqual(len(ElementTree.parse(self.scratch / "out.xml").findall(".//failure")), 1)
        reduced = "out/" + findings[0]["file"]
        self.assertEqual(len(self.replay(1, "--mutant", "plus-commits", reduced)["findings"]), 1)
        self.assertIn("already holds", self.call(2, "replay", "--out", "out", "A.v").stderr)

    def test_each_aspect_is_compared(self) -> None:
        sentences = {
            "outcome": "Fail all: only 3: idtac",
            "level": "Fail all: only 3: fail 1",
            "goals": "all: only 1: exact 1",
            "shelf": "all: (only 1: shelve); exact 1",
            "proof": "all: (only 1: exact 1); exact 2",
            "messages": 'all: only 1: match goal with _ => idtac "m" end',
        }
        text = "".join(f"Goal nat * nat. split. {each}. Abort.\n" for each in sentences.values())
        text += "Goal nat * nat. abstract (split; (only 1: exact 1); exact 2). Abort."
        summary = self.replay(1, "--mutant", "only-ignored", self.write("A.v", text))
        self.assertEqual([each["differs"] for each in summary["findings"]], [*sentences, "proof"])

    def test_mutants_find_what_the_file_does_not_ask(self) -> None:
        name = self.write("A.v", PLUSES)
        self.replay(0, "--mutant", "once-leaks", name)
        summary = self.replay(1, "--mutant", "once-leaks", "--mutate", "500", "--max-findings", "1", name)
        (finding,) = summary["findings"]
        self.assertIn("once", finding["reduced"])
        self.assertLessEqual(len(finding["reduced"]), len(finding["mutant"]))


class Projects(Case):
    def test_options_come_from_the_project_and_nothing_is_written(self) -> None:
        self.write("my lib/_CoqProject", '\ufeff# ours\r\n-Q "the src" Mine\r\nCOQDOCFLAGS = -s\r\n'
                   '-arg "-w -all" -arg -impredicative-set\r\n"the src/A.v" "the src/Sub/B.v"\r\n')
        self.write("my lib/the src/A.v", "Ltac go := exact I.")
        self.write("my lib/the src/Unlisted.v", "Not Coq.")
        self.write("my lib/the src/Sub/B.v", "Require Import Mine.A Lia.\n"
                   "Lemma b : True. go. Qed. Check Mine.Sub.B.b. Check (forall S : Set, S) : Set.\n"
                   "Goal forall n, n < n + 1. lia. Qed.")
        source = self.scratch / "my lib/the src"
        subprocess.run([COQC, "-impredicative-set", "-Q", ".", "Mine", "A.v"], cwd=source, check=True)
        before = sorted(self.scratch.rglob("*"))
        summary = self.replay(0, "my lib")
        self.assertEqual((summary["files"], summary["compared"]), (2, 2))
        self.assertEqual(sorted(self.scratch.rglob("*")), before)
        (self.scratch / "my lib/_CoqProject").unlink()
        self.replay(0, "--coq-args=-Q 'my lib/the src' Mine -impredicative-set", "my lib/the src/Sub")

    def test_bad_input(self) -> None:
        self.assertIn("Missing.v: No such file", self.call(2, "replay", "Missing.v").stderr)
        self.write("_RocqProject", "-I .\n  -Q src")
        said = self.call(2, "replay", self.write("A.v", PLUSES)).stderr
        self.assertIn("_RocqProject:2:3: error: `-Q` lacks an operand", said)


class Trouble(Case):
    def test_a_rejected_file_keeps_its_findings_and_the_other_files(self) -> None:
        self.write("A.v", PLUSES + "Check (0 0).\n")
        self.write("B.v", "Goal True. exact I. Qed.")
        done = self.call(2, "replay", "--json", ".")
        self.assertIn("A.v:10:8: error: Coq rejects the file", done.stderr)
        self.assertIn("Illegal application", done.stderr)
        self.assertEqual(json.loads(done.stdout)["compared"], 5)
        self.assertEqual(len(self.replay(1, "--mutant", "plus-commits", "A.v")["findings"]), 3)

    def test_a_hang(self) -> None:
        done = self.call(3, "replay", "--json", "--case-timeout", "5", self.write("A.v", ENDLESS))
        self.assertIn("A.v:11:3: error: Coq gave no answer in 5 s", done.stderr)
        self.assertEqual(json.loads(done.stdout)["compared"], 4)

    def disturbed(self, is_coq_killed: bool) -> tuple[Any, str]:
        """Sends a signal once the three findings are stored."""
        out = self.scratch / "out"
        words = ["replay", "--json", "--mutant", "plus-commits", "--out", "out", self.write("A.v", ENDLESS)]
        with subprocess.Popen([PROGRAM, *words], cwd=self.scratch, env=self.env, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
            while len(list(out.glob("findings/*/finding.txt"))) < 3 and child.poll() is None:
                time.sleep(0.05)
            if is_coq_killed:
                os.kill(self.coq_processes()[0], signal.SIGKILL)
            else:
                child.send_signal(signal.SIGINT)
            printed, said = child.communicate()
        summary = json.loads(printed)
        self.assertEqual((child.returncode, len(summary["findings"])), (1, 3))
        return summary, said

    def test_a_death(self) -> None:
        summary, said = self.disturbed(is_coq_killed=True)
        self.assertIn("Coq died of signal 9", said)
        self.assertEqual(summary["errors"][0]["file"], "A.v")

    def test_ctrl_c(self) -> None:
        summary, said = self.disturbed(is_coq_killed=False)
        self.assertIn("Interrupted", said)
        self.assertTrue(summary["interrupted"])

    def test_what_is_missing_is_named(self) -> None:
        def stand_in(text: str) -> str:
            self.write("bin/coqc", "#!/bin/sh\n" + text)
            (self.scratch / "bin/coqc").chmod(0o755)
            return self.call(3, "replay", "--coq", "bin/coqc", self.write("A.v", PLUSES)).stderr

        self.assertIn("the plugin is written for 8.16",
                      stand_in("echo The Coq Proof Assistant, version 8.9.1"))
        self.write("bin/ocamlfind", '#!/bin/sh\n[ "$1" = ocamlopt ]')
        (self.scratch / "bin/ocamlfind").chmod(0o755)
        self.assertIn("install the package libcoq-core-ocaml-dev",
                      stand_in(f'{COQC} "$@" | sed "s|^OCAMLFIND=.*|OCAMLFIND=$PWD/bin/ocamlfind|"'))
        self.assertIn("install the package coq", self.call(3, "replay", "--coq", "none", "A.v").stderr)


class Stories(Case):
    def test_explain_follows_a_failure_out_of_its_calls(self) -> None:
        told = json.loads(self.call(0, "explain", "--json", "--coq", "coqtop", self.write("A.v", LEVELS)).stdout)
        self.assertEqual((told["source"], told["outcome"]["level"]), ("A.v:11:3", 1))
        remarks = told["remarks"]
        self.assertEqual([(each["kind"], each["line"], each["level"]) for each in remarks],
                         [("called", 11, None), ("tried", 3, None), ("called", 6, None), ("raised", 1, 4),
                          ("lowered", 1, 3), ("lowered", 6, 2), ("lowered", 3, 1), ("escaped", 11, 1)])
        self.assertEqual((remarks[0]["details"], remarks[2]["details"]), (["t := x + 1"], ["n := 4"]))
        self.assertEqual(remarks[1]["details"], [
            "clause 1, `H : False |- _`, does not match",
            "clause 2, `H : ?a = _ |- _`, with H := E, a := x, is left:",
            '  A.v:5:24: `rewrite H` fails: Found no subterm matching "x" in the current goal.',
            "clause 3, `|- _`, is taken"])

    def test_at_picks_a_sentence(self) -> None:
        name = self.write("A.v", LEVELS)
        said = self.call(0, "explain", "--coq", "coqc", "--at", "10", name).stdout
        self.assertIn('`exact 0` fails: ', said)
        self.assertIn("A.v:10:3: caught: `try` catches it", said)
        self.assertIn("no tactic sentence", self.call(2, "trace", "--coq", "coqc", "--at", "8", name).stderr)
        self.assertIn("needs --coq", self.call(2, "trace", "--at", "8", name).stderr)

    def test_each_option_and_instance_is_told_once(self) -> None:
        name = self.write("A.v", """Goal 0 = 0 -> 1 = 1 -> True /\\ False. intros E F.
  Fail split; first [ fail | exact I | reflexivity ].
  Fail solve [ split ].
  Fail (multimatch goal with H : _ |- _ => idtac end); fail.
Abort.""")
        lines = self.call(0, "explain", "--json", "--coq", "coqc", name).stdout.splitlines()
        first, solve, match = (json.loads(line)["remarks"][0]["details"][1:] for line in lines)
        self.assertEqual(first[::2], [f"option {number} is left:" for number in (1, 2, 3)])
        self.assertIn("`reflexivity` fails", first[-1])
        self.assertEqual(solve, ["option 1 is left:", "  A.v:3:8: the option of `solve` leaves a goal"])
        self.assertEqual(match[::2], [f"clause 1, `H : _ |- _`, with H := {each}, is left:" for each in "FE"])

    def test_a_run_that_is_cut_short_claims_no_result(self) -> None:
        name = self.write("A.v", "Goal True /\\ True. do 3 idtac; split; exact I. Qed.")
        trace = json.loads(self.call(0, "trace", "--json", "--coq", "coqc", "--fuel", "5", name).stdout)
        self.assertIn("out of fuel", trace["outcome"])
        self.assertEqual({step["result"] for step in trace["steps"]}, {"[G1]", "(halted)"})

    def test_a_long_trace_is_folded_and_its_text_is_text(self) -> None:
        name = self.write("A.v", 'Ltac step := try fail; idtac "<b>".\nGoal True. do 500 step; fail. ')
        trace = json.loads(self.call(0, "trace", "--json", "--coq", "coqc", "--steps", "50", name).stdout)
        self.assertEqual(trace["total_steps"], 2002)
        self.assertEqual(sum(step.get("span", 1) for step in trace["steps"]), 2002)
        self.assertLess(len(trace["steps"]), 80)
        self.assertEqual(trace["steps"][-1]["rule"], "FAIL")
        page = self.call(0, "trace", "--html", "--coq", "coqc", name).stdout
        self.assertEqual(page.count('class="step folded"'), 500)
        self.assertNotIn("<b>", page)

    def test_without_coq_it_is_suggested(self) -> None:
        name = self.write("A.v", "Goal True. auto. Qed.")
        for command in ("trace", "explain"):
            self.assertIn(f"{command} --coq", self.call(0, command, name).stderr)


if __name__ == "__main__":
    with CACHE:
        unittest.main(argv=[sys.argv[0], *sys.argv[2:]])

#!/usr/bin/env python3
"""Campaigns as processes: killed, interrupted, sharded, merged and misused.

Usage: check_campaigns.py PROGRAM [unittest's arguments]. KILLS sets the number of `kill -9`s.
"""

import json
import os
import random
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path
from typing import Any

PROGRAM = str(Path(sys.argv[1]).resolve())
ROOT = Path(__file__).resolve().parents[2]
KILLS = int(os.environ.get("KILLS", "5"))
KILLS_A_CAMPAIGN = 5
FAULT = "first-keeps-level"
AGAINST = ["--against", shlex.join([PROGRAM, "serve", "--mutant", FAULT])]
ENDLESS = ["--cases", str(10**12)]
STORED = ROOT / "tests/cli/stored"  # Made by the first release, and never to be edited.

Summary = dict[str, Any]


def identity(summary: Summary) -> Summary:
    """What must not depend on jobs, kills or shards."""
    findings = [(each["kind"], each["file"], each["first_case"]) for each in summary["findings"]]
    hits = sum(each["count"] for each in summary["findings"])
    same = {key: summary[key] for key in ("cases", "compared", "outcomes", "rules")}
    return {**same, "corpus": summary.get("corpus"), "findings": findings, "hits": hits}


def misbehaving(how: str) -> list[str]:
    child = ROOT / "tests/fuzz/subjects/protocol/misbehaving_child.sh"
    return ["--against", shlex.join(["bash", str(child), how, "marker"])]


class Case(unittest.TestCase):
    def setUp(self) -> None:
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def call(self, status: int, *words: str) -> subprocess.CompletedProcess[str]:
        done = subprocess.run([PROGRAM, *words], cwd=self.scratch, capture_output=True, text=True)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def summary(self, status: int, *words: str) -> Summary:
        summary: Summary = json.loads(self.call(status, *words, "--json").stdout)
        return summary

    def start(self, *words: str) -> subprocess.Popen[bytes]:
        process = subprocess.Popen([PROGRAM, "fuzz", *words], cwd=self.scratch,
                                   stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        self.enterContext(process)
        self.addCleanup(process.kill)
        return process

    def saved_cases(self, folder: str) -> int:
        state = self.scratch / folder / "campaign.json"
        return int(json.loads(state.read_text())["tally"]["cases"]) if state.exists() else 0

    def files(self, folder: str) -> dict[Path, bytes]:
        root = self.scratch / folder
        return {path.relative_to(root): path.read_bytes()
                for path in root.rglob("*") if path.is_file()}

    def reproduce(self, folder: Path) -> int:
        return subprocess.run([folder / "reproduce.sh"], cwd=self.scratch, capture_output=True,
                              env={**os.environ, "LTAC_ORACLE": PROGRAM}).returncode


class Campaigns(Case):
    def test_kills_change_no_finding(self) -> None:
        moments = random.Random(1)
        for seed in range(KILLS // KILLS_A_CAMPAIGN):
            options = [*AGAINST, "--seed", str(seed), "--jobs", str(1 + seed % 2)]
            killed, whole = f"killed-{seed}", f"whole-{seed}"
            for _ in range(KILLS_A_CAMPAIGN):
                process = self.start(*options, *ENDLESS, "--out", killed, "--resume")
                time.sleep(moments.uniform(0, 0.5))
                process.kill()
                self.assertEqual(process.wait(), -signal.SIGKILL)
            options += ["--cases", str(self.saved_cases(killed) + 5000)]
            resumed = self.summary(1, "fuzz", *options, "--out", killed, "--resume")
            unbroken = self.summary(1, "fuzz", *options, "--out", whole)
            self.assertEqual(identity(resumed), identity(unbroken))
            self.assertEqual(resumed["findings"], unbroken["findings"])
            self.assertEqual(self.files(f"{killed}/findings"), self.files(f"{whole}/findings"))

    def test_four_merged_shards_are_one_run(self) -> None:
        for mode in ("--blind", "--guided"):
            options = ["fuzz", mode, "--mutant", FAULT, "--cases", "6000"]
            shards = [f"shard{mode}-{number}" for number in range(1, 5)]
            for number, shard in enumerate(shards, 1):
                self.call(1, *options, "--shard", f"{number}/4", "--out", shard)
            merged = self.summary(1, "merge", *shards, "--out", f"merged{mode}")
            whole = self.summary(1, *options, "--jobs", "2", "--out", f"whole{mode}")
            self.assertEqual(identity(merged), identity(whole))
            for part in ("findings", "corpus"):
                self.assertEqual(self.files(f"merged{mode}/{part}"),
                                 self.files(f"whole{mode}/{part}"))
            self.call(2, "merge", shards[0], shards[0], "--out", "twice")
            self.call(2, "merge", *shards, "--out", shards[0])

    def test_ctrl_c_saves_and_a_second_run_is_kept_out(self) -> None:
        process = self.start("--seed", "9", "--forever", "--out", "out", "--json")
        while self.saved_cases("out") == 0 and process.poll() is None:
            time.sleep(0.01)
        self.assertIn("another run", self.call(2, "fuzz", "--out", "out", "--resume").stderr)
        process.send_signal(signal.SIGINT)
        summary = json.loads(process.communicate()[0])
        self.assertTrue(summary["interrupted"])
        self.assertEqual(summary["cases"], self.saved_cases("out"))

        self.assertIn("--resume", self.call(2, "fuzz", "--out", "out").stderr)
        self.assertIn("with --seed 9",
                      self.call(2, "fuzz", "--out", "out", "--resume", "--seed", "8").stderr)
        more = summary["cases"] + 10
        resumed = self.summary(0, "fuzz", "--out", "out", "--resume", "--cases", str(more))
        self.assertEqual(resumed["cases"], more)

    def test_without_out_only_findings_make_a_folder(self) -> None:
        self.call(0, "fuzz", "--cases", "100")
        self.call(2, "fuzz", "--engines", "natural", "--out", "out")
        self.assertEqual(list(self.scratch.iterdir()), [])
        for folder in ("ltac-findings-1", "ltac-findings-2"):
            summary = self.summary(1, "fuzz", *AGAINST, "--max-findings", "1")
            self.assertEqual(summary["out"], folder)
            self.assertEqual(summary["cases"], summary["findings"][0]["first_case"])

    def test_a_finding_is_a_case_of_gen_and_reproduces(self) -> None:
        summary = self.summary(1, "fuzz", *AGAINST, "--max-findings", "1", "--out", "it's $out")
        finding = summary["findings"][0]
        folder = (self.scratch / "it's $out" / finding["file"]).parent
        case = self.summary(0, "gen", "--first", str(finding["first_case"]), "--cases", "1")
        self.assertEqual(case["script"], (folder / "original.v").read_text())
        self.assertEqual(self.reproduce(folder), 1)

    def test_a_slurm_task_requeues_only_itself(self) -> None:
        scontrol = self.scratch / "scontrol"
        scontrol.write_text('#!/bin/sh\necho "$@"\n')
        scontrol.chmod(0o755)
        slurm = {"SLURM_JOB_ID": "70", "SLURM_ARRAY_JOB_ID": "70", "SLURM_ARRAY_TASK_ID": "2",
                 "PATH": f"{self.scratch}:{os.environ['PATH']}"}
        task = subprocess.Popen([ROOT / "ci/slurm/shard.sh", PROGRAM, "2", ".", "--seconds", "60"],
                                cwd=self.scratch, env={**os.environ, **slurm}, text=True,
                                stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        while self.saved_cases("shard-2") == 0 and task.poll() is None:
            time.sleep(0.01)
        task.send_signal(signal.SIGUSR1)
        self.assertEqual(task.communicate()[0].splitlines()[-1], "requeue 70_2")

    def test_nothing_compared_is_no_pass(self) -> None:
        self.assertEqual(self.summary(3, "fuzz", "--cases", "1", "--shard", "2/2")["compared"], 0)

    def test_limits_and_engines_make_no_other_cases(self) -> None:
        options = ["fuzz", "--cases", "40"]
        self.call(0, *options, "--shard", "1/2", "--out", "first")
        for other in (["--fuel", "999"], ["--engines", "natural,fast"], ["--case-timeout", "3"]):
            name = other[0][2:]
            self.call(0, *options, *other, "--shard", "1/2", "--out", f"same-{name}")
            self.assertIn("twice", self.call(2, "merge", "first", f"same-{name}", "--out", "no").stderr)
            self.call(0, *options, *other, "--shard", "2/2", "--out", f"rest-{name}")
            done = self.call(0, "merge", "first", f"rest-{name}", "--out", name, "--json")
            self.assertEqual((json.loads(done.stdout)["cases"], done.stderr), (40, ""))

    def test_resume_blames_only_what_was_typed(self) -> None:
        options = ["fuzz", "--cases", "5", "--out", "out", "--resume"]
        self.call(0, *options, "--against-dialect", "paper", "--profile", "all")
        for typed in (["--guided"], ["--language", "ucc"], ["--coq", "coqtop"],
                      ["--dialect", "coq-8.16"], ["--profile", "core"], ["--shard", "1/3"]):
            named = {word for word in self.call(2, *options, *typed).stderr.split() if "--" in word}
            self.assertEqual({word.rstrip(":") for word in named}, {typed[0]})
        done = self.call(0, *options, "--profile", "all", "--engines", "all", "--seed", "01")
        self.assertNotIn("generator", done.stderr)


class Evidence(Case):
    def only_finding(self, status: int, how: str, cases: int = 100) -> tuple[Summary, Path]:
        summary = self.summary(status, "fuzz", *misbehaving(how), "--cases", str(cases), "--out", how)
        [finding] = summary["findings"]
        return finding, (self.scratch / how / finding["file"]).parent

    def test_a_flaky_finding_keeps_the_run_that_failed(self) -> None:
        for how, said in (("once", "exited with status 1"), ("wrong-once", "fail, level 77")):
            (self.scratch / "marker").write_text("")
            finding, folder = self.only_finding(1, how)
            self.assertTrue(finding["flaky"])
            self.assertIn(said, (folder / "answers.txt").read_text())
            self.assertIn("trouble ahead", (folder / "answers.txt").read_text())

    def test_earlier_requests_are_saved_and_reduced(self) -> None:
        finding, folder = self.only_finding(1, "armed", cases=30)
        self.assertNotIn("flaky", finding)
        [request] = (folder / "earlier.jsonl").read_text().splitlines()
        self.assertIn("\n  exfalso.\n", json.loads(request)["script"])
        self.assertIn("\n  split.\n", (folder / "reduced.v").read_text())
        self.assertEqual(self.reproduce(folder), 1)
        self.call(3, "reduce", *misbehaving("armed"), str(folder / "reduced.v"))

    def test_a_crash_that_counts_requests(self) -> None:
        finding, folder = self.only_finding(1, "tired", cases=200)
        self.assertEqual((finding["kind"], finding["earlier"], finding["size"]), ("crash", 149, 1))
        self.assertEqual(self.reproduce(folder), 1)

    def test_a_crash_is_saved_if_the_child_never_starts_again(self) -> None:
        finding, folder = self.only_finding(3, "for-good", cases=1000)
        self.assertEqual(finding["kind"], "crash")
        self.assertIn("exfalso", (folder / "reduced.v").read_text())
        self.assertIn("exited with status 9", (folder / "answers.txt").read_text())
        self.call(0, "report", "for-good")
        self.assertIn("exited with status 9", (self.scratch / "for-good/report.html").read_text())


class Loop(Case):
    MENDED = ("--against", shlex.join([PROGRAM, "serve"]))

    def lines(self, status: int, *words: str) -> list[Summary]:
        return [json.loads(line) for line in self.call(status, *words, "--json").stdout.splitlines()]

    def test_old_findings_are_run_again(self) -> None:
        found = len(self.summary(1, "fuzz", *AGAINST, "--cases", "60", "--out", "out")["findings"])
        stored = self.files("out")
        *files, total = self.lines(1, "recheck", "out")
        self.assertEqual({each["file"] for each in files},
                         {str(path) for path in stored
                          if path.suffix == ".v" and path.name != "original.v"})
        self.assertEqual((total["left"], {each["status"] for each in files}), (found, {"left"}))
        self.assertEqual(self.lines(0, "recheck", "out", *self.MENDED)[-1]["gone"], found)
        self.assertIn("not compared", self.call(3, "recheck", "out", *misbehaving("none")).stdout)
        self.assertEqual(self.lines(1, "conform", "out", *AGAINST)[-1]["failed"], len(files))
        self.assertEqual(self.lines(0, "conform", "out/", *self.MENDED)[-1]["passed"], len(files))
        self.assertEqual(self.files("out"), stored)
        self.assertIn("recheck out", self.call(1, "fuzz", "--out", "out", "--resume").stderr)

    def test_recheck_sends_earlier_requests_and_takes_unsupported_for_a_crash(self) -> None:
        self.call(1, "fuzz", *misbehaving("armed"), "--cases", "15", "--out", "armed")
        self.call(1, "recheck", "armed")
        self.call(1, "conform", "armed", *misbehaving("armed"))
        self.call(1, "fuzz", *misbehaving("crash"), "--max-findings", "1", "--out", "crash")
        self.call(1, "recheck", "crash")
        self.call(0, "recheck", "crash", *misbehaving("none"))

    def test_a_finding_keeps_the_spelling_that_it_needs(self) -> None:
        parser = misbehaving("misparses")
        self.call(1, "fuzz", *parser, "--cases", "9999", "--max-findings", "1", "--out", "out")
        self.assertEqual(self.reproduce(next((self.scratch / "out/findings").iterdir())), 1)
        self.call(1, "recheck", "out")
        self.call(1, "conform", "out", *parser)

    def test_recheck_knows_every_language(self) -> None:
        for name, options in (("laws", ["--laws", "--mutant", FAULT]),
                              ("ucc", ["--language", "ucc", "--mutant", "or-is-false"]),
                              ("mtac", ["--language", "mtac", "--mutant", "abs-unchecked"])):
            self.call(1, "fuzz", *options, "--max-findings", "1", "--cases", "9999", "--out", name)
            self.call(1, "recheck", name)
            self.assertEqual(self.reproduce(next((self.scratch / name / "findings").iterdir())),
                             0 if name == "laws" else 1)
        self.call(0, "recheck", "laws", *self.MENDED)
        self.call(1, "conform", "laws", *AGAINST)
        self.assertIn("not on Ltac", self.call(2, "conform", "ucc").stderr)

    def test_a_child_gets_only_what_it_has(self) -> None:
        spy = f"tee -a requests | {shlex.quote(PROGRAM)} serve --mutant {FAULT}"
        spy += " | sed -u " + shlex.quote('1s/}/,"without":["repeat","later"]}/')
        against = ["--against", shlex.join(["sh", "-c", spy])]
        summary = self.summary(1, "fuzz", *against, "--without", "split,let", "--cases", "60")
        self.assertEqual(summary["unsupported"], {})
        self.assertNotRegex((self.scratch / "requests").read_text(), r"\b(repeat|split|let)\b")
        self.assertIn("`repeat` is left out", self.call(1, "conform", *against).stdout)
        self.assertIn("did you mean `repeat`", self.call(2, "gen", "--without", "repaet").stderr)

    def test_the_summary_says_why_a_child_had_no_answer(self) -> None:
        tiny = shlex.join([sys.executable, str(ROOT / "examples/protocol/tiny_ltac.py")])
        summary = self.summary(0, "fuzz", "--against", tiny, "--cases", "200", "--out", "out")
        reasons = summary["unsupported"]
        self.assertEqual(sum(reasons.values()) + summary["outcomes"]["timeout"]
                         + summary["outcomes"]["unsupported"] + summary["compared"], 200)
        self.assertIn(f"{reasons['let is not implemented']} unsupported: let is not implemented",
                      self.call(0, "merge", "out", "--out", "copy").stdout)


class FirstRelease(Case):
    FINDING = "findings/9576ed0345"

    def setUp(self) -> None:
        super().setUp()
        self.old = Path(shutil.copytree(STORED / "campaign-1", self.scratch / "old"))

    def test_its_campaign_opens_whole(self) -> None:
        self.call(0, "report", "old")
        self.assertIn("1 variant", (self.old / "report.html").read_text())
        self.assertEqual(self.summary(1, "merge", "old", "--out", "copy")["cases"], 30)
        self.assertEqual(self.files("copy/findings"), self.files("old/findings"))
        self.call(1, "fuzz", "--mutant", FAULT, "--engines", "natural", "--cases", "200",
                  "--shard", "2/2", "--out", "new")
        self.assertEqual(self.summary(1, "merge", "old", "new", "--out", "both")["cases"], 130)

    def test_its_campaign_goes_on_with_a_new_generator(self) -> None:
        before = self.summary(1, "merge", "old", "--out", "copy")["findings"][0]
        done = self.call(1, "fuzz", "--out", "old", "--resume", "--cases", "200", "--json")
        self.assertIn("new generator", done.stderr)
        summary = json.loads(done.stdout)
        self.assertEqual((summary["cases"], summary["findings"][0]["file"]), (100, before["file"]))
        self.assertGreater(summary["findings"][0]["count"], before["count"])
        self.assertNotIn("generator", self.call(1, "fuzz", "--out", "old", "--resume").stderr)
        self.assertEqual(self.summary(1, "merge", "old", "--out", "again")["cases"], 100)

        state = json.loads((self.old / "campaign.json").read_text())
        state["series"][0]["generator"] = "another"
        (self.old / "campaign.json").write_text(json.dumps(state))
        self.assertIn("has changed", self.call(1, "fuzz", "--out", "old", "--resume").stderr)

    def test_what_it_had_not_reduced_is_reduced_from_its_file(self) -> None:
        state = json.loads((self.old / "campaign.json").read_text())
        sample = state["series"][0]["samples"][0]
        del sample["reduction"]
        sample.update(kind="level", original="Lemma mine : True. idtac; first [ fail 5 ]. Abort.")
        (self.old / "campaign.json").write_text(json.dumps(state))
        finding = self.summary(1, "fuzz", "--out", "old", "--resume")["findings"][0]
        self.assertIn("True.\nProof.\n  first [ fail 1 ].", (self.old / finding["file"]).read_text())

    def test_its_finding_and_its_corpus_still_run(self) -> None:
        self.assertEqual(self.reproduce(self.old / self.FINDING), 1)
        self.assertIn("3 of 3 passed", self.call(0, "conform", str(STORED / "corpus-1.jsonl")).stdout)


if __name__ == "__main__":
    unittest.main(argv=[sys.argv[0], *sys.argv[2:]])

#!/usr/bin/env python3
"""Measures whole campaigns: how they scale with jobs and cases, or how a long one holds up."""

import argparse
import json
import os
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROUNDS = 3
SAMPLES = 10


@dataclass
class Usage:
    cpu_seconds: float
    peak_mib: float


def usage_of(pid: int) -> Usage:
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    status = Path(f"/proc/{pid}/status").read_text()
    peak_kib = int(status.partition("VmHWM:")[2].split()[0])
    return Usage((int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK"), peak_kib / 1024)


def fuzz(program: str, *options: str) -> tuple[float, float]:
    """Cases a second and peak MiB, as GNU time sees it: our own size would count in rusage."""
    done = subprocess.run(["time", "--format=%M", program, "fuzz", "--json", *options],
                          capture_output=True, text=True, check=True)
    summary = json.loads(done.stdout)
    return summary["cases"] / summary["seconds"], int(done.stderr.split()[-1]) / 1024


def scaling(program: str) -> None:
    ratios = []
    for _ in range(ROUNDS):
        one, two = (fuzz(program, "--seconds", "5", "--jobs", jobs)[0] for jobs in "12")
        print(f"one job {one:,.0f} cases a second, two jobs {two:,.0f}", flush=True)
        ratios.append(two / one)
    print(f"two jobs give {statistics.median(ratios):.2f} times one")
    for cases in (10**6, 10**7):
        peak = fuzz(program, "--cases", str(cases), "--jobs", "2")[1]
        print(f"{cases:,} cases on two jobs: {peak:.1f} MiB at most", flush=True)


def endurance(program: str, minutes: float) -> None:
    """Samples just after a checkpoint, when the saved count and the processor time agree."""
    print("minutes         cases  cases a CPU-second  peak MiB")
    with tempfile.TemporaryDirectory() as folder, subprocess.Popen(
            [program, "fuzz", "--forever", "--out", folder], stderr=subprocess.DEVNULL) as process:
        state = Path(folder, "campaign.json")
        start = time.monotonic()
        last_cases, last_cpu = 0, 0.0
        try:
            for sample in range(1, SAMPLES + 1):
                time.sleep(max(0, start + 60 * minutes * sample / SAMPLES - time.monotonic()))
                saved = state.stat().st_mtime_ns
                while state.stat().st_mtime_ns == saved and process.poll() is None:
                    time.sleep(0.05)
                usage = usage_of(process.pid)
                cases = json.loads(state.read_text())["tally"]["cases"]
                speed = (cases - last_cases) / (usage.cpu_seconds - last_cpu)
                print(f"{(time.monotonic() - start) / 60:7.1f} {cases:13,} {speed:19,.0f}"
                      f" {usage.peak_mib:9.1f}", flush=True)
                last_cases, last_cpu = cases, usage.cpu_seconds
        finally:
            process.terminate()
    raise SystemExit(process.returncode)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="the path of ltac-oracle")
    parser.add_argument("--minutes", type=float, help="watch one campaign for this long")
    arguments = parser.parse_args()
    if arguments.minutes is None:
        scaling(arguments.program)
    else:
        endurance(arguments.program, arguments.minutes)


if __name__ == "__main__":
    main()

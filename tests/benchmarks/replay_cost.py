"""What replay costs beside coqc: replay_cost.py PROGRAM FILE...

Each file is compiled and then replayed, so that both meet the same load. Time is that of the
processor, over all processes. Memory is the sum of the peaks of a run's processes.
"""

import resource
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Cost:
    seconds: float
    kibibytes: int


def peaks_from(pid: int, peaks: dict[int, int]) -> None:
    try:
        for line in Path(f"/proc/{pid}/status").read_text().splitlines():
            if line.startswith("VmHWM:"):
                peaks[pid] = int(line.split()[1])
        for children in Path(f"/proc/{pid}/task").glob("*/children"):
            for child in children.read_text().split():
                peaks_from(int(child), peaks)
    except OSError:
        pass


def spent() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def cost_of(command: list[str]) -> Cost:
    before, most = spent(), 0
    with tempfile.TemporaryDirectory() as folder:
        with subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL,
                              stderr=subprocess.DEVNULL) as child:
            while child.poll() is None:
                peaks: dict[int, int] = {}
                peaks_from(child.pid, peaks)
                most = max(most, sum(peaks.values()))
                time.sleep(0.02)
    # Status 3 is that of a file without a tactic.
    if child.returncode not in (0, 3):
        sys.exit(f"{' '.join(command)} ended with status {child.returncode}")
    return Cost(spent() - before, most)


def main() -> None:
    program = str(Path(sys.argv[1]).resolve())
    pairs = []
    for file in (Path(name).resolve() for name in sys.argv[2:]):
        coqc = cost_of(["coqc", "-q", "-o", file.stem + ".vo", str(file)])
        replay = cost_of([program, "replay", str(file)])
        pairs.append((coqc, replay))
        print(f"{file.name}: coqc {coqc.seconds:.1f} s, {coqc.kibibytes // 1024} MiB; replay "
              f"{replay.seconds / coqc.seconds:.2f} and {replay.kibibytes / coqc.kibibytes:.2f} times that",
              flush=True)
    total = sum(replay.seconds for _, replay in pairs) / sum(coqc.seconds for coqc, _ in pairs)
    slowest = max(replay.seconds / coqc.seconds for coqc, replay in pairs)
    largest = max(replay.kibibytes / coqc.kibibytes for coqc, replay in pairs)
    print(f"time: {total:.2f} times coqc, and at most {slowest:.2f}; memory: at most {largest:.2f}")


if __name__ == "__main__":
    main()

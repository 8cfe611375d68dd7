"""Runs check_libraries.py on our own files, each of which once gave a wrong answer or none."""

import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).parent
RIGHT_VERDICTS = 28

if __name__ == "__main__":
    check = [sys.executable, HERE / "check_libraries.py", sys.argv[1], HERE / "files"]
    sys.exit(subprocess.call([*map(str, check), "--ask-coq", f"--at-least={RIGHT_VERDICTS}"]))

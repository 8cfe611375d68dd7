#!/usr/bin/env bash
# Checks that one seed gives the same cases and findings from the GCC build of ci/test.sh, with one
# job, and from the Clang build of ci/sanitize.sh, with two.
set -euo pipefail
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# results PRESET JOBS
results() {
  local program=$root/build/$1/ltac-oracle out=$scratch/$1 status=0
  "$program" gen --seed 4 --cases 5000
  "$program" gen --seed 4 --cases 2000 --dialect coq-8.16 --profile all
  "$program" gen --seed 4 --cases 1000 --profile terms --atomic
  "$program" gen --seed 4 --cases 1500 --guided
  "$program" fuzz --seed 4 --cases 1000 --jobs "$2" --mutant dynamic-functions --out "$out" \
    >/dev/null 2>&1 || status=$?
  ((status == 1)) || { say "$program found nothing, or failed: status $status"; exit 1; }
  (cd "$out" && tail -v -n +1 findings/*/{original,reduced}.v)
}

results release 1 >"$scratch/gcc.txt"
results fuzz 2 >"$scratch/clang.txt"
diff "$scratch/gcc.txt" "$scratch/clang.txt" | head -n 20
say "The two builds gave the same $(wc -l <"$scratch/gcc.txt") lines"

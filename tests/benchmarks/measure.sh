#!/usr/bin/env bash
# Prints the figures of docs/performance.md, but for the long campaign and the search modes.
# It takes a few minutes, and needs two idle cores, coqtop and GNU time.
set -euo pipefail
here=$(dirname -- "$0")
build=${1:-$here/../../build/release}

cmake --build "$build" --target ltac-oracle speed_benchmark scaling_benchmark
"$build/tests/benchmarks/speed_benchmark"
"$build/tests/benchmarks/scaling_benchmark" --benchmark_min_time=0.1
"$here/campaign_load.py" "$build/ltac-oracle"

#!/usr/bin/env bash
# ci/libfuzzer.sh TARGET [SECONDS [libFuzzer's options]]
# Builds a target of fuzz/targets/ and runs it, for five minutes by default. What it learns and
# what it finds stay in build/fuzz/runs/TARGET/.
set -euo pipefail
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

target=${1:-}
if [[ -z $target || ! -d $root/corpus/seeds/$target ]]; then
  say "usage: $0 TARGET [SECONDS [libFuzzer's options]]"
  say "The targets are: $(cd "$root/corpus/seeds" && echo *)"
  exit 2
fi

need build sanitize
[[ -f $root/build/fuzz/build.ninja ]] || configure fuzz -DLTAC_TESTS=OFF
build fuzz "fuzz_$target"
runs=$root/build/fuzz/runs/$target
mkdir -p "$runs/corpus"
# The entropic schedule spends most of its time on its own tables when there are so many features.
exec "$root/build/fuzz/fuzz/targets/fuzz_$target" -max_total_time="${2:-300}" -timeout=25 \
  -entropic=0 -max_len=2048 -print_final_stats=1 -artifact_prefix="$runs/" "${@:3}" \
  "$runs/corpus" "$root/corpus/seeds/$target"

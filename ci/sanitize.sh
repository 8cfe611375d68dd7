#!/usr/bin/env bash
# Runs the tests under ASan and UBSan, and replays the seeds of the libFuzzer targets. One Clang
# build serves both. Options go to ctest.
set -euo pipefail
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

need build test sanitize
configure fuzz -DLTAC_TESTS=ON
build fuzz
run_tests fuzz "$@"

#!/usr/bin/env bash
# Installs what is missing, builds, and runs the tests. Options go to ctest.
set -euo pipefail
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

need build test
configure release -DLTAC_TESTS=ON
build release
run_tests release "$@"

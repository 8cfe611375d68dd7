#!/usr/bin/env bash
# Builds both programs, and holds the engines to the semantics that is extracted from spec/.
set -euo pipefail
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

need spec-test
"$root/ci/spec.sh"
"$root/ci/build.sh"
python3 -B "$root/tests/spec/against_engines.py" \
  "$root/build/release/ltac-oracle" "$root/build/spec/ltac-spec"

#!/usr/bin/env bash
# Installs what is missing, checks the proofs in spec/, and builds build/spec/ltac-spec.
set -euo pipefail
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

need spec
mkdir -p "$root/build/spec"
make --no-print-directory -C "$root/build/spec" -f ../../spec/Makefile \
  --jobs "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" >&2

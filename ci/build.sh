#!/usr/bin/env bash
# Installs what is missing, and builds build/release/ltac-oracle.
set -euo pipefail
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

need build
[[ -f $root/build/release/build.ninja ]] || configure release -DLTAC_TESTS=OFF
build release ltac-oracle

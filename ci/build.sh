#!/usr/bin/env bash
# Installs what is missing, and builds build/release/ltac-oracle and whatever else
# `cmake --install build/release` needs.
set -euo pipefail
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

need build
[[ -f $root/build/release/build.ninja ]] || configure release -DLTAC_TESTS=OFF
build release ltac-installed

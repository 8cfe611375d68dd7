#!/usr/bin/env bash
# Installs what is missing, builds, and makes build/release/ltac-oracle_VERSION_ARCH.deb.
set -euo pipefail
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

need build package
"$root/ci/build.sh"
rm -f "$root"/build/release/ltac-oracle_*.deb
cmake -E chdir "$root/build/release" cpack

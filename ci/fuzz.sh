#!/usr/bin/env bash
# Installs what is missing, builds, and runs `ltac-oracle fuzz` with the given options.
set -euo pipefail
here=$(dirname "$0")

"$here/build.sh"
exec "$here/../build/release/ltac-oracle" fuzz "$@"

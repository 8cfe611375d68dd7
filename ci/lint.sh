#!/usr/bin/env bash
# Checks the format and the types of every source file. It runs all its checks before it fails.
set -euo pipefail
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

need build test lint
configure release -DLTAC_TESTS=ON
cd "$root"

# files PATTERN: the project's files of that name.
files() {
  find . \( -name .git -o -path ./build -o -path ./campaign \) -prune -o -type f -name "$1" -print0
}

failed=()
say "clang-format"
{ files '*.cpp'; files '*.h'; } | xargs -0 clang-format --dry-run --Werror || failed+=(clang-format)
say "includes"
python3 ci/layers.py || failed+=(includes)
say "shellcheck"
{ files '*.sh'; files '*.sbatch'; printf '.ci/run\0'; } | xargs -0 shellcheck -x || failed+=(shellcheck)
say "mypy"
files '*.py' | xargs -0 mypy --strict --cache-dir build/mypy || failed+=(mypy)
say "ocp-indent"
while IFS= read -r -d '' file; do
  ocp-indent "$file" | diff -u "$file" - || failed+=("ocp-indent $file")
done < <(files '*.ml')
say "the plugin, with warnings as errors"
rm -rf build/plugin && mkdir -p build/plugin
plugin/build.sh "$(command -v coqc)" 8.16 build/plugin -w +a-4-40-41-42-44-45-48-70 -warn-error +a ||
  failed+=(plugin)
say "clang-tidy"
python3 ci/tidy.py build/release || failed+=(clang-tidy)

if ((${#failed[@]} != 0)); then
  say "Failed: ${failed[*]}"
  exit 1
fi

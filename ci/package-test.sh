#!/usr/bin/env bash
# Checks what users get, from the last commit: the .deb with its checkout gone, a program built
# against the installed library, and one that fetches the library from a git URL. It unpacks the
# package in a scratch folder, and installs nothing of ours. It builds everything twice.
set -euo pipefail
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

need build package example replay
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
commit=$(git -C "$root" rev-parse HEAD)
prefix=$scratch/root/usr

say "== The package"
git clone --quiet "$root" "$scratch/checkout"
git -C "$scratch/checkout" checkout --quiet "$commit"
"$scratch/checkout/ci/build.sh"
cmake --install "$scratch/checkout/build/release" --prefix "$scratch/local" >/dev/null
"$scratch/checkout/ci/package.sh"
dpkg-deb --extract "$scratch"/checkout/build/release/ltac-oracle_*.deb "$scratch/root"
rm -rf "$scratch/checkout"

mkdir "$scratch/empty"
cd "$scratch/empty"
"$prefix/bin/ltac-oracle" fuzz --cases 20000
"$prefix/bin/ltac-oracle" conform
"$scratch/local/bin/ltac-oracle" conform --filter 'first_*' \
  --against "$prefix/share/ltac-oracle/examples/protocol/tiny_ltac.py"
XDG_CACHE_HOME=$scratch/cache "$prefix/bin/ltac-oracle" replay "$prefix/share/ltac-oracle/examples/real.v"
test -s "$prefix/share/doc/ltac-oracle/copyright"
test -s "$prefix/share/man/man1/ltac-oracle.1.gz"
test -s "$prefix/share/bash-completion/completions/ltac-oracle"

# example NAME OPTION...: builds and runs the installed example.
example() {
  say "== The example, with $1"
  cmake -S "$prefix/share/ltac-oracle/examples/googletest" -B "$scratch/$1" -G Ninja "${@:2}"
  cmake --build "$scratch/$1" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"
  "$scratch/$1/my_ltac_test"
}
example find_package -DCMAKE_PREFIX_PATH="$prefix"
example FetchContent -DLTAC_ORACLE_GIT="file://$root" -DLTAC_ORACLE_TAG="$commit"

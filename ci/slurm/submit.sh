#!/usr/bin/env bash
# Submits a campaign as a Slurm job array, and a job that merges its shards when they have ended.
# Prints the two job ids. Submitting the same line again goes on where the shards stopped.
#
# LTAC_ORACLE  the program, on a file system that all nodes share (default: build/release/ltac-oracle)
# LTAC_CPUS    threads for each shard (default: 1)
# SBATCH_*     sbatch's own, such as SBATCH_PARTITION and SBATCH_TIMELIMIT
set -euo pipefail

if (($# < 2)) || [[ ! $1 =~ ^[1-9][0-9]*$ ]]; then
  echo "usage: $0 SHARDS DIR [options of ltac-oracle fuzz]" >&2
  exit 2
fi
shards=$1
out=$(realpath -m -- "$2")
shift 2
here=$(dirname -- "$(realpath -- "$0")")
program=${LTAC_ORACLE:-$here/../../build/release/ltac-oracle}
if ! program=$(command -v -- "$program"); then
  echo "$0: there is no ltac-oracle: run ci/build.sh, or set LTAC_ORACLE" >&2
  exit 3
fi
program=$(realpath -- "$program")

mkdir -p -- "$out/logs"
logs=${out//%/%%}/logs
array=$(sbatch --parsable --array="1-$shards" --cpus-per-task="${LTAC_CPUS:-1}" \
  --output="$logs/shard-%a.log" "$here/shard.sh" "$program" "$shards" "$out" "$@")
array=${array%%;*}
merge=$(sbatch --parsable --dependency="afterany:$array" \
  --output="$logs/merge.log" "$here/merge.sh" "$program" "$shards" "$out")
echo "$array ${merge%%;*}"

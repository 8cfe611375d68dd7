#!/usr/bin/env bash
# The last job that submit.sh makes: merge.sh PROGRAM SHARDS DIR. It writes DIR/merged with its
# report, and has the exit status of `fuzz`: 3 also if nothing was found but a shard is missing.
#SBATCH --job-name=ltac-merge
set -uo pipefail

program=$1 shards=$2 out=$3
folders=()
for ((shard = 1; shard <= shards; shard++)); do
  if [[ -f $out/shard-$shard/campaign.json ]]; then folders+=("$out/shard-$shard"); fi
done
if ((${#folders[@]} == 0)); then
  echo "no shard has run; see $out/logs" >&2
  exit 3
fi

"$program" merge "${folders[@]}" --out "$out/merged"
status=$?
if ((status <= 1)); then "$program" report "$out/merged" || exit; fi
if ((status == 0 && ${#folders[@]} < shards)); then status=3; fi
exit "$status"

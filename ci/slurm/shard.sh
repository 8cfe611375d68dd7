#!/usr/bin/env bash
# One task of the array that submit.sh makes: shard.sh PROGRAM SHARDS DIR [options of fuzz].
#SBATCH --job-name=ltac-fuzz
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --signal=B:USR1@60
set -uo pipefail

program=$1 shards=$2 out=$3
shift 3
"$program" fuzz "$@" --jobs "${SLURM_CPUS_PER_TASK:-1}" --shard "$SLURM_ARRAY_TASK_ID/$shards" \
  --out "$out/shard-$SLURM_ARRAY_TASK_ID" --resume &
fuzzer=$!

# A minute before the time limit, save and go back into the queue. One task's SLURM_JOB_ID is that
# of the whole array, so it is named by its number.
task=${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID
trap 'kill "$fuzzer"; wait "$fuzzer"; scontrol requeue "$task"; exit' USR1
# When Slurm ends the job, the fuzzer must have saved before this script is gone.
trap 'kill "$fuzzer"; wait "$fuzzer"; exit 143' TERM
wait "$fuzzer"
status=$?

# A finding is no failure of the shard: the merge reports it.
exit $((status == 1 ? 0 : status))

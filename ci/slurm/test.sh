#!/usr/bin/env bash
# Runs the job array on a real one-node Slurm of its own, on loopback: one shard is requeued and
# another reaches its time limit, and the merged findings must be those of one unbroken run.
# It takes a few minutes, and needs root and Debian's slurmctld, slurmd, slurm-client, munge and jq.
set -euo pipefail

here=$(dirname -- "$(realpath -- "$0")")
export LTAC_ORACLE=${LTAC_ORACLE:-$here/../../build/release/ltac-oracle}
port=${LTAC_SLURM_PORT:-16817}
options=(--mutant "${LTAC_MUTANT:-first-keeps-level}" --seed 7 --cases "${LTAC_CASES:-1500000}")

for tool in slurmctld slurmd sbatch munged mungekey jq "$LTAC_ORACLE"; do
  command -v "$tool" >/dev/null || { echo "$0: $tool is missing" >&2; exit 3; }
done
((EUID == 0)) || { echo "$0: slurmd needs root" >&2; exit 3; }
# The daemons listen on the address of this machine's name.
if [[ $(getent ahostsv4 "$HOSTNAME") != 127.* ]]; then
  echo "$0: $HOSTNAME is not a name of the loopback address; see /etc/hosts" >&2
  exit 3
fi

scratch=$(mktemp -d)
daemons=()
clean_up() {
  if ((${#daemons[@]} == 3)); then
    timeout 10 scancel --user root || true
    await "the jobs to end" queue_is_empty || true
  fi
  if ((${#daemons[@]} > 0)); then kill "${daemons[@]}" || true; fi
  wait
  rm -rf -- "$scratch"
}
trap clean_up EXIT

await() {
  local what=$1 deadline=$((SECONDS + 600))
  shift
  until "$@"; do
    if ((SECONDS > deadline)); then
      echo "$0: gave up waiting for $what" >&2
      tail -n 20 "$scratch"/*.log "$scratch"/campaign/logs/* >&2
      return 1
    fi
    sleep 0.1
  done
}
node_is_idle() { [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]; }
queue_is_empty() { [[ -z $(squeue --noheader) ]]; }
has_progress() {
  jq -e '.tally.cases > 0' "$scratch/campaign/shard-$1/campaign.json" >/dev/null 2>&1
}
is_pending() { [[ $(squeue --noheader --format=%t --jobs "$1") == PD ]]; }

start_slurm() {
  chmod 755 "$scratch"
  mkdir "$scratch/state" "$scratch/spool"
  export SLURM_CONF=$scratch/slurm.conf
  cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$scratch/munge.socket,cred_expire=10
StateSaveLocation=$scratch/state
SlurmdSpoolDir=$scratch/spool
SlurmctldPidFile=$scratch/slurmctld.pid
SlurmdPidFile=$scratch/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=2,batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=${LTAC_SLURM_CPUS:-2}
PartitionName=all Nodes=node Default=YES
CONF
  mungekey --create --keyfile "$scratch/munge.key"
  munged --foreground --key-file "$scratch/munge.key" --socket "$scratch/munge.socket" \
    --pid-file "$scratch/munged.pid" --seed-file "$scratch/munge.seed" >"$scratch/munged.log" 2>&1 &
  daemons+=($!)
  await munged test -S "$scratch/munge.socket"
  slurmctld -D >"$scratch/slurmctld.log" 2>&1 &
  daemons+=($!)
  slurmd -D -N node >"$scratch/slurmd.log" 2>&1 &
  daemons+=($!)
  await "the node" node_is_idle
}

identity() { jq -c '{cases, compared, outcomes, findings: [.findings[] | {kind, file, first_case}]}'; }

start_slurm
cd "$scratch"
jobs=$("$here/submit.sh" 4 campaign "${options[@]}")
array=${jobs% *}

await "shard 1 to save" has_progress 1
scontrol requeue "${array}_1"
await "shard 2 to save" has_progress 2
scancel --batch --signal=USR1 "${array}_2"
await "the merge" queue_is_empty

for shard in 1 2; do
  grep resuming "campaign/logs/shard-$shard.log" || { echo "shard $shard did not resume" >&2; exit 1; }
done
test -s campaign/merged/report.html
merged=$({ "$LTAC_ORACLE" merge campaign/merged --out again --json || (($? == 1)); } | identity)
single=$({ "$LTAC_ORACLE" fuzz "${options[@]}" --out single --json || (($? == 1)); } | identity)
diff <(echo "$single") <(echo "$merged")
echo "the array and one run agree: $merged"

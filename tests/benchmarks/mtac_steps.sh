#!/usr/bin/env bash
# Counts the small steps that two provers take on p1 -> ... -> pn -> p1 /\ ... /\ pn, for each n
# given. One keeps its hypotheses in a list, the other in a hash table.
set -euo pipefail

examples=$(dirname "$0")/../../examples/mtac

steps() {
  local file=$1 prover=$2 n=$3
  {
    cat "$examples/$file"
    echo "Parameters $(seq -f p%g -s ' ' "$n") : Prop."
    echo "Definition all := ltac:(mrun ($prover"
    echo "  ($(seq -f p%g -s ' -> ' "$n") -> $(seq -f p%g -s ' /\ ' "$n"))))."
  } | ltac-oracle mtac run --engine small-step --steps --fuel 30000000 - |
    sed -n '/^all: ret /{n;s/.*steps: //p}'
}

echo "n list hash"
for n in "$@"; do
  echo "$n $(steps tauto.v 'first_order []' "$n") $(steps hashed_tauto.v hashed "$n")"
done

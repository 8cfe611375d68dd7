#!/usr/bin/env bash
# build.sh COQC VERSION FOLDER [FLAG...]: builds the plugin for that Coq, such as 8.16, in an empty
# folder. The flags go to the OCaml compiler. Exits with 3 and one line if something is missing.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
coqc=$1 version=$2 folder=$3
shift 3

missing() {
  echo "$1 is missing; on Debian or Ubuntu, install the package $2"
  exit 3
}
setting() { "$coqc" -config | sed -n "s/^$1=//p"; }

ocamlfind=$(setting OCAMLFIND)
[[ -x $ocamlfind ]] || ocamlfind=$(command -v ocamlfind) || missing ocamlfind ocaml-findlib
"$ocamlfind" ocamlopt -version >/dev/null 2>&1 || missing "the OCaml compiler, ocamlopt," ocaml
OCAMLPATH=$(dirname "$(setting COQCORELIB)")${OCAMLPATH:+:$OCAMLPATH}
export OCAMLPATH
[[ -f $("$ocamlfind" query coq-core.plugins.ltac 2>/dev/null)/ltac_plugin.cmx ]] ||
  missing "Coq's OCaml library, coq-core," libcoq-core-ocaml-dev

cd "$folder"
cp "$here"/*.ml .
cp "$here/versions/$version.ml" version.ml
modules=(version wire handles bound leaf tree value callback matching outcome show server
  sentence grammar)
compile() { "$ocamlfind" ocamlopt -thread -rectypes -package coq-core.plugins.ltac,coq-core.stm "$@"; }
compile -w -a "$@" -open Ltac_plugin -for-pack Ltac_oracle -c "${modules[@]/%/.ml}"
compile -w -a -pack -o ltac_oracle.cmx "${modules[@]/%/.cmx}"
compile -w -a -shared -o ltac_oracle.cmxs ltac_oracle.cmx
rm -f -- *.ml *.cmi *.cmx *.o
echo 'Declare ML Module "ltac_oracle:ltac-oracle.plugin".' >load.v
{ echo 'Declare ML Module "ltac_plugin:coq-core.plugins.ltac".' && cat load.v; } >load_without_prelude.v

# Checks the proofs and builds ltac-spec, in the current directory. ci/spec.sh calls it.
SOURCE := $(dir $(lastword $(MAKEFILE_LIST)))
PROOFS := $(patsubst $(SOURCE)%,%,$(wildcard $(SOURCE)*/*.v))
MODULES := $(addprefix Spec.,$(subst /,.,$(PROOFS:.v=)))
EXTRACTED := paper.mli paper.ml modern.mli modern.ml
CHILD := $(addsuffix .ml,logic tactics matching tree proof paper_dialect modern_dialect main)
COQC := coqc -q -Q . Spec
OCAMLOPT := ocamlfind ocamlopt -package unix,yojson

.DELETE_ON_ERROR:
all: checked closed ltac-spec

$(PROOFS) Extract.v: %: $(SOURCE)%
	@mkdir -p $(@D) && cp $< $@
$(CHILD): %: $(SOURCE)child/%
	@cp $< $@

dependencies: $(PROOFS) Extract.v
	@coqdep -Q . Spec $^ > $@
include dependencies

%.vo: %.v
	$(COQC) $<

# The independent checker goes over our proofs and the parts of the library that they use.
checked: $(PROOFS:.v=.vo)
	coqchk -silent -o -Q . Spec $(MODULES) > $@ 2>&1 || { cat $@; exit 1; }
	@test "$$(grep -c -E '^\* (Axioms|Constants|Inductives).*: <none>$$' $@)" = 4 || { cat $@; exit 1; }
	@echo "coqchk passes, with no axiom"

Assumptions.v: $(PROOFS)
	@echo 'Require $(MODULES).' > $@
	@grep -H -o '^Theorem [^ ]*' $^ | sed 's|/|.|; s|\(.*\)\.v:Theorem \(.*\)|Print Assumptions Spec.\1.\2.|' >> $@

closed: Assumptions.v $(PROOFS:.v=.vo)
	$(COQC) $< > $@
	@test "$$(grep -c '^Closed under the global context' $@)" = "$$(grep -c '^Print' $<)" || { cat $@; exit 1; }
	@echo "All $$(grep -c '^Print' $<) theorems are closed under the global context"

ltac-spec: Extract.vo $(CHILD)
	$(OCAMLOPT) -w -a -c $(EXTRACTED)
	$(OCAMLOPT) -w +a-4-40-41-42-44-45-70 -warn-error +a -linkpkg paper.cmx modern.cmx $(CHILD) -o $@

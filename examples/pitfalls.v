(* Three traps that `ltac-oracle explain` names. *)
Parameters A B : Prop.

Lemma match_in_let (H : A) : A /\ B.
Proof.
  let step := match goal with |- _ /\ _ => split end in step.
Abort.

Lemma early_fresh : A -> B -> A.
Proof.
  let name := fresh in (intro name; intro name).
Abort.

Lemma term_as_tactic (H1 : A) (H2 : B) : A.
Proof.
  match goal with h : _ |- _ => constr:(h) || fail end.
Abort.

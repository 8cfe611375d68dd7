(* Small enough to read its trace in each engine. *)
Parameters A B : Prop.

Lemma steps (H : A) : A /\ B.
Proof.
  split; try assumption.
Abort.

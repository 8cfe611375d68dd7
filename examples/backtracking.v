(* Needs --dialect coq-8.16: a later failure re-enters a tactic that has already succeeded. *)
Parameters A B C : Prop.

(* `assumption` fails on C, so `constructor` goes on to the right side. *)
Lemma second_constructor (H : A) : C \/ A.
Proof.
  constructor; assumption.
Abort.

(* The guard rejects two goals, so `+` gives its next success. *)
Lemma three_goals : A /\ B /\ C.
Proof.
  (split + (repeat split)); let n := numgoals in idtac n; guard n = 3.
Abort.

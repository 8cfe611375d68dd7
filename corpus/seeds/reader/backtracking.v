Parameters A B : Prop.
Lemma t (H : A) (K : B) : (B \/ A) /\ A.
Proof.
  split; [> (constructor + idtac "a"); once exact H | exactly_once (idtac + gfail 1) ].
  all: tryif multimatch goal with h : _ |- _ => exact h end then idtac else fail.
Abort.

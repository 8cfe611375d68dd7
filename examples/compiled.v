Parameters A B C : Prop.

Lemma t (H : A) : A /\ B.
Proof.
  let n := 1 in split; first [ exact H | fail n ].
Abort.

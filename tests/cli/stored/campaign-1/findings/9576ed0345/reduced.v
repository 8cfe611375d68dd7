Parameters A B C : Prop.
Lemma t : A.
Proof.
  first [ first [ fail 1 ] | idtac ].
Abort.

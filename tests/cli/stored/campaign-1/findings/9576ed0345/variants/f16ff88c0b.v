Parameters A B C : Prop.
Lemma t : A.
Proof.
  first [ fail 1 ].
Abort.

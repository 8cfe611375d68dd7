Fixpoint double (n : nat) : nat := match n with 0 => 0 | S k => S (S (double k)) end.

Lemma double_plus : forall n, double n = n + n.
Proof.
  induction n.
  - reflexivity.
  - simpl. rewrite IHn, <- plus_n_Sm.
Abort.

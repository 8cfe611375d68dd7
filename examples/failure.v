Require Import Arith.

Ltac use H := rewrite H; reflexivity.

Ltac by_hypothesis :=
  match goal with
  | H : False |- _ => destruct H
  | H : _ = _ |- _ => use H
  end.

Lemma double n m (E : m = 0) : n + n = 2 * n.
Proof.
  Fail simpl; by_hypothesis.
  ring.
Qed.

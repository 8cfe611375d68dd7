(* Proofs as people write them: with libraries, notations and existential variables. *)
Require Import List Lia.
Import ListNotations.

Ltac break :=
  match goal with
  | H : _ /\ _ |- _ => destruct H
  | H : exists _, _ |- _ => destruct H
  | H : _ \/ _ |- _ => destruct H
  end.

Tactic Notation "by_induction" ident(x) tactic(finish) :=
  induction x; simpl; intros; finish.

Lemma app_length' (A : Type) (l k : list A) : length (l ++ k) = length l + length k.
Proof. by_induction l (idtac; first [ reflexivity | lia ]). Qed.

Lemma between n : (exists m, n < m /\ m < 3) -> exists k, n + k = 2 /\ k > 0.
Proof.
  intros; repeat break.
  assert (n = 0 \/ n = 1) by lia.
  break; subst; eexists; (split; [ reflexivity | simpl; auto ]).
Qed.

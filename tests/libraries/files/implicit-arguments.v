Section S. Set Implicit Arguments. End S.
Axiom first : forall (T : Type) (x : T), True.
Goal True. exact (first 0). Qed.
Section V.
  Variable pick : forall (T : Type) (x : T), True.
  Goal True. exact (pick 0). Qed.
End V.
Section P.
  Variable P : nat -> Prop.
  Lemma hd : forall x, P x -> True. Proof. intros. exact I. Qed.
  Unset Implicit Arguments.
End P.
Goal forall Q : nat -> Prop, Q 0 -> True. intros Q H. Fail exact (hd Q H). exact (hd Q 0 H). Qed.
Goal (forall {n : nat}, n = n) -> 0 = 0. intro H. exact (H 0). Qed.
Lemma binder (H : forall {n : nat}, n = n) : 0 = 0. Fail exact H. exact (H 0). Qed.

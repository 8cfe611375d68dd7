Require Import Program Setoid Recdef Coq.derive.Derive.
Class Pointed (T : Type) := { point : T }.
#[local] Instance : Pointed nat. split. exact 0. Defined.
#[local, refine] Instance truth : Pointed bool := { point := _ }. Proof. exact true. Qed.
#[local] Program Instance one : Pointed unit.
Next Obligation. exact tt. Qed.
Local Obligation Tactic := idtac.
Program Definition small : { n | n < 2 /\ n < 3 } := 0.
Obligation 1 of small. Admitted.
Add Parametric Morphism : S with signature eq ==> eq as successor. reflexivity. Qed.
Derive x SuchThat (x = 0) As found. subst x. reflexivity. Qed.
Fixpoint half (n : nat) : nat. exact 0. Defined.
Section S. Let local : nat. exact 0. Qed. End S.
Lemma even : forall n : nat, True with odd : forall n : nat, True. Admitted.
Lemma term : True. Proof I.
Goal True. exact (odd 0). Qed.
Set Nested Proofs Allowed.
Goal True. Lemma inner : True. exact I. Qed. exact inner. Qed.

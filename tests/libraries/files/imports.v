Definition rev := I.
Definition incl := I.
Require Import List.
Goal nat. exact (let _ := @incl nat in 0). Qed.
Module Nat. Definition add := I. End Nat.
Module Type T. Parameter lt : True. End T.
Module F (X : T). Include X. Goal True. exact lt. Qed. End F.
Module Impl. Definition lt := I. End Impl.
Module Import Applied := F Impl.
Goal True. exact lt. Qed.
Goal True. exact Nat.add. Qed.
Require Import ssreflect.
Goal forall n, n = 0 -> n + n = 0. intros n H. rewrite H. reflexivity. Qed.

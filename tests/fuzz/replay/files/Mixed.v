(* Ltac that calls Ltac2, and tactics whose messages hold times. *)
From Ltac2 Require Import Ltac2.
Set Default Proof Mode "Classic".

Ltac say := ltac2:(Message.print (Message.of_string "hello")).
Ltac run := ltac2:(tactic |- Ltac1.run tactic).
Tactic Notation "unprintable" nat_or_var(n) := idtac.

Lemma quoted : (False \/ True) /\ (False \/ True).
Proof.
  say; unprintable 1; split.
  - ltac2:(constructor); exact I.
  - run ltac:(right); exact I.
Qed.

Lemma timed : True.
Proof.
  let x := time_constr ltac:(fun _ => eval vm_compute in (Nat.even (Nat.pow 2 14))) in idtac x.
  Fail let n := constr:(1) in timeout n idtac.
  let n := 100 in timeout n exact I.
Qed.

(* Coq accepts this file. The oracle models little of it. *)
Module M.
  Ltac finish := auto.
  Lemma inside : 1 <= 2.
  Proof. finish. Defined.
End M.
Lemma outside : 1 <= 2.
Proof. exact M.inside. Qed.
Lemma by_term : True.
Proof I.
Lemma posed : True.
Proof. pose (x := 1). Abort.
Lemma shelves : exists n, n = 1.
Proof. eexists. Abort.
Require Import Coq.Program.Tactics.
Program Lemma program : True.
Proof. exact I. Qed.
Require Import Ltac2.Ltac2.
Lemma in_ltac2 : True.
Proof. first [ fail | () ]. exact I. Qed.
Lemma left_in_ltac2 : True /\ True.
Proof. split. Abort.

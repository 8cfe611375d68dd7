(* SSReflect's tacticals are leaves, and the tactics inside them come back to the engine. *)
From Coq Require Import ssreflect.

Lemma views (P Q : Prop) : P /\ Q -> Q /\ P.
Proof.
  case=> p q; split; last by (idtac "last"; try fail).
  have k : Q by first [ exact p | exact q ].
  do ![ exact k | idtac "never" ].
Qed.

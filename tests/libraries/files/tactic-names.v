Module A. Ltac go := fail. End A.
Module B. Ltac go := exact I. Goal True. go. Qed. End B.
Import B.
Goal True. go. Qed.
Ltac outer := exact I.
Ltac caller := outer.
Module S.
  Ltac outer := fail.
  Goal True. caller. Qed.
End S.
Ltac again := fail.
Module R. Ltac again ::= exact I. End R.
Goal True. again. Qed.
Ltac global := exact I.
Goal False -> True. intro I. global. Qed.
Module Hiding.
  Definition I := 0.
  Goal True. global. Qed.
End Hiding.
Section Notations.
  Tactic Notation "left" := right.
  Goal False \/ True. left. exact I. Qed.
End Notations.
Goal True \/ False. left. exact I. Qed.
Ltac exfalso ::= exact I.
Goal True. exfalso. Qed.

Module Keyword.
  Notation "'I'" := 0.
  Goal nat. exact I. Qed.
End Keyword.
Module Joined.
  Notation "a =~ b" := (a \/ b) (at level 70).
  Goal True =~ False. left. exact I. Qed.
End Joined.
Module Shown.
  Notation "a (+) b" := (a /\ b) (at level 80).
  Goal True /\ True. Abort.
End Shown.
Module Abbreviated.
  Notation zero := O.
  Goal match 1 with zero => False | _ => True end. exact I. Qed.
End Abbreviated.
Module Numeral.
  Notation "0" := true.
  Goal bool. exact 0. Qed.
End Numeral.
Module Where.
  Reserved Notation "a ~> b" (at level 70).
  Inductive to : nat -> nat -> Prop := same n : n ~> n where "a ~> b" := (to a b).
  Goal 1 ~> 1. constructor. Qed.
End Where.
Goal True /\ True. split; exact I. Qed.
Import Joined.
Goal True =~ False. left. exact I. Qed.
Notation "a +. b" := (a + b) (at level 50).
Definition three := 1 +. 2.
Goal 1 +. 2 = three. reflexivity. Qed.

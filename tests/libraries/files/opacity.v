Definition two := 2.
Definition four := two + two.
Ltac open := unfold two.
Module Inside.
  Definition twice n := n + n.
  Arguments twice : simpl never.
  Goal twice 1 = 2. Fail progress simpl. reflexivity. Qed.
End Inside.
Opaque two.
Goal four = 4. unfold four. Fail progress compute; constructor 2. Fail open. reflexivity. Qed.
Goal four = 4. compute. Fail match goal with |- 4 = 4 => idtac end. Abort.
Goal True. exact I. Qed.
Arguments Nat.add : simpl never.
Goal 1 + 1 = 2. Fail progress simpl. reflexivity. Qed.

Definition same (T : Type) (x : T) := x.
Definition other (T : Type) (x : T) := x.
Section S.
  Variable n : nat.
  Definition both (T : Type) (x : T) := (x, n).
  Arguments both {T} x.
  Arguments same {T} x.
End S.
Goal both 0 nat 1 = (same nat 1, 0). reflexivity. Qed.
Definition kept {T : Type} (x : T) := x.
Arguments kept T x.
Goal kept 1 = 1. reflexivity. Qed.
Module M. Arguments other {T} x. End M.
Goal nat. exact (other 1). Qed.
Section V.
  Variable f : forall T : Type, T -> T.
  Arguments f {T} _.
  Goal nat. exact (f 1). Qed.
End V.

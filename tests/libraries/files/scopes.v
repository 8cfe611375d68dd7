Module Types.
  Open Scope type_scope.
  Goal nat * nat -> True. intro. Abort.
End Types.
Module Reserved.
  Implicit Type T : Set.
  Goal forall T1, T1 -> True. intro T1. exact (let _ := (T1 : Set) in fun _ => I). Qed.
End Reserved.
Module Coerced.
  Coercion holds (b : bool) := b = true.
  Goal true. reflexivity. Qed.
  Goal True. assert true by reflexivity. exact I. Qed.
End Coerced.
Set Printing All.
Goal 1 = 1. Abort.

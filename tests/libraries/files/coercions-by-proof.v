Coercion of_bool (b : bool) : nat. exact 0. Defined.
Record R := { c : nat }.
Canonical r : R. exact {| c := 0 |}. Defined.
SubClass s : Type. exact nat. Defined.
Coercion c : R >-> nat.
Goal of_bool true = c r. reflexivity. Qed.

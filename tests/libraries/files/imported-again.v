Module M. Ltac u := idtac. End M.
Ltac u := fail.
Import M.
Goal True. u. exact I. Qed.
Ltac v := fail.
Module R. Ltac v ::= idtac. End R.
Ltac v ::= fail.
Import R.
Goal True. v. exact I. Qed.

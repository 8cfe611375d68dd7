(* A file need not prove anything. *)
Inductive point := make { x : nat; y : nat }.
Definition pair_of '(a, b) : nat := a + b.
Parameter (T : _) (R : _) (same : @eq T R R).
Type 0.

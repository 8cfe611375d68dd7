(* Each handler lowers the level of a failure by one, and catches it at level 0. *)
Lemma levels : True.
Proof.
  try (repeat match goal with _ => first [ fail 3 ] end).
Abort.

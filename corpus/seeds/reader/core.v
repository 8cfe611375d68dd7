Parameters A B C : Prop.
Lemma t (H1 : A /\ B) (H2 : C -> False) : (B \/ C) /\ (A -> True).
Proof.
  let f := fun x n => first [ x | fail n ] in
  repeat (split; f ltac:(progress intro) ltac:(2));
  match goal with
  | [ h : ?p /\ _ |- _ ] => idtac "m" h p; revert h; cut p; assert (H : p)
  | _ => left; exfalso; clear H1; assumption
  end.
Abort.

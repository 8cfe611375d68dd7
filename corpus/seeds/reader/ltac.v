(* A (* nested *) comment. *)
Section S.
Variables A B : Prop.
Hypothesis b : B.
Ltac all n := do n try split with none := fail 1 "no".
Ltac none ::= idtac.
Goal A -> (A /\ B) /\ True.
Proof.
  intros; all 2; [ assumption | .. ].
  - let rec f u := solve [ exact b ] || f () with g := fresh "H" in abstract f ().
  - Fail lazymatch reverse goal with x : context c [ B ] |- _ =>
      let y := context c [ A ] in match type of x with y => none end end.
    { exact I. }
Qed.
End S.

Parameters A B C : Prop.
Lemma case_1 (H1 : B -> True) (H2 : B) (H3 : B -> True) (H4 : B \/ B) : B -> A \/ B -> False.
Proof.
  first [ let wrap := first [ match goal with | _ => fail 2 end ] in wrap | idtac "m1" ].
Abort.

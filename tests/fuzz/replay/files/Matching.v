(* The order of instances, and patterns that only Coq's own matcher has. *)

Lemma order (a b c : nat) (H1 : a = b) (H2 : b = c) (H3 : a + 0 = c + 0) (d := a + b) : a + b = c.
Proof.
  try match goal with H : _ = _, K : _ = _ |- _ => idtac H K; fail end.
  try match reverse goal with H : ?x = ?y, K : ?y = _ |- _ => idtac H K x; fail end.
  try match goal with H : context c [ ?x + _ ] |- context [ ?x ] => idtac H c x; fail end.
  try match goal with v := ?x + _ : nat, H : ?x = _ |- _ => idtac v H; fail end.
  try match goal with v := [ context [ _ + ?y ] ] : _ |- _ => idtac v y; fail end.
  try (multimatch goal with H : _ = ?z |- _ => idtac H | _ => idtac "last" end; fail).
  try try (multimatch goal with H : _ = _ |- _ => idtac H end; fail 1).
  Fail lazymatch goal with H : _ = _ |- _ => fail | _ => idtac end.
  Fail match goal with H : _, H : _ |- _ => idtac | _ => idtac end.
  match constr:(fun n : nat => n + a) with fun v => @?f v => idtac f v end.
  match constr:(forall n : nat, n = a) with forall v, ?p => idtac v p end.
  match constr:(True -> True) with forall v, _ => let w := fresh v in idtac w end.
  Fail match constr:(forall n : nat, n = a) with forall v, ?p => match p with _ => idtac end end.
  let h := fresh in pose proof I as h; match h with ?x => idtac x end.
  match goal with |- context c [ a ] => let g := context c [ 0 ] in idtac g end.
  let x := constr:(b) in match goal with H : x = _ |- _ => idtac H end.
Abort.

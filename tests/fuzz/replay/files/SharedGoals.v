(* Goals that a tactic on another goal solves, under each tactical. *)

Ltac two := unshelve (eexists; split); cycle 1.
Ltac count := let n := numgoals in idtac n.
Ltac show := match goal with |- ?g => idtac g end.

Lemma under_each : exists n, n = 1 /\ True.
Proof.
  two; try reflexivity; count.
  Restart.
  two; [ reflexivity | fail.. ] || idtac.
  Restart.
  two; [> reflexivity | exact I | fail 3 ].
  Restart.
  two; (idtac; match goal with |- _ = _ => reflexivity | _ => show end); count.
  Restart.
  two; let v := match goal with |- _ = _ => reflexivity | |- ?g => g end in idtac v; count.
  Restart.
  two; only 1: reflexivity; count.
  Restart.
  two; repeat (reflexivity || exact I); count.
  Restart.
  two; (reflexivity + idtac "left"); count; exact I.
  Restart.
  two; first [ reflexivity | show ]; count.
Qed.

Lemma reordered (P Q R : Prop) : P -> Q -> R -> P /\ Q /\ R.
Proof.
  intros; repeat split; revgoals; show.
  all: swap 1 2; cycle 1; show.
  2: shelve.
  all: count; assumption.
  Unshelve.
  assumption.
Qed.

Lemma named : exists n : nat, n = n.
Proof.
  refine (ex_intro _ ?[witness] _); only [witness]: exact 0.
  Fail progress (evar (k : nat); clear k).
  progress (evar (k : nat); instantiate (k := 0)).
  give_up.
Admitted.

Lemma postponed : exists f h : bool -> bool -> bool, forall b, h b b = f b b.
Proof.
  unshelve (eexists; eexists); intros; cbv beta.
  Fail 3: try reflexivity.
Abort.

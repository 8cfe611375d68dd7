(* Closures, notations and values that pass between the engine and Coq. *)

Tactic Notation "each_of" constr_list(terms) := generalize terms.
Tactic Notation "any_of" tactic_list(options) := first options.
Tactic Notation "times" int_or_var(n) tactic(t) := do n t.
Tactic Notation "say" string(s) integer(n) := idtac s n; let k := numgoals in idtac k.
Tactic Notation "how_many" ident(tag) := let k := numgoals in idtac k tag.
Tactic Notation "raw" uconstr(t) := refine t.
Tactic Notation "maybe" tactic(t) := first [ t | idtac "skipped" ].
Tactic Notation "named" simple_intropattern(p) := let h := fresh "K" in intros p; idtac h.

Ltac size t := lazymatch t with S ?n => let k := size n in constr:(S k) | _ => constr:(0) end.
Ltac twice f x := let y := f x in f y.
Ltac pick := fresh "H".
Ltac adder n := fun m => constr:(n + m).

Lemma notations (a b : nat) : (True -> True) /\ True.
Proof.
  Succeed each_of a b.
  split; say "goals" 2; how_many here.
  2: any_of (fail) (exact I).
  Fail maybe (match goal with |- _ /\ _ => split end).
  maybe (idtac; match goal with |- _ /\ _ => split end).
  let n := 2 in times n (idtac "again").
  named K.
  raw K.
Qed.

Lemma closures : nat.
Proof.
  let n := twice ltac:(fun x => constr:(S x)) constr:(0) in idtac n.
  let n := twice ltac:(adder constr:(1)) constr:(2) in idtac n.
  let n := adder constr:(1) constr:(2) in idtac n.
  let a := fresh "H" in let b := pick in idtac a b.
  let rec even n := match n with 0 => idtac "even" | S ?k => odd k end
  with odd n := match n with 0 => fail 1 "odd" | S ?k => even k end in
  assert (True) by (even constr:(4); exact I); pose (ltac:(even constr:(2); exact 0) : nat).
  Fail let x := constr:(ltac:(fail 2) : nat) in idtac.
  try try try let x := constr:(ltac:(fail 2) : nat) in idtac.
  Fail try (let g := 0 in g ltac:(1)).
  let f x := (let k := size x in exact k) in exact ltac:(f constr:(3)).
Qed.

Lemma inside_leaves (P Q : Prop) (q : Q) (E : 1 = 2 -> 3 = 4) : (P \/ Q) /\ (3 = 3).
Proof.
  Fail assert (P \/ Q) by (constructor; fail 4).
  Fail try assert (P \/ Q) by (let n := () in fail n).
  assert (P \/ Q) by ((left + right); idtac "side"; assumption).
  split; [ | try rewrite E by (idtac "condition"; fail) ].
  - unshelve (left + right); idtac "tried"; assumption.
  - eassert (_ = 3 :> nat) as K by reflexivity.
    let t := type of K in abstract (assert t by reflexivity; reflexivity).
Qed.

Lemma clocks : True /\ True.
Proof. split; [ time "label" exact I | timeout 100 (idtac + fail); exact I ]. Qed.

Lemma with_end_tactic : True /\ True.
Proof with auto. split... Qed.

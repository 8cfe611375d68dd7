(** Would-be laws that fail in the [coq-8.16] dialect: each with a sentence whose
    outcomes differ. *)
From Spec Require Import Base.Conjunctions Modern.Laws.

(** [true] is [split], and [false] solves any goal. The one pattern is [_]. *)
#[local] Instance conjunctions : layer := {|
  goal := formula; datum := Empty_set; atomic := bool; query := Empty_set; pattern := unit;
  message := unit; text := unit;
  same_goal := same_formula; same_goal_refl := same_formula_refl;
  execute G a _ := [if a then conjuncts G else Some []];
  evaluate _ _ _ _ := None;
  is_subject _ _ := false;
  match_on _ _ _ _ := Instance [] (fun _ => NoInstance);
  is_local _ _ := false;
  has_unbound_name _ _ := false;
  print _ m _ := m;
|}.

Definition split : expr := @Atomic conjunctions true.
Definition finished : expr := @Atomic conjunctions false.
Definition say : expr := @Idtac conjunctions (Some tt).
Definition wildcard : @pattern conjunctions := tt.

Definition no_definitions (_ : name) := skip.
Definition top := {| variables := []; caller := [] |}.

Definition differ (a b : expr) :=
  exists G o1 r1 o2 r2,
    gives no_definitions [G] a top o1 r1 /\ gives no_definitions [G] b top o2 r2 /\
    (o1, r1) <> (o2, r2).

Theorem differ_refutes a b : differ a b -> ~ equivalent no_definitions a b.
Proof.
  intros (G & o1 & r1 & o2 & r2 & H1 & H2 & Hne) Hlaw.
  apply (equivalent_same_outcome _ _ _ _ _ _ _ Hlaw) in H1.
  destruct (one_outcome _ _ _ _ _ _ _ _ H1 H2). congruence.
Qed.

Ltac differ_on G :=
  exists G; do 4 eexists; repeat apply conj; [exists 20; lazy; reflexivity..|discriminate].

Theorem fail_then_fails :
  exists before n t, differ (Then before (Then (fail_at n) t)) (Then before (fail_at n)).
Proof. exists finished, 0, say. differ_on A. Qed.

Theorem first_single_fails : exists t, differ (First [t]) t.
Proof. exists (fail_at 1). differ_on A. Qed.

Theorem first_assoc_fails : exists a b c, differ (First [a; First [b; c] : expr]) (First [a; b; c]).
Proof. exists (fail_at 0), (fail_at 2), skip. differ_on A. Qed.

Theorem first_distributes_fails :
  exists a b c, differ (Then (First [a; b]) c) (First [Then a c : expr; Then b c : expr]).
Proof. exists skip, say, (fail_at 0). differ_on A. Qed.

Theorem repeat_repeat_fails : exists t, differ (Repeat (Repeat t)) (Repeat t).
Proof. exists (fail_at 1). differ_on A. Qed.

Theorem repeat_unfold_fails :
  exists t, differ (Repeat t) (First [Then (Progress t) (Repeat t) : expr; skip]).
Proof. exists (First [split; fail_at 2]). differ_on (And A A). Qed.

Theorem match_is_first_fails :
  exists a b after,
    differ (Then (MatchGoal Match [(wildcard, a); (wildcard, b)]) after)
      (Then (First [a; b]) after).
Proof. exists (Plus skip skip), skip, (fail_at 1). differ_on A. Qed.

Theorem try_try_fails : exists t, differ (Try (Try t)) (Try t).
Proof. exists (fail_at 1). differ_on A. Qed.

Theorem orelse_is_first_fails : exists a b, differ (Orelse a b) (First [a; b]).
Proof. exists skip, (fail_at 0). differ_on A. Qed.

Theorem orelse_is_progress_fails : exists a b, differ (Orelse a b) (First [Progress a : expr; b]).
Proof. exists skip, (fail_at 1). differ_on A. Qed.

Theorem plus_assoc_fails : exists a b c, differ (Plus (Plus a b) c) (Plus a (Plus b c)).
Proof. exists (fail_at 1), skip, skip. differ_on A. Qed.

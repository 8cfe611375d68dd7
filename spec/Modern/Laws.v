(** The laws of docs/laws.md that hold in the [coq-8.16] dialect. *)
From Spec Require Export Modern.Fuel.

Definition skip {L : layer} : expr := Idtac None.
Definition fail_at {L : layer} n : expr := Fail (Number n) None.

Section Laws.
Context {L : layer} (definition : name -> expr).
Implicit Types a b c t : expr.
Infix "≡" := (equivalent definition) (at level 70).
Notation J := (with_fuel definition).

(** Both sides are unfolded down to their variables, which keep more fuel on the right. *)
Lemma by_unfolding (P : list goal -> Prop) a b :
  (forall n Gs ρ, P Gs -> run (J (5 + n)) Gs a ρ ⊑ run (J (10 + n)) Gs b ρ) ->
  below definition P a b.
Proof.
  intro H. exists 10. intros n Gs ρ HP. rewrite <- H by exact HP. apply run_monotone. simpl. auto 6.
Qed.

Ltac unfold_rules :=
  unfold skip, fail_at; cbn [Nat.add];
  repeat progress (
    try change (run (J (S ?n)) ?Gs (Tactic ?t) ?ρ) with (exec (J n) Gs t ρ);
    cbn [exec lines says fold_right is_never_read is_unreadable integer_of];
    unfold in_goal, progress, complete).

Ltac simplify :=
  repeat match goal with
         | |- context [each [_] _] => setoid_rewrite each_one
         | |- context [ret _ ≫ _] => setoid_rewrite ret_bind
         | |- context [attempt (ret _) _ _] => setoid_rewrite ret_attempt
         | |- context [_ ≫ fun Gs => ret Gs] => setoid_rewrite bind_ret
         | |- context [_ ≫ _ ≫ _] => setoid_rewrite bind_associative
         | |- context [each _ (fun G => ret [G])] => setoid_rewrite each_unchanged
         | |- context [once (once _)] => setoid_rewrite once_idempotent
         | |- context [attempt (⊥ _) _ _] => progress cbn [attempt case]
         end.

Ltac compare := part_by_part; try (apply run_monotone || apply eval_monotone); auto 12.
Ltac open_law := split; apply by_unfolding; intros fuel Gs ρ HGs; unfold_rules; simplify.
Ltac law := open_law; part_by_part; simplify; compare.

Theorem idtac_then t : Then skip t ≡ t.
Proof. law. Qed.

Theorem then_idtac t : Then t skip ≡ t.
Proof. law. Qed.

Theorem fail_then n t : equivalent_alone definition (Then (fail_at n) t) (fail_at n).
Proof. open_law; now destruct Gs. Qed.

Theorem then_assoc a b c : Then (Then a b) c ≡ Then a (Then b c).
Proof. law. Qed.

Theorem first_fail_left t : First [fail_at 0; t] ≡ First [t].
Proof. law. Qed.

Theorem first_fail_right t : First [t; fail_at 0] ≡ First [t].
Proof. law. Qed.

Theorem first_idtac t : First [skip; t] ≡ skip.
Proof. law. Qed.

Notation check G Gs := (if unchanged G Gs%list then ⊥ 0 else ret Gs%list).

Lemma check_twice G (s : stream text _) :
  s ≫ (fun Gs => check G Gs ≫ fun Gs => check G Gs) ≈ s ≫ fun Gs => check G Gs.
Proof.
  apply bind_proper; [reflexivity|]. intro Gs. destruct (unchanged G Gs) eqn:E; [reflexivity|].
  now rewrite ret_bind, E.
Qed.

Theorem progress_progress t : Progress (Progress t) ≡ Progress t.
Proof. open_law; apply each_proper; intro G; rewrite check_twice; compare. Qed.

Theorem progress_idtac : Progress skip ≡ fail_at 0.
Proof. open_law; destruct Gs; simpl; now rewrite ?same_goal_refl. Qed.

Lemma progress_of_progress n G t ρ : progress (J (S n)) G (Progress t) ρ ≈ progress (J n) G t ρ.
Proof. unfold progress at 1. unfold_rules. simplify. apply check_twice. Qed.

Lemma repeat_unfolded n Gs t ρ :
  run (J (S n)) Gs (Repeat t) ρ =
  each Gs (fun G =>
    attempt (progress (J n) G t ρ) (fun Gs => run (J n) Gs (Repeat t) ρ) (catch (ret [G]))).
Proof. reflexivity. Qed.

Theorem repeat_progress t : Repeat (Progress t) ≡ Repeat t.
Proof.
  split; exists 1; intros n Gs ρ _; revert Gs; induction n as [|n IH]; intro Gs;
    try (now apply related_lax); cbn [Nat.add];
    rewrite (repeat_unfolded n), (repeat_unfolded (S n));
    part_by_part; try apply IH.
  - transitivity (progress (J (S n)) a (Progress t) ρ); [|rewrite progress_of_progress];
      unfold progress; compare.
  - now rewrite progress_of_progress.
Qed.

Theorem try_is_first t : Try t ≡ First [t; skip].
Proof. law. Qed.

Theorem solve_is_first t : Solve [t] ≡ First [Then t (fail_at 0) : expr].
Proof. law. Qed.

Theorem do_two t : Do (Number 2) t ≡ Then t t.
Proof. law. Qed.

Theorem once_once t : Once (Once t) ≡ Once t.
Proof. law. Qed.

Theorem tryif_is_try t : Tryif t skip skip ≡ Try t.
Proof. law. Qed.

(** * Laws of evaluation *)

Lemma use_share f Y : (forall Gs v, f Gs v ≈ share Gs v) -> use f Y ≈ ret Y.
Proof.
  intro H. destruct Y as [|ps]; [apply H|]. unfold use.
  induction ps as [|[G v] ps IH]; [reflexivity|].
  cbn [gather]. rewrite H. unfold share. now rewrite ret_bind, IH, ret_bind.
Qed.

Lemma let_unfolded n Gs x t ρ :
  run (J (3 + n)) Gs (LetIn [(x, t)] (Var x)) ρ ≈
  eval (J (1 + n)) Gs t ρ ≫ consume (apply (J (2 + n)) ρ).
Proof.
  apply bind_proper; [|reflexivity]. etransitivity; [|apply bind_ret].
  apply bind_proper; [reflexivity|]. intro Y. apply use_share.
  intros. simpl. now rewrite Nat.eqb_refl.
Qed.

(** RUN-TACTIC is only a short cut, which saves a unit of fuel. *)
Lemma run_evaluates n Gs t ρ :
  let evaluated := eval (J (S n)) Gs t ρ ≫ consume (apply (J (S n)) ρ) in
  run (J (S n)) Gs t ρ ⊑ evaluated /\ evaluated ⊑ run (J (S (S n))) Gs t ρ.
Proof.
  assert (Hmore := run_monotone definition _ _ Gs t ρ (Nat.le_succ_diag_r (S n))).
  destruct t; [|split; [exact Hmore|reflexivity]..].
  intro evaluated.
  assert (E : evaluated ≈ run (J (S n)) Gs t ρ) by (destruct ρ; exact (ret_bind _ _)).
  clearbody evaluated. now rewrite E.
Qed.

Theorem let_any x t : LetIn [(x, t)] (Var x) ≡ t.
Proof.
  split; apply by_unfolding; intros n Gs ρ _.
  - etransitivity; [apply same_is_approximation, (let_unfolded (2 + n))|].
    etransitivity; [|apply (run_evaluates (8 + n))]. cbn [Nat.add]. unfold consume, apply. compare.
  - etransitivity; [|apply same_is_approximation; symmetry; apply (let_unfolded (7 + n))].
    etransitivity; [apply (run_evaluates (4 + n))|]. cbn [Nat.add]. unfold consume, apply. compare.
Qed.

Theorem let_tactic x a b : LetIn [(x, Then a b : expr)] (Var x) ≡ Then a b.
Proof. apply let_any. Qed.

End Laws.

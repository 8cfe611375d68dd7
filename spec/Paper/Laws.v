(** The laws of docs/laws.md that hold in the [paper] dialect. *)
From Spec Require Export Paper.Interpreter.

(** On every goal, both print the same and give the same result, or neither gives one. *)
Definition equivalent {L : layer} (e1 e2 : expr) :=
  forall G r o, G ▷ e1 ⇓ r ! o <-> G ▷ e2 ⇓ r ! o.
Infix "≡" := equivalent (at level 70).

Section Laws.
Context {L : layer}.
Implicit Types (a b t : expr) (G : goal).

Lemma run_tactic G (t : tactic) r o : G ▷ t ⇓ r ! o <-> G ▷ t ↓x r ! o.
Proof.
  split; intro H.
  - invert H; match goal with H : _ ▷ _ ↓v _ ! _ |- _ => invert H end; easy.
  - apply (EEX2 G t t r []); auto with natural.
Qed.

Lemma seq_one G e r o : [G] ▷ e ↓seq r ! o <-> G ▷ e ⇓ r ! o.
Proof.
  split; intro H.
  - invert H; try match goal with H : [] ▷ _ ↓seq _ ! _ |- _ => invert H end;
      now rewrite ?app_nil_r.
  - destruct r as [Gs|n| |]; try discriminate (execution_result _ _ _ H); auto with natural.
    rewrite <- (app_nil_r o), <- (app_nil_r Gs). auto with natural.
Qed.

Lemma seq_skip Gs : Gs ▷ skip ↓seq Goals Gs ! [].
Proof.
  induction Gs as [|G Gs IH]; [constructor|].
  apply (SEQ4 G Gs skip [G] Gs [] []); [apply run_tactic, IDTAC|exact IH].
Qed.

Lemma up_to_output j o o' r : derives j o' r -> o' = o -> derives j o r.
Proof. now intros H <-. Qed.

(** Inverts each derivation whose form is known, down to those about the variables. *)
Ltac analyse :=
  repeat match goal with
         | H : _ ▷ skip ↓seq _ ! _ |- _ =>
             destruct (natural_deterministic _ _ _ _ _ H (seq_skip _)); clear H; subst
         | H : _ ▷ skip ⇓ _ ! _ |- _ => apply run_tactic in H
         | H : _ ▷ fail_at _ ⇓ _ ! _ |- _ => apply run_tactic in H
         | H : _ ▷ Value (Tactic _) ⇓ _ ! _ |- _ => apply run_tactic in H
         | H : [_] ▷ _ ↓seq _ ! _ |- _ => apply seq_one in H
         | H : _ ▷ ?t ↓x _ ! _ |- _ => tryif is_var t then fail else invert H
         | H : _ ▷ _ _ ↓v _ ! _ |- _ => invert H
         | H : _ ▷ _ ↓args _ ! _ |- _ => invert H
         | H : unchanged ?G [?G] = false |- _ => simpl in H; rewrite same_goal_refl in H
         | H : _ |- _ => discriminate H
         end;
  try congruence; simpl; rewrite ?app_nil_r.

Let run_tactic_back G (t : tactic) r o := proj2 (run_tactic G t r o).
Let seq_one_back G e r o := proj2 (seq_one G e r o).

Ltac derive :=
  eapply up_to_output;
  [unfold skip, fail_at;
   eauto 7 using run_tactic_back, seq_one_back, seq_skip, same_goal_refl with natural
  |simpl; now rewrite ?app_nil_r].

Ltac by_cases H r := destruct r as [|[|]| |]; try discriminate (execution_result _ _ _ H).

Ltac law := intros G r o; split; intro H; analyse; try solve [derive].

Theorem idtac_then t : Semi skip t ≡ t.
Proof. law. Qed.

Theorem then_idtac t : Semi t skip ≡ t.
Proof.
  law. apply run_tactic. by_cases H r; auto with natural.
  rewrite <- (app_nil_r o). eauto using SEMI2, seq_skip.
Qed.

Theorem fail_then n t : Semi (fail_at n) t ≡ fail_at n.
Proof. law. Qed.

Theorem first_fail_left t : First [fail_at 0; t] ≡ First [t].
Proof. law. Qed.

Theorem first_fail_right t : First [t; fail_at 0] ≡ First [t].
Proof. law. Qed.

Theorem first_idtac t : First [skip; t] ≡ skip.
Proof. law. Qed.

Theorem progress_progress t : Progress (Progress t) ≡ Progress t.
Proof. law. Qed.

Theorem progress_idtac : Progress skip ≡ fail_at 0.
Proof. law. Qed.

Lemma repeat_follows_progress a b :
  (forall G r o, G ▷ Progress a ⇓ r ! o -> G ▷ Progress b ⇓ r ! o) ->
  forall j o r, derives j o r ->
  match j with
  | Run G e => e = Repeat a -> G ▷ Repeat b ⇓ r ! o
  | Exec G t => t = Repeat a -> G ▷ Repeat b ↓x r ! o
  | Sequence Gs e => e = Repeat a -> Gs ▷ Repeat b ↓seq r ! o
  | _ => True
  end.
Proof.
  intro Hab. assert (forall G r o, G ▷ Progress a ↓x r ! o -> G ▷ Progress b ↓x r ! o).
  { intros. now apply run_tactic, Hab, run_tactic. }
  induction 1; try easy; intros [= ->];
    try match goal with H : _ ▷ _ ↓v _ ! _ |- _ => invert H end; try easy;
    eauto using run_tactic_back with natural.
Qed.

Theorem repeat_progress t : Repeat (Progress t) ≡ Repeat t.
Proof.
  split; intro H; eapply repeat_follows_progress in H; try now apply H.
  all: apply progress_progress.
Qed.

Lemma seq_congruence a b Gs r o : a ≡ b -> Gs ▷ a ↓seq r ! o -> Gs ▷ b ↓seq r ! o.
Proof.
  intro Hab. revert r o. induction Gs; intros r o H; invert H;
    try match goal with H : _ ▷ _ ⇓ _ ! _ |- _ => apply Hab in H end; eauto with natural.
Qed.

Theorem do_two t : do_ 2 t ≡ Semi t t.
Proof.
  assert (Hback : t ≡ Semi t skip) by (intros G r o; symmetry; apply then_idtac).
  simpl. law; apply run_tactic; eauto using SEMI2, seq_congruence, then_idtac.
Qed.

(** These two say only what the sugar stands for. *)
Theorem try_is_first t : try_ t ≡ First [t; skip].
Proof. easy. Qed.

Theorem solve_is_first t : solve [t] ≡ First [Semi t (fail_at 0) : expr].
Proof. easy. Qed.

Lemma same_evaluation a b : (forall G r o, G ▷ a ↓v r ! o <-> G ▷ b ↓v r ! o) -> a ≡ b.
Proof.
  intros Hab G r o.
  split; intro H; invert H; match goal with H : _ ▷ _ ↓v _ ! _ |- _ => apply Hab in H end;
    eauto with natural.
Qed.

Lemma subst_same x v : subst x v (Var x) = v.
Proof. cbv [subst]. now rewrite Nat.eqb_refl. Qed.

Theorem let_tactic x a b : LetIn x (Semi a b) (Var x) ≡ Semi a b.
Proof.
  apply same_evaluation. split; intro H; invert H; rewrite ?subst_same in *; analyse.
  - constructor.
  - eapply (LET3 _ _ _ _ _ _ [] []); rewrite ?subst_same; constructor.
Qed.

(** [f] must not be free in [t]. *)
Theorem call_identity f x t :
  (forall v, subst f v t = t) -> LetIn f (Fun [x] (Var x)) (App (Var f) [t]) ≡ LetIn x t (Var x).
Proof.
  intro Hclosed.
  assert (Hbody : forall v, subst f v (App (Var f) [t]) = App v [t]).
  { intro v. change (App (subst f v (Var f)) [subst f v t] = App v [t]).
    now rewrite subst_same, Hclosed. }
  apply same_evaluation. split; intro H.
  - invert H; rewrite ?Hbody in *;
      repeat match goal with
             | H : _ ▷ Value _ ↓v _ ! _ |- _ => invert H
             | H : _ ▷ App _ _ ↓v _ ! _ |- _ => invert H
             | H : _ ▷ _ ↓args _ ! _ |- _ => invert H
             end; try discriminate; simpl; rewrite ?app_nil_r; eauto with natural.
  - eapply (LET3 _ _ _ _ _ _ []); [constructor|]. rewrite Hbody. invert H; derive.
Qed.

(** The pattern [_]: one instance, which binds nothing. *)
Definition is_wildcard p := forall G, exists m, next (start G p) = Some ([], m) /\ next m = None.

Definition gives_no_other_value e := forall G v o, G ▷ e ↓v Val v ! o -> is_tactic v = true.

Lemma extended_is_run G e r o : gives_no_other_value e -> G ▷ e ↓vx r ! o <-> G ▷ e ⇓ r ! o.
Proof.
  intro He. split; intro H; invert H; eauto with natural;
    match goal with H : _ ▷ _ ↓v _ ! _ |- _ => apply He in H end; congruence.
Qed.

Lemma wildcards_are_first p es G r o :
  is_wildcard p -> Forall gives_no_other_value es ->
  G ▷ Mgoal (map (pair p) es) ↓v r ! o <-> G ▷ First es ↓x r ! o.
Proof.
  intros Hp Hes. destruct (Hp G) as (m & Hfirst & Hlast). revert r o.
  induction Hes as [|e es He _ IH]; intros r o; simpl; split; intro H; invert H; auto with natural.
  - match goal with H : _ ▷ _ · _ · _ ↓pat _ ! _ |- _ => invert H end;
      match goal with E : next _ = _ |- _ => rewrite Hfirst in E; invert E end;
      match goal with
      | H : _ ▷ _ ↓vx _ ! _ |- _ => apply extended_is_run in H as Hrun; [|exact He]
      end.
    + by_cases Hrun r; easy || auto with natural.
    + auto with natural.
    + match goal with H : _ ▷ _ · _ · _ ↓pat _ ! _ |- _ => invert H; try congruence end.
      now apply FIRST4, IH.
  - eapply MG2, PAT2; eauto. now apply extended_is_run.
  - eapply MG2, PAT3; eauto. now apply extended_is_run.
  - eapply MG2, PAT4; eauto; [now apply extended_is_run|]. now apply PAT1, IH.
Qed.

Theorem match_is_first p a b :
  is_wildcard p -> gives_no_other_value a -> gives_no_other_value b ->
  Mgoal [(p, a); (p, b)] ≡ First [a; b].
Proof.
  intros Hp Ha Hb G r o. rewrite run_tactic.
  assert (Hsame := fun r o => wildcards_are_first p [a; b] G r o Hp ltac:(auto)).
  split; intro H.
  - invert H; match goal with H : _ ▷ _ ↓v _ ! _ |- _ => apply Hsame in H as Hfirst end;
      easy || discriminate (execution_result _ _ _ Hfirst).
  - by_cases H r; apply Hsame in H; auto with natural.
Qed.

End Laws.

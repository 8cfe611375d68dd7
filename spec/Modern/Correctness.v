(** The machine computes the stream semantics. *)
From Spec Require Export Modern.Semantics Modern.Simulation.

Section Correctness.
Context {L : layer} (definition : name -> expr).
Notation stream := (stream text).
Notation computes := (computes definition).

(** Under any continuations, the control [c] computes [s]. *)
Definition realizes {A} (wrap : A -> answer) d c (s : stream A) :=
  forall K h, computes wrap K h d (Doing c K) [] s.

Definition move_computes {A} (wrap : A -> answer) K h d next (s : stream A) :=
  match next with
  | Go c K' => computes wrap K h d (Doing c K') [] s
  | Choose new c K' => computes wrap K h d (Doing c K') [new] s
  | _ => False
  end.

Lemma by_move {A} wrap K h d c K' (s : stream A) :
  move_computes wrap K h d (next_move definition c K' h) s ->
  computes wrap K h (S d) (Doing c K') [] s.
Proof.
  destruct (next_move definition c K' h) eqn:E; try easy; intro H; eapply by_step; try exact H;
    intros F0 <-; simpl; now rewrite E.
Qed.

Lemma after_move {A} wrap K h d c K' (s : stream A) :
  move_computes wrap K h d (next_move definition c K' h) s ->
  computes wrap K h d (Doing c K') [] s.
Proof. intros H%by_move. exact (computes_pred _ _ _ _ _ _ _ _ H). Qed.

(** Works out the move, by cases on what the rule looks at. *)
Ltac find_move :=
  cbn [next_move resume hand evaluate_step single_step tactic_step fst snd];
  unfold use_yield, in_turn, use, consume, body, finish, apply, refute, progress, complete, share;
  repeat match goal with
         | |- move_computes _ _ _ _ (match ?x with _ => _ end) _ => destruct x; cbn [fst snd]
         end;
  unfold move_computes.

Ltac advance := apply after_move; find_move.

Lemma realizes_each {X} d (c : X -> control) f xs :
  (forall x, realizes Done d (c x) (f x)) -> realizes Done d (Each (map c xs)) (each xs f).
Proof.
  intro H. induction xs as [|x xs IH]; intros K h; simpl; advance; [apply computes_ret|].
  eapply computes_bind; [apply H|]. intros first h1. advance.
  eapply computes_bind; [apply IH|]. intros others h2. advance.
  rewrite app_nil_r. apply computes_ret.
Qed.

Lemma realizes_gather {X} d (c : X -> control) f xs :
  (forall x, realizes Yield d (c x) (f x)) -> realizes Yield d (Gather (map c xs)) (gather xs f).
Proof.
  intro H. induction xs as [|x xs IH]; intros K h; simpl; advance; [apply computes_ret|].
  eapply computes_bind; [apply H|]. intros Y1 h1. advance.
  eapply computes_bind; [apply IH|]. intros Y2 h2. advance. apply computes_ret.
Qed.

(** Takes a stream apart along its operators, and the machine along with it. *)
Ltac follow :=
  lazymatch goal with
  | |- computes _ ?K _ _ _ _ ?s =>
      first
        [ match goal with H : context [realizes] |- _ => apply H end
        | apply computes_ret | apply computes_raise | apply computes_crash | apply computes_print
        | apply realizes_each; intros ? ? ?; go_on
        | apply realizes_gather; intros ? ? ?; go_on
        | lazymatch s with
          | _ ⊕ _ => apply computes_or; follow
          | _ ⊘ _ =>
              eapply (computes_attempt _ _ K _ _ _ _ _ []);
                [follow|intros; apply computes_ret|follow]
          | attempt _ _ _ =>
              eapply (computes_attempt _ _ (_ :: K) _ _ _ _ _ []);
                [follow|intros; advance; follow|follow]
          | _ ≫ _ => eapply (computes_bind _ _ (_ :: K)); [follow|intros; advance; follow]
          | once _ => apply computes_once; follow
          | contain _ => apply (computes_contain _ _ _ _ _ _ []); follow
          | unique _ => apply (computes_unique _ _ _ _ _ []); follow
          end
        | lazymatch goal with
          | |- computes _ _ _ _ (Doing (Hand _ _ _) _) _ _ => advance; follow
          end ]
  end
with go_on :=
  lazymatch goal with
  | |- computes _ _ _ _ (Doing (match ?x with _ => _ end) _) _ _ => destruct x; follow
  | |- computes _ _ _ _ (Doing (Hand _ _ _) _) _ _ => advance; follow
  | |- computes _ _ _ _ (Doing (Refute _ _ _) _) _ _ => advance; follow
  | |- _ => follow
  end.

Lemma realizes_alternatives d os : realizes Done d (Alternatives os) (alternatives os).
Proof.
  assert (Hatom : forall o, realizes Done d (of_atom o) (atom o)).
  { intros [] K h; [apply computes_ret|apply computes_raise]. }
  induction os as [|o [|o' os] IH]; intros K h; advance; [follow..|].
  apply (computes_or _ _ _ _ _ _ _ (atom o) (alternatives (o' :: os))); follow.
Qed.

Lemma realizes_inst d G subject cs ρ :
  realizes Found d (Clauses G subject cs ρ) (inst G subject cs ρ).
Proof.
  induction cs as [|[p e] cs IH]; intros K h; advance; cbn [inst]; [follow|]. revert h.
  induction (match_on _ _ _ _) as [|σ rest IHrest]; intro h; advance; [apply IH|].
  cbn [inst_of]. apply computes_or; [apply computes_ret|apply IHrest].
Qed.

Section Rules.
Variables (J : judgments) (d : nat).
Hypothesis Hrun : forall Gs e ρ, realizes Done d (Run Gs e ρ) (run J Gs e ρ).
Hypothesis Heval : forall Gs e ρ, realizes Yield d (Eval Gs e ρ) (eval J Gs e ρ).
Hypothesis Hcall : forall Gs f vs ρ, realizes Yield d (Call Gs f vs ρ) (call J Gs f vs ρ).

Lemma realizes_let bindings e ρ inner Gs :
  realizes Yield d (Bindings bindings e ρ inner Gs) (let_in J bindings e ρ inner Gs).
Proof.
  revert inner Gs.
  induction bindings as [|[] bindings IH]; intros inner Gs K h; simpl; advance; follow.
Qed.

Lemma realizes_args es ρ earlier Gs :
  realizes Yield d (Arguments es ρ earlier Gs) (args J es ρ earlier Gs).
Proof. revert earlier Gs. induction es; intros earlier Gs K h; simpl; advance; follow. Qed.

Lemma realizes_pick k G subject cs ρ :
  realizes Yield d (Pick k G subject cs ρ) (pick J k G subject cs ρ).
Proof. pose proof (realizes_inst d). intros K h. unfold pick. advance; follow. Qed.

Lemma realizes_in_goal t ρ G : realizes Done d (InGoal t ρ G) (in_goal J t ρ G).
Proof.
  pose proof (realizes_alternatives d). intros K h. destruct t; cbn [in_goal]; advance; follow.
Qed.

Lemma realizes_run Gs e ρ : realizes Done (S d) (Run Gs e ρ) (run_rules J Gs e ρ).
Proof.
  pose proof realizes_in_goal. intros K h. apply by_move.
  destruct e; [destruct t|..]; cbn [run_rules exec]; find_move; follow.
Qed.

Lemma realizes_eval Gs e ρ : realizes Yield (S d) (Eval Gs e ρ) (eval_rules definition J Gs e ρ).
Proof.
  pose proof realizes_let. pose proof realizes_args. pose proof realizes_pick.
  intros K h. apply by_move. destruct e; cbn [eval_rules]; find_move; follow.
Qed.

Lemma realizes_call Gs f vs ρ : realizes Yield (S d) (Call Gs f vs ρ) (call_rules J Gs f vs ρ).
Proof. intros K h. apply by_move. unfold call_rules. find_move; follow. Qed.

End Rules.

(** The whole stream: each success, in order, whatever failures come back to it. *)
Theorem machine_computes_stream fuel Gs e ρ :
  realizes Done fuel (Run Gs e ρ) (run (with_fuel definition fuel) Gs e ρ).
Proof.
  revert Gs e ρ. pose (J := with_fuel definition).
  enough ((forall Gs e ρ, realizes Done fuel (Run Gs e ρ) (run (J fuel) Gs e ρ)) /\
          (forall Gs e ρ, realizes Yield fuel (Eval Gs e ρ) (eval (J fuel) Gs e ρ)) /\
          (forall Gs f vs ρ, realizes Yield fuel (Call Gs f vs ρ) (call (J fuel) Gs f vs ρ)))
    by tauto.
  induction fuel as [|fuel (Hrun & Heval & Hcall)]; repeat split; intros;
    try (intros K h; apply at_unfinished); simpl;
    auto using realizes_run, realizes_eval, realizes_call.
Qed.

(** * Sentences *)

Notation transition := (transition definition).

Fixpoint lasts d s :=
  match d with 0 => True | S d => exists o s', transition s o s' /\ lasts d s' end.

Lemma computes_outcome d m F s :
  computes Done [] 0 d m F s ->
  match outcome s with
  | Some (o, r) => exists last, steps transition (m, F) o last /\ ending_of last = Some r
  | None => lasts d (m, F)
  end.
Proof.
  induction 1 as [d m F m' F' s Hstep _ IH|d m F m' line s Hstep _ IH| | | |]; simpl;
    try (now eexists; split; [apply steps_refl|]);
    [specialize (Hstep [] eq_refl)|specialize (Hstep [])|easy].
  all: rewrite !app_nil_r in Hstep; destruct (outcome s) as [[o r]|]; [|destruct d; simpl; eauto].
  all: destruct IH as (last & Hsteps & Hlast); exists last; split; [|easy].
  - now apply (steps_step _ _ [] (m', F')).
  - now apply (steps_step _ _ [line] (m', F)).
Qed.

Lemma transition_deterministic : deterministic transition.
Proof. unfold deterministic, Machine.transition. split; congruence. Qed.

Lemma ending_halts s r : ending_of s = Some r -> halted transition s.
Proof.
  destruct s as [[c K|[|]|] F]; simpl; [|now destruct F..].
  destruct c; try easy. destruct a, K; easy.
Qed.

Lemma run_is_bounded s o last :
  steps transition s o last -> halted transition last -> exists d, ~ lasts d s.
Proof.
  induction 1 as [s|s o1 s1 o2 s2 Hstep _ IH]; intro Hhalted.
  - exists 1. intros (o & s' & H & _). exact (Hhalted _ _ H).
  - destruct (IH Hhalted) as [d Hd]. exists (S d). intros (o & s' & H & Hlasts).
    now destruct (transition_deterministic _ _ _ _ _ Hstep H) as [_ <-].
Qed.

Theorem machine_agrees Gs e ρ o r :
  gives definition Gs e ρ o r <-> machine_gives definition Gs e ρ o r.
Proof.
  assert (H := fun fuel => computes_outcome _ _ _ _ (machine_computes_stream fuel Gs e ρ [] 0)).
  split.
  - intros [fuel E]. specialize (H fuel). now rewrite E in H.
  - intros (last & Hsteps & Hlast).
    destruct (run_is_bounded _ _ _ Hsteps (ending_halts _ _ Hlast)) as [fuel Hshort].
    exists fuel. specialize (H fuel). destruct (outcome _) as [[o' r']|]; [|easy].
    destruct H as (last' & Hsteps' & Hlast').
    destruct (one_end _ _ _ _ _ _ transition_deterministic Hsteps Hsteps');
      eauto using ending_halts.
    congruence.
Qed.

End Correctness.

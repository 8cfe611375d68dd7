(** What it is for the machine to compute a stream, and how it computes each operator. *)
From Spec Require Export Modern.Machine.

Section Simulation.
Context {L : layer} (definition : name -> expr).
Notation stream := (stream text).
Notation step := (step definition).

(** [computes wrap K h d m F s]: from the mode [m], with the choices [F] above any [h] others, the
    machine hands each success of [s] to [K], and ends as [s] does. It comes to an unfinished part
    of [s] only after [d] steps. *)
Inductive computes {A} (wrap : A -> answer) (K : list frame) (h : nat) :
    nat -> mode -> list choice -> stream A -> Prop :=
| by_step d m F m' F' s :
    (forall F0, length F0 = h -> step m (F ++ F0) = Some ([], (m', F' ++ F0))) ->
    computes wrap K h (pred d) m' F' s -> computes wrap K h d m F s
| by_printing d m F m' line s :
    (forall F0, step m (F ++ F0) = Some ([line], (m', F ++ F0))) ->
    computes wrap K h (pred d) m' F s -> computes wrap K h d m F (Say line s)
| at_failure d n : computes wrap K h d (Failing n) [] (⊥ n)
| at_fatal d : computes wrap K h d Aborting [] ☠
| at_success d a F k :
    ~ In Barrier F -> (forall n, computes wrap K h d (Failing n) F (k n)) ->
    computes wrap K h d (Doing (Answer (wrap a)) K) F (Success a k)
| at_unfinished m F : computes wrap K h 0 m F Unfinished.

#[local] Hint Constructors computes : core.

Lemma computes_sooner {A} wrap K h d m F (s : stream A) :
  computes wrap K h d m F s -> forall d', d' <= d -> computes wrap K h d' m F s.
Proof.
  induction 1; intros d' Hle; eauto using Nat.pred_le_mono.
  invert Hle. constructor.
Qed.

Lemma computes_pred {A} wrap K h d m F (s : stream A) :
  computes wrap K h d m F s -> computes wrap K h (pred d) m F s.
Proof. eauto using computes_sooner, Nat.le_pred_l. Qed.

Lemma after_step {A} m' F' wrap K h d m F (s : stream A) :
  (forall F0, length F0 = h -> step m (F ++ F0) = Some ([], (m', F' ++ F0))) ->
  computes wrap K h d m' F' s -> computes wrap K h d m F s.
Proof. eauto using by_step, computes_pred. Qed.

(** * The failure continuation *)

Lemma longer (F : list choice) c F0 : (length (F ++ c :: F0) =? length F0) = false.
Proof. apply Nat.eqb_neq, not_eq_sym, Nat.lt_neq. induction F; simpl; auto. Qed.

Lemma find_at F c F0 : find (length F0) (F ++ c :: F0) = Some (c, F0).
Proof. induction F; simpl; now rewrite ?Nat.eqb_refl, ?longer. Qed.

Lemma replace_at new F c F0 : replace (length F0) new (F ++ c :: F0) = F ++ new :: F0.
Proof. induction F as [|? ? IH]; simpl; now rewrite ?Nat.eqb_refl, ?longer, ?IH. Qed.

Lemma find_none h F : length F <= h -> find h F = None.
Proof.
  induction F as [|c F IH]; simpl; [easy|]. intro H.
  rewrite (proj2 (Nat.eqb_neq _ _)); auto using Nat.lt_neq, Nat.lt_le_incl.
Qed.

Lemma cut_at F F0 : cut (length F0) (F ++ F0) = F0.
Proof.
  unfold cut. destruct F as [|c F _] using rev_ind.
  - now rewrite find_none.
  - rewrite <- app_assoc. simpl. now rewrite find_at.
Qed.

Lemma height_of (F F0 : list choice) h : length F0 = h -> length (F ++ F0) = length F + h.
Proof. intros <-. induction F; simpl; auto. Qed.

(** * The ends of a stream *)

Lemma computes_ret {A} wrap K h d (a : A) :
  computes wrap K h d (Doing (Answer (wrap a)) K) [] (ret a).
Proof. apply at_success; [easy|constructor]. Qed.

Lemma computes_raise {A} (wrap : A -> answer) K K' h d n :
  computes wrap K h d (Doing (Raise n) K') [] (⊥ n).
Proof. now apply (after_step (Failing n) []), at_failure. Qed.

Lemma computes_abort {A} (wrap : A -> answer) K h d F :
  ~ In Barrier F -> computes wrap K h d Aborting F ☠.
Proof.
  induction F as [|c F IH]; simpl; intro H; [constructor|].
  apply (after_step Aborting F); [|tauto]. destruct c; tauto.
Qed.

Lemma computes_crash {A} (wrap : A -> answer) K K' h d : computes wrap K h d (Doing Crash K') [] ☠.
Proof. now apply (after_step Aborting []), at_fatal. Qed.

Lemma computes_print K h d lines Gs :
  computes Done K h d (Doing (Print lines Gs) K) [] (says lines (ret Gs)).
Proof.
  induction lines as [|line lines IH].
  - now apply (after_step (Doing (Answer (Done Gs)) K) []), computes_ret.
  - now apply (by_printing _ _ _ _ _ _ (Doing (Print lines Gs) K)), computes_pred.
Qed.

(** * The operators *)

(** The steps of an inner computation are steps of the whole, whose choices [mine] lie under it. *)
Ltac same_steps mine :=
  match goal with
  | Hstep : forall F0, length F0 = _ -> step _ _ = Some (_, (?m', ?F' ++ _)) |- _ =>
      apply (by_step _ _ _ _ _ _ m' (F' ++ mine));
      [intros F0 HF0; rewrite <- !app_assoc; apply Hstep; now rewrite (height_of _ _ _ HF0)
      |auto using computes_pred]
  | Hstep : forall F0, step _ _ = Some (_, (?m', _)) |- _ =>
      apply (by_printing _ _ _ _ _ _ m');
      [intro F0; rewrite <- !app_assoc; apply Hstep|auto using computes_pred]
  | |- computes _ _ _ 0 _ _ _ => apply at_unfinished
  end.

Lemma no_barrier F F' : ~ In Barrier F -> ~ In Barrier F' -> ~ In Barrier (F ++ F').
Proof. rewrite in_app_iff. tauto. Qed.

Lemma computes_plus {A} wrap K h d m F older (s : stream A) g :
  computes wrap K (length older + h) d m F s -> ~ In Barrier older ->
  (forall n, computes wrap K h d (Failing n) older (g n)) ->
  computes wrap K h d m (F ++ older) (s ⊕ g).
Proof.
  induction 1; intros Holder Hg; simpl; try same_steps older;
    auto using computes_abort, at_success, no_barrier.
Qed.

Lemma computes_bind {A B} (inner : A -> answer) K' wrap K h d m F s (f : A -> stream B) :
  computes inner K' h d m F s ->
  (forall a h, computes wrap K h d (Doing (Answer (inner a)) K') [] (f a)) ->
  computes wrap K h d m F (s ≫ f).
Proof.
  induction 1; intro Hf; simpl; eauto using computes_pred.
  apply (computes_plus _ _ _ _ _ []); auto.
Qed.

Lemma computes_catch {A} wrap K h d c (s : stream A) n :
  computes wrap K h d (Doing c K) [] s ->
  computes wrap K h d (Failing n) [Handler c K] (catch s n).
Proof.
  intro H. destruct n as [|n]; [now apply (after_step (Doing c K) [])|].
  now apply (after_step (Failing n) []), at_failure.
Qed.

Lemma computes_or {A} wrap K h d m c (s s' : stream A) :
  computes wrap K (S h) d m [] s -> computes wrap K h d (Doing c K) [] s' ->
  computes wrap K h d m [Handler c K] (s ⊕ catch s').
Proof.
  intros. apply (computes_plus _ _ _ _ _ [] [_]); [easy|now intros [|]|].
  intro. now apply computes_catch.
Qed.

Lemma computes_once {A} wrap K h d m F (s : stream A) :
  computes wrap (Cut h :: K) h d m F s -> computes wrap K h d m F (once s).
Proof.
  unfold once. induction 1; simpl; eauto.
  apply (after_step (Doing (Answer (wrap a)) K) []), computes_ret.
  intros F0 <-. simpl. now rewrite cut_at.
Qed.

Lemma computes_contain {A} wrap K h d m F (s : stream A) :
  computes wrap (Cut h :: K) (S h) d m F s -> computes wrap K h d m (F ++ [Barrier]) (contain s).
Proof.
  unfold contain. induction 1; simpl; try same_steps [Barrier].
  - apply (after_step (Failing n) []), at_failure. now destruct n.
  - now apply (after_step (Failing 0) []), at_failure.
  - apply (after_step (Doing (Answer (wrap a)) K) []), computes_ret.
    intros F0 <-. simpl. now rewrite cut_at.
Qed.

Lemma commit_step a K F c F0 :
  step (Doing (Answer a) (Commit (length F0) :: K)) ((F ++ [c]) ++ F0) =
  Some ([], (Doing (Answer a) K, (F ++ [Disarmed]) ++ F0)).
Proof. rewrite <- !app_assoc. simpl. now rewrite replace_at. Qed.

Lemma computes_committed {A} wrap K h d m F (s : stream A) :
  computes wrap (Commit h :: K) (S h) d m F s -> computes wrap K h d m (F ++ [Disarmed]) s.
Proof.
  induction 1; try same_steps [Disarmed].
  - apply (after_step (Failing n) []), at_failure. now destruct n.
  - apply computes_abort. now intros [|].
  - eapply after_step; [intros F0 <-; apply commit_step|].
    apply at_success; auto. apply no_barrier; [easy|now intros [|]].
Qed.

Lemma computes_attempt {A B} (inner : A -> answer) K' wrap K h d m F c s (f : A -> stream B) s' :
  computes inner (Commit h :: K') (S h) d m F s ->
  (forall a h, computes wrap K h d (Doing (Answer (inner a)) K') [] (f a)) ->
  computes wrap K h d (Doing c K) [] s' ->
  computes wrap K h d m (F ++ [Handler c K]) (attempt s f (catch s')).
Proof.
  unfold attempt. induction 1; intros Hf Hc; cbn [case]; try same_steps [Handler c K].
  - now apply computes_catch.
  - apply computes_abort. now intros [|].
  - eapply after_step; [intros F0 <-; apply commit_step|]. apply (computes_bind inner K'), Hf.
    apply at_success; auto using computes_committed. apply no_barrier; [easy|now intros [|]].
Qed.

Lemma computes_no_other K h d m F Gs s :
  computes Done (Unique h :: K) (S h) d m F s ->
  computes Done K h d m (F ++ [Probe (Some Gs) K]) (no_other Gs s).
Proof.
  unfold no_other. induction 1; simpl; try same_steps [Probe (Some Gs) K].
  - apply (after_step (Doing (Answer (Done Gs)) K) []), computes_ret. now destruct n.
  - apply computes_abort. now intros [|].
  - apply (after_step (Failing 0) []), at_failure.
    intros F0 <-. simpl. rewrite cut_at, <- app_assoc. simpl. now rewrite find_at.
Qed.

Lemma computes_unique K h d m F s :
  computes Done (Unique h :: K) (S h) d m F s ->
  computes Done K h d m (F ++ [Probe None K]) (unique s).
Proof.
  unfold unique. induction 1; simpl; try same_steps [Probe None K].
  - apply (after_step (Failing n) []), at_failure. now destruct n.
  - apply computes_abort. now intros [|].
  - apply (after_step (Failing 0) (F ++ [Probe (Some a) K])); [|now apply computes_no_other].
    intros F0 <-. rewrite <- !app_assoc. simpl. now rewrite find_at, replace_at.
Qed.

End Simulation.

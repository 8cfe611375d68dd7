(** Theorems 1 and 2, by a cycle: a derivation gives a run of the machine, which gives a reduction,
    which gives a derivation. *)
From Spec Require Export Paper.Reduction Paper.Machine.

Section Equivalence.
Context {L : layer}.

(** * From derivations to the machine *)

Lemma machine_follows_derivation j o r :
  derives j o r -> forall K o' c, ⟨K, r⟩ ⇒* c ! o' -> Call j K ⇒* c ! o ++ o'.
Proof.
  induction 1; intros K o' c Hrest; rewrite <- ?app_assoc; simpl;
    try (destruct v; try discriminate);
    try (match goal with H : is_success _ = _ |- _ => destruct r; try discriminate H end);
    try (match goal with H : _ ▷ _ ↓x _ ! _ |- _ => apply execution_result in H end);
    repeat match goal with
           | |- _ => exact Hrest
           | IH : forall K o' c, _ -> _ |- _ => apply IH; clear IH
           | |- _ => eapply steps_step; [apply exec_idtac|]
           | |- _ => eapply steps_silent; [solve [econstructor; eauto]|]
           end.
Qed.

(** * From the machine to reductions *)

Definition hole_of f :=
  match f with
  | Let_ G x e => InLet x G e
  | App_ G es => InHead G (G ▷a es)
  | Args G es => InArgument (G ▷a es)
  | Pat G m e cls => InMeval m G e cls
  | EExec1 G => InExec1 G
  | EExpr G => InExec G
  | Args1 G xs e => InArguments G xs e
  | Args2 v => InOtherArguments v
  | Prog G => InProgress G
  | First_ G es => InFirst G es
  | Semi_ e => InSemi e
  | Rep G e => InRepeat G e
  | Seq1 Gs e => InGoal (Gs ▷s e)
  | Seq2 Gs => InOtherGoals Gs
  | EExec2 => InEval
  end.

Definition closure_of j :=
  match j with
  | Run G e => CRun G e
  | EvalExtended G e => CExec1 G (G ▷v e)
  (* [prop_repeat] does at once what takes the machine two transitions. *)
  | Exec G (Progress e) => CProgress G (CRun G e)
  | Exec G t => G ▷x t
  | Eval G e => G ▷v e
  | Arguments G es => G ▷a es
  | Sequence Gs e => Gs ▷s e
  | Pattern G m e cls => CMgoal m G e cls
  end.

Fixpoint under K c := match K with [] => c | f :: K => under K (fill (hole_of f) c) end.

Definition read_back c :=
  match c with Call j K => under K (closure_of j) | Return K r => under K (of_result r) end.

Lemma reduces_under K c o c' : reduces c o c' -> reduces (under K c) o (under K c').
Proof.
  revert c c'. induction K as [|f K IH]; intros c c' H; [exact H|].
  apply IH. destruct H as [E]. now apply (in_context (hole_of f :: E)).
Qed.

Lemma contracts_under K c o c' : contracts c o c' -> under K c ⟶* under K c' ! o.
Proof. intro. now apply steps_one, reduces_under, (in_context []). Qed.

Lemma tactic_reaches_its_closure K G t : under K (G ▷x t) ⟶* read_back ⟨G, t, K⟩x ! [].
Proof. destruct t; try apply steps_refl. apply contracts_under, prop_progress. Qed.

Lemma reduction_follows_transition c o c' : transition c o c' -> read_back c ⟶* read_back c' ! o.
Proof.
  destruct 1; cbn [read_back under hole_of fill of_result]; try apply steps_refl;
    try (apply contracts_under; now constructor);
    try (destruct v; try discriminate; apply contracts_under; now constructor).
  - apply contracts_under. now apply (app_l_nval G (Goals Gs)).
  - apply contracts_under, (app_l_nval G v). now destruct v.
  - apply contracts_under. now apply (app_l_nval G t).
  - apply contracts_under. now apply (exec1_res G (⊥ n)).
  - apply contracts_under. now apply (exec1_res G (Goals Gs)).
  - eapply (steps_trans _ _ []), (tactic_reaches_its_closure (EExec2 :: K)).
    apply (contracts_under K), exec1_tac.
  - apply contracts_under. now apply (execg_res G (⊥ n)).
  - apply contracts_under. now apply (execg_res G (Goals Gs)).
  - eapply (steps_trans _ _ []), tactic_reaches_its_closure. apply (contracts_under K), execg_tac.
Qed.

Lemma reduction_follows_machine c o c' : c ⇒* c' ! o -> read_back c ⟶* read_back c' ! o.
Proof. induction 1; eauto using steps_refl, steps_trans, reduction_follows_transition. Qed.

(** * From reductions to derivations *)

Definition behaviour := list message -> result -> Prop.

Inductive gives r : behaviour := gives_it : gives r [] r.
Inductive never : behaviour := .
Inductive and_then (b : behaviour) (k : result -> behaviour) : behaviour :=
| in_turn o1 r1 o2 r : b o1 r1 -> k r1 o2 r -> and_then b k (o1 ++ o2) r.

Definition on (b : behaviour) goals failure value :=
  and_then b (fun r => match r with
                       | Goals Gs => goals Gs
                       | ⊥ n => failure n
                       | Val v => value v
                       | Vals _ => never
                       end).
Definition on_values (b : behaviour) values :=
  and_then b (fun r => match r with Vals vs => values vs | ⊥ n => gives r | _ => never end).

Notation keep := (fun Gs => gives (Goals Gs)).
Notation pass := (fun n => gives (⊥ n)).
Notation refuse := (fun _ => gives (⊥ 0)).
Notation catch b := (fun n => match n with 0 => b | S n => gives (⊥ n) end).
Notation no_value := (fun _ => never).

(** What a closure will give, in terms of the natural semantics. *)
Fixpoint meaning c : behaviour :=
  match c with
  | CGoals Gs => gives (Goals Gs)
  | CFailure n => gives (⊥ n)
  | CValue v => gives v
  | CNil => gives (Vals [])
  | G ▷v e => derives (Eval G e)
  | G ▷x t => derives (Exec G t)
  | G ▷a es => derives (Arguments G es)
  | Gs ▷s e => derives (Sequence Gs e)
  | CMgoal m G e cls => derives (Pattern G m e cls)
  | CApp G c cs =>
      on (meaning c) refuse pass (fun v =>
        match v with
        | Fun xs e =>
            on_values (meaning cs) (fun vs =>
              match length vs ?= length xs with
              | Lt => gives (partial_call xs e vs)
              | Eq => derives (Eval G (subst_all xs vs e))
              | Gt => derives (Eval G (excess_call xs e vs))
              end)
        | _ => gives (⊥ 0)
        end)
  | CLet x c G e => on (meaning c) refuse pass (fun v => derives (Eval G (subst x v e)))
  | CMeval m G e c cls =>
      on (meaning c) keep (catch (derives (Pattern G m e cls))) (fun v => gives v)
  | CEval c => meaning c
  | CExec1 G c =>
      on (meaning c) keep pass (fun v =>
        match v with Tactic t => derives (Exec G t) | _ => gives v end)
  | CExec G c =>
      on (meaning c) keep pass (fun v =>
        match v with Tactic t => derives (Exec G t) | _ => gives (⊥ 0) end)
  | CCons c cs =>
      on (meaning c) refuse pass (fun v =>
        on_values (meaning cs) (fun vs => gives (Vals (v :: vs))))
  | CSemi c e => on (meaning c) (fun Gs => derives (Sequence Gs e)) pass no_value
  | c ⊕ s =>
      on (meaning c)
        (fun Gs1 => on (meaning s) (fun Gs2 => gives (Goals (Gs1 ++ Gs2))) pass no_value)
        pass no_value
  | CRepeat G e c =>
      on (meaning c) (fun Gs => derives (Sequence Gs (Repeat e)))
        (catch (gives (Goals [G]))) no_value
  | CFirst c G es => on (meaning c) keep (catch (derives (Exec G (First es)))) no_value
  | CProgress G c =>
      on (meaning c) (fun Gs => gives (if unchanged G Gs then ⊥ 0 else Goals Gs)) pass no_value
  end.

Lemma at_once (b : behaviour) (k : result -> behaviour) r1 o r :
  b [] r1 -> k r1 o r -> and_then b k o r.
Proof. apply (in_turn b k []). Qed.

Lemma meaning_of_result r : meaning (of_result r) [] r.
Proof.
  destruct r as [| | |vs]; try constructor. induction vs as [|v vs IH]; [constructor|].
  eapply at_once; [constructor|]. eapply at_once; [exact IH|constructor].
Qed.

Ltac take_apart :=
  repeat match goal with
         | H : gives _ _ _ |- _ => invert H
         | H : never _ _ |- _ => destruct H
         | H : and_then _ _ _ _ |- _ => destruct H
         | H : match ?x with _ => _ end _ _ |- _ => destruct x eqn:?; subst
         | |- _ => progress unfold on, on_values in *
         end;
  simpl; rewrite ?app_nil_r.

Lemma meaning_of_run G e o r : meaning (CRun G e) o r -> G ▷ e ⇓ r ! o.
Proof. simpl. intro. take_apart; eauto with natural. Qed.

Lemma meaning_of_extended G e o r : meaning (CExec1 G (G ▷v e)) o r -> G ▷ e ↓vx r ! o.
Proof. simpl. intro. take_apart; eauto with natural. Qed.

Lemma meaning_of_progress G e o r : meaning (CProgress G (CRun G e)) o r -> G ▷ Progress e ↓x r ! o.
Proof.
  intros [o1 r1 o2 r2 Hrun%meaning_of_run H].
  take_apart; try destruct (unchanged G Gs) eqn:?; eauto with natural.
Qed.

Lemma meaning_before_contraction c o c' o' r :
  contracts c o c' -> meaning c' o' r -> meaning c (o ++ o') r.
Proof.
  intros Hstep H.
  destruct Hstep;
    try (destruct r0 as [| |[]|]; try easy);
    try (destruct v; try discriminate);
    try solve [
      (* A redex whose parts are results. *)
      simpl;
      repeat (eapply at_once; [constructor || apply (meaning_of_result (Vals vs))|]; simpl);
      repeat match goal with E : _ = _ |- _ => rewrite E end; exact H
    | (* A redex that starts on a judgment. *)
      now apply meaning_of_progress
    | hnf in H; lazymatch type of H with and_then _ _ _ _ => destruct H as [? ? ? ? Hfirst H] end;
      first [ apply meaning_of_run in Hfirst | apply meaning_of_extended in Hfirst
            | apply meaning_of_progress in Hfirst ];
      take_apart; eauto with natural
    | simpl in H; take_apart; eauto with natural ].
Qed.

Lemma meaning_before_reduction c o c' :
  reduces c o c' -> forall o' r, meaning c' o' r -> meaning c (o ++ o') r.
Proof.
  assert (Hfirst : forall (b b' : behaviour) k o o' r,
             (forall o' r, b' o' r -> b (o ++ o') r) ->
             and_then b' k o' r -> and_then b k (o ++ o') r).
  { intros b b' k o0 o' r Hb []. rewrite app_assoc. eauto using in_turn. }
  intros [E redex o0 contractum Hstep]. induction E as [|h E IH]; intros o' r H.
  - eapply meaning_before_contraction; eauto.
  - destruct h; try (now apply IH); try (eapply Hfirst; eassumption).
    all: destruct H as [? ? ? ? [] H]; eapply at_once; [constructor|]; eapply Hfirst; eassumption.
Qed.

Lemma derivation_follows_reduction G e o r : CRun G e ⟶* of_result r ! o -> G ▷ e ⇓ r ! o.
Proof.
  intro H. apply meaning_of_run. remember (of_result r) as last.
  induction H; subst; eauto using meaning_of_result, meaning_before_reduction.
Qed.

(** * The theorems. They hold of open expressions too, where a free variable is stuck. *)

Theorem theorem_1 G e r o : G ▷ e ⇓ r ! o <-> ⟨G, e, []⟩ee ⇒* ⟨[], r⟩ ! o.
Proof.
  split; intro H.
  - rewrite <- (app_nil_r o). eapply machine_follows_derivation; [exact H|apply steps_refl].
  - apply derivation_follows_reduction, (reduction_follows_machine _ _ _ H).
Qed.

Theorem theorem_2 G e r o : CRun G e ⟶* of_result r ! o <-> ⟨G, e, []⟩ee ⇒* ⟨[], r⟩ ! o.
Proof.
  split; intro H.
  - now apply theorem_1, derivation_follows_reduction.
  - apply (reduction_follows_machine _ _ _ H).
Qed.

End Equivalence.

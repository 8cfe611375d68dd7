(** Would-be laws that fail, and the three statements of the paper that fail for its rules as they
    are printed. *)
From Spec Require Import Base.Conjunctions Paper.Decomposition Paper.Equivalence Paper.Laws.

(** The one atomic tactic is [split], and the one pattern is [_]. *)
#[local] Instance conjunctions : layer := {|
  goal := formula; datum := Empty_set; atomic := unit; message := unit; pattern := unit;
  matcher := bool;
  same_goal := same_formula; same_goal_refl := same_formula_refl;
  execute G _ := conjuncts G;
  start _ _ := true;
  next fresh := if fresh then Some ([], false) else None;
  binds _ _ := false;
  subst_atomic _ _ a := a; subst_message _ _ m := m; subst_pattern _ _ p := p;
|}.

Definition split : expr := @Atomic conjunctions tt.
Definition wildcard : @pattern conjunctions := tt.
Definition say : expr := @Idtac conjunctions [tt].

(** * Laws *)

Lemma differ_on G e1 e2 o1 r1 o2 r2 :
  interpret 50 (Run G e1) = Some (o1, r1) -> interpret 50 (Run G e2) = Some (o2, r2) ->
  (o1, r1) <> (o2, r2) -> ~ e1 ≡ e2.
Proof.
  intros H1%interpreter_sound H2%interpreter_sound Hne Hlaw. apply Hlaw in H1.
  destruct (natural_deterministic _ _ _ _ _ H1 H2). congruence.
Qed.

Ltac differ_on G := eapply (differ_on G); [lazy; reflexivity..|discriminate].

Theorem then_assoc_fails : exists a b c : expr, ~ Semi (Semi a b) c ≡ Semi a (Semi b c).
Proof. exists split, say, (fail_at 0). differ_on (And A A). Qed.

Theorem first_single_fails : exists t, ~ First [t] ≡ t.
Proof. exists (fail_at 1). differ_on A. Qed.

Theorem first_assoc_fails : exists a b c, ~ First [a; First [b; c] : expr] ≡ First [a; b; c].
Proof. exists (fail_at 0), (fail_at 2), skip. differ_on A. Qed.

Theorem first_distributes_fails :
  exists a b c, ~ Semi (First [a; b]) c ≡ First [Semi a c : expr; Semi b c : expr].
Proof. exists skip, say, (fail_at 0). differ_on A. Qed.

Theorem repeat_repeat_fails : exists t, ~ Repeat (Repeat t) ≡ Repeat t.
Proof. exists (fail_at 1). differ_on A. Qed.

Theorem repeat_unfold_fails :
  exists t, ~ Repeat t ≡ First [Semi (Progress t) (Repeat t) : expr; skip].
Proof. exists (First [split; fail_at 2]). differ_on (And A A). Qed.

Theorem let_any_fails : exists t, ~ LetIn 0 t (Var 0) ≡ t.
Proof. exists (Mgoal [(wildcard, skip)]). differ_on A. Qed.

Theorem try_try_fails : exists t, ~ try_ (try_ t) ≡ try_ t.
Proof. exists (fail_at 1). differ_on A. Qed.

(** * The statements as published

    Each relation below has only rules as they are printed, and only those that its example needs.
    What it derives, the whole figure derives too. *)

Lemma machine_gives_only G e r o r' o' :
  interpret 50 (Run G e) = Some (o, r) -> ⟨G, e, []⟩ee ⇒* ⟨[], r'⟩ ! o' -> r' = r.
Proof.
  intros H%interpreter_sound H'%theorem_1. now destruct (natural_deterministic _ _ _ _ _ H H').
Qed.

Inductive printed_derives : judgment -> result -> Prop :=
| printed_EEX2 G e t r :
    printed_derives (Eval G e) (Tactic t) -> printed_derives (Exec G t) r ->
    printed_derives (Run G e) r
| printed_EEX3 G e n : printed_derives (Eval G e) (⊥ n) -> printed_derives (Run G e) (⊥ n)
| printed_FAIL G n : printed_derives (Exec G (Fail (Number n))) (⊥ n)
| printed_VAL G v : printed_derives (Eval G (Value v)) v
| printed_APP2 G xs e es n :
    printed_derives (Arguments G es) (⊥ n) -> printed_derives (Eval G (App (Fun xs e) es)) (⊥ n)
| printed_ARGS2 G e es n :
    printed_derives (Run G e) (⊥ n) -> printed_derives (Arguments G (e :: es)) (⊥ n).

(** ARGS2 executes an argument, which the machine only evaluates: [(fun x => idtac) fail]. *)
Theorem theorem_1_fails_as_printed :
  exists G e r, printed_derives (Run G e) r /\ forall o, ~ ⟨G, e, []⟩ee ⇒* ⟨[], r⟩ ! o.
Proof.
  exists A, (App (Fun [0] skip) [fail_at 0]), (⊥ 0). split.
  - apply printed_EEX3, printed_APP2, printed_ARGS2. eapply printed_EEX2; constructor.
  - intros o H. eapply machine_gives_only in H; [|lazy; reflexivity]. discriminate.
Qed.

Inductive printed_contracts : closure -> closure -> Prop :=
| printed_goal_val G v : printed_contracts (G ▷v Value v) (CValue v)
| printed_app_l_nval G c cs :
    (forall n, c <> CFailure n) -> (forall xs e, c <> CValue (Fun xs e)) ->
    printed_contracts (CApp G c cs) (CFailure 0)
| printed_execg_val G v : printed_contracts (CExec G (CValue v)) (CFailure 0).

(** [app_l_nval] does not wait for the head: [(fun x => idtac) 0], after [prop_app]. *)
Theorem lemma_1_fails_as_printed :
  exists E1 redex1 c1 E2 redex2 c2,
    plug E1 redex1 = plug E2 redex2 /\ E1 <> E2 /\
    printed_contracts redex1 c1 /\ printed_contracts redex2 c2.
Proof.
  pose (G := A : @goal conjunctions).
  pose (head := G ▷v Fun [0] skip). pose (arguments := G ▷a [Number 0 : expr]).
  eexists [], (CApp G head arguments), _, [InHead G arguments], head, _.
  repeat split; try discriminate; constructor; discriminate.
Qed.

Inductive printed_reduces : closure -> list message -> closure -> Prop :=
| printed_in_context E c c' : printed_contracts c c' -> printed_reduces (plug E c) [] (plug E c').

(** [execg_val] takes a tactic too, so [idtac] may fail. *)
Theorem theorem_2_fails_as_printed :
  exists G e r,
    steps printed_reduces (CRun G e) [] (of_result r) /\ forall o, ~ ⟨G, e, []⟩ee ⇒* ⟨[], r⟩ ! o.
Proof.
  pose (G := A : @goal conjunctions). exists G, skip, (⊥ 0). split.
  - eapply steps_silent; [apply (printed_in_context [InExec G] (G ▷v skip)), printed_goal_val|].
    apply steps_one, (printed_in_context [] (CExec G _) (CFailure 0)), printed_execg_val.
  - intros o H. eapply machine_gives_only in H; [|lazy; reflexivity]. discriminate.
Qed.

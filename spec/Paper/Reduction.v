(** The reduction semantics: the closures and contexts of section 6, and Figures 8 and 9. *)
From Spec Require Export Paper.Syntax.

Inductive closure {L : layer} :=
(* Results *)
| CGoals (Gs : list goal)
| CFailure (n : nat)
| CValue (v : value)
(* Expression closures *)
| CExpr (G : goal) (e : expr)
| CApp (G : goal) (c cs : closure)
| CLet (x : name) (c : closure) (G : goal) (e : expr)
| CMgoal (m : matcher) (G : goal) (e : expr) (cls : list (pattern * expr))
| CMeval (m : matcher) (G : goal) (e : expr) (c : closure) (cls : list (pattern * expr))
| CEval (ct : closure)
| CExec1 (G : goal) (c : closure)
(* List closures *)
| CNil
| CArgs (G : goal) (es : list expr)
| CCons (c cs : closure)
(* Tactic closures *)
| CExec (G : goal) (c : closure)
| CTactic (G : goal) (t : tactic)
| CSemi (ct : closure) (e : expr)
| CSeq (Gs : list goal) (e : expr)
| CJoin (ct s : closure)
| CRepeat (G : goal) (e : expr) (ct : closure)
| CFirst (ct : closure) (G : goal) (es : list expr)
| CProgress (G : goal) (ct : closure).

Notation "G '▷v' e" := (CExpr G e) (at level 65).
Notation "G '▷x' t" := (CTactic G t) (at level 65).
Notation "G '▷a' es" := (CArgs G es) (at level 65).
Notation "Gs '▷s' e" := (CSeq Gs e) (at level 65).
Notation "ct ⊕ s" := (CJoin ct s) (at level 66).
Notation CRun G e := (CExec G (G ▷v e)).
Reserved Notation "c ⟶ c'" (at level 70).

Section Results.
Context {L : layer}.

Fixpoint of_values vs := match vs with [] => CNil | v :: vs => CCons (CValue v) (of_values vs) end.

Definition of_result r :=
  match r with
  | Goals Gs => CGoals Gs
  | Failure n => CFailure n
  | Val v => CValue v
  | Vals vs => of_values vs
  end.

End Results.

Inductive contracts {L : layer} : closure -> list message -> closure -> Prop :=
(* Figure 8 *)
| beta_v_fewer G xs e vs :
    (length vs ?= length xs) = Lt ->
    CApp G (CValue (Fun xs e)) (of_values vs) ⟶ CValue (partial_call xs e vs)
| beta_v_exact G xs e vs :
    (length vs ?= length xs) = Eq ->
    CApp G (CValue (Fun xs e)) (of_values vs) ⟶ G ▷v subst_all xs vs e
| beta_v_more G xs e vs :
    (length vs ?= length xs) = Gt ->
    CApp G (CValue (Fun xs e)) (of_values vs) ⟶ G ▷v excess_call xs e vs
| beta_bot G xs e n : CApp G (CValue (Fun xs e)) (CFailure n) ⟶ CFailure n
| prop_app G e es : G ▷v App e es ⟶ CApp G (G ▷v e) (G ▷a es)
| app_l_bot G n cs : CApp G (CFailure n) cs ⟶ CFailure n
| app_l_nval G r cs :
    match r with Goals _ => True | Val v => is_function v = false | _ => False end ->
    CApp G (of_result r) cs ⟶ CFailure 0

| prop_let G x e1 e2 : G ▷v LetIn x e1 e2 ⟶ CLet x (G ▷v e1) G e2
| let_gs x Gs G e : CLet x (CGoals Gs) G e ⟶ CFailure 0
| let_bot x n G e : CLet x (CFailure n) G e ⟶ CFailure n
| let_v x v G e : CLet x (CValue v) G e ⟶ G ▷v subst x v e

| mg_nil G : G ▷v Mgoal [] ⟶ CFailure 0
| prop_mg G p e cls : G ▷v Mgoal ((p, e) :: cls) ⟶ CMgoal (start G p) G e cls
| mg_none m G e cls : next m = None -> CMgoal m G e cls ⟶ G ▷v Mgoal cls
| mg_match m G e cls σ m' :
    next m = Some (σ, m') -> CMgoal m G e cls ⟶ CMeval m' G e (CExec1 G (G ▷v instantiate σ e)) cls
| mg_val m G e v cls : CMeval m G e (CValue v) cls ⟶ CValue v
| mg_gs m G e Gs cls : CMeval m G e (CGoals Gs) cls ⟶ CGoals Gs
| mg_bot0 m G e cls : CMeval m G e (CFailure 0) cls ⟶ CMgoal m G e cls
| mg_botS m G e n cls : CMeval m G e (CFailure (S n)) cls ⟶ CFailure n

| exec1_tac G t : CExec1 G (CValue (Tactic t)) ⟶ CEval (G ▷x t)
| exec1_res G r : is_executed r = true -> CExec1 G (of_result r) ⟶ of_result r
| exec1_val G v : is_tactic v = false -> CExec1 G (CValue v) ⟶ CValue v
| eval_res r : is_executed r = true -> CEval (of_result r) ⟶ of_result r
| goal_val G v : G ▷v Value v ⟶ CValue v

(* Figure 9 *)
| idtac G ms : contracts (G ▷x Idtac ms) ms (CGoals [G])
| fail G n : G ▷x Fail (Number n) ⟶ CFailure n
| fail_nint G v : is_number v = false -> G ▷x Fail v ⟶ CFailure 0
| atomic_gs G a Gs : execute G a = Some Gs -> G ▷x Atomic a ⟶ CGoals Gs
| atomic_bot G a : execute G a = None -> G ▷x Atomic a ⟶ CFailure 0

| prop_progress G e : G ▷x Progress e ⟶ CProgress G (CRun G e)
| progress_eq G Gs : unchanged G Gs = true -> CProgress G (CGoals Gs) ⟶ CFailure 0
| progress_neq G Gs : unchanged G Gs = false -> CProgress G (CGoals Gs) ⟶ CGoals Gs
| progress_bot G n : CProgress G (CFailure n) ⟶ CFailure n

| prop_repeat G e : G ▷x Repeat e ⟶ CRepeat G e (CProgress G (CRun G e))
| repeat_bot0 G e : CRepeat G e (CFailure 0) ⟶ CGoals [G]
| repeat_botS G e n : CRepeat G e (CFailure (S n)) ⟶ CFailure n
| repeat_gs G e Gs : CRepeat G e (CGoals Gs) ⟶ Gs ▷s Repeat e

| prop_semi G e1 e2 : G ▷x Semi e1 e2 ⟶ CSemi (CRun G e1) e2
| seq_bot_l n e : CSemi (CFailure n) e ⟶ CFailure n
| seq_gs Gs e : CSemi (CGoals Gs) e ⟶ Gs ▷s e
| seq_app Gs1 Gs2 : CGoals Gs1 ⊕ CGoals Gs2 ⟶ CGoals (Gs1 ++ Gs2)
| seq_bot_r Gs n : CGoals Gs ⊕ CFailure n ⟶ CFailure n
| seq_bot_head n s : CFailure n ⊕ s ⟶ CFailure n

| prop_first_nil G : G ▷x First [] ⟶ CFailure 0
| prop_first_cons G e es : G ▷x First (e :: es) ⟶ CFirst (CRun G e) G es
| first_bot0 G es : CFirst (CFailure 0) G es ⟶ G ▷x First es
| first_botS n G es : CFirst (CFailure (S n)) G es ⟶ CFailure n
| first_gs Gs G es : CFirst (CGoals Gs) G es ⟶ CGoals Gs

| execg_res G r : is_executed r = true -> CExec G (of_result r) ⟶ of_result r
| execg_val G v : is_tactic v = false -> CExec G (CValue v) ⟶ CFailure 0
| execg_tac G t : CExec G (CValue (Tactic t)) ⟶ G ▷x t

| prop_args_nil G : G ▷a [] ⟶ CNil
| prop_args_cons G e es : G ▷a e :: es ⟶ CCons (G ▷v e) (G ▷a es)
| args_goals Gs G es : CCons (CGoals Gs) (G ▷a es) ⟶ CFailure 0
| args_bot n G es : CCons (CFailure n) (G ▷a es) ⟶ CFailure n
| varg_bot v n : CCons (CValue v) (CFailure n) ⟶ CFailure n

| seq_end e : [] ▷s e ⟶ CGoals []
| seq_cons G Gs e : G :: Gs ▷s e ⟶ CRun G e ⊕ (Gs ▷s e)

where "c ⟶ c'" := (contracts c [] c').

Section Contexts.
Context {L : layer}.

(** One level of a context. *)
Inductive hole :=
| InLet (x : name) (G : goal) (e : expr)
| InHead (G : goal) (cs : closure)
| InArguments (G : goal) (xs : list name) (e : expr)
| InArgument (cs : closure)
| InOtherArguments (v : value)
| InMeval (m : matcher) (G : goal) (e : expr) (cls : list (pattern * expr))
| InExec1 (G : goal)
| InEval
| InExec (G : goal)
| InProgress (G : goal)
| InFirst (G : goal) (es : list expr)
| InRepeat (G : goal) (e : expr)
| InSemi (e : expr)
| InGoal (s : closure)
| InOtherGoals (Gs : list goal).

Definition fill h c :=
  match h with
  | InLet x G e => CLet x c G e
  | InHead G cs => CApp G c cs
  | InArguments G xs e => CApp G (CValue (Fun xs e)) c
  | InArgument cs => CCons c cs
  | InOtherArguments v => CCons (CValue v) c
  | InMeval m G e cls => CMeval m G e c cls
  | InExec1 G => CExec1 G c
  | InEval => CEval c
  | InExec G => CExec G c
  | InProgress G => CProgress G c
  | InFirst G es => CFirst c G es
  | InRepeat G e => CRepeat G e c
  | InSemi e => CSemi c e
  | InGoal s => c ⊕ s
  | InOtherGoals Gs => CGoals Gs ⊕ c
  end.

(** A context lists its levels from the outside in. *)
Definition plug (E : list hole) c := fold_right fill c E.

Inductive reduces : closure -> list message -> closure -> Prop :=
| in_context E c o c' : contracts c o c' -> reduces (plug E c) o (plug E c').

End Contexts.

Notation "c ⟶* c' ! o" := (steps reduces c o c') (at level 70, c', o at level 69).

(** The natural semantics: Figures 1 to 3, read as docs/semantics.md says. *)
From Spec Require Export Paper.Syntax.

(** After [!] stands what the derivation prints. *)
Reserved Notation "G ▷ e ⇓ r ! o" (at level 70, e, r, o at level 69).
Reserved Notation "G ▷ e '↓vx' r ! o" (at level 70, e, r, o at level 69).
Reserved Notation "G ▷ e '↓x' r ! o" (at level 70, e, r, o at level 69).
Reserved Notation "G ▷ e '↓v' r ! o" (at level 70, e, r, o at level 69).
Reserved Notation "G ▷ e '↓args' r ! o" (at level 70, e, r, o at level 69).
Reserved Notation "G ▷ e '↓seq' r ! o" (at level 70, e, r, o at level 69).
Reserved Notation "G ▷ m · e · cls '↓pat' r ! o" (at level 70, m, e, cls, r, o at level 69).

Inductive judgment {L : layer} :=
| Run (G : goal) (e : expr)
| EvalExtended (G : goal) (e : expr)
| Exec (G : goal) (t : tactic)
| Eval (G : goal) (e : expr)
| Arguments (G : goal) (es : list expr)
| Sequence (Gs : list goal) (e : expr)
| Pattern (G : goal) (m : matcher) (e : expr) (cls : list (pattern * expr)).

Inductive derives {L : layer} : judgment -> list message -> result -> Prop :=
(* Figure 1 *)
| EEX1 G e Gs o : G ▷ e ↓v Goals Gs ! o -> G ▷ e ⇓ Goals Gs ! o
| EEX2 G e t r o1 o2 : G ▷ e ↓v Tactic t ! o1 -> G ▷ t ↓x r ! o2 -> G ▷ e ⇓ r ! o1 ++ o2
| EEX3 G e n o : G ▷ e ↓v ⊥ n ! o -> G ▷ e ⇓ ⊥ n ! o
| EEX4 G e v o : G ▷ e ↓v Val v ! o -> is_tactic v = false -> G ▷ e ⇓ ⊥ 0 ! o

| EEV1 G e Gs o : G ▷ e ↓v Goals Gs ! o -> G ▷ e ↓vx Goals Gs ! o
| EEV2 G e t r o1 o2 : G ▷ e ↓v Tactic t ! o1 -> G ▷ t ↓x r ! o2 -> G ▷ e ↓vx r ! o1 ++ o2
| EEV3 G e n o : G ▷ e ↓v ⊥ n ! o -> G ▷ e ↓vx ⊥ n ! o
| EEV4 G e v o : G ▷ e ↓v Val v ! o -> is_tactic v = false -> G ▷ e ↓vx v ! o

(* Figure 2 *)
| IDTAC G ms : G ▷ Idtac ms ↓x Goals [G] ! ms
| FAIL G n : G ▷ Fail (Number n) ↓x ⊥ n ! []
| FAIL_KIND G v : is_number v = false -> G ▷ Fail v ↓x ⊥ 0 ! []
| ATOM1 G a Gs : execute G a = Some Gs -> G ▷ Atomic a ↓x Goals Gs ! []
| ATOM2 G a : execute G a = None -> G ▷ Atomic a ↓x ⊥ 0 ! []

| FIRST1 G : G ▷ First [] ↓x ⊥ 0 ! []
| FIRST2 G e es Gs o : G ▷ e ⇓ Goals Gs ! o -> G ▷ First (e :: es) ↓x Goals Gs ! o
| FIRST3 G e es n o : G ▷ e ⇓ ⊥ (S n) ! o -> G ▷ First (e :: es) ↓x ⊥ n ! o
| FIRST4 G e es r o1 o2 :
    G ▷ e ⇓ ⊥ 0 ! o1 -> G ▷ First es ↓x r ! o2 -> G ▷ First (e :: es) ↓x r ! o1 ++ o2

| PROGR1 G e n o : G ▷ e ⇓ ⊥ n ! o -> G ▷ Progress e ↓x ⊥ n ! o
| PROGR2 G e Gs o : G ▷ e ⇓ Goals Gs ! o -> unchanged G Gs = true -> G ▷ Progress e ↓x ⊥ 0 ! o
| PROGR3 G e Gs o :
    G ▷ e ⇓ Goals Gs ! o -> unchanged G Gs = false -> G ▷ Progress e ↓x Goals Gs ! o

| SEMI1 G e1 e2 n o : G ▷ e1 ⇓ ⊥ n ! o -> G ▷ Semi e1 e2 ↓x ⊥ n ! o
| SEMI2 G e1 e2 Gs r o1 o2 :
    G ▷ e1 ⇓ Goals Gs ! o1 -> Gs ▷ e2 ↓seq r ! o2 -> G ▷ Semi e1 e2 ↓x r ! o1 ++ o2

| REP1 G e o : G ▷ Progress e ↓x ⊥ 0 ! o -> G ▷ Repeat e ↓x Goals [G] ! o
| REP2 G e n o : G ▷ Progress e ↓x ⊥ (S n) ! o -> G ▷ Repeat e ↓x ⊥ n ! o
| REP3 G e Gs r o1 o2 :
    G ▷ Progress e ↓x Goals Gs ! o1 -> Gs ▷ Repeat e ↓seq r ! o2 -> G ▷ Repeat e ↓x r ! o1 ++ o2

| SEQ1 e : [] ▷ e ↓seq Goals [] ! []
| SEQ2 G Gs e n o : G ▷ e ⇓ ⊥ n ! o -> G :: Gs ▷ e ↓seq ⊥ n ! o
| SEQ3 G Gs e Gs1 n o1 o2 :
    G ▷ e ⇓ Goals Gs1 ! o1 -> Gs ▷ e ↓seq ⊥ n ! o2 -> G :: Gs ▷ e ↓seq ⊥ n ! o1 ++ o2
| SEQ4 G Gs e Gs1 Gs2 o1 o2 :
    G ▷ e ⇓ Goals Gs1 ! o1 -> Gs ▷ e ↓seq Goals Gs2 ! o2 ->
    G :: Gs ▷ e ↓seq Goals (Gs1 ++ Gs2) ! o1 ++ o2

(* Figure 3 *)
| VAL G v : G ▷ Value v ↓v v ! []

| APP_HEAD1 G e es n o : G ▷ e ↓v ⊥ n ! o -> G ▷ App e es ↓v ⊥ n ! o
| APP_HEAD2 G e es Gs o : G ▷ e ↓v Goals Gs ! o -> G ▷ App e es ↓v ⊥ 0 ! o
| APP1 G e es v o : G ▷ e ↓v Val v ! o -> is_function v = false -> G ▷ App e es ↓v ⊥ 0 ! o
| APP2 G e es xs b n o1 o2 :
    G ▷ e ↓v Fun xs b ! o1 -> G ▷ es ↓args ⊥ n ! o2 -> G ▷ App e es ↓v ⊥ n ! o1 ++ o2
| APP3 G e es xs b vs o1 o2 :
    G ▷ e ↓v Fun xs b ! o1 -> G ▷ es ↓args Vals vs ! o2 -> (length vs ?= length xs) = Lt ->
    G ▷ App e es ↓v partial_call xs b vs ! o1 ++ o2
| APP4 G e es xs b vs r o1 o2 o3 :
    G ▷ e ↓v Fun xs b ! o1 -> G ▷ es ↓args Vals vs ! o2 -> (length vs ?= length xs) = Eq ->
    G ▷ subst_all xs vs b ↓v r ! o3 -> G ▷ App e es ↓v r ! o1 ++ o2 ++ o3
| APP5 G e es xs b vs r o1 o2 o3 :
    G ▷ e ↓v Fun xs b ! o1 -> G ▷ es ↓args Vals vs ! o2 -> (length vs ?= length xs) = Gt ->
    G ▷ excess_call xs b vs ↓v r ! o3 -> G ▷ App e es ↓v r ! o1 ++ o2 ++ o3

| ARGS1 G : G ▷ [] ↓args Vals [] ! []
| ARGS2 G e es n o : G ▷ e ↓v ⊥ n ! o -> G ▷ e :: es ↓args ⊥ n ! o
| ARGS3 G e es Gs o : G ▷ e ↓v Goals Gs ! o -> G ▷ e :: es ↓args ⊥ 0 ! o
| ARGS4 G e es v n o1 o2 :
    G ▷ e ↓v Val v ! o1 -> G ▷ es ↓args ⊥ n ! o2 -> G ▷ e :: es ↓args ⊥ n ! o1 ++ o2
| ARGS5 G e es v vs o1 o2 :
    G ▷ e ↓v Val v ! o1 -> G ▷ es ↓args Vals vs ! o2 -> G ▷ e :: es ↓args Vals (v :: vs) ! o1 ++ o2

| LET1 G x e1 e2 n o : G ▷ e1 ↓v ⊥ n ! o -> G ▷ LetIn x e1 e2 ↓v ⊥ n ! o
| LET2 G x e1 e2 Gs o : G ▷ e1 ↓v Goals Gs ! o -> G ▷ LetIn x e1 e2 ↓v ⊥ 0 ! o
| LET3 G x e1 e2 v r o1 o2 :
    G ▷ e1 ↓v Val v ! o1 -> G ▷ subst x v e2 ↓v r ! o2 -> G ▷ LetIn x e1 e2 ↓v r ! o1 ++ o2

| MG1 G : G ▷ Mgoal [] ↓v ⊥ 0 ! []
| MG2 G p e cls r o : G ▷ start G p · e · cls ↓pat r ! o -> G ▷ Mgoal ((p, e) :: cls) ↓v r ! o

| PAT1 G m e cls r o : next m = None -> G ▷ Mgoal cls ↓v r ! o -> G ▷ m · e · cls ↓pat r ! o
| PAT2 G m e cls σ m' r o :
    next m = Some (σ, m') -> G ▷ instantiate σ e ↓vx r ! o -> is_success r = true ->
    G ▷ m · e · cls ↓pat r ! o
| PAT3 G m e cls σ m' n o :
    next m = Some (σ, m') -> G ▷ instantiate σ e ↓vx ⊥ (S n) ! o -> G ▷ m · e · cls ↓pat ⊥ n ! o
| PAT4 G m e cls σ m' r o1 o2 :
    next m = Some (σ, m') -> G ▷ instantiate σ e ↓vx ⊥ 0 ! o1 -> G ▷ m' · e · cls ↓pat r ! o2 ->
    G ▷ m · e · cls ↓pat r ! o1 ++ o2

where "G ▷ e ⇓ r ! o" := (derives (Run G e) o r)
and "G ▷ e '↓vx' r ! o" := (derives (EvalExtended G e) o r)
and "G ▷ t '↓x' r ! o" := (derives (Exec G t) o r)
and "G ▷ e '↓v' r ! o" := (derives (Eval G e) o r)
and "G ▷ es '↓args' r ! o" := (derives (Arguments G es) o r)
and "Gs ▷ e '↓seq' r ! o" := (derives (Sequence Gs e) o r)
and "G ▷ m · e · cls '↓pat' r ! o" := (derives (Pattern G m e cls) o r).

Create HintDb natural.
#[export] Hint Constructors derives : natural.

(** One type has all the results, so it takes a proof that execution gives an [r_x]. *)
Lemma execution_result {L : layer} j o r :
  derives j o r ->
  match j with Run _ _ | Exec _ _ | Sequence _ _ => is_executed r = true | _ => True end.
Proof. induction 1; auto. Qed.

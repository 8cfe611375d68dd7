(** The abstract machine: Figures 4 to 7. A transition is named as in docs/semantics.md. *)
From Spec Require Export Paper.Natural.

Inductive frame {L : layer} :=
(* Evaluation stacks *)
| Let_ (G : goal) (x : name) (e : expr)
| App_ (G : goal) (es : list expr)
| Args (G : goal) (es : list expr)
| Pat (G : goal) (m : matcher) (e : expr) (cls : list (pattern * expr))
| EExec1 (G : goal)
| EExpr (G : goal)
(* Argument stacks *)
| Args1 (G : goal) (xs : list name) (e : expr)
| Args2 (v : value)
(* Execution stacks *)
| Prog (G : goal)
| First_ (G : goal) (es : list expr)
| Semi_ (e : expr)
| Rep (G : goal) (e : expr)
| Seq1 (Gs : list goal) (e : expr)
| Seq2 (Gs : list goal)
| EExec2.

(** The machine has a mode for each judgment, and one in which a result meets the stack. *)
Inductive configuration {L : layer} :=
| Call (j : judgment) (K : list frame)
| Return (K : list frame) (r : result).

Notation "⟨ G , e , K '⟩ee'" := (Call (Run G e) K).
Notation "⟨ G , e , K '⟩vx'" := (Call (EvalExtended G e) K).
Notation "⟨ G , t , K '⟩x'" := (Call (Exec G t) K).
Notation "⟨ G , e , K '⟩v'" := (Call (Eval G e) K).
Notation "⟨ G , es , K '⟩as'" := (Call (Arguments G es) K).
Notation "⟨ Gs , e , K '⟩s'" := (Call (Sequence Gs e) K).
Notation "⟨ G , m , e , cls , K '⟩p'" := (Call (Pattern G m e cls) K).
Notation "⟨ K , r ⟩" := (Return K r).
Reserved Notation "c ⇒ c'" (at level 70).

Inductive transition {L : layer} : configuration -> list message -> configuration -> Prop :=
(* Figure 4 *)
| run G e K : ⟨G, e, K⟩ee ⇒ ⟨G, e, EExpr G :: K⟩v
| eval_extended G e K : ⟨G, e, K⟩vx ⇒ ⟨G, e, EExec1 G :: K⟩v
| eval_value G v K : ⟨G, Value v, K⟩v ⇒ ⟨K, v⟩
| eval_app G e es K : ⟨G, App e es, K⟩v ⇒ ⟨G, e, App_ G es :: K⟩v
| eval_let G x e1 e2 K : ⟨G, LetIn x e1 e2, K⟩v ⇒ ⟨G, e1, Let_ G x e2 :: K⟩v
| mgoal_nil G K : ⟨G, Mgoal [], K⟩v ⇒ ⟨K, ⊥ 0⟩
| mgoal_cons G p e cls K : ⟨G, Mgoal ((p, e) :: cls), K⟩v ⇒ ⟨G, start G p, e, cls, K⟩p
| pattern_done G m e cls K : next m = None -> ⟨G, m, e, cls, K⟩p ⇒ ⟨G, Mgoal cls, K⟩v
| pattern_match G m e cls K σ m' :
    next m = Some (σ, m') -> ⟨G, m, e, cls, K⟩p ⇒ ⟨G, instantiate σ e, Pat G m' e cls :: K⟩vx
| args_nil G K : ⟨G, [], K⟩as ⇒ ⟨K, Vals []⟩
| args_cons G e es K : ⟨G, e :: es, K⟩as ⇒ ⟨G, e, Args G es :: K⟩v

| exec_idtac G ms K : transition ⟨G, Idtac ms, K⟩x ms ⟨K, Goals [G]⟩
| exec_fail G n K : ⟨G, Fail (Number n), K⟩x ⇒ ⟨K, ⊥ n⟩
| exec_fail_other G v K : is_number v = false -> ⟨G, Fail v, K⟩x ⇒ ⟨K, ⊥ 0⟩
| exec_atomic G a K Gs : execute G a = Some Gs -> ⟨G, Atomic a, K⟩x ⇒ ⟨K, Goals Gs⟩
| exec_atomic_fail G a K : execute G a = None -> ⟨G, Atomic a, K⟩x ⇒ ⟨K, ⊥ 0⟩
| exec_progress G e K : ⟨G, Progress e, K⟩x ⇒ ⟨G, e, Prog G :: K⟩ee
| first_nil G K : ⟨G, First [], K⟩x ⇒ ⟨K, ⊥ 0⟩
| first_cons G e es K : ⟨G, First (e :: es), K⟩x ⇒ ⟨G, e, First_ G es :: K⟩ee
| exec_semi G e1 e2 K : ⟨G, Semi e1 e2, K⟩x ⇒ ⟨G, e1, Semi_ e2 :: K⟩ee
| exec_repeat G e K : ⟨G, Repeat e, K⟩x ⇒ ⟨G, Progress e, Rep G e :: K⟩x
| seq_nil e K : ⟨[], e, K⟩s ⇒ ⟨K, Goals []⟩
| seq_cons G Gs e K : ⟨G :: Gs, e, K⟩s ⇒ ⟨G, e, Seq1 Gs e :: K⟩ee

(* Figure 5 *)
| Args1_fail G xs e K n : ⟨Args1 G xs e :: K, ⊥ n⟩ ⇒ ⟨K, ⊥ n⟩
| Args1_fewer G xs e K vs :
    (length vs ?= length xs) = Lt -> ⟨Args1 G xs e :: K, Vals vs⟩ ⇒ ⟨K, partial_call xs e vs⟩
| Args1_exact G xs e K vs :
    (length vs ?= length xs) = Eq -> ⟨Args1 G xs e :: K, Vals vs⟩ ⇒ ⟨G, subst_all xs vs e, K⟩v
| Args1_more G xs e K vs :
    (length vs ?= length xs) = Gt -> ⟨Args1 G xs e :: K, Vals vs⟩ ⇒ ⟨G, excess_call xs e vs, K⟩v
| Args2_fail v K n : ⟨Args2 v :: K, ⊥ n⟩ ⇒ ⟨K, ⊥ n⟩
| Args2_values v K vs : ⟨Args2 v :: K, Vals vs⟩ ⇒ ⟨K, Vals (v :: vs)⟩

(* Figure 6 *)
| Let_goals G x e K Gs : ⟨Let_ G x e :: K, Goals Gs⟩ ⇒ ⟨K, ⊥ 0⟩
| Let_fail G x e K n : ⟨Let_ G x e :: K, ⊥ n⟩ ⇒ ⟨K, ⊥ n⟩
| Let_value G x e K v : ⟨Let_ G x e :: K, Val v⟩ ⇒ ⟨G, subst x v e, K⟩v

| App_fail G es K n : ⟨App_ G es :: K, ⊥ n⟩ ⇒ ⟨K, ⊥ n⟩
| App_goals G es K Gs : ⟨App_ G es :: K, Goals Gs⟩ ⇒ ⟨K, ⊥ 0⟩
| App_data G es K v : is_data v = true -> ⟨App_ G es :: K, v⟩ ⇒ ⟨K, ⊥ 0⟩
| App_tactic G es K t : ⟨App_ G es :: K, Tactic t⟩ ⇒ ⟨K, ⊥ 0⟩
| App_function G es K xs e : ⟨App_ G es :: K, Fun xs e⟩ ⇒ ⟨G, es, Args1 G xs e :: K⟩as

| Args_value G es K v : ⟨Args G es :: K, Val v⟩ ⇒ ⟨G, es, Args2 v :: K⟩as
| Args_goals G es K Gs : ⟨Args G es :: K, Goals Gs⟩ ⇒ ⟨K, ⊥ 0⟩
| Args_fail G es K n : ⟨Args G es :: K, ⊥ n⟩ ⇒ ⟨K, ⊥ n⟩

| Pat_value G m e cls K v : ⟨Pat G m e cls :: K, Val v⟩ ⇒ ⟨K, v⟩
| Pat_goals G m e cls K Gs : ⟨Pat G m e cls :: K, Goals Gs⟩ ⇒ ⟨K, Goals Gs⟩
| Pat_catch G m e cls K : ⟨Pat G m e cls :: K, ⊥ 0⟩ ⇒ ⟨G, m, e, cls, K⟩p
| Pat_lower G m e cls K n : ⟨Pat G m e cls :: K, ⊥ (S n)⟩ ⇒ ⟨K, ⊥ n⟩

| EExec1_fail G K n : ⟨EExec1 G :: K, ⊥ n⟩ ⇒ ⟨K, ⊥ n⟩
| EExec1_goals G K Gs : ⟨EExec1 G :: K, Goals Gs⟩ ⇒ ⟨K, Goals Gs⟩
| EExec1_data G K v : is_data v = true -> ⟨EExec1 G :: K, v⟩ ⇒ ⟨K, v⟩
| EExec1_function G K xs e : ⟨EExec1 G :: K, Fun xs e⟩ ⇒ ⟨K, Fun xs e⟩
| EExec1_tactic G K t : ⟨EExec1 G :: K, Tactic t⟩ ⇒ ⟨G, t, EExec2 :: K⟩x

| EExpr_fail G K n : ⟨EExpr G :: K, ⊥ n⟩ ⇒ ⟨K, ⊥ n⟩
| EExpr_goals G K Gs : ⟨EExpr G :: K, Goals Gs⟩ ⇒ ⟨K, Goals Gs⟩
| EExpr_data G K v : is_data v = true -> ⟨EExpr G :: K, v⟩ ⇒ ⟨K, ⊥ 0⟩
| EExpr_function G K xs e : ⟨EExpr G :: K, Fun xs e⟩ ⇒ ⟨K, ⊥ 0⟩
| EExpr_tactic G K t : ⟨EExpr G :: K, Tactic t⟩ ⇒ ⟨G, t, K⟩x

(* Figure 7 *)
| Prog_fail G K n : ⟨Prog G :: K, ⊥ n⟩ ⇒ ⟨K, ⊥ n⟩
| Prog_same G K Gs : unchanged G Gs = true -> ⟨Prog G :: K, Goals Gs⟩ ⇒ ⟨K, ⊥ 0⟩
| Prog_changed G K Gs : unchanged G Gs = false -> ⟨Prog G :: K, Goals Gs⟩ ⇒ ⟨K, Goals Gs⟩

| First_catch G es K : ⟨First_ G es :: K, ⊥ 0⟩ ⇒ ⟨G, First es, K⟩x
| First_lower G es K n : ⟨First_ G es :: K, ⊥ (S n)⟩ ⇒ ⟨K, ⊥ n⟩
| First_goals G es K Gs : ⟨First_ G es :: K, Goals Gs⟩ ⇒ ⟨K, Goals Gs⟩

| Semi_fail e K n : ⟨Semi_ e :: K, ⊥ n⟩ ⇒ ⟨K, ⊥ n⟩
| Semi_goals e K Gs : ⟨Semi_ e :: K, Goals Gs⟩ ⇒ ⟨Gs, e, K⟩s

| Rep_catch G e K : ⟨Rep G e :: K, ⊥ 0⟩ ⇒ ⟨K, Goals [G]⟩
| Rep_lower G e K n : ⟨Rep G e :: K, ⊥ (S n)⟩ ⇒ ⟨K, ⊥ n⟩
| Rep_goals G e K Gs : ⟨Rep G e :: K, Goals Gs⟩ ⇒ ⟨Gs, Repeat e, K⟩s

| Seq1_fail Gs e K n : ⟨Seq1 Gs e :: K, ⊥ n⟩ ⇒ ⟨K, ⊥ n⟩
| Seq1_goals Gs e K Gs1 : ⟨Seq1 Gs e :: K, Goals Gs1⟩ ⇒ ⟨Gs, e, Seq2 Gs1 :: K⟩s
| Seq2_fail Gs1 K n : ⟨Seq2 Gs1 :: K, ⊥ n⟩ ⇒ ⟨K, ⊥ n⟩
| Seq2_goals Gs1 K Gs2 : ⟨Seq2 Gs1 :: K, Goals Gs2⟩ ⇒ ⟨K, Goals (Gs1 ++ Gs2)⟩

| EExec2_result K r : is_executed r = true -> ⟨EExec2 :: K, r⟩ ⇒ ⟨K, r⟩

where "c ⇒ c'" := (transition c [] c').

Notation "c ⇒* c' ! o" := (steps transition c o c') (at level 70, c', o at level 69).

Theorem machine_deterministic {L : layer} : deterministic transition.
Proof.
  intros c o1 c1 o2 c2 H1 H2.
  destruct H1; invert H2; try discriminate; split; congruence.
Qed.

Theorem machine_has_one_result {L : layer} c o1 r1 o2 r2 :
  c ⇒* ⟨[], r1⟩ ! o1 -> c ⇒* ⟨[], r2⟩ ! o2 -> o1 = o2 /\ r1 = r2.
Proof.
  intros H1 H2. destruct (one_end _ _ _ _ _ _ machine_deterministic H1 H2) as [-> [= ->]].
  1, 2: inversion 1.
  auto.
Qed.

(** CoreLtac: section 3 of the paper, with atomic tactics and messages. *)
From Spec Require Export Base.Steps.

Definition name := nat.

(** What the goal layer can tell of the value of a variable. *)
Inductive operand {datum : Type} := IsNumber (n : nat) | IsDatum (d : datum) | IsCode.
Arguments operand : clear implicits.

(** All that the semantics leaves open. Every theorem holds of every such layer. *)
Class layer := {
  goal : Type;
  datum : Type; (* what a pattern binds: a term or a hypothesis *)
  atomic : Type;
  message : Type;
  pattern : Type;
  matcher : Type;

  same_goal : goal -> goal -> bool;
  same_goal_refl : forall G, same_goal G G = true;
  execute : goal -> atomic -> option (list goal);
  start : goal -> pattern -> matcher;
  next : matcher -> option (list (name * datum) * matcher);

  binds : pattern -> name -> bool;
  subst_atomic : name -> operand datum -> atomic -> atomic;
  subst_message : name -> operand datum -> message -> message;
  subst_pattern : name -> operand datum -> pattern -> pattern;
}.

Section Syntax.
Context {L : layer}.

Inductive expr :=
| Value (v : value)
| Var (x : name)
| App (e : expr) (es : list expr)
| LetIn (x : name) (e1 e2 : expr)
| Mgoal (cls : list (pattern * expr))
with value :=
| Tactic (t : tactic)
| Number (n : nat)
| Datum (d : datum)
| Fun (xs : list name) (e : expr)
with tactic :=
| Idtac (ms : list message)
| Fail (level : expr)
| Semi (e1 e2 : expr)
| Repeat (e : expr)
| First (es : list expr)
| Progress (e : expr)
| Atomic (a : atomic).

(** Execution gives goals or a failure. Evaluation may also give a value, and that of arguments a
    list of values. *)
Inductive result :=
| Goals (Gs : list goal)
| Failure (n : nat)
| Val (v : value)
| Vals (vs : list value).

Definition is_tactic v := match v with Tactic _ => true | _ => false end.
Definition is_number v := match v with Number _ => true | _ => false end.
Definition is_function v := match v with Fun _ _ => true | _ => false end.
Definition is_data v := match v with Number _ | Datum _ => true | _ => false end.
Definition is_executed r := match r with Goals _ | Failure _ => true | _ => false end.
Definition is_success r := match r with Goals _ | Val _ => true | _ => false end.

(** The paper's [Gs = [G]]. *)
Definition unchanged G Gs := match Gs with [G'] => same_goal G G' | _ => false end.

Section Substitution.
(** [w] is closed, so nothing is captured. *)
Variables (x : name) (w : value).

Let seen := match w with Number n => IsNumber n | Datum d => IsDatum d | _ => IsCode end.

Fixpoint subst e :=
  match e with
  | Value v => Value (subst_value v)
  | Var y => if x =? y then Value w else e
  | App e es => App (subst e) (map subst es)
  | LetIn y e1 e2 => LetIn y (subst e1) (if x =? y then e2 else subst e2)
  | Mgoal cls =>
      Mgoal (map (fun '(p, e) => (subst_pattern x seen p, if binds p x then e else subst e)) cls)
  end
with subst_value v :=
  match v with
  | Tactic t => Tactic (subst_tactic t)
  | Fun ys e => if existsb (Nat.eqb x) ys then v else Fun ys (subst e)
  | Number _ | Datum _ => v
  end
with subst_tactic t :=
  match t with
  | Idtac ms => Idtac (map (subst_message x seen) ms)
  | Fail e => Fail (subst e)
  | Semi e1 e2 => Semi (subst e1) (subst e2)
  | Repeat e => Repeat (subst e)
  | First es => First (map subst es)
  | Progress e => Progress (subst e)
  | Atomic a => Atomic (subst_atomic x seen a)
  end.

End Substitution.

(** [e[xs := vs]], as far as the shorter list goes. Of two equal names the last counts. *)
Definition subst_all xs vs e := fold_right (fun '(x, v) => subst x v) e (combine xs vs).

(** [σ(e)] *)
Definition instantiate (σ : list (name * datum)) e :=
  fold_right (fun '(x, d) => subst x (Datum d)) e σ.

(** What [λxs.e] gives for too few arguments, and for too many. *)
Definition partial_call xs e vs :=
  fold_right (fun '(x, v) => subst_value x v) (Fun (skipn (length vs) xs) e) (combine xs vs).
Definition excess_call xs e vs := App (subst_all xs vs e) (map Value (skipn (length xs) vs)).

(** The forms that are sugar. *)
Definition skip := Value (Tactic (Idtac [])).
Definition fail_at n := Value (Tactic (Fail (Value (Number n)))).
Definition try_ e := First [e; skip].
Definition solve es := First (map (fun e => Value (Tactic (Semi e (fail_at 0)))) es).
Fixpoint do_ n e := match n with 0 => Idtac [] | S n => Semi e (Value (Tactic (do_ n e))) end.

End Syntax.

Coercion Value : value >-> expr.
Coercion Tactic : tactic >-> value.
Coercion Val : value >-> result.
Notation "⊥ n" := (Failure n) (at level 9, n at level 9).

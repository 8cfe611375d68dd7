(** Ltac as Coq 8.16 has it, its values, and what can be asked of them without running anything. *)
From Spec Require Export Modern.Stream.

Definition name := nat.

(** What the goal layer can tell of the value of a variable. *)
Inductive operand (datum : Type) := IsNumber (n : nat) | IsDatum (d : datum) | IsCode.
Arguments IsNumber {datum}.
Arguments IsDatum {datum}.
Arguments IsCode {datum}.

(** The instances of a pattern, made on demand. *)
Inductive instances (datum : Type) :=
| NoInstance
| Instance (σ : list (name * datum)) (rest : unit -> instances datum).
Arguments NoInstance {datum}.
Arguments Instance {datum}.

(** All that the semantics leaves open. Every theorem holds of every such layer. *)
Class layer := {
  goal : Type;
  datum : Type; (* a term, an identifier, a context or () *)
  atomic : Type;
  query : Type;
  pattern : Type;
  message : Type;
  text : Type;
  scope := list (name * operand datum);

  same_goal : goal -> goal -> bool;
  same_goal_refl : forall G, same_goal G G = true;
  (* The alternatives of an atomic tactic: one for most, and one for each constructor. *)
  execute : goal -> atomic -> scope -> list (option (list goal));
  (* The second scope is that of the caller of a definition, whose identifiers [fresh] avoids. *)
  evaluate : goal -> query -> scope -> scope -> option datum;
  is_subject : goal -> operand datum -> bool;
  (* The subject of the match, or none for the goal. *)
  match_on : goal -> option (operand datum) -> pattern -> scope -> instances datum;
  is_local : message -> scope -> bool;
  has_unbound_name : message -> scope -> bool;
  print : option goal -> message -> scope -> text;
}.

Inductive match_kind := Match | Lazymatch | Multimatch.
Inductive relation := Equal | Less | LessEqual | Greater | GreaterEqual.

Section Syntax.
Context {L : layer}.

Inductive branches (expr : Type) :=
| Exactly (bs : list expr)
| Ellipsis (before : list expr) (repeated : expr) (after : list expr).

Inductive expr :=
| Tactic (t : tactic)
| Number (n : nat)
| Constant (d : datum)
| Fun (xs : list name) (e : expr)
| Var (x : name)
| Defined (f : name)
| Numgoals
| Query (q : query)
| LetIn (bindings : list (name * expr)) (e : expr)
| LetRec (bindings : list (name * expr)) (e : expr)
| App (head : expr) (es : list expr)
| MatchGoal (k : match_kind) (cs : list (pattern * expr))
| MatchTerm (k : match_kind) (e : expr) (cs : list (pattern * expr))
(** Tactics that see all the goals. *)
with tactic :=
| Idtac (m : option message)
| Fail (level : expr) (m : option message)
| Gfail (level : expr) (m : option message)
| Then (a b : expr)
| Do (count a : expr)
| Branches (bs : branches expr)
| Only (ranges : list (nat * nat)) (a : expr)
| Once (a : expr)
| ExactlyOnce (a : expr)
| Guard (r : relation) (left right : expr)
| AssertSucceeds (a : expr)
| AssertFails (a : expr)
| InEach (t : single)
(** Tactics that see one goal. *)
with single :=
| Atomic (a : atomic)
| Thens (a : expr) (bs : branches expr)
| Plus (a b : expr)
| Try (a : expr)
| Orelse (a b : expr)
| First (es : list expr)
| Solve (es : list expr)
| Tryif (c a b : expr)
| Progress (a : expr)
| Repeat (a : expr)
| Abstract (a : expr).

Inductive value :=
| VNumber (n : nat)
| VDatum (d : datum)
| VTactic (t : tactic) (vars : list (name * binding))
| VFun (xs : list name) (e : expr) (vars : list (name * binding))
| VArguments (vs : list value) (* of a call; no program sees it *)
with binding :=
| Bound (v : value)
| Recursive (e : expr) (bindings : list (name * expr)) (vars : list (name * binding)).

(** A closure keeps [variables]; [caller] is dynamic. *)
Record env := { variables : list (name * binding); caller : list (name * binding) }.

Definition enter vars ρ := {| variables := vars; caller := caller ρ |}.
Definition in_definition ρ := {| variables := []; caller := variables ρ |}.

Fixpoint lookup x (vars : list (name * binding)) :=
  match vars with [] => None | (y, b) :: vars => if x =? y then Some b else lookup x vars end.

(** Of two equal names the first counts. *)
Definition bind_all xs vs vars : list (name * binding) := combine xs (map Bound vs) ++ vars.
Definition bind_instance (σ : list (name * datum)) ρ :=
  enter (map (fun '(x, d) => (x, Bound (VDatum d))) σ ++ variables ρ) ρ.
Definition bind_recursively bindings vars : list (name * binding) :=
  rev (map (fun '(x, e) => (x, Recursive e bindings vars)) bindings) ++ vars.

Definition operand_of v :=
  match v with VNumber n => IsNumber n | VDatum d => IsDatum d | _ => IsCode end.
Definition scope_of (vars : list (name * binding)) : scope :=
  map (fun '(x, b) => (x, match b with Bound v => operand_of v | _ => IsCode end)) vars.

Definition integer_of e vars :=
  match e with
  | Number n => Some n
  | Var x => match lookup x vars with Some (Bound (VNumber n)) => Some n | _ => None end
  | _ => None
  end.

Definition arguments_of v := match v with VArguments vs => vs | _ => [v] end.

Definition is_bad_head head v :=
  match head, v with Defined _, _ | _, VTactic _ _ | _, VFun _ _ _ => false | _, _ => true end.

Definition has_bad_count v :=
  match v with
  | VTactic (Do count _) vars => if integer_of count vars then false else true
  | _ => false
  end.

Definition guard_holds r left right vars :=
  match integer_of left vars, integer_of right vars with
  | Some m, Some n =>
      match r with
      | Equal => m =? n | Less => m <? n | LessEqual => m <=? n
      | Greater => n <? m | GreaterEqual => n <=? m
      end
  | _, _ => false
  end.

(** A success of evaluation: one value for all the goals, or one for each. *)
Inductive yield := Shared (Gs : list goal) (v : value) | Local (ps : list (goal * value)).

Definition pairs Y := match Y with Shared Gs v => map (fun G => (G, v)) Gs | Local ps => ps end.
Definition join Y1 Y2 := Local (pairs Y1 ++ pairs Y2).

(** What a [match] gives after it has run its tactic. *)
Definition spent Gs := Local (pairs (Shared Gs (VTactic (Idtac None) []))).

Definition unchanged G Gs := match Gs with [G'] => same_goal G G' | _ => false end.

(** IDTAC-SHARED and IDTAC-LOCAL *)
Definition lines (m : option message) Gs ρ :=
  match m with
  | None => []
  | Some m =>
      let s := scope_of (variables ρ) in
      if is_local m s then map (fun G => print (Some G) m s) Gs else [print None m s]
  end.

(** A local message is read in each goal, and so not at all without one. *)
Definition is_never_read (m : option message) (Gs : list goal) ρ :=
  match m, Gs with Some m, [] => is_local m (scope_of (variables ρ)) | _, _ => false end.

(** MESSAGE-UNBOUND *)
Definition is_unreadable (m : option message) ρ :=
  match m with Some m => has_unbound_name m (scope_of (variables ρ)) | None => false end.

(** The branches that run, with their goals, and whether there are as many of both. *)
Definition assign (Gs : list goal) (bs : branches expr) :=
  match bs with
  | Exactly _ bs =>
      let ps := combine Gs bs in
      if length Gs =? length bs then (ps, true) else (firstn (2 * Nat.div2 (length ps)) ps, false)
  | Ellipsis _ before b after =>
      let fixed := length before + length after in
      if length Gs <? fixed then ([], false)
      else (combine Gs (before ++ repeat b (length Gs - fixed) ++ after), true)
  end.

Fixpoint partition_goals (chosen : nat -> bool) i (Gs : list goal) :=
  match Gs with
  | [] => ([], [], [])
  | G :: Gs =>
      let '(before, selected, others) := partition_goals chosen (S i) Gs in
      if chosen i then ([], G :: selected, before ++ others) else (G :: before, selected, others)
  end.

(** The goals before the first selected one, the selected ones, and the others. No range is all. *)
Definition select ranges Gs :=
  let is_within '(first, last) :=
    ((1 <=? first) && (first <=? last) && (last <=? length Gs))%bool in
  let chosen i := existsb (fun '(first, last) => ((first <=? i) && (i <=? last))%bool) ranges in
  match ranges with
  | [] => Some ([], Gs, [])
  | _ => if forallb is_within ranges then Some (partition_goals chosen 1 Gs) else None
  end.

End Syntax.

Arguments Exactly {expr}.
Arguments Ellipsis {expr}.
Coercion Tactic : tactic >-> expr.
Coercion InEach : single >-> tactic.

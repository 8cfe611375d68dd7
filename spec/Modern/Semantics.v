(** The stream semantics of docs/coq-8.16.md. A comment names the rules of each arm. *)
From Spec Require Export Modern.Syntax.

Section Semantics.
Context {L : layer} (definition : name -> expr).
Notation stream := (stream text).
Notation goals := (list goal).

Record judgments := {
  run : goals -> expr -> env -> stream goals;
  eval : goals -> expr -> env -> stream yield;
  call : goals -> value -> list value -> env -> stream yield;
}.

Definition share Gs v : stream yield := ret (Shared Gs v).

(** As [each], for yields. *)
Fixpoint gather {X} (xs : list X) (f : X -> stream yield) :=
  match xs with
  | [] => ret (Local [])
  | x :: xs => f x ≫ fun Y1 => gather xs f ≫ fun Y2 => ret (join Y1 Y2)
  end.

(** USE-SHARED, USE-LOCAL, USE-NONE: [Y ▷ f], where [f] gives goals and where it gives yields. *)
Definition consume (f : goals -> value -> stream goals) Y :=
  match Y with Shared Gs v => f Gs v | Local ps => each ps (fun p => f [fst p] (snd p)) end.
Definition use (f : goals -> value -> stream yield) Y :=
  match Y with Shared Gs v => f Gs v | Local ps => gather ps (fun p => f [fst p] (snd p)) end.

(** ATOM, ATOM-FAIL, ATOM-CHOICE *)
Definition atom (o : option goals) : stream goals :=
  match o with Some Gs => ret Gs | None => ⊥ 0 end.
Fixpoint alternatives os :=
  match os with [] => ⊥ 0 | [o] => atom o | o :: os => atom o ⊕ catch (alternatives os) end.

(** INST, INST-SKIP, INST-CATCH, INST-LOWER, INST-NONE *)
Fixpoint inst_of (left : instances datum) (e : expr) ρ (others : unit -> stream (expr * env)) :=
  match left with
  | NoInstance => others tt
  | Instance σ rest => ret (e, bind_instance σ ρ) ⊕ catch (inst_of (rest tt) e ρ others)
  end.
Fixpoint inst G subject cs ρ :=
  match cs with
  | [] => ⊥ 0
  | (p, e) :: cs =>
      inst_of (match_on G subject p (scope_of (variables ρ))) e ρ (fun _ => inst G subject cs ρ)
  end.

Section Rules.
(** The judgments as the right sides of the equations have them. *)
Variable J : judgments.

(** RUN-VALUE, RUN-OTHER *)
Definition apply ρ Gs v :=
  match v with VTactic t vars => run J Gs t (enter vars ρ) | _ => ⊥ 0 end.

(** * Evaluation *)

(** LET *)
Fixpoint let_in (bindings : list (name * expr)) e ρ inner Gs :=
  match bindings with
  | [] => eval J Gs e (enter inner ρ)
  | (x, e1) :: bindings =>
      eval J Gs e1 ρ ≫ use (fun Gs v => let_in bindings e ρ ((x, Bound v) :: inner) Gs)
  end.

Fixpoint args es ρ earlier Gs :=
  match es with
  | [] => share Gs (VArguments (rev earlier))
  | e :: es => eval J Gs e ρ ≫ use (fun Gs v => args es ρ (v :: earlier) Gs)
  end.

(** BODY-TACTIC, BODY-VALUE *)
Definition finish ρ Gs v :=
  match v with
  | VTactic _ _ => apply ρ Gs v ≫ fun Gs => ret (spent Gs)
  | _ => share Gs v
  end.
Definition body G (found : expr * env) :=
  eval J [G] (fst found) (snd found) ≫ fun Y =>
  if existsb (fun p => has_bad_count (snd p)) (pairs Y) then ☠ else use (finish (snd found)) Y.

Definition pick k G subject cs ρ :=
  match k with
  | Match => once (inst G subject cs ρ ≫ body G) (* PICK-ONCE *)
  | Lazymatch => once (inst G subject cs ρ) ≫ body G (* PICK-LAZY *)
  | Multimatch => inst G subject cs ρ ≫ body G (* PICK-MULTI *)
  end.

Definition eval_rules Gs e ρ :=
  match e with
  | Tactic t => share Gs (VTactic t (variables ρ)) (* VAL *)
  | Fun xs e => share Gs (VFun xs e (variables ρ))
  | Number n => share Gs (VNumber n)
  | Constant d => share Gs (VDatum d)
  | Var x =>
      match lookup x (variables ρ) with
      | Some (Bound v) => share Gs v (* VAR *)
      | Some (Recursive e bindings vars) =>
          eval J Gs e (enter (bind_recursively bindings vars) ρ) (* VAR-REC *)
      | None => ☠
      end
  | Defined f => eval J Gs (definition f) (in_definition ρ) (* DEF *)
  | Numgoals => share Gs (VNumber (length Gs)) (* NUMGOALS *)
  | Query q =>
      gather Gs (fun G =>
        match evaluate G q (scope_of (variables ρ)) (scope_of (caller ρ)) with
        | Some d => share [G] (VDatum d) (* QUERY *)
        | None => ⊥ 0 (* QUERY-FAIL *)
        end)
  | LetIn bindings e => let_in bindings e ρ (variables ρ) Gs
  | LetRec bindings e =>
      eval J Gs e (enter (bind_recursively bindings (variables ρ)) ρ) (* LET-REC *)
  | App head es =>
      eval J Gs head ρ ≫ use (fun Gs f =>
        if is_bad_head head f then ☠ (* APP-FATAL *)
        else args es ρ [] Gs ≫ use (fun Gs vs => call J Gs f (arguments_of vs) ρ)) (* APP *)
  | MatchGoal k cs => gather Gs (fun G => pick k G None cs ρ) (* MATCH-GOAL *)
  | MatchTerm k e cs => (* MATCH-TERM *)
      eval J Gs e ρ ≫ fun Y =>
      if forallb (fun p => is_subject (fst p) (operand_of (snd p))) (pairs Y)
      then gather (pairs Y) (fun p => pick k (fst p) (Some (operand_of (snd p))) cs ρ)
      else ⊥ 0 (* MATCH-OTHER *)
  end.

Definition call_rules Gs f vs ρ :=
  match f with
  | VFun xs e vars =>
      match length vs ?= length xs with
      | Lt => share Gs (VFun (skipn (length vs) xs) e (bind_all xs vs vars)) (* CALL-PARTIAL *)
      | Eq => eval J Gs e (enter (bind_all xs vs vars) ρ) (* CALL-EXACT *)
      | Gt =>
          eval J Gs e (enter (bind_all xs vs vars) ρ) ≫
          use (fun Gs f => call J Gs f (skipn (length xs) vs) ρ) (* CALL-MORE *)
      end
  | _ => ⊥ 0 (* CALL-OTHER *)
  end.

(** * Tactics that see one goal *)

(** PROGRESS, PROGRESS-NOT *)
Definition progress G a ρ := run J [G] a ρ ≫ fun Gs => if unchanged G Gs then ⊥ 0 else ret Gs.

(** COMPLETE, COMPLETE-NOT *)
Definition complete G a ρ :=
  run J [G] a ρ ≫ fun Gs => match Gs with [] => ret Gs | _ => ⊥ 0 end.

Definition in_goal t ρ G :=
  match t with
  | Atomic a => alternatives (execute G a (scope_of (variables ρ)))
  | Thens a bs => run J [G] a ρ ≫ fun Gs => run J Gs (Branches bs) ρ (* THENS *)
  | Plus a b => run J [G] a ρ ⊕ catch (run J [G] b ρ) (* PLUS *)
  | Try a => run J [G] a ρ ⊘ catch (ret [G]) (* TRY *)
  | Orelse a b => progress G a ρ ⊘ catch (run J [G] b ρ) (* ORELSE *)
  | First [] | Solve [] => ⊥ 0
  | First (a :: es) => run J [G] a ρ ⊘ catch (run J [G] (First es) ρ) (* FIRST *)
  | Solve (a :: es) => complete G a ρ ⊘ catch (run J [G] (Solve es) ρ)
  | Tryif c a b => (* IF-THEN, IF-ELSE *)
      attempt (run J [G] c ρ) (fun Gs => run J Gs a ρ) (catch (run J [G] b ρ))
  | Progress a => progress G a ρ
  | Repeat a => (* REPEAT, REPEAT-STOP *)
      attempt (progress G a ρ) (fun Gs => run J Gs (Repeat a) ρ) (catch (ret [G]))
  | Abstract a => contain (complete G a ρ) (* ABSTRACT, ABSTRACT-FATAL *)
  end.

(** * Tactics that see all the goals *)

(** FAILS, FAILS-NOT *)
Definition refute ρ v G := attempt (once (apply ρ [G] v)) (fun _ => ⊥ 0) (catch (ret [G])).

Definition exec Gs t ρ :=
  match t with
  | Idtac m => (* IDTAC-SHARED, IDTAC-LOCAL, MESSAGE-UNBOUND *)
      if is_never_read m Gs ρ then ret Gs
      else if is_unreadable m ρ then ⊥ 0
      else says (lines m Gs ρ) (ret Gs)
  | Fail level m | Gfail level m =>
      if is_never_read m Gs ρ then ret Gs (* FAIL-NONE *)
      else if is_unreadable m ρ then ⊥ 0
      else match integer_of level (variables ρ), t, Gs with
           | None, _, _ => ☠ (* FAIL-FATAL *)
           | Some _, Fail _ _, [] => ret Gs (* FAIL-NONE *)
           | Some n, _, _ => ⊥ n (* FAIL, GFAIL *)
           end
  | Then a b => run J Gs a ρ ≫ fun Gs => run J Gs b ρ (* THEN *)
  | Do count a =>
      match integer_of count (variables ρ) with
      | None => ☠ (* DO-FATAL *)
      | Some 0 => ret Gs (* DO *)
      | Some (S n) => run J Gs a ρ ≫ fun Gs => run J Gs (Do (Number n) a) ρ
      end
  | Branches bs => (* BRANCH, BRANCH-ELLIPSIS, BRANCH-MISMATCH *)
      let (ps, fits) := assign Gs bs in
      each ps (fun p => run J [fst p] (snd p) ρ) ≫ fun Gs => if fits then ret Gs else ⊥ 0
  | Only ranges a =>
      match select ranges Gs with
      | Some (before, selected, others) =>
          run J selected a ρ ≫ fun Gs => ret (before ++ Gs ++ others) (* ONLY *)
      | None => ⊥ 0 (* ONLY-MISSING *)
      end
  | Once a => once (run J Gs a ρ) (* ONCE *)
  | ExactlyOnce a => unique (run J Gs a ρ) (* UNIQUE, UNIQUE-SECOND *)
  | Guard r x y => (* GUARD, GUARD-FAIL *)
      match Gs, guard_holds r x y (variables ρ) with _ :: _, false => ⊥ 0 | _, _ => ret Gs end
  | AssertSucceeds a => once (run J Gs a ρ) ≫ fun _ => ret Gs (* SUCCEEDS *)
  | AssertFails a => eval J Gs a ρ ≫ consume (fun Gs v => each Gs (refute ρ v))
  | InEach (First [] | Solve []) => ⊥ 0 (* FIRST-NONE *)
  | InEach t => each Gs (in_goal t ρ) (* EACH, EACH-NONE *)
  end.

Definition run_rules Gs e ρ :=
  match e with
  | Tactic t => exec Gs t ρ (* RUN-TACTIC *)
  | _ => eval J Gs e ρ ≫ consume (apply ρ)
  end.

End Rules.

Definition unfinished :=
  {| run _ _ _ := Unfinished; eval _ _ _ := Unfinished; call _ _ _ _ := Unfinished |}.
Definition unfolded J := {| run := run_rules J; eval := eval_rules J; call := call_rules J |}.

(** The equations, unfolded [fuel] times. *)
Fixpoint with_fuel fuel := match fuel with 0 => unfinished | S n => unfolded (with_fuel n) end.

(** As a sentence on [Gs], [e] prints [o] and ends with [r]. *)
Definition gives Gs e ρ o r := exists fuel, outcome (run (with_fuel fuel) Gs e ρ) = Some (o, r).

End Semantics.

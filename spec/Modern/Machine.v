(** The machine with two continuations. It is first order, and knows nothing of streams. *)
From Spec Require Export Modern.Syntax.

Section Machine.
Context {L : layer} (definition : name -> expr).
Notation goals := (list goal).
Notation clauses := (list (pattern * expr)).

Inductive answer := Done (Gs : goals) | Yield (Y : yield) | Found (instance : expr * env).

(** What waits for a value. The first two then give goals, and the others yields. *)
Inductive receiver :=
| ToApply (ρ : env)
| ToRefute (ρ : env)
| ToBind (x : name) (bindings : list (name * expr)) (e : expr) (ρ : env)
    (inner : list (name * binding))
| AsHead (head : expr) (es : list expr) (ρ : env)
| AsArgument (es : list expr) (ρ : env) (earlier : list value)
| AsArguments (f : value) (ρ : env)
| AsFunction (vs : list value) (ρ : env)
| AsBody (ρ : env).

Inductive control :=
| Answer (a : answer)
| Raise (level : nat)
| Crash
| Print (lines : list text) (Gs : goals)
| Run (Gs : goals) (e : expr) (ρ : env)
| InGoal (t : single) (ρ : env) (G : goal)
| Alternatives (os : list (option goals))
| Refute (ρ : env) (v : value) (G : goal)
| Each (cs : list control)
| Eval (Gs : goals) (e : expr) (ρ : env)
| Bindings (bindings : list (name * expr)) (e : expr) (ρ : env)
    (inner : list (name * binding)) (Gs : goals)
| Arguments (es : list expr) (ρ : env) (earlier : list value) (Gs : goals)
| Call (Gs : goals) (f : value) (vs : list value) (ρ : env)
| Hand (r : receiver) (Gs : goals) (v : value)
| Gather (cs : list control)
| Pick (k : match_kind) (G : goal) (subject : option (operand datum)) (cs : clauses) (ρ : env)
| Clauses (G : goal) (subject : option (operand datum)) (cs : clauses) (ρ : env)
| Instances (left : instances datum) (e : expr) (ρ : env) (others : control).

(** The success continuation. A [height] counts the choices that are older than the frame. *)
Inductive frame :=
| Cut (height : nat)
| Commit (height : nat)
| Unique (height : nat)
| Next (e : expr) (ρ : env)
| Instead (c : control)
| NextGoal (cs : list control)
| Unfocus (before after : goals)
| Changed (G : goal)
| Solved
| Counted (fits : bool)
| Consume (r : receiver)
| Use (r : receiver)
| NextYield (cs : list control)
| Join (Y : yield)
| Subject (k : match_kind) (cs : clauses) (ρ : env)
| Body (G : goal)
| Finish (ρ : env)
| Spent.

(** The failure continuation. *)
Inductive choice :=
| Handler (c : control) (K : list frame)
| Disarmed
| Probe (first : option goals) (K : list frame)
| Barrier.

Inductive mode := Doing (c : control) (K : list frame) | Failing (level : nat) | Aborting.
Definition state := (mode * list choice)%type.

(** What a step does, apart from the failure continuation itself. *)
Inductive move :=
| Go (c : control) (K : list frame)
| Choose (new : choice) (c : control) (K : list frame)
| Emit (line : text) (c : control) (K : list frame)
| CutTo (height : nat) (a : answer) (K : list frame)
| Disarm (height : nat) (a : answer) (K : list frame)
| CountSuccess (height : nat) (Gs : goals) (K : list frame)
| Switch (m : mode)
| Halt.

Notation done Gs := (Answer (Done Gs)).
Notation shared Gs v := (Answer (Yield (Shared Gs v))).

Definition in_turn r ps := map (fun p : goal * value => Hand r [fst p] (snd p)) ps.
Definition of_atom (o : option goals) := match o with Some Gs => done Gs | None => Raise 0 end.

Definition use_yield r Y K :=
  match Y with Shared Gs v => Go (Hand r Gs v) K | Local ps => Go (Gather (in_turn r ps)) K end.

Definition resume f a K :=
  match f, a with
  | Cut h, _ => CutTo h a K
  | Commit h, _ => Disarm h a K
  | Unique h, Done Gs => CountSuccess h Gs K
  | Next e ρ, Done Gs => Go (Run Gs e ρ) K
  | Instead c, Done _ => Go c K
  | NextGoal cs, Done Gs => Go (Each cs) (Unfocus Gs [] :: K)
  | Unfocus before after, Done Gs => Go (done (before ++ Gs ++ after)) K
  | Changed G, Done Gs => if unchanged G Gs then Go (Raise 0) K else Go (done Gs) K
  | Solved, Done Gs => match Gs with [] => Go (done Gs) K | _ => Go (Raise 0) K end
  | Counted fits, Done Gs => if fits then Go (done Gs) K else Go (Raise 0) K
  | Spent, Done Gs => Go (Answer (Yield (spent Gs))) K
  | Consume r, Yield (Shared Gs v) => Go (Hand r Gs v) K
  | Consume r, Yield (Local ps) => Go (Each (in_turn r ps)) K
  | Use r, Yield Y => use_yield r Y K
  | NextYield cs, Yield Y => Go (Gather cs) (Join Y :: K)
  | Join Y1, Yield Y2 => Go (Answer (Yield (join Y1 Y2))) K
  | Subject k cs ρ, Yield Y =>
      if forallb (fun p => is_subject (fst p) (operand_of (snd p))) (pairs Y)
      then Go (Gather (map (fun p => Pick k (fst p) (Some (operand_of (snd p))) cs ρ) (pairs Y))) K
      else Go (Raise 0) K
  | Finish ρ, Yield Y =>
      if existsb (fun p => has_bad_count (snd p)) (pairs Y) then Go Crash K
      else use_yield (AsBody ρ) Y K
  | Body G, Found (e, ρ) => Go (Eval [G] e ρ) (Finish ρ :: K)
  | _, _ => Halt
  end.

Definition hand r Gs v K :=
  match r, v with
  | ToApply ρ, VTactic t vars => Go (Run Gs t (enter vars ρ)) K
  | ToApply _, _ => Go (Raise 0) K
  | ToRefute ρ, _ => Go (Each (map (Refute ρ v) Gs)) K
  | ToBind x bindings e ρ inner, _ => Go (Bindings bindings e ρ ((x, Bound v) :: inner) Gs) K
  | AsHead head es ρ, _ =>
      if is_bad_head head v then Go Crash K
      else Go (Arguments es ρ [] Gs) (Use (AsArguments v ρ) :: K)
  | AsArgument es ρ earlier, _ => Go (Arguments es ρ (v :: earlier) Gs) K
  | AsArguments f ρ, _ => Go (Call Gs f (arguments_of v) ρ) K
  | AsFunction vs ρ, _ => Go (Call Gs v vs ρ) K
  | AsBody ρ, VTactic t vars => Go (Run Gs t (enter vars ρ)) (Spent :: K)
  | AsBody _, _ => Go (shared Gs v) K
  end.

Definition evaluate_step Gs e ρ K :=
  match e with
  | Tactic t => Go (shared Gs (VTactic t (variables ρ))) K
  | Fun xs e => Go (shared Gs (VFun xs e (variables ρ))) K
  | Number n => Go (shared Gs (VNumber n)) K
  | Constant d => Go (shared Gs (VDatum d)) K
  | Var x =>
      match lookup x (variables ρ) with
      | Some (Bound v) => Go (shared Gs v) K
      | Some (Recursive e bindings vars) =>
          Go (Eval Gs e (enter (bind_recursively bindings vars) ρ)) K
      | None => Go Crash K
      end
  | Defined f => Go (Eval Gs (definition f) (in_definition ρ)) K
  | Numgoals => Go (shared Gs (VNumber (length Gs))) K
  | Query q =>
      let ask G :=
        match evaluate G q (scope_of (variables ρ)) (scope_of (caller ρ)) with
        | Some d => shared [G] (VDatum d)
        | None => Raise 0
        end in
      Go (Gather (map ask Gs)) K
  | LetIn bindings e => Go (Bindings bindings e ρ (variables ρ) Gs) K
  | LetRec bindings e => Go (Eval Gs e (enter (bind_recursively bindings (variables ρ)) ρ)) K
  | App head es => Go (Eval Gs head ρ) (Use (AsHead head es ρ) :: K)
  | MatchGoal k cs => Go (Gather (map (fun G => Pick k G None cs ρ) Gs)) K
  | MatchTerm k e cs => Go (Eval Gs e ρ) (Subject k cs ρ :: K)
  end.

Definition single_step t ρ G K h :=
  let on e := Run [G] e ρ in
  match t with
  | Atomic a => Go (Alternatives (execute G a (scope_of (variables ρ)))) K
  | Thens a bs => Go (on a) (Next (Branches bs) ρ :: K)
  | Plus a b => Choose (Handler (on b) K) (on a) K
  | Try a => Choose (Handler (done [G]) K) (on a) (Commit h :: K)
  | Orelse a b => Choose (Handler (on b) K) (on a) (Changed G :: Commit h :: K)
  | First [] | Solve [] => Go (Raise 0) K
  | First (a :: es) => Choose (Handler (on (First es)) K) (on a) (Commit h :: K)
  | Solve (a :: es) => Choose (Handler (on (Solve es)) K) (on a) (Solved :: Commit h :: K)
  | Tryif c a b => Choose (Handler (on b) K) (on c) (Commit h :: Next a ρ :: K)
  | Progress a => Go (on a) (Changed G :: K)
  | Repeat a => Choose (Handler (done [G]) K) (on a) (Changed G :: Commit h :: Next t ρ :: K)
  | Abstract a => Choose Barrier (on a) (Solved :: Cut h :: K)
  end.

Definition tactic_step Gs t ρ K h :=
  match t with
  | Idtac m =>
      if is_never_read m Gs ρ then Go (done Gs) K
      else if is_unreadable m ρ then Go (Raise 0) K
      else Go (Print (lines m Gs ρ) Gs) K
  | Fail level m | Gfail level m =>
      if is_never_read m Gs ρ then Go (done Gs) K
      else if is_unreadable m ρ then Go (Raise 0) K
      else match integer_of level (variables ρ), t, Gs with
           | None, _, _ => Go Crash K
           | Some _, Fail _ _, [] => Go (done Gs) K
           | Some n, _, _ => Go (Raise n) K
           end
  | Then a b => Go (Run Gs a ρ) (Next b ρ :: K)
  | Do count a =>
      match integer_of count (variables ρ) with
      | None => Go Crash K
      | Some 0 => Go (done Gs) K
      | Some (S n) => Go (Run Gs a ρ) (Next (Do (Number n) a) ρ :: K)
      end
  | Branches bs =>
      let (ps, fits) := assign Gs bs in
      Go (Each (map (fun p => Run [fst p] (snd p) ρ) ps)) (Counted fits :: K)
  | Only ranges a =>
      match select ranges Gs with
      | Some (before, selected, others) => Go (Run selected a ρ) (Unfocus before others :: K)
      | None => Go (Raise 0) K
      end
  | Once a => Go (Run Gs a ρ) (Cut h :: K)
  | ExactlyOnce a => Choose (Probe None K) (Run Gs a ρ) (Unique h :: K)
  | Guard r x y =>
      match Gs, guard_holds r x y (variables ρ) with
      | _ :: _, false => Go (Raise 0) K
      | _, _ => Go (done Gs) K
      end
  | AssertSucceeds a => Go (Run Gs a ρ) (Cut h :: Instead (done Gs) :: K)
  | AssertFails a => Go (Eval Gs a ρ) (Consume (ToRefute ρ) :: K)
  | InEach (First [] | Solve []) => Go (Raise 0) K
  | InEach t => Go (Each (map (InGoal t ρ) Gs)) K
  end.

(** [h] is the height of the failure continuation. *)
Definition next_move c K h :=
  match c with
  | Answer a => match K with [] => Halt | f :: K => resume f a K end
  | Raise n => Switch (Failing n)
  | Crash => Switch Aborting
  | Print [] Gs => Go (done Gs) K
  | Print (line :: lines) Gs => Emit line (Print lines Gs) K
  | Run Gs (Tactic t) ρ => tactic_step Gs t ρ K h
  | Run Gs e ρ => Go (Eval Gs e ρ) (Consume (ToApply ρ) :: K)
  | InGoal t ρ G => single_step t ρ G K h
  | Alternatives [] => Go (Raise 0) K
  | Alternatives [o] => Go (of_atom o) K
  | Alternatives (o :: os) => Choose (Handler (Alternatives os) K) (of_atom o) K
  | Refute ρ v G =>
      Choose (Handler (done [G]) K) (Hand (ToApply ρ) [G] v)
        (Cut (S h) :: Commit h :: Instead (Raise 0) :: K)
  | Each [] => Go (done []) K
  | Each (c :: cs) => Go c (NextGoal cs :: K)
  | Eval Gs e ρ => evaluate_step Gs e ρ K
  | Bindings [] e ρ inner Gs => Go (Eval Gs e (enter inner ρ)) K
  | Bindings ((x, e1) :: bindings) e ρ inner Gs =>
      Go (Eval Gs e1 ρ) (Use (ToBind x bindings e ρ inner) :: K)
  | Arguments [] ρ earlier Gs => Go (shared Gs (VArguments (rev earlier))) K
  | Arguments (e :: es) ρ earlier Gs => Go (Eval Gs e ρ) (Use (AsArgument es ρ earlier) :: K)
  | Call Gs (VFun xs e vars) vs ρ =>
      match length vs ?= length xs with
      | Lt => Go (shared Gs (VFun (skipn (length vs) xs) e (bind_all xs vs vars))) K
      | Eq => Go (Eval Gs e (enter (bind_all xs vs vars) ρ)) K
      | Gt =>
          Go (Eval Gs e (enter (bind_all xs vs vars) ρ))
            (Use (AsFunction (skipn (length xs) vs) ρ) :: K)
      end
  | Call _ _ _ _ => Go (Raise 0) K
  | Hand r Gs v => hand r Gs v K
  | Gather [] => Go (Answer (Yield (Local []))) K
  | Gather (c :: cs) => Go c (NextYield cs :: K)
  | Pick Match G subject cs ρ => Go (Clauses G subject cs ρ) (Body G :: Cut h :: K)
  | Pick Lazymatch G subject cs ρ => Go (Clauses G subject cs ρ) (Cut h :: Body G :: K)
  | Pick Multimatch G subject cs ρ => Go (Clauses G subject cs ρ) (Body G :: K)
  | Clauses G subject [] ρ => Go (Raise 0) K
  | Clauses G subject ((p, e) :: cs) ρ =>
      Go (Instances (match_on G subject p (scope_of (variables ρ))) e ρ (Clauses G subject cs ρ)) K
  | Instances NoInstance e ρ others => Go others K
  | Instances (Instance σ rest) e ρ others =>
      Choose (Handler (Instances (rest tt) e ρ others) K) (Answer (Found (e, bind_instance σ ρ))) K
  end.

(** The choice that has [h] others under it, with those others. *)
Fixpoint find h (F : list choice) :=
  match F with
  | [] => None
  | c :: older => if length older =? h then Some (c, older) else find h older
  end.

Definition cut h F := match find h F with Some (_, older) => older | None => F end.

Fixpoint replace h new (F : list choice) :=
  match F with
  | [] => []
  | c :: older => if length older =? h then new :: older else c :: replace h new older
  end.

Definition step m F : option (list text * state) :=
  let silently m F := Some ([], (m, F)) in
  match m, F with
  | Doing c K, _ =>
      match next_move c K (length F) with
      | Go c K => silently (Doing c K) F
      | Choose new c K => silently (Doing c K) (new :: F)
      | Emit line c K => Some ([line], (Doing c K, F))
      | CutTo h a K => silently (Doing (Answer a) K) (cut h F)
      | Disarm h a K => silently (Doing (Answer a) K) (replace h Disarmed F)
      | CountSuccess h Gs K =>
          match find h F with
          | Some (Probe None _, _) => silently (Failing 0) (replace h (Probe (Some Gs) K) F)
          | _ => silently (Failing 0) (cut h F)
          end
      | Switch m => silently m F
      | Halt => None
      end
  | _, [] => None
  | Failing 0, Handler c K :: F => silently (Doing c K) F (* CATCH *)
  | Failing (S n), Handler _ _ :: F => silently (Failing n) F (* LOWER *)
  | Failing _, Probe (Some Gs) K :: F => silently (Doing (done Gs) K) F
  | Aborting, Barrier :: F => silently (Failing 0) F
  | _, _ :: F => silently m F
  end.

Definition transition (s : state) o s' := step (fst s) (snd s) = Some (o, s').

Definition ending_of (s : state) :=
  match s with
  | (Doing (done Gs) [], _) => Some (Succeeded Gs)
  | (Failing n, []) => Some (Failed n)
  | (Aborting, []) => Some Aborted
  | _ => None
  end.

Definition machine_gives Gs e ρ o r :=
  exists last, steps transition (Doing (Run Gs e ρ) [], []) o last /\ ending_of last = Some r.

End Machine.

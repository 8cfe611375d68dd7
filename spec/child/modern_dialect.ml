(* Runs the coq-8.16 dialect on the streams that are extracted from Modern/Semantics.v. *)
open Modern

(* Extraction gives the types of the layer no names, hence the casts. *)
let goal : Obj.t -> Logic.goal = Obj.obj
let datum : Obj.t -> Logic.datum = Obj.obj
let atomic : Obj.t -> Tactics.atomic = Obj.obj
let query : Obj.t -> Tactics.query = Obj.obj
let pattern : Obj.t -> Matching.pattern = Obj.obj
let words : Obj.t -> Logic.word list = Obj.obj
let text : Obj.t -> string = Obj.obj

let value : _ -> Logic.value = function
  | IsNumber n -> Number n
  | IsDatum d -> Datum (datum d)
  | IsCode -> Code

let scope variables x = value (List.assq x variables)

(* The variables that stand for identifiers, unless a later one hides them. *)
let identifiers variables =
  let identifier (x, operand) =
    match value operand with
    | Datum (Identifier name) when x <> Tree.anonymous && List.assq x variables == operand ->
      Some (x, name)
    | _ -> None
  in
  List.filter_map identifier variables

let subject_term g operand =
  match value operand with Datum (Context _) -> None | value -> Logic.term_of_value g value

let rec instances found =
  match found () with
  | Seq.Nil -> NoInstance
  | Seq.Cons (bound, rest) ->
    Instance (List.map (fun (x, d) -> x, Obj.repr d) bound, fun () -> instances rest)

let layer = {
  same_goal = (fun a b -> Logic.same_goal (goal a) (goal b));
  execute = (fun g a variables ->
      List.map (Option.map (List.map Obj.repr))
        (Tactics.execute (goal g) (atomic a) (scope variables)));
  evaluate = (fun g q variables caller ->
      Tactics.evaluate (goal g) (query q) (scope variables)
        ~own:(identifiers variables) ~reserved:(identifiers caller)
      |> Option.map Obj.repr);
  is_subject = (fun g operand -> subject_term (goal g) operand <> None);
  match_on = (fun g subject p variables ->
      let g = goal g in
      let term = Option.value (Option.bind subject (subject_term g)) ~default:g.concl in
      instances (Matching.instances g term (pattern p) (scope variables)));
  is_local = (fun m variables -> Logic.is_local (words m) (scope variables));
  has_unbound_name = (fun m _ -> Logic.has_unbound_name (words m));
  print = (fun _ m variables -> Obj.repr (Logic.print_message (words m) (scope variables)));
}

let in_each t = Tactic (InEach t)

(* UNFOLD: [cut] and [exfalso] are calls, whose argument is built first, in each goal. *)
let atomic_or_call (tactic : Tactics.atomic) =
  let run tactic = in_each (Atomic (Obj.repr (tactic : Tactics.atomic))) in
  let constr raw = Query (Obj.repr (Tactics.Constr raw)) in
  let x = Tree.anonymous in
  match tactic with
  | Cut (Reference (Variable y)) -> LetIn ([ y, Var y ], run tactic)
  | Cut (Reference (Name _)) | Exfalso ->
    LetIn ([ x, constr (Reference (Name "False")) ], run tactic)
  | Cut lemma -> LetIn ([ x, constr lemma ], run (Cut (Reference (Variable x))))
  | _ -> run tactic

let branches node all =
  match Tree.Json.member "ellipsis" node with
  | `Int at ->
    let those test = List.filteri (fun i _ -> test i at) all in
    Ellipsis (those ( < ), List.nth all at, those ( > ))
  | _ -> Exactly all

let relation = function
  | "=" -> Equal
  | "<" -> Less
  | "<=" -> LessEqual
  | ">" -> Greater
  | ">=" -> GreaterEqual
  | other -> Logic.unsupported ("the comparison " ^ other)

(* In [f H], [H] is an identifier unless it was a hypothesis at the start of the sentence. *)
let query_or_name opening bound node : Tactics.query =
  match Tree.query bound node with
  | Constr (Reference (Name name))
    when Tree.has "words" node && Logic.global name = None && not (List.mem_assoc name opening) ->
    Bare_name name
  | query -> query

let rec expr opening bound node =
  let expr = expr opening in
  let sub = expr bound in
  let message () = match Tree.words bound node with [] -> None | words -> Some (Obj.repr words) in
  let level = function [] -> Number 0 | level :: _ -> sub level in
  let bindings inner kids =
    List.mapi (fun i x -> x, expr inner (List.nth kids i)) (Tree.binders node)
  in
  let in_body () = expr (Tree.binders node @ bound) (Tree.body node) in
  let kind () =
    if Tree.flag "lazy" node then Lazymatch
    else if Tree.flag "multi" node then Multimatch else Match
  in
  let clause each =
    let p = Tree.pattern bound ~reverse:(Tree.flag "reverse" node) each in
    Obj.repr p, expr (Matching.binders p @ bound) (Tree.body each)
  in
  match Tree.kind node, Tree.list "kids" node with
  | "variable", [] -> Var (Tree.use bound (Tree.text "name" node))
  | "defined", [] -> Defined (Tree.variable (Tree.text "name" node))
  | "integer", [] -> Number (Tree.natural node)
  | "unit", [] -> Constant (Obj.repr Logic.Unit)
  | "numgoals", [] -> Numgoals
  | "query", [] -> Query (Obj.repr (query_or_name opening bound node))
  | "fun", [ _ ] -> Fun (Tree.binders node, in_body ())
  | "apply", head :: arguments -> App (sub head, List.map sub arguments)
  | "let", kids -> LetIn (bindings bound kids, in_body ())
  | "let_rec", kids -> LetRec (bindings (Tree.binders node @ bound) kids, in_body ())
  | "match_goal", clauses -> MatchGoal (kind (), List.map clause clauses)
  | "match_term", subject :: clauses -> MatchTerm (kind (), sub subject, List.map clause clauses)
  | "atomic", [] -> atomic_or_call (Tree.atomic bound node)
  | "idtac", [] -> Tactic (Idtac (message ()))
  | "fail", kids -> Tactic (Fail (level kids, message ()))
  | "gfail", kids -> Tactic (Gfail (level kids, message ()))
  | "then", [ a; b ] -> Tactic (Then (sub a, sub b))
  | "do", [ count; a ] -> Tactic (Do (sub count, sub a))
  | "each", all -> Tactic (Branches (branches node (List.map sub all)))
  | "only", [ a ] -> Tactic (Only (Tree.ranges node, sub a))
  | "once", [ a ] -> Tactic (Once (sub a))
  | "exactly_once", [ a ] -> Tactic (ExactlyOnce (sub a))
  | "guard", [ a; b ] -> Tactic (Guard (relation (Tree.text "comparison" node), sub a, sub b))
  | "assert_succeeds", [ a ] -> Tactic (AssertSucceeds (sub a))
  | "assert_fails", [ a ] -> Tactic (AssertFails (sub a))
  | "dispatch", a :: all -> in_each (Thens (sub a, branches node (List.map sub all)))
  | "or", [ a; b ] -> in_each (Plus (sub a, sub b))
  | "try", [ a ] -> in_each (Try (sub a))
  | "or_else", [ a; b ] -> in_each (Orelse (sub a, sub b))
  | "first", options -> in_each (First (List.map sub options))
  | "solve", options -> in_each (Solve (List.map sub options))
  | "tryif", [ c; a; b ] -> in_each (Tryif (sub c, sub a, sub b))
  | "progress", [ a ] -> in_each (Progress (sub a))
  | "repeat", [ a ] -> in_each (Repeat (sub a))
  | "abstract", [ a ] -> in_each (Abstract (sub a))
  | other, _ -> Logic.unsupported ("the form " ^ other)

(* Unfolding the equations costs more than a lemma does, so all lemmas share one unfolding. *)
let definitions = ref []
let judgments = with_fuel layer (fun f -> List.assq f !definitions) Proof.fuel

(* A sentence for several goals is read outside them all. *)
let opening_hypotheses ranges (goals : Logic.goal list) =
  match ranges with
  | [ (first, last) ] when first = last && 1 <= first && first <= List.length goals ->
    (List.nth goals (first - 1)).hyps
  | _ -> []

let dialect lemma : Proof.dialect =
  let define each =
    Tree.variable (Tree.text "name" each), expr [] [] (Tree.Json.member "body" each)
  in
  definitions := List.rev_map define (Tree.list "definitions" lemma);
  fun sentence goals ->
    let ranges = if Tree.has "selector" sentence then Tree.ranges sentence else [ 1, 1 ] in
    let opening = opening_hypotheses ranges goals in
    let e = Tactic (Only (ranges, expr opening [] (Tree.Json.member "tactic" sentence))) in
    match outcome (judgments.run (List.map Obj.repr goals) e { variables = []; caller = [] }) with
    | Some (printed, Succeeded left) -> List.map text printed, Goals (List.map goal left)
    | Some (printed, Failed level) -> List.map text printed, Failed level
    | Some (printed, Aborted) -> List.map text printed, Failed 0
    | None -> raise Proof.Out_of_fuel

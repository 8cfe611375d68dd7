(* Runs CoreLtac on the interpreter that is extracted from Paper/Interpreter.v. *)
open Paper

(* Extraction gives the types of the layer no names, hence the casts. An atomic tactic, a message
   and a pattern are each a leaf, which collects what is substituted in it. *)
type 'a leaf = { written : 'a; values : (int * Logic.value) list }

let leaf written = Obj.repr { written; values = [] }
let scope leaf x = List.assq x leaf.values
let goal : Obj.t -> Logic.goal = Obj.obj
let atomic : Obj.t -> Tactics.atomic leaf = Obj.obj
let message : Obj.t -> Logic.word list leaf = Obj.obj
let pattern : Obj.t -> Matching.pattern leaf = Obj.obj
let matcher : Obj.t -> (int * Logic.datum) list Seq.t = Obj.obj

(* A leaf that has [x] already is part of a closed value, which a later [x] does not reach. *)
let substitute x operand target =
  let leaf : _ leaf = Obj.obj target in
  let value : Logic.value =
    match operand with IsNumber n -> Number n | IsDatum d -> Datum (Obj.obj d) | IsCode -> Code
  in
  if List.mem_assq x leaf.values then target
  else Obj.repr { leaf with values = (x, value) :: leaf.values }

let layer = {
  same_goal = (fun a b -> Logic.same_goal (goal a) (goal b));
  execute = (fun g a ->
      let a = atomic a in
      List.find_map (Option.map (List.map Obj.repr))
        (Tactics.execute (goal g) a.written (scope a)));
  start = (fun g p ->
      let g = goal g and p = pattern p in
      Obj.repr (Matching.instances g g.concl p.written (scope p)));
  next = (fun m ->
      match matcher m () with
      | Seq.Nil -> None
      | Seq.Cons (bound, rest) ->
        Some (List.map (fun (x, d) -> x, Obj.repr d) bound, Obj.repr rest));
  binds = (fun p x -> List.memq x (Matching.binders (pattern p).written));
  subst_atomic = substitute;
  subst_message = substitute;
  subst_pattern = substitute;
}

let rec expr bound node =
  let tactic t = Value (Tactic t) in
  let sub = expr bound in
  match Tree.kind node, Tree.list "kids" node, Tree.binders node with
  | "variable", [], _ -> Var (Tree.use bound (Tree.text "name" node))
  | "integer", [], _ -> Value (Number (Tree.natural node))
  | "fun", [ body ], xs -> Value (Fun (xs, expr (xs @ bound) body))
  | "apply", head :: arguments, _ -> App (sub head, List.map sub arguments)
  | "let", [ e1; e2 ], [ x ] -> LetIn (x, sub e1, expr (x :: bound) e2)
  | "match_goal", clauses, _ when not (Tree.flag "lazy" node || Tree.flag "multi" node) ->
    let clause each =
      let p = Tree.pattern bound ~reverse:(Tree.flag "reverse" node) each in
      leaf p, expr (Matching.binders p @ bound) (Tree.body each)
    in
    Mgoal (List.map clause clauses)
  | "atomic", [], _ -> tactic (Atomic (leaf (Tree.atomic bound node)))
  | "idtac", [], _ -> (
      match Tree.words bound node with
      | [] -> tactic (Idtac [])
      | words when Logic.has_unbound_name words ->
        Logic.unsupported "a message with a free variable"
      | words -> tactic (Idtac [ leaf words ]))
  | "fail", [], _ -> tactic (Fail (Value (Number 0)))
  | "fail", [ level ], _ -> tactic (Fail (sub level))
  | "then", [ a; b ], _ -> tactic (Semi (sub a, sub b))
  | "first", options, _ -> tactic (First (List.map sub options))
  | "progress", [ a ], _ -> tactic (Progress (sub a))
  | "repeat", [ a ], _ -> tactic (Repeat (sub a))
  | "try", [ a ], _ -> tactic (try_ layer (sub a))
  | "solve", options, _ -> tactic (solve layer (List.map sub options))
  | "do", [ count; a ], _ when Tree.kind count = "integer" ->
    tactic (do_ layer (Tree.natural count) (sub a))
  | other, _, _ -> Logic.unsupported ("outside CoreLtac, this form of " ^ other)

let dialect : Proof.dialect = fun sentence goals ->
  if Tree.has "selector" sentence then Logic.unsupported "a selector";
  let e = expr [] (Tree.Json.member "tactic" sentence) in
  let print m = Logic.print_message (message m).written (scope (message m)) in
  match goals with
  | [] -> [], Failed 0
  | first :: others ->
    match interpret layer Proof.fuel (Run (Obj.repr first, e)) with
    | Some (printed, Goals left) -> List.map print printed, Goals (List.map goal left @ others)
    | Some (printed, Failure level) -> List.map print printed, Failed level
    | Some (_, (Val _ | Vals _)) -> assert false (* by Natural.execution_result *)
    | None -> raise Proof.Out_of_fuel

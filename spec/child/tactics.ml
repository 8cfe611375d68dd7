(* The atomic tactics, and the expressions that ask the logic for a value. *)
open Logic

type atomic =
  | Intro of reference option
  | Intros
  | Split
  | Left
  | Right
  | Constructor
  | Assumption
  | Exact of raw
  | Exfalso
  | Clear of reference list
  | Revert of reference list
  | Cut of raw
  | Assert of reference * raw

type query =
  | Constr of raw
  | Bare_name of string
  | Type_of of raw
  | Fill of int * raw
  | Fresh of word list

let identifier scope = function
  | Name name -> Some name
  | Variable x ->
    match scope x with
    | Datum (Term (Proof "I")) -> None
    | Datum (Identifier name | Term (Proof name)) -> Some name
    | _ -> None

let assume goal name premise =
  if has goal name then None else Some { goal with hyps = (name, premise) :: goal.hyps }

let intro goal name =
  match goal.concl with
  | Binary (Implies, premise, concl, hint) ->
    let name = match name with Some name -> name | None -> fresh_name goal hint in
    assume { goal with concl } name premise
  | _ -> None

let rec intros goal = match intro goal None with Some goal -> intros goal | None -> goal

(* What each constructor of the conclusion leaves. *)
let constructors goal =
  let goal = intros goal in
  let proving concl = { goal with concl } in
  match goal.concl with
  | Atom "True" -> [ [] ]
  | Binary (And, left, right, _) -> [ [ proving left; proving right ] ]
  | Binary (Or, left, right, _) -> [ [ proving left ]; [ proving right ] ]
  | _ -> []

let without goal name = { goal with hyps = List.remove_assoc name goal.hyps }

(* A hypothesis that a pattern bound may be gone already. *)
let clear goal scope references =
  let clear_one left reference =
    let* left = left in
    let* name = identifier scope reference in
    let is_matched =
      match reference with Variable x -> scope x <> Datum (Identifier name) | Name _ -> false
    in
    if is_matched || has goal name then Some (without left name) else None
  in
  List.fold_left clear_one (Some goal) references

let revert goal scope references =
  let revert_one reference left =
    let* left = left in
    let* name = identifier scope reference in
    let* premise = List.assoc_opt name goal.hyps in
    Some { (without left name) with concl = Binary (Implies, premise, left.concl, name) }
  in
  List.fold_right revert_one references (Some goal)

(* The alternatives of a tactic, each with the goals that it leaves unless it fails. *)
let execute goal tactic scope =
  let only result = [ Option.map (fun goal -> [ goal ]) result ] in
  let solved_if proved = [ (if proved then Some [] else None) ] in
  let nth_of count index =
    let all = constructors goal in
    [ (if List.length all = count then Some (List.nth all index) else None) ]
  in
  match tactic with
  | Intro None -> only (intro goal None)
  | Intro (Some name) -> only (let* name = identifier scope name in intro goal (Some name))
  | Intros -> only (Some (intros goal))
  | Split -> nth_of 1 0
  | Left -> nth_of 2 0
  | Right -> nth_of 2 1
  | Constructor -> List.map Option.some (constructors goal)
  | Assumption -> solved_if (List.exists (fun (_, term) -> same_term term goal.concl) goal.hyps)
  | Exact proof ->
    let proved = Option.bind (elaborate goal scope proof) (type_of goal) in
    solved_if (Option.fold proved ~none:false ~some:(same_term goal.concl))
  | Exfalso -> only (Some { goal with concl = Atom "False" })
  | Clear names -> only (clear goal scope names)
  | Revert names -> only (revert goal scope names)
  | Cut lemma ->
    [ let* lemma = elaborate_proposition goal scope lemma in
      Some [ { goal with concl = binary Implies lemma goal.concl }; { goal with concl = lemma } ] ]
  | Assert (name, lemma) ->
    [ let* lemma = elaborate_proposition goal scope lemma in
      let* name = identifier scope name in
      let* main = assume goal name lemma in
      Some [ { goal with concl = lemma }; main ] ]

let rec fill context filling =
  match context with
  | Hole -> filling
  | Binary (connective, left, right, hint) ->
    Binary (connective, fill left filling, fill right filling, hint)
  | _ -> context

let fresh goal words scope avoid =
  let add_part wanted word =
    let* wanted = wanted in
    match word with
    | Text text | Value_of (Name text) -> Some (wanted ^ text)
    | Value_of (Variable x) ->
      match scope x with
      | Datum (Identifier name | Term (Proof name | Atom name)) -> Some (wanted ^ name)
      | Datum (Term Prop) -> unsupported "a fresh name from Prop"
      | _ -> None
  in
  let* wanted = if words = [] then Some "H" else List.fold_left add_part (Some "") words in
  if wanted = "" || wanted.[0] < 'A' || wanted.[0] > 'Z' then
    unsupported "a fresh name without a capital initial";
  Some (Identifier (fresh_name goal ~avoid wanted))

(* [own] and [reserved] are the variables that stand for identifiers, here and in a caller. *)
let evaluate goal query scope ~own ~reserved =
  let as_term = Option.map (fun term -> Term term) in
  match query with
  | Constr raw -> as_term (elaborate goal scope raw)
  | Bare_name name -> Some (Identifier name)
  | Type_of raw -> as_term (Option.bind (elaborate goal scope raw) (type_of goal))
  | Fill (x, raw) -> (
      match scope x with
      | Datum (Context Hole) -> as_term (elaborate goal scope raw)
      | Datum (Context context) ->
        as_term (Option.map (fill context) (elaborate_proposition goal scope raw))
      | _ -> None)
  | Fresh words ->
    let others = List.filter (fun (x, _) -> not (List.mem (Value_of (Variable x)) words)) own in
    fresh goal words scope (List.map snd (others @ reserved))

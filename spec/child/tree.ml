(* Reads the parts of the tree of docs/tree.md that both dialects share. [bound] is the variables
   in scope. *)
open Logic
module Json = Yojson.Basic.Util

let text key node = Json.to_string (Json.member key node)
let number key node = Json.to_int (Json.member key node)
let has key node = Json.member key node <> `Null
let flag key node = Json.member key node = `Bool true
let list key node = match Json.member key node with `Null -> [] | items -> Json.to_list items
let kind = text "kind"

let numbers : (string, int) Hashtbl.t = Hashtbl.create 64

let variable name =
  match Hashtbl.find_opt numbers name with
  | Some x -> x
  | None ->
    let x = Hashtbl.length numbers in
    Hashtbl.add numbers name x;
    x

let anonymous = variable "_"
let binders node = List.map (fun name -> variable (Json.to_string name)) (list "names" node)
let natural node =
  if number "value" node < 0 then unsupported "a negative integer" else number "value" node

let use bound name =
  let x = variable name in
  if List.mem x bound then x else unsupported ("the free variable " ^ name)

let reference bound name =
  let x = variable name in
  if List.mem x bound then Variable x else Name name

(* Any other name might be one of Coq's library. *)
let is_known name = name.[0] = 'H' || global name <> None

let rec term bound node =
  match kind node, list "parts" node with
  | "name", [] -> (
      match reference bound (text "name" node) with
      | Name name when not (is_known name) -> unsupported ("the name " ^ name)
      | reference -> Reference reference)
  | "meta", [] -> Meta (variable (text "name" node))
  | "hole", [] -> Wildcard
  | "->", [ left; right ] -> Connect (Implies, term bound left, term bound right)
  | "/\\", [ left; right ] -> Connect (And, term bound left, term bound right)
  | "\\/", [ left; right ] -> Connect (Or, term bound left, term bound right)
  | other, _ -> unsupported ("a term of the kind " ^ other)

let words bound node =
  let word node =
    match Json.member "variable" node with
    | `String name -> Value_of (reference bound name)
    | _ -> Text (text "text" node)
  in
  List.map word (list "words" node)

let has_word word node = List.mem word (String.split_on_char ' ' (text "text" node))

(* Only the text shows a clause such as [as] or [dependent], so it must be the plain one. *)
let atomic bound node : Tactics.atomic =
  let written = List.map Json.to_string (list "names" node) in
  let is_plain = text "text" node = String.concat " " (text "name" node :: written) in
  let terms = List.map (term bound) (list "terms" node) in
  match text "name" node, List.map (reference bound) written, terms with
  | "intro", [], [] when is_plain -> Intro None
  | "intro", [ name ], [] when is_plain -> Intro (Some name)
  | "intros", [], [] when is_plain -> Intros
  | "split", [], [] when is_plain -> Split
  | "left", [], [] when is_plain -> Left
  | "right", [], [] when is_plain -> Right
  | "constructor", [], [] when is_plain -> Constructor
  | "assumption", [], [] -> Assumption
  | "exfalso", [], [] -> Exfalso
  | "clear", (_ :: _ as names), [] when is_plain -> Clear names
  | "revert", (_ :: _ as names), [] when is_plain -> Revert names
  | "exact", [], [ proof ] -> Exact proof
  | "cut", [], [ lemma ] -> Cut lemma
  | "assert", [ name ], [ lemma ] when not (has_word "by" node) -> Assert (name, lemma)
  | _ -> unsupported ("the tactic " ^ text "text" node)

let query bound node : Tactics.query =
  match text "name" node, list "names" node, List.map (term bound) (list "terms" node) with
  | "constr", [], [ raw ] -> Constr raw
  | "type of", [], [ raw ] -> Type_of raw
  | "context", [ `String name ], [ raw ] -> Fill (use bound name, raw)
  | "fresh", _, [] -> Fresh (words bound node)
  | _ -> unsupported ("the expression " ^ text "text" node)

let pattern bound ~reverse clause : Matching.pattern =
  let binder node = match text "name" node with "_" -> None | name -> Some (variable name) in
  let term_pattern node : Matching.term_pattern =
    match kind node, list "parts" node with
    | "context", [ inner ] -> Inside (binder node, term bound inner)
    | _ -> Whole (term bound node)
  in
  let hyp node = binder node, term_pattern (Json.member "type" node) in
  { hyp_patterns = List.map hyp (list "hyps" clause);
    concl_pattern = term_pattern (Json.member "pattern" clause);
    reverse }

let body node = List.hd (List.rev (list "kids" node))
let ranges node =
  List.map (fun range -> number "first" range, number "last" range) (list "selector" node)

let goal lemma =
  let nothing = { hyps = []; concl = Hole } in
  let proposition key node =
    match elaborate_proposition nothing (fun _ -> Code) (term [] (Json.member key node)) with
    | Some term -> term
    | None -> unsupported "a statement that is no proposition over A, B and C"
  in
  let hyp node =
    let name = text "name" node in
    if name.[0] = 'H' then name, proposition "type" node
    else unsupported ("a hypothesis named " ^ name)
  in
  match list "declarations" lemma with
  | [] | [ `String "Parameters A B C : Prop." ] ->
    { hyps = List.rev_map hyp (list "hyps" lemma); concl = proposition "concl" lemma }
  | _ -> unsupported "any declaration but Parameters A B C : Prop"

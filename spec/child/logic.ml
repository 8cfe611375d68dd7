(* Propositional goals over A, B and C: their terms, and the values that variables stand for. *)

exception Unsupported of string

let unsupported what = raise (Unsupported (what ^ " is not modelled"))

type connective = Implies | And | Or

type term =
  | Atom of string  (* A, B, C, True or False *)
  | Binary of connective * term * term * string  (* with the name that [intro] would give *)
  | Proof of string  (* a hypothesis, or I *)
  | Prop
  | Hole

type goal = { hyps : (string * term) list (* newest first *); concl : term }
type datum = Term of term | Identifier of string | Context of term | Unit
type value = Number of int | Datum of datum | Code

(* Variables are numbered. *)
type scope = int -> value

(* A name in a script. *)
type reference = Variable of int | Name of string

(* A term or a pattern as it is written. *)
type raw = Reference of reference | Connect of connective * raw * raw | Meta of int | Wildcard

let binary connective left right = Binary (connective, left, right, "H")

let rec same_term a b =
  match a, b with
  | Binary (c, a1, a2, _), Binary (d, b1, b2, _) ->
    a == b || (c = d && same_term a1 b1 && same_term a2 b2)
  | _ -> a = b

let same_goal a b =
  let same_hyp (x, p) (y, q) = String.equal x y && same_term p q in
  same_term a.concl b.concl && List.equal same_hyp a.hyps b.hyps

let has goal name = List.exists (fun (other, _) -> String.equal name other) goal.hyps

let type_of goal = function
  | Proof "I" -> Some (Atom "True")
  | Proof name -> List.assoc_opt name goal.hyps
  | Atom _ | Binary _ -> Some Prop
  | Prop | Hole -> unsupported "the type of Prop"

let global = function
  | ("A" | "B" | "C" | "True" | "False") as name -> Some (Atom name)
  | "I" -> Some (Proof "I")
  | _ -> None

let hypothesis goal name = if has goal name then Some (Proof name) else None

let term_of_value goal = function
  | Datum (Term term) -> Some term
  | Datum (Identifier name) -> hypothesis goal name
  | Datum (Context _) -> unsupported "a context in the place of a term"
  | Datum Unit | Number _ | Code -> None

let ( let* ) = Option.bind

let proposition = function
  | (Atom _ | Binary _) as term -> Some term
  | Prop -> unsupported "Prop in the place of a proposition"
  | Proof _ | Hole -> None

(* Nothing, if the term is ill typed. *)
let rec elaborate goal (scope : scope) = function
  | Reference (Variable x) -> term_of_value goal (scope x)
  | Reference (Name name) -> if has goal name then Some (Proof name) else global name
  | Connect (connective, left, right) ->
    let* left = elaborate_proposition goal scope left in
    let* right = elaborate_proposition goal scope right in
    Some (binary connective left right)
  | Meta _ | Wildcard -> unsupported "a hole in a term"

and elaborate_proposition goal scope raw = Option.bind (elaborate goal scope raw) proposition

(* [wanted], or else its stem with the least number that is free. *)
let fresh_name goal ?(avoid = []) wanted =
  let is_free name =
    not (has goal name || List.mem name avoid || List.mem name [ "A"; "B"; "C" ]) in
  let rec stem length =
    match wanted.[length - 1] with '0' .. '9' -> stem (length - 1) | _ -> String.sub wanted 0 length
  in
  let rec numbered stem number =
    let name = stem ^ string_of_int number in
    if is_free name then name else numbered stem (number + 1)
  in
  if is_free wanted then wanted else numbered (stem (String.length wanted)) 0

let print_term term =
  let out = Buffer.create 64 in
  let rec print loosest = function
    | Atom name | Proof name -> Buffer.add_string out name
    | Prop -> Buffer.add_string out "Prop"
    | Hole -> unsupported "printing a context"
    | Binary (connective, left, right, _) ->
      let level, symbol =
        match connective with And -> 1, " /\\ " | Or -> 2, " \\/ " | Implies -> 3, " -> "
      in
      if level > loosest then Buffer.add_char out '(';
      print (level - 1) left;
      Buffer.add_string out symbol;
      print level right;
      if level > loosest then Buffer.add_char out ')'
  in
  print 3 term;
  Buffer.contents out

type word = Text of string | Value_of of reference

let print_message words (scope : scope) =
  let print_word = function
    | Text text -> text
    | Value_of (Name name) -> unsupported ("a message with the free variable " ^ name)
    | Value_of (Variable x) ->
      match scope x with
      | Number n -> string_of_int n
      | Datum (Term term | Context term) -> print_term term
      | Datum (Identifier name) -> name
      | Datum Unit -> "()"
      | Code -> "<tactic closure>"
  in
  String.concat " " (List.map print_word words)

let has_unbound_name = List.exists (function Value_of (Name _) -> true | _ -> false)

(* Coq reads a message up to its first unbound name. *)
let rec is_local words (scope : scope) =
  match words with
  | [] | Value_of (Name _) :: _ -> false
  | Text _ :: words -> is_local words scope
  | Value_of (Variable x) :: words ->
    match scope x with Datum Unit | Number _ | Code -> is_local words scope | Datum _ -> true

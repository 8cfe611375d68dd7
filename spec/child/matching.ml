(* The instances of a pattern, in the order in which Coq tries them. *)
open Logic

type term_pattern = Whole of raw | Inside of int option * raw  (* context c [ p ] *)

type pattern = {
  hyp_patterns : (int option * term_pattern) list;
  concl_pattern : term_pattern;
  reverse : bool;
}

let binders pattern =
  let rec metas = function
    | Meta x -> [ x ]
    | Connect (_, left, right) -> metas left @ metas right
    | Reference _ | Wildcard -> []
  in
  let of_term = function Whole raw -> metas raw | Inside (x, raw) -> Option.to_list x @ metas raw in
  let of_hyp (x, term) = Option.to_list x @ of_term term in
  of_term pattern.concl_pattern @ List.concat_map of_hyp pattern.hyp_patterns

(* [bound] with the variables of the pattern, if it fits the term. *)
let rec fit goal scope pattern term bound =
  let if_same other = if same_term other term then Some bound else None in
  match pattern, term with
  | Wildcard, _ -> Some bound
  | Meta x, _ -> (
      match List.assoc_opt x bound with
      | None -> Some ((x, Term term) :: bound)
      | Some (Term earlier) -> if_same earlier
      | Some _ -> unsupported "one name for a context and a term")
  | Reference _, _ -> Option.bind (elaborate goal scope pattern) if_same
  | Connect (connective, p, q), Binary (other, left, right, _) when connective = other ->
    Option.bind (fit goal scope p left bound) (fit goal scope q right)
  | Connect _, _ -> None

(* In preorder, each with its context. For Coq, [and A] is a subterm too: [partial] stands there. *)
let rec subterms ~partial term around () =
  let parts =
    match term with
    | Binary (c, left, right, hint) ->
      Seq.append
        (subterms ~partial left (fun hole -> around (Binary (c, hole, right, hint))))
        (subterms ~partial right (fun hole -> around (Binary (c, left, hole, hint))))
      |> Seq.append (if c = Implies then Seq.empty else partial)
    | _ -> Seq.empty
  in
  Seq.Cons ((term, around), parts)

let name x datum bound =
  match x with
  | None -> bound
  | Some x when List.mem_assoc x bound -> unsupported "a pattern that binds one name in two ways"
  | Some x -> (x, datum) :: bound

let fits goal scope pattern term bound =
  match pattern with
  | Whole raw -> Option.to_seq (fit goal scope raw term bound)
  | Inside (x, raw) ->
    let partial () =
      match raw with
      | Meta _ | Wildcard -> unsupported "a connective without an operand"
      | _ -> Seq.Nil
    in
    let fit_part (part, around) =
      Option.map (fun bound -> name x (Context (around Hole)) bound) (fit goal scope raw part bound)
    in
    Seq.filter_map fit_part (subterms ~partial term Fun.id)

(* The conclusion goes first, then the hypothesis patterns from right to left. *)
let instances goal subject pattern scope =
  let rec take patterns hyps bound =
    match patterns with
    | [] -> Seq.return bound
    | (x, term_pattern) :: patterns ->
      let take_this ((hyp, term) as taken) =
        fits goal scope term_pattern term bound
        |> Seq.flat_map (fun bound ->
            take patterns (List.filter (( != ) taken) hyps) (name x (Term (Proof hyp)) bound))
      in
      Seq.flat_map take_this (List.to_seq hyps)
  in
  let hyps = if pattern.reverse then List.rev goal.hyps else goal.hyps in
  fits goal scope pattern.concl_pattern subject []
  |> Seq.flat_map (take (List.rev pattern.hyp_patterns) hyps)

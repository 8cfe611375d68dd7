(* One pattern against one term. The engine chooses the clause, the pattern and the hypotheses. *)

open Names
open Tacexpr
module Declaration = Context.Named.Declaration

type filled = Constr_matching.binding_bound_vars * Constr_matching.instantiated_pattern

(* A match on one goal, with the variables of its patterns filled in. *)
type site = {
  env : Environ.env;
  sigma : Evd.evar_map;
  subject : EConstr.t;
  hypotheses : EConstr.named_declaration array;  (* The newest is first. *)
  clauses : (filled match_context_hyps list * filled match_pattern) option array;
}

(* What the patterns of a clause have bound so far. *)
type fit = {
  binders : Id.t Id.Map.t;
  holes : Ltac_pretype.extended_patvar_map;
  hypothesis_names : Value.t Id.Map.t;
  contexts : Value.t Id.Map.t;
}

let nothing =
  Id.Map.{ binders = empty; holes = empty; hypothesis_names = empty; contexts = empty }

let sites : site Handles.table = Handles.table Run
let fits : fit Handles.table = Handles.table Run
let others : fit Seq.t Handles.table = Handles.table Run

let site view signature subject (clauses : Tree.clause list) =
  let env = Handles.goal_env view and sigma = view.state.sigma in
  let terms = Tacinterp.extract_ltac_constr_values signature env in
  let fill (bound, _, pattern) = bound, Constr_matching.instantiate_pattern env sigma terms pattern in
  let pattern = function Term p -> Term (fill p) | Subterm (name, p) -> Subterm (name, fill p) in
  let hypothesis = function
    | Hyp (name, typ) -> Hyp (name, pattern typ)
    | Def (name, body, typ) -> Def (name, pattern body, pattern typ)
  in
  let clause = function
    | All _ -> None
    | Pat (hyps, conclusion, _) ->
      let names = List.map (fun (Hyp (name, _) | Def (name, _, _)) -> name.CAst.v) hyps in
      if not (CList.distinct (List.filter Name.is_name names)) then
        CErrors.user_err (Pp.str "A clause gives two hypotheses one name.");
      Some (List.map hypothesis hyps, pattern conclusion)
  in
  { env; sigma;
    subject = Option.default (Evd.evar_concl (Handles.goal_info view)) subject;
    hypotheses = Array.of_list (EConstr.named_context env);
    clauses = Array.of_list (List.map clause clauses) }

(* Where two fits bind one hole, their terms must be convertible, and that of [first] stays. *)
let join site first second =
  let agree _ ((under, term) as kept) (other_under, other) =
    if CList.equal Id.equal under other_under && Reductionops.is_conv site.env site.sigma term other
    then Some kept
    else raise_notrace Exit
  in
  let either _ kept _ = Some kept and later _ _ kept = Some kept in
  try
    Some { binders = Id.Map.union later first.binders second.binders;
           holes = Id.Map.union agree first.holes second.holes;
           hypothesis_names = Id.Map.union either first.hypothesis_names second.hypothesis_names;
           contexts = Id.Map.union later first.contexts second.contexts }
  with Exit -> None

let instances site pattern term so_far : fit Seq.t =
  match pattern with
  | Term p ->
    (match Constr_matching.extended_matches site.env site.sigma p term with
     | binders, holes -> Stdlib.Option.to_seq (join site { nothing with binders; holes } so_far)
     | exception Constr_matching.PatternMatchingFailure -> Seq.empty)
  | Subterm (name, p) ->
    let fit { Constr_matching.m_sub = binders, holes; m_ctx } =
      let context name = Id.Map.singleton name (Value.inject Taccoerce.wit_constr_context m_ctx) in
      join site so_far { nothing with binders; holes = Id.Map.map (fun term -> [], term) holes;
                                      contexts = Option.cata context Id.Map.empty name }
    in
    let step stream =
      match IStream.peek stream with Nil -> None | Cons (found, rest) -> Some (found, rest)
    in
    Seq.filter_map fit (Seq.unfold step (Constr_matching.match_subterm site.env site.sigma p term))

let hypothesis_instances site pattern hypothesis so_far =
  let named (name : lname) fit =
    let variable = Taccoerce.Value.of_constr (EConstr.mkVar (Declaration.get_id hypothesis)) in
    let add name = Id.Map.add name variable in
    { fit with hypothesis_names = Nameops.Name.fold_right add name.v fit.hypothesis_names }
  in
  let of_type pattern = instances site pattern (Declaration.get_type hypothesis) in
  match pattern, Declaration.get_value hypothesis with
  | Hyp (name, typ), _ -> Seq.map (named name) (of_type typ so_far)
  | Def (name, body, typ), Some value ->
    Seq.map (named name) (Seq.flat_map (of_type typ) (instances site body value so_far))
  | Def _, None -> Seq.empty

let has_several = function
  | Hyp (_, Term _) | Def (_, Term _, Term _) -> false
  | _ -> true

(* Of two bindings of one name, the later one counts. *)
let bindings fit =
  let of_hole = function
    | [], term -> Taccoerce.Value.of_constr term
    | under_binders -> Value.inject Taccoerce.wit_constr_under_binders under_binders
  in
  List.concat_map Id.Map.bindings
    [ Id.Map.map Value.identifier fit.binders; fit.hypothesis_names; fit.contexts;
      Id.Map.map of_hole fit.holes ]

let found ~place ~several fit rest () =
  Wire.put_int place;
  Wire.put_int (Handles.add fits fit);
  Wire.put_int (if several then Handles.add others rest else 0);
  Value.put_bindings (bindings fit)

(* The first instance of one pattern of a clause: of its conclusion, or else of a hypothesis
   pattern in the first of the given hypotheses that it fits. *)
let first () =
  let site = Handles.read sites in
  let hyps, conclusion = Option.get site.clauses.(Wire.int ()) in
  let index = Wire.int () in
  let so_far = match Wire.int () with 0 -> nothing | number -> Handles.get fits number in
  let places = Wire.list Wire.int in
  let pattern = if index < 0 then Hyp (CAst.make Anonymous, conclusion) else List.nth hyps index in
  let at place =
    if index < 0 then instances site conclusion site.subject so_far
    else hypothesis_instances site pattern site.hypotheses.(place) so_far
  in
  Bound.tactic @@ fun () ->
  places |> List.find_map (fun place ->
      match at place () with
      | Nil -> None
      | Cons (fit, rest) -> Some (found ~place ~several:(has_several pattern) fit rest))

(* The next instance in the same term. *)
let next () =
  match Bound.tactic (Handles.read others) with
  | Nil -> None
  | Cons (fit, rest) -> Some (found ~place:(-1) ~several:true fit rest)

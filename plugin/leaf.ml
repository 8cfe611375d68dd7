(* The tactics that Coq runs for us, and the Ltac that is written inside them. *)

open Tacexpr

type tactic = glob_tactic_expr

let glob wit value = Genarg.in_gen (Genarg.glbwit wit) value

let unglob wit argument =
  let wit = Genarg.glbwit wit in
  if Genarg.has_type argument wit then Some (Genarg.out_gen wit argument) else None

(* An argument that runs a tactic as it is evaluated, as [ltac2:(...)] does. *)
let acts argument =
  let kind = Pp.string_of_ppcmds (Genarg.pr_argument_type (Genarg.genarg_tag argument)) in
  kind = "ltac" || CString.is_prefix "ltac2" kind

let is_acting (tactic : tactic) =
  match tactic.v with TacArg (TacGeneric (_, argument)) -> acts argument | _ -> false

(* The OCaml function behind a tactic, also through the notation that only gives it its syntax. *)
let ml_name (tactic : tactic) =
  let is_parameter = function Reference (Locus.ArgVar _) -> true | _ -> false in
  match tactic.v with
  | TacML (entry, _) -> Some entry.mltac_name
  | TacAlias (key, _) ->
    (match (Tacenv.interp_alias key).alias_body.v with
     | TacML (entry, passed) when List.for_all is_parameter passed -> Some entry.mltac_name
     | _ -> None)
  | _ -> None

let map_arguments change : tactic -> tactic =
  let generic = function TacGeneric (name, given) -> TacGeneric (name, change given) | a -> a in
  CAst.map (function
      | TacML (entry, arguments) -> TacML (entry, CList.map generic arguments)
      | TacAlias (key, arguments) -> TacAlias (key, CList.map generic arguments)
      | other -> other)

(* [leaf] with [change] applied to each tactic inside it, from left to right. *)
let map_inner change (leaf : tactic) : tactic =
  let rebuilt form = CAst.make ?loc:leaf.loc form in
  match leaf.v with
  | TacAtom (TacAssert (evars, first, by, pattern, term)) ->
    rebuilt (TacAtom (TacAssert (evars, first, Option.(map (map change)) by, pattern, term)))
  | TacAtom (TacRewrite (evars, equations, place, by)) ->
    rebuilt (TacAtom (TacRewrite (evars, equations, place, Option.map change by)))
  | TacAbstract (body, name) -> rebuilt (TacAbstract (change body, name))
  | TacTime (label, body) -> rebuilt (TacTime (label, change body))
  | TacComplete body -> rebuilt (TacComplete (change body))
  | TacSelect (selector, body) -> rebuilt (TacSelect (selector, change body))
  | _ ->
    leaf |> map_arguments (fun argument ->
        match unglob Tacarg.wit_tactic argument with
        | Some body -> glob Tacarg.wit_tactic (change body)
        | None -> argument)

let inner leaf =
  let found = ref [] in
  ignore (map_inner (fun body -> found := body :: !found; body) leaf);
  List.rev !found

let with_inner bodies leaf =
  let left = Queue.of_seq (List.to_seq bodies) in
  map_inner (fun _ -> Queue.pop left) leaf

(* Coq has no hook in its interpreter, so what may enter it is known by its form: a search that
   runs hints or named tactics, or a term with [ltac:(...)] in it. *)

let searches =
  Str.regexp "\\(info_\\|debug_\\|dfs_\\|bfs_\\)?\\(e?auto\\|trivial\\)\\|typeclasses_eauto\\|\
              firstorder\\|gintuition\\|with_uniform_flags\\|with_power_flags\\|ring_lookup\\|\
              field_lookup\\|ssrtclby\\|ssrdone\\|setoid_\\|first$\\|solve$"

let terms (leaf : tactic) =
  let of_argument = function
    | TacGeneric (_, given) ->
      List.filter_map (fun wit -> unglob wit given) Stdarg.[ wit_constr; wit_open_constr ]
      @ Option.List.cons (unglob Stdarg.wit_uconstr given) []
    | ConstrMayEval (ConstrTerm term | ConstrEval (_, term) | ConstrTypeOf term)
    | TacPretype term -> [ term ]
    | _ -> []
  in
  match leaf.v with
  | TacAtom (TacApply (_, _, lemmas, _)) -> List.map (fun (_, (term, _)) -> term) lemmas
  | TacAtom (TacRewrite (_, equations, _, _)) ->
    List.map (fun (_, _, (_, (term, _))) -> term) equations
  | TacAtom (TacAssert (_, _, _, _, term) | TacLetTac (_, _, term, _, _, _)
            | TacChange (_, _, term, _)) -> [ term ]
  | TacML (_, arguments) | TacAlias (_, arguments) -> List.concat_map of_argument arguments
  | TacArg argument -> of_argument argument
  | _ -> []

let may_run_ltac leaf =
  let rec holds_tactic found term =
    found || Version.holds_tactic term || Glob_ops.fold_glob_constr holds_tactic false term
  in
  Option.cata (fun name -> Str.string_match searches name.mltac_tactic 0) false (ml_name leaf)
  || is_acting leaf
  || List.exists (fun (term, _) -> holds_tactic false term) (terms leaf)

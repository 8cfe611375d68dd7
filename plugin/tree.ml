(* Coq's tactics as the trees of ltac-oracle, and back. A node is its kind, its number, flags, an
   integer, and lists of names, words and kids. On the way back, "=" and a number is a whole tree
   that has not changed. *)

open Names
open Tacexpr

type tactic = Leaf.tactic
type clause = (Genintern.glob_constr_pattern_and_expr, tactic) match_rule
type part = Tactic of tactic | Clause of clause

let parts : part Handles.table = Handles.table Sentence
let tactic_of = function Tactic tactic -> tactic | Clause _ -> invalid_arg "a clause"
let clause_of = function Clause clause -> clause | Tactic _ -> invalid_arg "a tactic"

let of_argument : glob_tactic_arg -> tactic = function
  | Tacexp tactic -> tactic
  | TacCall { loc; _ } | Reference (ArgVar { loc; _ } | ArgArg (loc, _)) as argument ->
    CAst.make ?loc (TacArg argument)
  | argument -> CAst.make (TacArg argument)

let to_argument (tactic : tactic) = match tactic.v with TacArg a -> a | _ -> Tacexp tactic
let integer n = of_argument (TacGeneric (None, Leaf.glob Stdarg.wit_int n))

let of_count : int Locus.or_var -> tactic = function
  | ArgArg n -> integer n
  | ArgVar name -> of_argument (Reference (ArgVar name))

let to_count (tactic : tactic) : int Locus.or_var =
  match tactic.v with
  | TacArg (Reference (ArgVar name)) -> ArgVar name
  | TacArg (TacGeneric (_, n)) -> ArgArg (Option.get (Leaf.unglob Stdarg.wit_int n))
  | _ -> invalid_arg "a count"

let text_of_name = function Name name -> Id.to_string name | Anonymous -> ""
let name_of_text = function "" -> Anonymous | text -> Name (Id.of_string_soft text)

let word_of_token = function
  | MsgString text -> "'" ^ text
  | MsgInt n -> "'" ^ string_of_int n
  | MsgIdent (name : lident) -> "$" ^ Id.to_string name.v

let token_of_word word =
  let rest = Str.string_after word 1 in
  if word.[0] = '$' then MsgIdent (CAst.make (Id.of_string_soft rest)) else MsgString rest

let styles = [ Once, 0; Select, 1; General, 2 ]
let reverse = 4
let style_of flags = fst (List.find (fun (_, bits) -> bits = flags land 3) styles)
let sees_all_goals = 1

(* Whether an argument has a value with no goal at hand. One that looks at a goal has none then. *)
let is_shared argument =
  let valued = ref false in
  let probe () =
    let note _ = valued := true; Proofview.tclUNIT () in
    Ftactic.run (Tacinterp.interp_genarg (Tacinterp.default_ist ()) argument) note
    |> fun tactic -> Proofview.apply ~name:(Id.of_string "probe") ~poly:false (Global.env ())
      tactic Handles.no_proof
  in
  Leaf.acts argument
  || match probe () with
  | _ -> !valued
  | exception error when CErrors.noncritical error || CErrors.is_anomaly error -> true

let rec put_part part =
  let node ?(flags = 0) ?(number = -1) ?(names = []) ?(words = []) ?(clauses = []) kind kids =
    Wire.put kind;
    List.iter Wire.put_int [ Handles.add parts part; flags; number ];
    List.iter (Wire.put_list Wire.put_text) [ names; words ];
    Wire.put_list put_part
      (List.map (fun kid -> Tactic kid) kids @ List.map (fun each -> Clause each) clauses)
  in
  let stretched kind head before repeated after =
    node kind ~number:(Array.length before)
      (head @ Array.to_list before @ (repeated :: Array.to_list after))
  in
  let only ranges =
    node "only" ~words:(List.concat_map (fun (i, j) -> List.map string_of_int [ i; j ]) ranges)
  in
  match part with
  | Clause (All body) -> node "clause" ~flags:1 ~number:0 [ body ]
  | Clause (Pat (hyps, conclusion, body)) ->
    let flags = match conclusion with Term (_, _, PMeta None) -> 1 | _ -> 0 in
    node "clause" ~flags ~number:(List.length hyps) [ body ]
  | Tactic tactic ->
    match tactic.v with
    | TacThen (a, b) -> node "then" [ a; b ]
    | TacThens (a, branches) -> node "dispatch" (a :: branches)
    | TacThens3parts (a, before, repeated, after) -> stretched "dispatch" [ a ] before repeated after
    | TacDispatch branches -> node "each" branches
    | TacExtendTac (before, repeated, after) -> stretched "each" [] before repeated after
    | TacFirst options -> node "first" options
    | TacSolve options -> node "solve" options
    | TacTry a -> node "try" [ a ]
    | TacOr (a, b) -> node "or" [ a; b ]
    | TacOrelse (a, b) -> node "orelse" [ a; b ]
    | TacOnce a -> node "once" [ a ]
    | TacTimeout (ArgVar _, { v = TacId []; _ }) -> node "leaf" ~flags:sees_all_goals []
    | TacTimeout (ArgVar _ as seconds, a) ->
      (* Coq still checks that the variable is a number. *)
      let check = CAst.make (TacTimeout (seconds, CAst.make (TacId []))) in
      node "once" ~flags:1 [ CAst.make (TacThen (check, a)) ]
    | TacTimeout (_, a) -> node "once" ~flags:1 [ a ]
    | TacExactlyOnce a -> node "exactly_once" [ a ]
    | TacIfThenCatch (test, a, b) -> node "tryif" [ test; a; b ]
    | TacDo (count, a) -> node "do" [ of_count count; a ]
    | TacRepeat a -> node "repeat" [ a ]
    | TacProgress a -> node "progress" [ a ]
    | TacSelect (SelectNth i, a) -> only [ i, i ] [ a ]
    | TacSelect (SelectList (_ :: _ as ranges), a) -> only ranges [ a ]
    | TacId message -> node "idtac" ~words:(List.map word_of_token message) []
    | TacFail (reach, level, message) ->
      node (if reach = TacGlobal then "gfail" else "fail") ~words:(List.map word_of_token message)
        [ of_count level ]
    | TacFun ([], ({ v = TacML _; _ } as body)) -> put_part (Tactic body)
    | TacFun (names, body) -> node "fun" ~names:(List.map text_of_name names) [ body ]
    | TacLetIn (recursive, bindings, body) ->
      node (if recursive then "let_rec" else "let")
        ~names:(List.map (fun ((name : lname), _) -> text_of_name name.v) bindings)
        (List.map (fun (_, value) -> of_argument value) bindings @ [ body ])
    | TacMatch (style, subject, clauses) ->
      node "match" ~flags:(List.assoc style styles) ~clauses [ subject ]
    | TacMatchGoal (style, reversed, clauses) ->
      node "match_goal" ~flags:(List.assoc style styles + if reversed then reverse else 0) ~clauses
        []
    | TacArg (Tacexp tactic) -> put_part (Tactic tactic)
    | TacArg (Reference callee | TacCall { v = callee, []; _ }) ->
      (match callee with
       | ArgVar name -> node "variable" ~names:[ Id.to_string name.v ] []
       | ArgArg (_, name) -> node "defined" ~names:[ KerName.to_string name ] [])
    | TacArg (TacCall { v = callee, arguments; _ }) ->
      node "apply" (List.map of_argument (Reference callee :: arguments))
    | TacArg TacNumgoals -> node "numgoals" []
    | TacArg (TacGeneric (_, given)) ->
      (match Leaf.unglob Stdarg.wit_int given with
       | Some number -> node "integer" ~number []
       | None -> node "value" ~flags:(if is_shared given then sees_all_goals else 0) [])
    | TacArg (ConstrMayEval _ | TacFreshId _ | TacPretype _) -> node "value" []
    | TacAlias (key, arguments) when Leaf.ml_name tactic = None ->
      node "notation" ~words:[ KerName.to_string key ] (List.map of_argument arguments)
    | TacAtom _ | TacAbstract _ -> node "leaf" (Leaf.inner tactic)
    | TacAlias _ | TacML _ | TacTime _ | TacComplete _ | TacSelect _ ->
      node "leaf" ~flags:sees_all_goals (Leaf.inner tactic)

let put tactic = put_part (Tactic tactic)

(* The body of a definition, or that of a notation as a function of its arguments. *)
let body_of (call : tactic) : tactic =
  match call.v with
  | TacArg (Reference (ArgArg (_, name)) | TacCall { v = ArgArg (_, name), _; _ }) ->
    Tacenv.interp_ltac name
  | TacAlias (key, _) ->
    let alias = Tacenv.interp_alias key in
    CAst.make (TacFun (List.map Name.mk_name alias.alias_args, alias.alias_body))
  | _ -> invalid_arg "a call"

(* A form that is no part of Ltac's grammar, but of the prelude. *)
let from_prelude ?(variables = []) text : tactic =
  let scope = Genintern.empty_glob_sign (Global.env ()) in
  try
    Tacintern.intern_pure_tactic { scope with ltacvars = Id.Set.of_list variables }
      (Pcoq.parse_string Pltac.tactic_eoi text)
  with error when CErrors.noncritical error -> raise (Handles.Unsupported "no prelude")

let with_kids kids (call : tactic) : tactic =
  match call.v with
  | TacAlias (key, _) when Leaf.ml_name call = None ->
    CAst.make ?loc:call.loc (TacAlias (key, List.map (fun kid ->
        match to_argument kid with
        | TacGeneric _ as generic -> generic
        | _ -> Tacexp kid) kids))
  | _ -> Leaf.with_inner kids call

let guard comparison left right =
  let side : int Locus.or_var -> _ = function
    | ArgArg n -> string_of_int n, []
    | ArgVar name -> Id.to_string name.v, [ name.v ]
  in
  let (left, these), (right, those) = side (to_count left), side (to_count right) in
  let sign = List.nth [ "="; "<"; "<="; ">"; ">=" ] comparison in
  from_prelude ~variables:(these @ those) (String.concat " " [ "guard"; left; sign; right ])

let rec pairs = function i :: j :: rest -> (i, j) :: pairs rest | _ -> []

let rec read_part () =
  match Wire.word () with
  | "=" -> Handles.read parts
  | kind ->
    let id = Wire.int () in
    let flags = Wire.int () in
    let number = Wire.int () in
    let names = List.map name_of_text (Wire.list Wire.text) in
    let words = Wire.list Wire.text in
    let kids = Wire.list read_part in
    let original () = Handles.get parts id in
    let make (form : _ gen_tactic_expr_r) = Tactic (CAst.make form) in
    match kind, kids with
    | "clause", [ Tactic body ] ->
      Clause (match if id = 0 then All body else clause_of (original ()) with
          | All _ -> All body
          | Pat (hyps, conclusion, _) -> Pat (hyps, conclusion, body))
    | "match", Tactic subject :: clauses ->
      make (TacMatch (style_of flags, subject, List.map clause_of clauses))
    | "match_goal", clauses ->
      make (TacMatchGoal (style_of flags, flags land reverse <> 0, List.map clause_of clauses))
    | ("defined" | "value"), _ -> original ()
    | ("leaf" | "notation"), _ ->
      Tactic (with_kids (List.map tactic_of kids) (tactic_of (original ())))
    | _ -> Tactic (build kind ~flags ~number ~names ~words (List.map tactic_of kids))

and build kind ~flags ~number ~names ~words kids : tactic =
  let make = CAst.make in
  let stretched branches =
    let before, rest = CList.chop number branches in
    Array.of_list before, List.hd rest, Array.of_list (List.tl rest)
  in
  match kind, kids with
  | "then", [ a; b ] -> make (TacThen (a, b))
  | "dispatch", a :: branches when number < 0 -> make (TacThens (a, branches))
  | "dispatch", a :: branches ->
    let before, repeated, after = stretched branches in
    make (TacThens3parts (a, before, repeated, after))
  | "each", branches when number < 0 -> make (TacDispatch branches)
  | "each", branches ->
    let before, repeated, after = stretched branches in
    make (TacExtendTac (before, repeated, after))
  | "first", options -> make (TacFirst options)
  | "solve", options -> make (TacSolve options)
  | "try", [ a ] -> make (TacTry a)
  | "or", [ a; b ] -> make (TacOr (a, b))
  | "orelse", [ a; b ] -> make (TacOrelse (a, b))
  | "once", [ a ] -> make (TacOnce a)
  | "exactly_once", [ a ] -> make (TacExactlyOnce a)
  | "tryif", [ test; a; b ] -> make (TacIfThenCatch (test, a, b))
  | "do", [ count; a ] -> make (TacDo (to_count count, a))
  | "repeat", [ a ] -> make (TacRepeat a)
  | "progress", [ a ] -> make (TacProgress a)
  | "only", [ a ] -> make (TacSelect (SelectList (pairs (List.map int_of_string words)), a))
  | "idtac", [] -> make (TacId (List.map token_of_word words))
  | ("fail" | "gfail"), level ->
    make (TacFail ((if kind = "gfail" then TacGlobal else TacLocal),
                   (match level with [ n ] -> to_count n | _ -> ArgArg 0),
                   List.map token_of_word words))
  | "fun", [ body ] -> make (TacFun (names, body))
  | ("let" | "let_rec"), _ ->
    let body, values = CList.sep_last kids in
    let binding name value = CAst.make name, to_argument value in
    make (TacLetIn (kind = "let_rec", List.map2 binding names values, body))
  | "variable", [] ->
    of_argument (Reference (ArgVar (CAst.make (Nameops.Name.get_id (List.hd names)))))
  | "apply", { v = TacArg (Reference callee); _ } :: arguments ->
    of_argument (TacCall (CAst.make (callee, List.map to_argument arguments)))
  | "numgoals", [] -> of_argument TacNumgoals
  | "integer", [] -> integer number
  | "guard", [ left; right ] -> guard flags left right
  | ("assert_succeeds" | "assert_fails"), _ -> with_kids kids (from_prelude (kind ^ " idtac"))
  | _ -> raise (Handles.Unsupported ("Coq has no such `" ^ kind ^ "`"))

let read () = tactic_of (read_part ())

(* Tactics that stand for the engine: Coq runs one for the whole of a sentence, and one for each
   tactic that is written inside a leaf. *)

open Names
open Proofview.Notations

(* Answers requests until the engine has ended; it gives the verb of the last line. *)
let serve : (unit -> string) ref = ref (fun () -> assert false)

(* The engine has no verdict. It must pass Coq's handlers, as this exception does. *)
let halted = Control.Timeout

let level_of = function Tacticals.FailError (level, _) -> level | _ -> 0
let message = Pp.str "the tactic failed"
let failure level = Tacticals.FailError (level, Lazy.from_val message)

let is_engines = function
  | Tacticals.FailError (_, text) -> Lazy.is_val text && Lazy.force text == message
  | CErrors.UserError text -> text == message
  | _ -> false

(* A failure that comes back at its own level is [cause] again, as it would be in Coq. *)
let rec ask ?cause verb fill =
  match Bound.shielded (fun () -> Wire.send verb fill; !serve ()) with
  | "success" ->
    let success = Handles.restore (Handles.read_view ()) in
    let retry = Wire.int () in
    if retry = 0 then success
    else Proofview.tclOR success (fun (cause, _) ->
        ask ~cause "again" (fun () -> List.iter Wire.put_int [ retry; level_of cause ]))
  | "failure" ->
    let level = Wire.int () in
    Proofview.tclZERO (match cause with Some e when level_of e = level -> e | _ -> failure level)
  | "fatal" -> CErrors.user_err message
  | _ -> raise halted

let sentence () =
  Handles.current () >>= fun view -> ask "begin" (fun () -> Handles.put_view view)

let bodies : (Leaf.tactic * Value.scope) Handles.table = Handles.table Run

let entry : Tacexpr.ml_tactic_entry =
  { mltac_name = { mltac_plugin = "ltac-oracle"; mltac_tactic = "engine" }; mltac_index = 0 }

let call arguments (signature : Geninterp.interp_sign) =
  let body, scope = Handles.get bodies (Option.get (Taccoerce.Value.to_int (List.hd arguments))) in
  (* [abstract] changes the terms that variables stand for. *)
  let before = (Value.environment scope.own).bound in
  let is_changed name value = Option.cata (( != ) value) true (Id.Map.find_opt name before) in
  Handles.current () >>= fun view ->
  ask "call" (fun () ->
      Handles.put_view view;
      List.iter Wire.put_int [ scope.own; scope.reserved ];
      Value.put_bindings (Id.Map.bindings (Id.Map.filter is_changed signature.lfun));
      Tree.put body)

let () = Tacenv.register_ml_tactic entry.mltac_name [| call |]

let standing_for scope body : Leaf.tactic =
  let number = Tree.to_argument (Tree.integer (Handles.add bodies (body, scope))) in
  CAst.make (Tacexpr.TacML (entry, [ number ]))

(* An argument of a tactic in OCaml can hold tactics at any depth, so they are found in its value. *)

let rec map_closures change (value : Value.t) : Value.t =
  let open Geninterp.Val in
  let open Taccoerce.Value in
  let inside = map_closures change in
  match to_list value, to_option value, to_pair value, Value.project Tacarg.wit_tactic value with
  | Some items, _, _, _ -> Dyn (typ_list, List.map inside items)
  | _, Some item, _, _ -> Dyn (typ_opt, Option.map inside item)
  | _, _, Some (a, b), _ -> Dyn (typ_pair, (inside a, inside b))
  | _, _, _, Some inner -> Value.inject Tacarg.wit_tactic (inside inner)
  | _ -> Option.cata (change value) value (Value.closure_of value)

let wit_watched : (Util.Empty.t, Genarg.glob_generic_argument * (Value.t -> Value.t), Value.t)
    Genarg.genarg_type = Genarg.create_arg "ltac-oracle:watched"

let () =
  Geninterp.register_interp0 wit_watched (fun signature (argument, change) ->
      Ftactic.bind (Tacinterp.interp_genarg signature argument) (fun value ->
          Ftactic.return (change value)))

(* Other plugins may apply an expression as a function, and what stands for the engine is none. *)
let is_only_run (name : Tacexpr.ml_tactic_name) (body : Leaf.tactic) =
  match body.v with
  | TacFun _ -> false
  | TacLetIn _ | TacMatch _ | TacMatchGoal _ | TacArg _ ->
    List.mem name.mltac_plugin [ "coq-core.plugins.ltac"; "coq-core.plugins.ssreflect" ]
  | _ -> true

(* [leaf] with the engine in the place of the tactics inside it. It calls [kept] for one that
   stays with Coq. *)
let install ~kept (scope : Value.scope) leaf =
  match Leaf.ml_name leaf with
  | None -> Leaf.map_inner (standing_for scope) leaf
  | Some name ->
    let own = (Value.environment scope.own).bound in
    let change value : Taccoerce.tacvalue -> _ = function
      | VFun (_, _, _, bound, [], body) when bound == own && is_only_run name body ->
        Value.closure bound [] (standing_for scope body)
      | _ -> kept (); value
    in
    Leaf.map_arguments (fun argument -> Leaf.glob wit_watched (argument, map_closures change)) leaf

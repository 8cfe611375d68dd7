(* Values and environments. Integers and closures belong to the engine, and are built here again
   for the leaves that mention them. Any other value stays here, under a number. *)

open Names
open Geninterp

type t = Val.t

let values : t Handles.table = Handles.table Run
let tag wit = val_tag (Genarg.topwit wit)
let inject wit = Val.inject (tag wit)

let project (type a) (wit : (_, _, a) Genarg.genarg_type) (Val.Dyn (found, value)) : a option =
  match tag wit with
  | Val.Base wanted -> (match Val.eq wanted found with Some Refl -> Some value | None -> None)
  | _ -> None

let rec closure_of value =
  match project Tacarg.wit_tactic value with
  | Some inner -> closure_of inner
  | None -> project Taccoerce.wit_tacvalue value

let closure bound names body =
  inject Taccoerce.wit_tacvalue (VFun (UnnamedAppl, ([], []), None, bound, names, body))

let identifier name =
  inject Tacarg.wit_intro_pattern (CAst.make (Tactypes.IntroNaming (IntroIdentifier name)))

let kind_of value =
  if Option.has_some (project Stdarg.wit_constr value) then "term"
  else if Option.has_some (project Tacarg.wit_intro_pattern value) then "name"
  else match Genprint.generic_val_print value with
    | TopPrinterBasic _ -> "shared"
    | TopPrinterNeedsContext _ | TopPrinterNeedsContextAndLevel _ -> "local"
    | exception error when CErrors.is_anomaly error -> "shared"

let rec put value =
  match Taccoerce.Value.to_int value, closure_of value with
  | Some n, _ -> Wire.put "integer"; Wire.put_int n
  | _, Some (VFun (_, _, _, bound, names, body)) ->
    Wire.put "closure";
    put_bindings (Id.Map.bindings bound);
    Tree.put (if names = [] then body else CAst.make (Tacexpr.TacFun (names, body)))
  | _, Some (VRec _) -> raise (Handles.Unsupported "a leaf gives back a binding of `let rec`")
  | None, None -> Wire.put (kind_of value); Wire.put_int (Handles.add values value)

and put_bindings bindings =
  Wire.put_list (fun (name, value) -> Wire.put_text (Id.to_string name); put value) bindings

(* Environments are sent one binding at a time, each once. Number 0 is the empty one. *)

type environment = { newest : t option; bound : t Id.Map.t; identifiers : Id.Set.t Lazy.t }

let environments : environment Handles.table = Handles.table Run

let environment = function
  | 0 -> { newest = None; bound = Id.Map.empty; identifiers = lazy Id.Set.empty }
  | number -> Handles.get environments number

let rec add_identifiers found (pattern : _ Tactypes.intro_pattern_expr CAst.t) =
  match pattern.v with
  | IntroNaming (IntroIdentifier name) -> Id.Set.add name found
  | IntroAction (IntroOrAndPattern (IntroOrPattern cases)) ->
    List.fold_left add_identifiers found (List.concat cases)
  | IntroAction (IntroOrAndPattern (IntroAndPattern parts) | IntroInjection parts) ->
    List.fold_left add_identifiers found parts
  | IntroAction (IntroApplyOn (_, result)) -> add_identifiers found result
  | _ -> found

let read () =
  match Wire.word () with
  | "integer" -> Taccoerce.Value.of_int (Wire.int ())
  | "unit" -> inject Stdarg.wit_unit ()
  | "held" -> Handles.read values
  | "recursive" -> inject Taccoerce.wit_tacvalue (VRec (ref Id.Map.empty, Tree.read ()))
  | _ ->
    let { bound; _ } = environment (Wire.int ()) in
    let given = Wire.int () in
    match Tree.read () with
    | { v = TacFun (names, body); _ } -> closure bound (CList.skipn given names) body
    | tactic -> closure bound [] tactic

let read_binding () =
  let outer = environment (Wire.int ()) in
  let name = Id.of_string_soft (Wire.text ()) in
  let value = read () in
  let bound = Id.Map.add name value outer.bound in
  let gather _ value found =
    Option.fold_left add_identifiers found (project Tacarg.wit_intro_pattern value)
  in
  let identifiers = lazy (Id.Map.fold gather bound Id.Set.empty) in
  ignore (Handles.add environments { newest = Some value; bound; identifiers })

(* The environment of a [let rec] holds its own closures, so it comes after them. *)
let read_knot () =
  let binding = environment (Wire.int ()) in
  match Option.bind binding.newest closure_of with
  | Some (VRec (knot, _)) -> knot := (environment (Wire.int ())).bound
  | _ -> invalid_arg "no binding of let rec"

(* The variables of a leaf, and the environment whose identifiers [fresh] avoids as well. *)
type scope = { own : int; reserved : int }

let read_scope () =
  let own = Wire.int () in
  { own; reserved = Wire.int () }

let signature (view : Handles.view) { own; reserved } =
  let avoided = Lazy.force (environment reserved).identifiers in
  { lfun = (environment own).bound;
    poly = view.state.poly;
    extra = TacStore.set TacStore.empty Tacinterp.f_avoid_ids avoided }

(* What ltac-oracle knows only by a number, from 1. *)

type 'a table = { mutable items : 'a array; mutable count : int }
type lifetime = Run | Sentence

let resets = ref []
let on_forget lifetime reset = resets := (lifetime, reset) :: !resets
let forget ended = List.iter (fun (lifetime, reset) -> if lifetime <= ended then reset ()) !resets

let table lifetime =
  let table = { items = [||]; count = 0 } in
  on_forget lifetime (fun () -> table.items <- [||]; table.count <- 0);
  table

let add table item =
  if table.count = Array.length table.items then
    table.items <- Array.append table.items (Array.make (table.count + 16) item);
  table.items.(table.count) <- item;
  table.count <- table.count + 1;
  table.count

let get table number = table.items.(number - 1)
let read table = get table (Wire.int ())

(* Something that cannot be handed over. The sentence gets no verdict, for this reason. *)
exception Unsupported of string

(* A view is a state and the goals in focus. A goal is the number of its existential variable. *)

type state = { sigma : Evd.evar_map; env : Environ.env; name : Names.Id.t; poly : bool }
type view = { number : int; state : state; goals : Proofview_monad.goal_with_state list }

let states : state table = table Run
let known_goals = Hashtbl.create 64
let () = on_forget Run (fun () -> Hashtbl.reset known_goals)

let put_goal goal =
  let number = Evar.repr (Proofview.drop_state goal) in
  Hashtbl.replace known_goals number goal;
  Wire.put_int number

let read_view () =
  let number = Wire.int () in
  let goals = Wire.list (fun () -> Hashtbl.find known_goals (Wire.int ())) in
  { number; state = get states number; goals }

let put_view view = Wire.put_int view.number; Wire.put_list put_goal view.goals

open Proofview.Notations

(* The view that a tactic is in. It keeps the number of [before] if the state is the same. *)
let current ?before () =
  Proofview.tclEVARMAP >>= fun sigma ->
  Proofview.tclENV >>= fun env ->
  (Proofview.tclProofInfo [@ocaml.warning "-3"]) >>= fun (name, poly) ->
  Proofview.Unsafe.tclGETGOALS >>= fun goals ->
  let state = { sigma; env; name; poly } in
  let number = match before with
    | Some old when old.state.sigma == sigma && old.state.env == env -> old.number
    | _ -> add states state
  in
  Proofview.tclUNIT { number; state; goals }

let restore { state; goals; _ } =
  Proofview.Unsafe.(tclEVARS state.sigma <*> tclSETENV state.env <*> tclSETGOALS goals)

let no_proof = snd (Proofview.init Evd.empty [])

(* The first result of [tactic] in [view]. *)
let run view tactic =
  let { name; poly; env; _ } = view.state in
  let result, _, _, _ = Proofview.apply ~name ~poly env (restore view <*> tactic) no_proof in
  result

(* The goal of a view with one, as it is in that state. *)
let goal_info { state = { sigma; _ }; goals; _ } =
  let goal = Proofview.drop_state (List.hd goals) in
  Evd.find sigma (Option.default goal (Proofview.Unsafe.advance sigma goal))

let goal_env view =
  if CList.is_empty view.goals then view.state.env
  else Evd.evar_filtered_env view.state.env (goal_info view)

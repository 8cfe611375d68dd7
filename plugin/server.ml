(* Answers the engine's questions. Each request is one line, and so is its answer. *)

open Proofview.Notations

(* A leaf gives the values of a query, or none. *)
type rest = Exninfo.iexn -> Value.t list Proofview.tactic

let rests : (Handles.view * rest) Handles.table = Handles.table Run

(* Errors hold whole states, so they are kept only for a run that is explained. *)
let errors : Exninfo.iexn Handles.table = Handles.table Run
let keeps_errors = ref false

(* The leaves that ran since the last outcome, and those of them that may have run Ltac. *)
let leaves = ref 0
let reentrant = ref 0

let note_leaf leaf =
  let noted = ref false in
  let note () = if not !noted then (noted := true; incr reentrant) in
  incr leaves;
  if Leaf.may_run_ltac leaf then note ();
  note

let refuse verb ((error, _) as raised) =
  Wire.send verb (fun () ->
      Wire.put_int (Callback.level_of (Outcome.cause error));
      let is_kept = !keeps_errors && not (Callback.is_engines (Outcome.cause error)) in
      Wire.put_int (if is_kept then Handles.add errors raised else 0))

let first_success ?passed ?(has_others = true) view leaf =
  let observed =
    Proofview.tclCASE (Proofview.tclUNIT () >>= leaf) >>= function
    | Fail raised -> Proofview.tclUNIT (Error raised)
    | Next (values, rest) ->
      Handles.current ~before:view () >>= fun after -> Proofview.tclUNIT (Ok (after, values, rest))
  in
  match Bound.tactic (fun () -> Handles.run view observed) with
  | exception error when Outcome.excuse error = None -> refuse "fatal" (Exninfo.capture error)
  | Error (error, _) when Option.cata (( == ) error) false passed -> Wire.send "passed" ignore
  | Error raised -> refuse "failure" raised
  | Ok (after, values, rest) ->
    Wire.send "success" (fun () ->
        Handles.put_view after;
        Wire.put_int (if has_others then Handles.add rests (view, rest) else 0);
        Wire.put_list Value.put values)

let read_leaf () =
  let view = Handles.read_view () in
  let scope = Value.read_scope () in
  view, scope, Tree.read ()

let execute () =
  let view, scope, leaf = read_leaf () in
  let leaf = Callback.install ~kept:(note_leaf leaf) scope leaf in
  first_success view (fun () ->
      Tacinterp.eval_tactic_ist (Value.signature view scope) leaf <*> Proofview.tclUNIT [])

let retry () =
  let view, rest = Handles.read rests in
  let error = Callback.failure (Wire.int ()) in
  first_success ~passed:error view (fun () -> rest (error, Exninfo.null))

let evaluate () =
  let view, scope, query = read_leaf () in
  let (_ : unit -> unit) = note_leaf query in
  let values = ref [] in
  let keep value = values := value :: !values; Proofview.tclUNIT () in
  first_success ~has_others:(Leaf.is_acting query) view (fun () ->
      Tacinterp.val_interp (Value.signature view scope) query keep >>= fun () ->
      match !values with
      | [ value ] -> values := []; Proofview.tclUNIT [ value ]
      | _ -> raise (Handles.Unsupported "an argument has not one value, but one for each goal"))

let print () =
  let view, scope, idtac = read_leaf () in
  Handles.run view (Tacinterp.eval_tactic_ist (Value.signature view scope) idtac);
  Wire.send "answer" ignore

let subject () =
  let view = Handles.read_view () in
  match Taccoerce.coerce_to_closed_constr (Handles.goal_env view) (Value.read ()) with
  | term -> Wire.send "answer" (fun () -> Value.put (Taccoerce.Value.of_constr term))
  | exception Taccoerce.CannotCoerceTo _ -> Wire.send "none" ignore

let site () =
  let view = Handles.read_view () in
  let signature = Value.signature view (Value.read_scope ()) in
  let subject = match Wire.int () with
    | 0 -> None
    | number -> Taccoerce.Value.to_constr (Handles.get Value.values number)
  in
  let clauses = List.map Tree.clause_of (Wire.list Tree.read_part) in
  match Matching.site view signature subject clauses with
  | site ->
    Wire.send "answer" (fun () ->
        List.iter Wire.put_int [ Handles.add Matching.sites site; Array.length site.hypotheses ])
  | exception error when CErrors.noncritical error -> refuse "failure" (Exninfo.capture error)

let unchanged () =
  let before = Handles.read_view () in
  let after = Handles.read_view () in
  let goal (view : Handles.view) = Proofview.drop_state (List.hd view.goals) in
  Proofview.Progress.goal_equal ~evd:before.state.sigma ~extended_evd:after.state.sigma
    (goal before) (goal after)

let follow () =
  let view = Handles.read_view () in
  view.goals |> List.iter (fun goal ->
      match Proofview.Unsafe.undefined view.state.sigma [ goal ] with
      | [ now ] -> Handles.put_goal now
      | _ -> Wire.put_int 0)

let answer fill = Wire.send "answer" fill
let maybe = function Some fill -> answer fill | None -> Wire.send "none" ignore

let dispatch = function
  | "execute" -> execute ()
  | "retry" -> retry ()
  | "evaluate" -> evaluate ()
  | "print" -> print ()
  | "subject" -> subject ()
  | "site" -> site ()
  | "fit" -> maybe (Matching.first ())
  | "refit" -> maybe (Matching.next ())
  | "unchanged" -> answer (fun () -> Wire.put_int (Bool.to_int (unchanged ())))
  | "follow" -> answer follow
  | "body" -> answer (fun () -> Tree.put (Tree.body_of (Tree.read ())))
  | "text" -> answer (fun () -> Show.part (Tree.read_part ()))
  | "place" -> answer (fun () -> Show.place_of (Handles.read Tree.parts))
  | "goals" -> answer (fun () -> Show.goals (Handles.read_view ()))
  | "value" -> answer (fun () -> let view = Handles.read_view () in Show.value view (Value.read ()))
  | "error" -> answer (fun () -> Show.error (Handles.read errors))
  | "outcome" -> answer (fun () -> Show.outcome (Handles.read Outcome.outcomes))
  | verb -> raise (Handles.Unsupported ("the plugin knows no request " ^ verb))

(* [also] answers more requests, and says whether it did. *)
let rec serve ?(also = fun _ -> false) () =
  Wire.receive ();
  match Wire.word () with
  | "success" | "failure" | "fatal" | "halt" | "done" as verb -> verb
  | "bind" -> Value.read_binding (); serve ~also ()
  | "knot" -> Value.read_knot (); serve ~also ()
  | verb ->
    (try if not (also verb) then dispatch verb with
     | error ->
       let reason = Option.default "Coq has an anomaly outside any leaf" (Outcome.excuse error) in
       Wire.send "halt" (fun () -> Wire.put_text reason));
    serve ~also ()

let () = Callback.serve := fun () -> serve ()

(* One tactic sentence. Coq runs it as ever; then ltac-oracle may have it, or other tactics, run
   again from the same state; then the file goes on from Coq's result. *)

open Proofview.Notations

type t = {
  selector : Goal_select.t;
  written : Tacexpr.raw_tactic_expr;
  with_end_tac : bool;
  before : Declare.Proof.t;
  env : Environ.env;
  rewind : unit -> unit;
}

(* Coq reads a tactic for several goals outside them all. *)
let is_global : Goal_select.t -> bool = function SelectAll | SelectList _ -> true | _ -> false

let interpretable =
  let (ComTactic.Interpreter wrap) =
    ComTactic.register_tactic_interpreter "ltac-oracle" Fun.id in
  wrap

let solve sentence tactic =
  let tactic =
    if is_global sentence.selector then Proofview.tclENV >>= tactic
    else Proofview.Goal.enter (fun goal -> tactic (Proofview.Goal.env goal))
  in
  sentence.rewind ();
  ComTactic.solve ~pstate:sentence.before sentence.selector ~info:None (interpretable tactic)
    ~with_end_tac:sentence.with_end_tac

(* The tactic with its names resolved, in the goal that is selected. *)
let resolved sentence =
  let found = ref None in
  let resolve env =
    found := Some (Tacintern.intern_pure_tactic (Genintern.empty_glob_sign env) sentence.written);
    Proofview.tclZERO Exit
  in
  (try ignore (solve sentence resolve) with error when CErrors.noncritical error -> ());
  match !found with
  | Some tactic -> tactic
  | None -> raise (Handles.Unsupported "Coq refuses its selector or a name, before any tactic runs")

let attempt sentence tactic =
  let seconds = float_of_int (Wire.int ()) /. 1000. in
  let tactic = tactic () in
  Server.leaves := 0;
  Server.reentrant := 0;
  let outcome = Bound.within seconds (fun () ->
      Outcome.of_run (fun () -> Bound.tactic (fun () -> solve sentence (fun _ -> tactic ())))) in
  Server.answer (fun () ->
      Outcome.put outcome;
      List.iter Wire.put_int [ !Server.leaves; !Server.reentrant ])

(* The latest sentences, to splice into later ones. Each is kept with its module and section. *)
let earlier = ref []

let still_in_scope () =
  let here = Lib.current_dirpath true in
  earlier := List.filter (fun (there, _) -> Libnames.is_dirpath_prefix_of there here) !earlier;
  List.map snd !earlier

let remember tactic =
  earlier := (Lib.current_dirpath true, tactic) :: List.filteri (fun i _ -> i < 100) !earlier

let requests sentence = function
  | "tactic" ->
    let tactic = resolved sentence in
    remember tactic;
    Server.answer (fun () -> Tree.put tactic);
    true
  | "earlier" ->
    let known = still_in_scope () in
    Server.answer (fun () -> Tree.put (List.nth known (Wire.int () mod List.length known)));
    true
  | "parse" ->
    Server.answer (fun () -> Tree.put (Tree.from_prelude (Wire.text ())));
    true
  | "engine" ->
    Handles.forget Run;
    attempt sentence (fun () -> Server.keeps_errors := Wire.int () <> 0; Callback.sentence);
    true
  | "interpreter" ->
    attempt sentence (fun () ->
        let tactic = Tree.read () in
        fun () -> Tacinterp.eval_tactic tactic);
    true
  | "difference" ->
    let a = Handles.read Outcome.outcomes in
    let b = Handles.read Outcome.outcomes in
    Server.maybe (Option.map (fun aspect () -> Wire.put aspect)
                    (Outcome.difference (sentence.env, sentence.before) a b));
    true
  | _ -> false

let prints_info info =
  let level = Goptions.(OptionMap.find [ "Info"; "Level" ] (get_tables ())).opt_value in
  Option.has_some info || level <> IntValue None

let run ?loc selector ~info written ~with_end_tac ~pstate =
  let selector = Option.default (Goal_select.get_default_goal_selector ()) selector in
  let env = Global.env () and rewind = Version.snapshot () in
  let sentence = { selector; written; with_end_tac; before = pstate; env; rewind } in
  let outcome = Outcome.of_run (fun () ->
      let tactic = Tacinterp.hide_interp { global = is_global selector; ast = written } in
      ComTactic.solve ~pstate selector ~info tactic ~with_end_tac) in
  let resume = Version.snapshot () in
  Bound.within 0. (fun () ->
      Wire.send "sentence" (fun () ->
          Show.place loc;
          Wire.put_text (Names.Id.to_string (Declare.Proof.get_name pstate));
          Show.put (fun () ->
              if selector = SelectNth 1 then Pp.mt () else Pptactic.pr_goal_selector ~toplevel:true selector);
          Outcome.put outcome;
          Wire.put_int (Bool.to_int (outcome.messages <> [] && prints_info info)));
      ignore (Server.serve ~also:(requests sentence) ()));
  Handles.forget Sentence;
  resume ();
  match outcome.ending with
  | Proof after -> after
  | Error raised -> Exninfo.iraise raised

(* Coq runs in a scratch folder, so it is told of those where it would have looked. *)
let connect () =
  Wire.send "\nready" ignore;
  Wire.receive ();
  let is_known folder =
    List.exists (fun path -> Loadpath.physical path = CUnix.canonical_path_name folder)
      (Loadpath.get_load_paths ())
  in
  Wire.list Wire.text |> List.iter (fun folder ->
      if not (is_known folder) then Version.add_to_load_path folder);
  Version.on_each_sentence (fun loc command ->
      Wire.send "reading" (fun () -> Show.place loc; Wire.put_text command))

(* The workers of [par:] load this plugin too. *)
let () = if not (Flags.async_proofs_is_worker ()) then connect ()

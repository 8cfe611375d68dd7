(* Text for people, as Coq prints it, on one line. *)

open Tacexpr
module Declaration = Context.Named.Declaration

let blanks = Str.regexp "[ \n]+"

(* Coq prints the function behind [reflexivity] as <plugin::reflexivity@0>. *)
let ml_function = Str.regexp "<[^<> ]+::\\([^<>@ ]+\\)@[0-9]+>"

let put print =
  Wire.put_text @@
  match Pp.string_of_ppcmds (print ()) with
  | text -> String.trim Str.(global_replace ml_function "\\1" (global_replace blanks " " text))
  | exception error when CErrors.noncritical error || CErrors.is_anomaly error -> "<unprintable>"

let error (error, _) = put (fun () -> CErrors.print_no_report (Outcome.cause error))

let part : Tree.part -> unit =
  let env = Global.env in
  function
  | Tactic tactic -> put (fun () -> Pptactic.pr_glob_tactic (env ()) tactic)
  | Clause clause ->
    let pattern (_, (term, _), _) = Printer.pr_lglob_constr_env (env ()) Evd.empty term in
    let term = Pptactic.pr_match_pattern pattern in
    let hypothesis = function
      | Hyp (name, typ) -> Pp.(Names.Name.print name.v ++ str " : " ++ term typ)
      | Def (name, body, typ) ->
        Pp.(Names.Name.print name.v ++ str " := " ++ term body ++ str " : " ++ term typ)
    in
    put (fun () ->
        match clause with
        | All _ -> Pp.str "_"
        | Pat (hyps, conclusion, _) ->
          Pp.(prlist_with_sep pr_comma hypothesis hyps ++ str " |- " ++ term conclusion))

let value (view : Handles.view) value =
  put (fun () ->
      match Genprint.generic_val_print value with
      | TopPrinterBasic print -> print ()
      | TopPrinterNeedsContext print -> print (Handles.goal_env view) view.state.sigma
      | TopPrinterNeedsContextAndLevel { printer; default_already_surrounded; _ } ->
        printer (Handles.goal_env view) view.state.sigma default_already_surrounded)

(* Its hypotheses, oldest first, and its conclusion. *)
let goal env sigma evar =
  let info = Evd.find sigma evar in
  let env = Evd.evar_filtered_env env info in
  let typ term = Printer.pr_letype_env env sigma term in
  let hypothesis declaration =
    put (fun () ->
        let body term = Pp.(str " := " ++ Printer.pr_leconstr_env env sigma term) in
        Pp.(Names.Id.print (Declaration.get_id declaration)
            ++ pr_opt_no_spc body (Declaration.get_value declaration)));
    put (fun () -> typ (Declaration.get_type declaration))
  in
  Wire.put_list hypothesis (List.rev (EConstr.named_context env));
  put (fun () -> typ (Evd.evar_concl info))

let goals (view : Handles.view) =
  Wire.put_list (goal view.state.env view.state.sigma) (List.map Proofview.drop_state view.goals)

(* Messages, goals, the shelf, the proof term and the error. *)
let outcome (outcome : Outcome.t) =
  Wire.put_list Wire.put_text outcome.messages;
  match outcome.ending with
  | Error raised -> List.iter Wire.put [ "0"; "0"; "%" ]; error raised
  | Proof proof ->
    let { Proof.sigma; goals; entry; _ } = Outcome.data proof in
    List.iter (Wire.put_list (goal outcome.env sigma)) [ goals; Evd.shelf sigma ];
    let print (_, term, _) = Printer.pr_leconstr_env outcome.env sigma term in
    put (fun () -> Pp.prlist_with_sep Pp.spc print (Proofview.initial_goals entry));
    Wire.put_text ""

(* A library was compiled elsewhere, and its source may be installed beside it. *)
let installed_source library =
  match Library.library_full_filename (Libnames.dirpath_of_string library) with
  | compiled ->
    List.find_opt Sys.file_exists [ Filename.remove_extension compiled ^ ".v" ]
  | exception Not_found -> None

(* A file, or the empty text; a line; and the first byte and the end, from the start of that line. *)
let place (loc : Loc.t option) =
  match loc, Option.bind loc Version.source with
  | Some loc, Some (file, library) ->
    Wire.put_text (Option.default file (Option.bind library installed_source));
    List.iter Wire.put_int [ loc.line_nb; loc.bp - loc.bol_pos; loc.ep - loc.bol_pos ]
  | _ -> List.iter Wire.put [ "%"; "0"; "0"; "0" ]

let place_of : Tree.part -> unit = function
  | Tactic tactic | Clause (All tactic) -> place tactic.loc
  | Clause (Pat (hyps, (Term (_, (term, _), _) | Subterm (_, (_, (term, _), _))), body)) ->
    let names = List.map (fun (Hyp (name, _) | Def (name, _, _)) -> name.CAst.loc) hyps in
    place (List.find_map Fun.id (names @ [ term.loc; body.loc ]))

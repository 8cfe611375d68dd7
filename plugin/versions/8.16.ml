(* The parts of Coq's interface that are peculiar to version 8.16. *)

(* Coq's global state, which tactics such as [abstract] change. *)
let snapshot () =
  let lib = Lib.freeze () and summary = Summary.freeze_summaries ~marshallable:false in
  fun () -> Lib.unfreeze lib; Summary.unfreeze_summaries summary

(* The file of a place as it was compiled, and the library that it belongs to. *)
let source (loc : Loc.t) =
  match loc.fname with
  | InFile { file; dirpath } -> Some (file, dirpath)
  | ToplevelInput -> None

let on_each_sentence action =
  Hook.set Stm.document_add_hook (fun (sentence : Vernacexpr.vernac_control) _ ->
      action sentence.loc (match sentence.v.expr with
          | VernacExtend ((name, _), _) -> name
          | _ -> ""))

let evar_body (info : Evd.evar_info) =
  match info.evar_body with
  | Evar_defined body -> Some body
  | Evar_empty -> None

(* Whether two terms have the same head, with [same] on their parts. Universes do not count. *)
let same_head same =
  let same_sort a b = Sorts.(family_equal (family a) (family b)) in
  Constr.compare_head_gen (fun _ _ _ -> true) same_sort (fun _ -> same) 0

let holds_tactic (term : Glob_term.glob_constr) =
  match DAst.get term with
  | GHole (_, _, Some _) -> true
  | _ -> false

let add_to_load_path unix_path =
  Loadpath.add_vo_path
    { unix_path; coq_path = Names.DirPath.empty; implicit = false; has_ml = true;
      recursive = false }

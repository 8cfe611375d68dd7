(* A rule for tactic sentences. It has the shape of Coq's own, and so takes its place. *)

open Vernacextend

let entry wit = Extend.TUentry (Genarg.get_arg_tag wit)
let ( @> ) symbol rest = TyNonTerminal (symbol, rest)

let shape =
  TUopt (entry G_ltac.wit_ltac_selector) @> TUopt (entry G_ltac.wit_ltac_info)
  @> entry Tacarg.wit_tactic @> entry G_ltac.wit_ltac_use_default @> TyNil

let action selector info written with_end_tac ?loc ~atts () =
  Attributes.unsupported_attributes atts;
  vtmodifyproof (Sentence.run ?loc selector ~info written ~with_end_tac)

let () =
  vernac_extend ~command:"Replayed" ~entry:G_ltac.tactic_mode
    ~classifier:(fun _ -> classify_as_proofstep) [ TyML (false, shape, action, None) ]

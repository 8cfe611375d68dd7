(* How one run of a sentence ended, and whether two ended alike. *)

type ending =
  | Proof of Declare.Proof.t
  | Error of Exninfo.iexn

type t = { ending : ending; messages : string list; env : Environ.env; seconds : float }

let outcomes : t Handles.table = Handles.table Sentence
let messages = ref []

(* What [time] and the profiler print differs from run to run. *)
let without_times text =
  if CString.is_prefix "total time:" (String.trim text) then "total time: _"
  else Str.global_replace (Str.regexp "[0-9.]+ secs ([0-9.]+u,[0-9.]+s)") "_ secs" text

let _ =
  Feedback.add_feeder (function
      | { contents = Message ((Info | Notice), _, text); _ } -> messages := text :: !messages
      | _ -> ())

let of_run run =
  messages := [];
  let started = Unix.gettimeofday () in
  let ending = try Proof (run ()) with error -> Error (Exninfo.capture error) in
  let text message = without_times (Pp.string_of_ppcmds message) in
  { ending; messages = List.rev_map text !messages; env = Global.env ();
    seconds = Unix.gettimeofday () -. started }

let rec cause = function Logic_monad.(TacticFailure e | Exception e) -> cause e | error -> error

(* Why an error is no answer of the tactic's, if it is none. *)
let excuse error =
  match cause error with
  | Handles.Unsupported reason -> Some reason
  | Control.Timeout | Sys.Break -> Some "out of time"
  | Stack_overflow | Out_of_memory -> Some "Coq ran out of stack or memory"
  | _ -> None

let put outcome =
  Wire.put_int (Handles.add outcomes outcome);
  Wire.put_int (int_of_float (outcome.seconds *. 1000.));
  match outcome.ending with
  | Proof _ -> Wire.put "goals"
  | Error (error, _) ->
    match excuse error with
    | Some reason -> Wire.put "unsupported"; Wire.put_text reason
    | None -> Wire.put "fail"; Wire.put_int (Callback.level_of (cause error))

let data proof = Proof.data (Declare.Proof.get proof)

(* Compares what two runs have added to [before], up to a renaming of new existential variables.
   It gives a test of lists of those variables and one of terms, which share the renaming. *)
let comparison before left right =
  let pairs = Hashtbl.create 64 and taken = Hashtbl.create 64 and pending = Queue.create () in
  let pair a b =
    match Hashtbl.find_opt pairs a with
    | Some known -> Evar.equal known b
    | None when Hashtbl.mem taken b -> false
    | None when Evd.mem before a || Evd.mem before b ->
      Evar.equal a b && (Hashtbl.add pairs a a; Queue.add (a, a) pending; true)
    | None -> Hashtbl.add pairs a b; Hashtbl.add taken b (); Queue.add (a, b) pending; true
  in
  let rec same a b =
    a == b ||
    match Constr.kind a, Constr.kind b with
    | Evar (x, these), Evar (y, those) -> pair x y && CList.equal same these those
    | (Prod (x, _, _), Prod (y, _, _) | Lambda (x, _, _), Lambda (y, _, _)
      | LetIn (x, _, _, _), LetIn (y, _, _, _))
      when not (Names.Name.equal x.binder_name y.binder_name) -> false
    | _ -> Version.same_head same a b
  in
  let same_term a b = EConstr.Unsafe.(same (to_constr a) (to_constr b)) in
  let same_evar (x, y) =
    let a = Evd.find left x and b = Evd.find right y in
    a == b ||
    match Version.evar_body a, Version.evar_body b with
    | Some a, Some b -> same_term a b
    | None, None ->
      same_term (Evd.evar_concl a) (Evd.evar_concl b)
      && Context.Named.equal same_term (Evd.evar_filtered_context a) (Evd.evar_filtered_context b)
      && Evd.evar_ident x left = Evd.evar_ident y right
    | _ -> false
  in
  let rec settle () = Queue.is_empty pending || (same_evar (Queue.pop pending) && settle ()) in
  (fun these those -> CList.for_all2eq pair these those && settle ()), same

(* A term that holds the lemmas which [abstract] has added to [env]. *)
let lemmas_added env sigma =
  let effects = (Evd.eval_side_effects sigma).seff_private in
  fst (Safe_typing.inline_private_constants env ((Constr.mkProp, Univ.ContextSet.empty), effects))

let proof_difference (env, before) a b =
  let before = (data before).sigma and a = data a and b = data b in
  let same, same_term = comparison before a.sigma b.sigma in
  let open_before = Evar.Set.elements (Evar.Map.domain (Evd.undefined_map before)) in
  let given_up sigma = Evar.Set.elements (Evd.given_up sigma) in
  let postponed sigma = List.length (snd (Evd.extract_all_conv_pbs sigma)) in
  if not (same a.goals b.goals) then Some "goals"
  else if not (same (Evd.shelf a.sigma) (Evd.shelf b.sigma)) then Some "shelf"
  else if not (same (given_up a.sigma) (given_up b.sigma)) then Some "goals"
  else if not (same open_before open_before && postponed a.sigma = postponed b.sigma
               && same_term (lemmas_added env a.sigma) (lemmas_added env b.sigma)) then
    Some "proof"
  else None

(* The first of outcome, level, goals, shelf, proof and messages in which two runs differ. *)
let difference before a b =
  let level (error, _) = Callback.level_of (cause error) in
  let of_endings = match a.ending, b.ending with
    | Proof a, Proof b -> proof_difference before a b
    | Error a, Error b -> if level a = level b then None else Some "level"
    | _ -> Some "outcome"
  in
  if of_endings = None && a.messages <> b.messages then Some "messages" else of_endings

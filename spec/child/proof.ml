(* Goes through the sentences of a lemma. A dialect says what each tactic does. *)
open Logic

exception Out_of_fuel

(* How deep a derivation may be. *)
let fuel = 20_000

type ending = Goals of goal list | Failed of int

(* From a sentence and the goals in focus, its messages and its ending. *)
type dialect = Yojson.Basic.t -> goal list -> string list * ending

(* A bullet or a brace, with the goals that it has put aside. *)
type frame = { mark : string; aside : goal list }

let enter mark (goals, frames) =
  match goals with [] -> None | goal :: aside -> Some ([ goal ], { mark; aside } :: frames)

let rec leave mark = function
  | [], frame :: frames ->
    if frame.mark = mark then Some (frame.aside, frames) else leave mark (frame.aside, frames)
  | _ -> None

(* A brace hides the bullets around it. *)
let rec is_open mark = function
  | [] -> false
  | frame :: frames -> frame.mark = mark || (frame.mark <> "{" && is_open mark frames)

let refocus sentence focus =
  match Tree.kind sentence with
  | _ when Tree.has "selector" sentence -> unsupported "a selector before a brace"
  | "{" -> enter "{" focus
  | "}" -> leave "{" focus
  | _ ->
    let mark = Tree.text "bullet" sentence in
    Option.bind (if is_open mark (snd focus) then leave mark focus else Some focus) (enter mark)

let run (dialect : dialect) lemma =
  let rec go printed (goals, frames) = function
    | [] -> printed, Goals (goals @ List.concat_map (fun frame -> frame.aside) frames)
    | sentence :: rest when Tree.kind sentence = "tactic" -> (
        let messages, ending = dialect sentence goals in
        let printed = printed @ messages in
        match ending, Tree.flag "must_fail" sentence with
        | Goals goals, false -> go printed (goals, frames) rest
        | Failed _, true -> go printed (goals, frames) rest
        | Goals _, true -> printed, Failed 0
        | Failed _, false -> printed, ending)
    | sentence :: rest ->
      match refocus sentence (goals, frames) with
      | Some focus -> go printed focus rest
      | None -> printed, Failed 0
  in
  go [] ([ Tree.goal lemma ], []) (Tree.list "sentences" lemma)

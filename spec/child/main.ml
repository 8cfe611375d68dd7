(* ltac-spec: the semantics of spec/, as a child of the protocol of docs/protocol.md. *)

let greeting =
  {|{"protocol":1,"name":"ltac-spec","dialects":["paper","coq-8.16"],|}
  ^ {|"profiles":["core","backtracking"],"input":"ast"}|}

let strings items = `List (List.map (fun item -> `String item) items)

let goal ({ hyps; concl } : Logic.goal) =
  let hyp (name, term) = strings [ name; Logic.print_term term ] in
  `Assoc [ "hyps", `List (List.rev_map hyp hyps); "concl", `String (Logic.print_term concl) ]

let outcome request =
  let lemma = Tree.Json.member "ast" request in
  if lemma = `Null then Logic.unsupported "a lemma without a tree";
  let dialect =
    match Tree.text "dialect" request with
    | "paper" -> Paper_dialect.dialect
    | "coq-8.16" -> Modern_dialect.dialect lemma
    | other -> Logic.unsupported ("the dialect " ^ other)
  in
  match Proof.run dialect lemma with
  | printed, Goals goals ->
    [ "outcome", `String "goals"; "goals", `List (List.map goal goals);
      "messages", strings printed ]
  | printed, Failed level ->
    [ "outcome", `String "fail"; "level", `Int level; "messages", strings printed ]

(* Fuel bounds the depth of a derivation but not its size, so processor time is bounded too. *)
let within seconds work =
  let set it_value = ignore (Unix.setitimer ITIMER_VIRTUAL { it_interval = 0.; it_value }) in
  set seconds;
  Fun.protect work ~finally:(fun () -> set 0.)

let answer request =
  let members =
    try within 2. (fun () -> outcome request) with
    | Proof.Out_of_fuel | Fun.Finally_raised Proof.Out_of_fuel | Stack_overflow ->
      [ "outcome", `String "timeout" ]
    | Logic.Unsupported reason -> [ "outcome", `String "unsupported"; "reason", `String reason ]
  in
  `Assoc (("id", Tree.Json.member "id" request) :: members)

let refuse problem =
  prerr_endline ("ltac-spec: " ^ problem);
  exit 2

let () =
  if Array.length Sys.argv > 1 then
    refuse "it takes no arguments; give it to ltac-oracle with --against";
  Sys.set_signal Sys.sigvtalrm (Signal_handle (fun _ -> raise Proof.Out_of_fuel));
  print_endline greeting;
  try
    while true do
      print_endline (Yojson.Basic.to_string (answer (Yojson.Basic.from_string (read_line ()))))
    done
  with
  | End_of_file -> ()
  | Yojson.Json_error problem | Tree.Json.Type_error (problem, _) ->
    refuse ("bad request: " ^ problem)

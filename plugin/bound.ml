(* A bound on the processor time of a run. It interrupts tactics only, never a line on the wire. *)

let expired = ref false
let interruptible = ref false

(* No tactical of Coq's catches this exception. *)
let check () = if !expired && !interruptible then raise Control.Timeout

let with_interruptions allowed action =
  let before = !interruptible in
  interruptible := allowed;
  match check (); action () with
  | result -> interruptible := before; result
  | exception error -> interruptible := before; raise error

let tactic action = with_interruptions true action
let shielded action = with_interruptions false action

(* No bound if [seconds] is 0. The clock of a [Timeout] command stands still meanwhile. *)
let within seconds action =
  let set timer it_value = Unix.setitimer timer { it_value; it_interval = it_value } in
  let outer = set ITIMER_REAL 0. in
  expired := false;
  ignore (set ITIMER_PROF seconds);
  Fun.protect action ~finally:(fun () ->
      ignore (set ITIMER_PROF 0.);
      expired := false;
      ignore (Unix.setitimer ITIMER_REAL outer))

let () = Sys.set_signal Sys.sigprof (Signal_handle (fun _ -> expired := true; check ()))

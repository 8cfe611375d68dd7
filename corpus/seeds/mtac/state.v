(* Mutable state and parameters: section 6.4 of the Mtac paper. Mtac2 has no arrays, so only the
   oracle runs this file. *)
From Mtac2 Require Import Base.
Require Import NArith.
Import M M.notations.

Definition counted := ltac:(mrun (r <- ref 0; n <- !r; r ::= S n;; !r)).

(* The cell is emptied when [x] goes out of scope, and reading it blocks. *)
Definition wrong := ltac:(mrun (r <- ref 0; (\nu x : nat, r ::= x);; !r)).

Definition beyond := ltac:(mrun (a <- array_make 2 true; array_get a 2)).

(* A pattern can take an array apart and put it together at another type. The read blocks. *)
Definition forged := ltac:(mrun (
  numbers <- ref 0;
  flags <- ref true;
  mmatch (numbers, flags) return M bool with
  | [? (c1 : N -> N -> Ref nat) (c2 : N -> N -> Ref bool) l1 l2] (c1 l1 1%N, c2 l2 1%N) =u> !(c2 l1 1%N)
  end)).

(* The three ways to return, from section 5. *)
Definition plain := ltac:(mrun (ret (1 + 1))).
Definition simplified := ltac:(mrun (retS (1 + 1))).
Definition head_only := ltac:(mrun (retW (1 + 1))).

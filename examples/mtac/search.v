(* Membership proofs that follow the shape of a list: Figure 1 and Example 3 of the Mtac paper. *)
From Mtac2 Require Import Base.
Require Import List.
Import M M.notations ListNotations.

Definition Absent : Exception. exact exception. Qed.

Definition search {A : Type} (x : A) :=
  mfix1 go (s : list A) : M (In x s) :=
    mmatch s as s' return M (In x s') with
    | [? front back] front ++ back =u>
      mtry
        here <- go front;
        ret (in_or_app front back x (or_introl here))
      with Absent =>
        there <- go back;
        ret (in_or_app front back x (or_intror there))
      end
    | [? rest] x :: rest =u> ret (in_eq x rest)
    | [? other rest] other :: rest =u>
      later <- go rest;
      ret (in_cons other x rest later)
    | _ => raise Absent
    end.

Parameters h x y z : nat.

Definition example3 := ltac:(mrun (let s := (h :: []) ++ [] in search h s)).
(* The goal supplies both arguments. *)
Definition z_in_xyz : In z [x; y; z] := ltac:(mrun (search _ _)).
(* The append is never computed, so the proof stays short. *)
Definition appended := ltac:(mrun (search x ([z; y; h] ++ [x]))).
Fail Definition missing := ltac:(mrun (search h [x; y])).

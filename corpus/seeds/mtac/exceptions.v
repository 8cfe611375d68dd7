(* Exceptions are opaque constants, and handlers match on them: Figure 15 of the Mtac paper. *)
From Mtac2 Require Import Base.
Require Import String.
Import M M.notations.
Open Scope string_scope.

Definition Said (words : string) : Exception. exact exception. Qed.
Definition Silent : Exception. exact exception. Qed.
Definition Unexpected : Exception. exact exception. Qed.

Definition answer (e : Exception) : M string :=
  mtry raise e with
  | Silent => ret ""
  | Said "hello" => ret "world"
  | [? words] Said words => ret words
  end.

Definition silent := ltac:(mrun (answer Silent)).
Definition greeted := ltac:(mrun (answer (Said "hello"))).
Definition echoed := ltac:(mrun (answer (Said "again"))).
Fail Definition passed_on := ltac:(mrun (answer Unexpected)).

(* Abstracting a parameter out of a unification variable: Examples 4 and 5 of the Mtac paper. *)
From Mtac2 Require Import Base.
Import M M.notations.

(* One variable is seen at two types. Its substitutions keep the two apart, and no pattern can
   solve either, so the answer is false. *)
Definition two_types (A : Type) : M (nat * bool) :=
  X <- evar A;
  f <- @abs_fun Type (fun B => B) A X;
  ret (f nat, f bool).

Definition example4 := ltac:(mrun (
  \nu A : Type,
  both <- two_types A;
  mmatch both return M bool with
  | [? b] (0, b) =u> ret true
  | _ => ret false
  end)).

(* The type of [x] mentions [A], so [A] may not be abstracted. *)
Definition dependent (A : Type) (x : A) : M (Type -> nat) :=
  X <- evar nat;
  @abs_fun Type (fun _ => nat) A X.

Fail Definition example5 := ltac:(mrun (\nu A : Type, \nu x : A, dependent A x;; ret tt)).

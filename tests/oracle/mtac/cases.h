// Small tactics with their outcomes. The tests of the adapter put the same ones to Mtac2.
#pragma once

#include <string>
#include <string_view>

namespace ltac::mtac {

inline constexpr std::string_view kCasesPreamble = R"(From Mtac2 Require Import Base.
Require Import List String.
Import M M.notations ListNotations.
Parameters (h : nat) (b : bool) (f : nat -> nat -> nat) (P : nat -> Prop) (A B : Prop) (stuck : M nat).
Definition two := 2.
Definition E : Exception. exact exception. Qed.
Definition X (n : nat) : Exception. Proof. exact exception. Qed.
Parameter plus2 : nat -> nat -> nat.
Infix "\+" := plus2 (at level 43, left associativity).
Record bound n := { witness :> nat; below : witness <= n }.
Parameter join : nat -> nat -> nat.
Notation "x :-> y" := (join x y) (at level 30).
Record fact := Fact { claim : Prop; proof : claim }.
)";

struct Case {
  std::string_view tactic;
  std::string_view paper;
  std::string_view mtac2 = paper;
};

inline constexpr Case kCases[] = {
    // Nothing but the head is reduced, unless that is asked for.
    {"x <- ret (1 + 1); ret (x, x)", "ret (1 + 1, 1 + 1)"},
    {"g <- ret (fun x => x + 1); ret (g 2)", "ret (fun x : nat => x + 1) 2"},
    {"let x := rsimpl (1 + h) in ret x", "ret S h"},
    {"let x := reduce RedNF (two * 3) in ret x", "ret 6"},
    {"let x := reduce (RedWhd [rl: RedBeta]) ((fun y => y) two) in ret x", "ret two"},
    {"ret (rsimpl (1 + 1))", "ret rsimpl (1 + 1)"},
    {"let x := rhnf (if id (b) then 1 else 2) in ret x", "ret if b then 1 else 2"},
    // Notations.
    {"'(a, b) <- ret (1, 2); ret b", "ret 2"},
    {"ret 1 >>= fun x => S <$> ret x", "ret 2"},
    {"print \"a\";; mif is_var 1 then ret 1 else ret 2", "ret 2"},
    {"t <- ret (ret 1); t", "ret 1"},
    {"(mfix2 go (n : nat) (m : nat) : M nat := match n with 0 => ret m | S k => go k (S m) end) 2 "
     "h",
     "ret S (S h)"},
    {"ret (Fact True I, claim {| claim := A -> A; proof := fun a => a |})",
     "ret ({| claim := True; proof := I |}, claim {| claim := A -> A; proof := fun a : A => a |})"},
    {"ret (Some \"a\"%string, Failure \"b\")", "ret (Some \"a\"%string, Failure \"b\")"},
    {"ret {x : nat | P x}", "ret {x : nat | P x}"},
    {"(fun x => match x with 0 => ret (eq_refl x) | _ => ret eq_refl end : M (x = x)) 0",
     "ret eq_refl"},
    {"mmatch 1 :-> 2 \\+ h \\+ 3 with [? l r] l \\+ r => ret (r \\+ l) end",
     "ret 3 \\+ (1 :-> 2 \\+ h)"},
    {"ret (Build_bound 1 1 (le_n 1))", "ret {| witness := 1; below := le_n 1 |}"},
    {"ret (S (witness _ (Build_bound 1 1 (le_n 1))))", "ret S {| witness := 1; below := le_n 1 |}"},
    // Unification.
    {"mmatch [] ++ [h] with [? l r] l ++ r =u> ret (r, l) end", "ret ([h], [])"},
    {"mmatch two with [? n] S n =u> ret n end", "ret 1"},
    {"mmatch 2 with [? n] 1 + n =u> ret n end", "ret 1"},
    {"mmatch 2 with [? n] 1 + n => ret n | _ => ret h end", "ret h"},
    {"mmatch two with 2 =n> ret 0 | _ => ret 1 end", "ret 1"},
    {"mmatch ~ A with [? a b : Prop] a -> b =u> ret b end", "ret False"},
    {"mmatch nat -> A with [? a b : Prop] a -> b =u> ret 0 | _ => ret 1 end", "ret 1"},
    {"mmatch f 1 2 with [? (g : nat -> nat) a] g a =u> ret (g, a) end", "ret (f 1, 2)"},
    {"mmatch (forall x, P x) with [? q : nat -> Prop] forall y, q y =u> ret q end", "ret P"},
    {"mmatch (forall x, P (S x)) with [? q : nat -> Prop] forall y, q y =u> ret (q 2) end",
     "ret (fun n : nat => P (S n)) 2"},
    {"mmatch 3 as n return M (n = n) with [? k] S k => ret (eq_refl (S k)) end", "ret eq_refl"},
    {"mmatch (if id true then 1 else 2) as n return M nat with [? x] x =u> ret x end", "ret 1"},
    {"mmatch (if (fun _ => true) 0 then 1 else 2) with [? x] x =u> ret x end",
     "ret if true then 1 else 2"},
    {"mmatch (let z := 2 in S z) with [? q] (let z := 2 in S q) => ret q end", "ret 2"},
    // Unification variables.
    {"x <- evar nat; mmatch x with 3 =u> ret x end", "ret 3"},
    {"x <- evar nat; mmatch x with 3 => ret x | _ => ret h end", "ret h"},
    {"x <- evar nat; mmatch 3 with x => ret x end", "ret 3"},
    {"x <- evar nat; mmatch x with S x =u> ret 0 | _ => ret 1 end", "ret 1"},
    {"e <- evar nat; \\nu x : nat, mmatch e with S x =u> ret 0 | _ => ret 1 end", "ret 1"},
    {"\\nu x : nat, e <- evar nat; mmatch e with 3 =u> ret e end", "ret 3"},
    {"x <- evar nat; ret (x, 1)", "ret (?u, 1)"},
    // Parameters.
    {"\\nu x : nat, \\nu y : nat, g <- abs_fun y (x + y); abs_fun x g",
     "ret fun x y : nat => x + y"},
    {"\\nu x : nat, \\nu x : nat, abs_fun x (eq_refl x)", "ret fun x0 : nat => eq_refl"},
    {"\\nu x : nat, is_var x", "ret true"},
    // Exceptions.
    {"mtry @raise nat E with [? n] X n => ret n end", "raise E"},
    {"mtry \\nu x : nat, raise (X 1) with [? n] X n => ret n end", "ret 1"},
    // Where Mtac2 departs from the paper.
    {"stuck", "blocked stuck", "raise StuckTerm"},
    {"mtry stuck with _ => ret 1 end", "blocked stuck", "ret 1"},
    {"mmatch 2 with 3 => ret 1 end", "blocked no-pattern", "raise NoPatternMatches"},
    {"\\nu x : nat, ret x", "blocked escape", "raise VarAppearsInValue"},
    {"\\nu x : nat, @raise nat (X x)", "blocked escape", "raise ExceptionNotGround"},
    {"\\nu x : nat, e <- evar nat; @raise nat (X e)", "blocked escape", "raise X ?u"},
    {"abs_fun (P := fun _ => nat) h 1", "blocked not-parameter", "raise NotAVar"},
    {"\\nu x : nat, abs_fun (P := fun _ => nat) (id x) 1", "ret fun _ : nat => 1", "raise NotAVar"},
    {"\\nu x : nat, abs_fun (P := fun y => x = y) x eq_refl;; ret 1", "blocked dependency",
     "raise AbsDependencyError"},
    {"\\nu x : nat, \\nu y : P x, g <- abs_fun y y; abs_fun x g", "blocked dependency",
     "ret fun (x : nat) (y : P x) => y"},
    {"x <- evar nat; mtry mmatch x with 3 =u> raise E end with _ => is_evar x end", "ret false",
     "ret true"},
    {"mtry x <- evar nat; raise (X x) with [? n] X n => is_evar n end", "ret true",
     "raise ExceptionNotGround"},
    {"x <- evar nat; is_evar (id x)", "ret true", "ret false"},
    {"g <- evar (nat -> nat); is_evar (g 1)", "ret false", "ret true"},
    {"mmatch 1 with 1 => raise DoesNotMatch | _ => ret 2 end", "raise DoesNotMatch", "ret 2"},
};

/// Case `i` defines `ri`.
inline std::string cases_file() {
  std::string text(kCasesPreamble);
  for (std::size_t i = 0; i < std::size(kCases); ++i) {
    text += "Definition r" + std::to_string(i) + " := ltac:(mrun (";
    text.append(kCases[i].tactic).append(")).\n");
  }
  return text;
}

}  // namespace ltac::mtac

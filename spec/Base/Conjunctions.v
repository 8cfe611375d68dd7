(** The goals on which counterexamples are run: an atom, and conjunctions, with
    the tactic [split]. *)
From Spec Require Export Base.Steps.

Inductive formula := A | And (left right : formula).

Fixpoint same_formula p q :=
  match p, q with
  | A, A => true
  | And p1 p2, And q1 q2 => (same_formula p1 q1 && same_formula p2 q2)%bool
  | _, _ => false
  end.

Lemma same_formula_refl p : same_formula p p = true.
Proof. induction p as [|p1 IH1 p2 IH2]; simpl; now rewrite ?IH1. Qed.

Definition conjuncts p := match p with And p1 p2 => Some [p1; p2] | A => None end.

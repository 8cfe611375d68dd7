(* Terms of the user's own, computed and matched by Ltac. *)
Inductive tree (X : Type) := leaf | node (l : tree X) (x : X) (r : tree X).
Arguments leaf {X}.
Arguments node {X} _ _ _.

Fixpoint size {X} (t : tree X) : nat :=
  match t with
  | leaf => 0
  | node l _ r => S (size l + size r)
  end.

Lemma grows (t : tree bool) : size t < size (node leaf true t).
Proof.
  match goal with
  | |- context c [size (node ?l ?x ?r)] =>
      let n := eval simpl in (size (node l x r)) in
      let goal := context c [n] in
      change goal
  end.
Abort.

Record point := { across : nat; up : nat }.

Lemma needs_a_record : forall p, across p = up p.
Proof.
Abort.

Require Import List.
Inductive tree : Set := leaf : tree | node : tree -> nat -> tree -> tree.
Fixpoint size (t : tree) : nat := match t with leaf => 0 | node l _ r => S (size l + size r) end.
Definition twice (n : nat) := n + n.
Axiom ax : forall n m : nat, n = m -> m <= n.
Theorem é : forall (t : tree) (l : list bool), l <> nil -> exists n, twice (size t) = n * 2 \/ ~ (n < 1).
Proof.
  intros t [| x l] H. congruence.
  induction t as [| a IHa k b IHb]; simpl in *. exists 0; left; unfold twice; reflexivity.
  destruct IHa as [n [E | N]]. pose proof (ax _ _ E) as L. symmetry in E. generalize E. rewrite <- E.
  let v := eval compute in (fst (1, true)) in change 1 with v; specialize (ax v); apply ax in E; subst.
Admitted.

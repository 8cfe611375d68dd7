(** The equations that [fuzz --language ucc] checks, under the names that it reports. *)
From Spec Require Export Ucc.Semantics.

Definition false_ := Quote drop.
Definition true_ := Quote (swap · drop).
Definition or_ := clone · apply.

(** [quote_more n] is the word quote(n+1), and so on. *)
Fixpoint quote_more n : expr :=
  match n with 0 => quote | S n => quote_more n · swap · quote · swap · compose end.
Fixpoint compose_more n := match n with 0 => Empty | S n => compose · compose_more n end.
Definition rotate_more n := quote_more (n - 1) · swap · quote · compose · apply.

Section Theorems.
Variables (definition : nat -> expr) (A B C D : expr).

(** On any stack, both leave the same stack, or both are stuck, or neither ends. *)
Definition alike e1 e2 := forall s r, big definition s e1 r <-> big definition s e2 r.
Infix "≡" := alike (at level 70).

Notation a := (Quote A).
Notation b := (Quote B).
Notation c := (Quote C).
Notation d := (Quote D).

(** Steps each side as far as it goes without a look into [A] to [D]. *)
Ltac run_both :=
  intros s r; rewrite !big_steps_are_small_steps;
  do 2 (repeat (etransitivity; [apply ends_after_step; reflexivity|]); symmetry).
Ltac by_running := run_both; reflexivity.

Theorem Sem_swap : a · b · swap ≡ b · a. Proof. by_running. Qed.
Theorem Sem_clone : a · clone ≡ a · a. Proof. by_running. Qed.
Theorem Sem_drop : a · drop ≡ Empty. Proof. by_running. Qed.
Theorem Sem_quote : a · quote ≡ Quote a. Proof. by_running. Qed.
Theorem Sem_compose : a · b · compose ≡ Quote (A · B). Proof. by_running. Qed.
Theorem Sem_apply : a · apply ≡ A. Proof. by_running. Qed.

Theorem false_correct : a · b · false_ · apply ≡ a. Proof. by_running. Qed.
Theorem true_correct : a · b · true_ · apply ≡ b. Proof. by_running. Qed.
Theorem or_false_v : a · false_ · or_ ≡ a. Proof. by_running. Qed.
Theorem or_true : a · true_ · or_ ≡ true_. Proof. by_running. Qed.
Theorem or_false_false : false_ · false_ · or_ ≡ false_. Proof. by_running. Qed.
Theorem or_false_true : true_ · false_ · or_ ≡ true_. Proof. by_running. Qed.
Theorem or_true_false : false_ · true_ · or_ ≡ true_. Proof. by_running. Qed.
Theorem or_true_true : true_ · true_ · or_ ≡ true_. Proof. by_running. Qed.

Theorem quote_2_correct : a · b · quote_more 1 ≡ Quote (a · b). Proof. by_running. Qed.
Theorem quote_3_correct : a · b · c · quote_more 2 ≡ Quote (a · b · c). Proof. by_running. Qed.
Theorem eval_value : a · quote · apply ≡ a. Proof. by_running. Qed.
Theorem rotate_3_correct : a · b · c · rotate_more 2 ≡ b · c · a. Proof. by_running. Qed.
Theorem rotate_4_correct : a · b · c · d · rotate_more 3 ≡ b · c · d · a. Proof. by_running. Qed.
Theorem compose_3_correct : a · b · c · compose_more 2 ≡ Quote (A · B · C). Proof. by_running. Qed.

Theorem e_comp_assoc : A · (B · C) ≡ (A · B) · C.
Proof.
  split; intro; repeat match goal with H : big _ _ (_ · _) _ |- _ => invert H end;
    eauto using big_then, big_then_stuck.
Qed.

Theorem compose_assoc :
  a · b · c · compose · compose · apply ≡ a · b · compose · c · compose · apply.
Proof.
  run_both. transitivity (big definition s (A · B · C) r); [|rewrite (e_comp_assoc s r)];
    rewrite big_steps_are_small_steps; [symmetry|];
    repeat (etransitivity; [apply ends_after_step; reflexivity|]); reflexivity.
Qed.

End Theorems.

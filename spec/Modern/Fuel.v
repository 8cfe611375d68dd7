(** More fuel only finishes more of a stream. So a law may give one side more than the other. *)
From Spec Require Export Modern.Semantics.

Lemma gather_proper {L : layer} {X} lax (xs : list X) :
  Proper (pointwise_relation _ (related lax) ==> related lax) (gather xs).
Proof.
  intros f f' H. induction xs; [reflexivity|].
  apply bind_proper; [apply H|]. intro. now apply bind_proper.
Qed.

(** Compares two streams of one shape, down to the judgments in them. *)
Ltac part_by_part :=
  repeat lazymatch goal with
         | |- pointwise_relation _ _ _ _ => intro
         | |- related _ ?s ?s => reflexivity
         | |- related _ (_ ≫ _) _ => apply bind_proper
         | |- related _ (_ ⊕ _) _ => apply plus_proper
         | |- related _ (attempt _ _ _) _ => apply attempt_proper
         | |- related _ (once _) _ => apply once_proper
         | |- related _ (contain _) _ => apply contain_proper
         | |- related _ (unique _) _ => apply unique_proper
         | |- related _ (each _ _) _ => apply each_proper
         | |- related _ (gather _ _) _ => apply gather_proper
         | |- related _ (match ?x with _ => _ end) _ => destruct x
         end.

Section Fuel.
Context {L : layer} (definition : name -> expr).

Definition approximates (J J' : judgments) :=
  (forall Gs e ρ, run J Gs e ρ ⊑ run J' Gs e ρ) /\
  (forall Gs e ρ, eval J Gs e ρ ⊑ eval J' Gs e ρ) /\
  (forall Gs f vs ρ, call J Gs f vs ρ ⊑ call J' Gs f vs ρ).

Lemma rules_monotone J J' :
  approximates J J' -> approximates (unfolded definition J) (unfolded definition J').
Proof.
  intros (Hrun & Heval & Hcall).
  assert (forall bindings e ρ inner Gs,
            let_in J bindings e ρ inner Gs ⊑ let_in J' bindings e ρ inner Gs).
  { induction bindings; intros; simpl; unfold use; part_by_part; auto. }
  assert (forall es ρ earlier Gs, args J es ρ earlier Gs ⊑ args J' es ρ earlier Gs).
  { induction es; intros; simpl; unfold use; part_by_part; auto. }
  repeat split; intros; simpl;
    unfold run_rules, exec, in_goal, refute, progress, complete, eval_rules, call_rules, pick, body,
      finish, apply, use, consume;
    part_by_part; auto.
Qed.

Lemma fuel_monotone m n : m <= n -> approximates (with_fuel definition m) (with_fuel definition n).
Proof.
  revert n. induction m as [|m IH]; intros n H.
  - repeat split; intros; now apply related_lax.
  - destruct n; [easy|]. now apply rules_monotone, IH, le_S_n.
Qed.

Notation run_with fuel := (run (with_fuel definition fuel)).

Lemma run_monotone m n Gs e ρ : m <= n -> run_with m Gs e ρ ⊑ run_with n Gs e ρ.
Proof. intro. now apply fuel_monotone. Qed.

Lemma eval_monotone m n Gs e ρ :
  m <= n -> eval (with_fuel definition m) Gs e ρ ⊑ eval (with_fuel definition n) Gs e ρ.
Proof. intro. now apply fuel_monotone. Qed.

Theorem one_outcome Gs e ρ o1 r1 o2 r2 :
  gives definition Gs e ρ o1 r1 -> gives definition Gs e ρ o2 r2 -> o1 = o2 /\ r1 = r2.
Proof.
  intros [m H1] [n H2].
  apply (outcome_stays _ _ _ _ (run_monotone _ _ _ _ _ (Nat.le_max_l m n))) in H1.
  apply (outcome_stays _ _ _ _ (run_monotone _ _ _ _ _ (Nat.le_max_r m n))) in H2.
  split; congruence.
Qed.

(** With a little more fuel, [b] has all the stream of [a], on the goals that satisfy [P]. *)
Definition below (P : list goal -> Prop) a b :=
  exists extra, forall fuel Gs ρ, P Gs -> run_with fuel Gs a ρ ⊑ run_with (extra + fuel) Gs b ρ.

Definition equivalent a b := below (fun _ => True) a b /\ below (fun _ => True) b a.

(** The same on one goal, which is what a sentence gets. *)
Definition equivalent_alone a b :=
  below (fun Gs => length Gs = 1) a b /\ below (fun Gs => length Gs = 1) b a.

Lemma below_gives P a b Gs ρ o r :
  below P a b -> P Gs -> gives definition Gs a ρ o r -> gives definition Gs b ρ o r.
Proof. intros [extra H] HP [fuel E]. exists (extra + fuel). eauto using outcome_stays. Qed.

Theorem alone_same_outcome a b G ρ o r :
  equivalent_alone a b -> gives definition [G] a ρ o r <-> gives definition [G] b ρ o r.
Proof. intros [Hab Hba]. split; eapply below_gives; eauto; reflexivity. Qed.

Theorem equivalent_same_outcome a b Gs ρ o r :
  equivalent a b -> gives definition Gs a ρ o r <-> gives definition Gs b ρ o r.
Proof. intros [Hab Hba]. split; eapply below_gives; eauto; exact I. Qed.

(** A law holds between other tactics too. *)
Theorem equivalent_between before after a b :
  equivalent a b -> equivalent (Then (Then before a) after) (Then (Then before b) after).
Proof.
  enough (H : forall a b, below (fun _ => True) a b ->
            below (fun _ => True) (Then (Then before a) after) (Then (Then before b) after))
    by (intros []; split; auto).
  clear a b. intros a b [extra H]. exists extra.
  assert (Hmore : forall fuel Gs e ρ, run_with fuel Gs e ρ ⊑ run_with (extra + fuel) Gs e ρ).
  { intros. apply run_monotone. rewrite Nat.add_comm. apply Nat.le_add_r. }
  intros [|[|fuel]] Gs ρ _; try now apply related_lax.
  rewrite Nat.add_succ_r. apply bind_proper; [|intro; apply (Hmore (S fuel))].
  rewrite Nat.add_succ_r. apply bind_proper; [apply Hmore|intro; now apply H].
Qed.

End Fuel.

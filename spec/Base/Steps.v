(** Runs of a transition system whose steps may print. *)
From Coq Require Export List PeanoNat.
Export ListNotations.

Section Steps.
Context {state message : Type} (step : state -> list message -> state -> Prop).

Inductive steps : state -> list message -> state -> Prop :=
| steps_refl s : steps s [] s
| steps_step s o1 s1 o2 s2 : step s o1 s1 -> steps s1 o2 s2 -> steps s (o1 ++ o2) s2.

Definition deterministic :=
  forall s o1 s1 o2 s2, step s o1 s1 -> step s o2 s2 -> o1 = o2 /\ s1 = s2.

Definition halted s := forall o s', ~ step s o s'.

Lemma steps_silent s s1 o s2 : step s [] s1 -> steps s1 o s2 -> steps s o s2.
Proof. apply (steps_step s []). Qed.

Lemma steps_one s o s' : step s o s' -> steps s o s'.
Proof. intro. rewrite <- (app_nil_r o). eauto using steps_step, steps_refl. Qed.

Lemma steps_trans s o1 s1 o2 s2 : steps s o1 s1 -> steps s1 o2 s2 -> steps s (o1 ++ o2) s2.
Proof. induction 1; rewrite <- ?app_assoc; eauto using steps_step. Qed.

Lemma one_end s o1 s1 o2 s2 :
  deterministic -> steps s o1 s1 -> steps s o2 s2 -> halted s1 -> halted s2 -> o1 = o2 /\ s1 = s2.
Proof.
  intros Hdet H1. revert o2.
  induction H1 as [|s o s' o' s1 Hstep _ IH]; intros o2 H2 Hhalt1 Hhalt2;
    destruct H2 as [|? ? ? ? ? Hother H2].
  - auto.
  - destruct (Hhalt1 _ _ Hother).
  - destruct (Hhalt2 _ _ Hstep).
  - destruct (Hdet _ _ _ _ _ Hstep Hother) as [<- <-].
    destruct (IH _ H2) as [<- <-]; auto.
Qed.

End Steps.

Ltac invert H := inversion H; subst; clear H.

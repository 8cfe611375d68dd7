(** Lemma 1, and from it that reduction is deterministic. *)
From Spec Require Export Paper.Reduction.

Section Decomposition.
Context {L : layer}.

Fixpoint is_values c :=
  match c with CNil => true | CCons (CValue _) cs => is_values cs | _ => false end.

Definition is_result c :=
  match c with CGoals _ | CFailure _ | CValue _ => true | _ => is_values c end.

(** A closure that a rule contracts, or that is stuck: the parts that it waits for are results. *)
Definition is_potential_redex c :=
  match c with
  | CGoals _ | CFailure _ | CValue _ | CNil => false
  | _ ▷v _ | _ ▷x _ | _ ▷a _ | _ ▷s _ | CMgoal _ _ _ _ => true
  | CCons (CValue _) cs => (is_result cs && negb (is_values cs))%bool
  | CApp _ (CValue (Fun _ _)) c | CGoals _ ⊕ c => is_result c
  | CApp _ c _ | CCons c _ | c ⊕ _ | CLet _ c _ _ | CMeval _ _ _ c _ | CEval c | CExec1 _ c
  | CExec _ c | CSemi c _ | CRepeat _ _ c | CFirst c _ _ | CProgress _ c => is_result c
  end.

Lemma values_are_result c : is_values c = true -> is_result c = true.
Proof. destruct c; auto. Qed.

Lemma of_values_is_values vs : is_values (of_values vs) = true.
Proof. induction vs; auto. Qed.

Lemma is_result_iff c : is_result c = true <-> exists r, c = of_result r.
Proof.
  split.
  - assert (Hvalues : forall cs, is_values cs = true -> exists vs, cs = of_values vs).
    { induction cs; try discriminate.
      - now exists [].
      - destruct cs1; try discriminate. intros [vs ->]%IHcs2. now exists (v :: vs). }
    destruct c; try (intros [vs ->]%Hvalues; now exists (Vals vs)); intros _.
    + now exists (Goals Gs).
    + now exists (⊥ n).
    + now exists v.
  - intros [[] ->]; auto. apply values_are_result, of_values_is_values.
Qed.

Lemma redex_is_potential c o c' : contracts c o c' -> is_potential_redex c = true.
Proof.
  destruct 1; try reflexivity; try apply values_are_result, of_values_is_values;
    destruct r as [| |[]|]; easy.
Qed.

Lemma potential_is_no_result c : is_potential_redex c = true -> is_result c = false.
Proof.
  destruct c; try easy. destruct c1; try easy. simpl. destruct (is_result c2), (is_values c2); easy.
Qed.

Lemma fill_is_no_result h c : is_result c = false -> is_result (fill h c) = false.
Proof. destruct h; try easy; destruct c; easy. Qed.

Lemma plug_is_no_result E c : is_potential_redex c = true -> is_result (plug E c) = false.
Proof. induction E; simpl; auto using potential_is_no_result, fill_is_no_result. Qed.

Lemma fill_is_no_redex h c : is_result c = false -> is_potential_redex (fill h c) = false.
Proof.
  intro H. destruct h; simpl; rewrite ?H; try reflexivity; destruct c; easy.
Qed.

Lemma fill_injective h1 c1 h2 c2 :
  is_result c1 = false -> is_result c2 = false -> fill h1 c1 = fill h2 c2 -> h1 = h2 /\ c1 = c2.
Proof. intros H1 H2 H. destruct h1, h2; try discriminate H; invert H; easy. Qed.

Definition decomposes c E redex := c = plug E redex /\ is_potential_redex redex = true.

Lemma decomposition_exists c : is_result c = true \/ exists E redex, decomposes c E redex.
Proof.
  assert (Here : forall c, is_potential_redex c = true ->
                   is_result c = true \/ exists E redex, decomposes c E redex).
  { intros redex H. right. now exists [], redex. }
  assert (Under : forall h c,
             (is_result c = true \/ exists E redex, decomposes c E redex) ->
             (is_result c = true ->
              is_result (fill h c) = true \/ exists E redex, decomposes (fill h c) E redex) ->
             is_result (fill h c) = true \/ exists E redex, decomposes (fill h c) E redex).
  { intros h inner [H|(E & redex & -> & H)] Hresult; auto. right. now exists (h :: E), redex. }
  induction c; auto.
  - apply (Under (InHead G c2)); auto. destruct c1; auto. destruct v; auto.
    intros _. apply (Under (InArguments G xs e)); auto.
  - apply (Under (InLet x G e)); auto.
  - apply (Under (InMeval m G e cls)); auto.
  - apply (Under InEval); auto.
  - apply (Under (InExec1 G)); auto.
  - apply (Under (InArgument c2)); auto. destruct c1; auto.
    intros _. apply (Under (InOtherArguments v)); auto. intro Hresult.
    destruct (is_values c2) eqn:Hvalues; auto. apply Here. simpl. now rewrite Hresult, Hvalues.
  - apply (Under (InExec G)); auto.
  - apply (Under (InSemi e)); auto.
  - apply (Under (InGoal c2)); auto. destruct c1; auto.
    intros _. apply (Under (InOtherGoals Gs)); auto.
  - apply (Under (InRepeat G e)); auto.
  - apply (Under (InFirst G es)); auto.
  - apply (Under (InProgress G)); auto.
Qed.

Lemma decomposition_unique c E1 redex1 E2 redex2 :
  decomposes c E1 redex1 -> decomposes c E2 redex2 -> E1 = E2 /\ redex1 = redex2.
Proof.
  intros [-> H1] [H H2]. revert E2 H.
  induction E1 as [|h1 E1 IH]; intros [|h2 E2] H; simpl in H.
  - auto.
  - rewrite H, fill_is_no_redex in H1 by now apply plug_is_no_result. discriminate.
  - rewrite <- H, fill_is_no_redex in H2 by now apply plug_is_no_result. discriminate.
  - apply fill_injective in H as [-> [-> ->]%IH]; auto; now apply plug_is_no_result.
Qed.

(** A closure is a result, and then has no decomposition, or else it has exactly one. *)
Theorem lemma_1 c :
  ((exists r, c = of_result r) /\ forall E redex, ~ decomposes c E redex) \/
  (exists E redex, decomposes c E redex /\
                   forall E' redex', decomposes c E' redex' -> E = E' /\ redex = redex').
Proof.
  destruct (decomposition_exists c) as [H|(E & redex & H)].
  - left. split; [now apply is_result_iff|].
    intros E redex [-> Hredex]. now rewrite plug_is_no_result in H.
  - right. eauto 6 using decomposition_unique.
Qed.

Lemma of_values_injective vs ws : of_values vs = of_values ws -> vs = ws.
Proof. revert ws. induction vs; intros [] [=]; f_equal; auto. Qed.

Lemma contraction_deterministic : deterministic contracts.
Proof.
  intros c o1 c1 o2 c2 H1 H2.
  destruct H1; try (destruct r as [| |[]|]; try easy); invert H2;
    repeat match goal with
           | r : result |- _ => destruct r as [| |[]|]; try easy
           | H : of_values _ = of_values _ |- _ => apply of_values_injective in H
           | H : _ = of_values ?vs |- _ => destruct vs; discriminate H
           | H : of_values ?vs = _ |- _ => destruct vs; discriminate H
           end; try discriminate; simpl in *; split; congruence.
Qed.

Theorem reduction_deterministic : deterministic reduces.
Proof.
  intros c o1 c1 o2 c2 [E1 redex1 ? ? H1] H2. inversion H2 as [E2 redex2 ? ? H Hsame]; subst.
  destruct (decomposition_unique (plug E1 redex1) E1 redex1 E2 redex2) as [-> ->].
  1, 2: split; eauto using redex_is_potential.
  now destruct (contraction_deterministic _ _ _ _ _ H1 H) as [-> ->].
Qed.

End Decomposition.

(** An interpreter that is sound and complete for the natural semantics. *)
From Spec Require Export Paper.Natural.

Section Interpreter.
Context {L : layer}.

(** What was printed and the result; or nothing, if fuel ran out or a variable was free. *)
Definition answer := option (list message * result).

Definition give r : answer := Some ([], r).

Definition bind (first : answer) (rest : result -> answer) : answer :=
  match first with
  | Some (o1, r1) => match rest r1 with Some (o2, r) => Some (o1 ++ o2, r) | None => None end
  | None => None
  end.

Notation "r <- a ;; b" := (bind a (fun r => b)) (at level 61, a at next level, right associativity).

Section Rules.
Variable premise : judgment -> answer.

Definition exec G t :=
  match t with
  | Idtac ms => Some (ms, Goals [G])
  | Fail (Value (Number n)) => give (⊥ n)
  | Fail (Value _) => give (⊥ 0)
  | Fail _ => None
  | Atomic a => give (match execute G a with Some Gs => Goals Gs | None => ⊥ 0 end)
  | First [] => give (⊥ 0)
  | First (e :: es) =>
      r <- premise (Run G e) ;;
      match r with
      | Goals _ => give r
      | ⊥ (S n) => give (⊥ n)
      | ⊥ 0 => premise (Exec G (First es))
      | _ => None
      end
  | Progress e =>
      r <- premise (Run G e) ;;
      match r with
      | Goals Gs => if unchanged G Gs then give (⊥ 0) else give r
      | ⊥ _ => give r
      | _ => None
      end
  | Semi e1 e2 =>
      r <- premise (Run G e1) ;;
      match r with Goals Gs => premise (Sequence Gs e2) | ⊥ _ => give r | _ => None end
  | Repeat e =>
      r <- premise (Exec G (Progress e)) ;;
      match r with
      | Goals Gs => premise (Sequence Gs t)
      | ⊥ (S n) => give (⊥ n)
      | ⊥ 0 => give (Goals [G])
      | _ => None
      end
  end.

(** Goes on with the value of [e], where goals are a failure. *)
Definition with_value G e (rest : value -> answer) :=
  r <- premise (Eval G e) ;;
  match r with Val v => rest v | Goals _ => give (⊥ 0) | ⊥ _ => give r | Vals _ => None end.

Definition with_values G es (rest : list value -> answer) :=
  r <- premise (Arguments G es) ;;
  match r with Vals vs => rest vs | ⊥ _ => give r | _ => None end.

Definition eval G e :=
  match e with
  | Value v => give v
  | Var _ => None
  | LetIn x e1 e2 => with_value G e1 (fun v => premise (Eval G (subst x v e2)))
  | Mgoal [] => give (⊥ 0)
  | Mgoal ((p, e) :: cls) => premise (Pattern G (start G p) e cls)
  | App e es =>
      with_value G e (fun v =>
        match v with
        | Fun xs b =>
            with_values G es (fun vs =>
              match length vs ?= length xs with
              | Lt => give (partial_call xs b vs)
              | Eq => premise (Eval G (subst_all xs vs b))
              | Gt => premise (Eval G (excess_call xs b vs))
              end)
        | _ => give (⊥ 0)
        end)
  end.

Definition eval_then_exec G e (other : value -> result) :=
  r <- premise (Eval G e) ;;
  match r with
  | Val (Tactic t) => premise (Exec G t)
  | Val v => give (other v)
  | Vals _ => None
  | _ => give r
  end.

Definition conclude j :=
  match j with
  | Run G e => eval_then_exec G e (fun _ => ⊥ 0)
  | EvalExtended G e => eval_then_exec G e Val
  | Exec G t => exec G t
  | Eval G e => eval G e
  | Arguments G [] => give (Vals [])
  | Arguments G (e :: es) =>
      with_value G e (fun v => with_values G es (fun vs => give (Vals (v :: vs))))
  | Sequence [] e => give (Goals [])
  | Sequence (G :: Gs) e =>
      r <- premise (Run G e) ;;
      match r with
      | Goals Gs1 =>
          r <- premise (Sequence Gs e) ;;
          match r with Goals Gs2 => give (Goals (Gs1 ++ Gs2)) | ⊥ _ => give r | _ => None end
      | ⊥ _ => give r
      | _ => None
      end
  | Pattern G m e cls =>
      match next m with
      | None => premise (Eval G (Mgoal cls))
      | Some (σ, m') =>
          r <- premise (EvalExtended G (instantiate σ e)) ;;
          match r with
          | ⊥ (S n) => give (⊥ n)
          | ⊥ 0 => premise (Pattern G m' e cls)
          | Vals _ => None
          | _ => give r
          end
      end
  end.

End Rules.

(** Fuel bounds the height of the derivation. *)
Fixpoint interpret fuel j := match fuel with 0 => None | S fuel => conclude (interpret fuel) j end.

Ltac unfold_rules :=
  unfold conclude, eval_then_exec, eval, with_values, with_value, exec, bind, give in *.

Theorem interpreter_sound fuel j o r : interpret fuel j = Some (o, r) -> derives j o r.
Proof.
  revert j o r. induction fuel as [|fuel IH]; [discriminate|]. simpl. intros j o r H. unfold_rules.
  repeat match goal with
         | H : None = Some _ |- _ => discriminate H
         | H : Some _ = Some _ |- _ => invert H
         | H : interpret fuel _ = Some _ |- _ => apply IH in H
         | H : match ?x with _ => _ end = Some _ |- _ => destruct x eqn:?; subst
         | |- context [match ?x with _ => _ end] => destruct x eqn:?
         end;
    rewrite ?app_nil_r; eauto with natural.
Qed.

Definition eventually (P : nat -> Prop) := exists least, forall fuel, least <= fuel -> P fuel.

Lemma eventually_both P Q : eventually P -> eventually Q -> eventually (fun n => P n /\ Q n).
Proof.
  intros [m HP] [n HQ]. exists (Nat.max m n). intros fuel [Hm Hn]%Nat.max_lub_iff. auto.
Qed.

Lemma eventually_next (P Q : nat -> Prop) :
  eventually P -> (forall n, P n -> Q (S n)) -> eventually Q.
Proof. intros [m HP] H. exists (S m). intros [|fuel] Hle; [easy|]. auto using le_S_n. Qed.

Theorem interpreter_complete j o r :
  derives j o r -> eventually (fun fuel => interpret fuel j = Some (o, r)).
Proof.
  assert (Hall : eventually (fun _ => True)) by now exists 0.
  induction 1;
    repeat match goal with
           | IH : eventually (fun _ => interpret _ _ = _) |- _ =>
               apply (eventually_both _ _ IH) in Hall; clear IH
           end;
    apply (eventually_next _ _ Hall); clear Hall; intros fuel Hpremises;
    decompose [and] Hpremises; clear Hpremises; simpl; unfold_rules;
    repeat match goal with E : _ = _ |- _ => rewrite E end;
    rewrite ?app_nil_r; try reflexivity;
    (destruct v || destruct r); try discriminate; now rewrite ?app_nil_r.
Qed.

Theorem natural_deterministic j o1 r1 o2 r2 :
  derives j o1 r1 -> derives j o2 r2 -> o1 = o2 /\ r1 = r2.
Proof.
  intros H1%interpreter_complete H2%interpreter_complete.
  destruct (eventually_both _ _ H1 H2) as [fuel H]. destruct (H fuel); [auto|split; congruence].
Qed.

End Interpreter.

(** The untyped concatenative calculus with definitions: big steps, small steps, and that
    they agree. *)
From Spec Require Export Base.Steps.

Inductive intrinsic := swap | clone | drop | quote | compose | apply.

Inductive expr :=
| Empty
| Op (i : intrinsic)
| Quote (e : expr)
| Then (e1 e2 : expr)
| Word (w : nat).
Coercion Op : intrinsic >-> expr.
Infix "·" := Then (at level 55, right associativity).

(** Every value is a quote, so a stack holds what is quoted, top first. *)
Notation stack := (list expr).

Inductive outcome := Leaves (s : stack) | Stuck.

Definition arity i := match i with swap | compose => 2 | _ => 1 end.

Section Semantics.
Variable definition : nat -> expr.

Inductive big : stack -> expr -> outcome -> Prop :=
| big_swap a b s : big (b :: a :: s) swap (Leaves (a :: b :: s))
| big_clone a s : big (a :: s) clone (Leaves (a :: a :: s))
| big_drop a s : big (a :: s) drop (Leaves s)
| big_quote a s : big (a :: s) quote (Leaves (Quote a :: s))
| big_compose a b s : big (b :: a :: s) compose (Leaves (a · b :: s))
| big_apply a s r : big s a r -> big (a :: s) apply r
| big_underflow i s : (length s <? arity i) = true -> big s i Stuck
| big_empty s : big s Empty (Leaves s)
| big_push e s : big s (Quote e) (Leaves (e :: s))
| big_word w s r : big s (definition w) r -> big s (Word w) r
| big_then e1 e2 s s' r : big s e1 (Leaves s') -> big s' e2 r -> big s (e1 · e2) r
| big_then_stuck e1 e2 s : big s e1 Stuck -> big s (e1 · e2) Stuck.

(** A stack, and the expressions that are left. *)
Definition configuration := (stack * list expr)%type.

Definition small (c : configuration) : option configuration :=
  match snd c, fst c with
  | Op swap :: rest, b :: a :: s => Some (a :: b :: s, rest)
  | Op clone :: rest, a :: s => Some (a :: a :: s, rest)
  | Op drop :: rest, a :: s => Some (s, rest)
  | Op quote :: rest, a :: s => Some (Quote a :: s, rest)
  | Op compose :: rest, b :: a :: s => Some (a · b :: s, rest)
  | Op apply :: rest, a :: s => Some (s, a :: rest)
  | Empty :: rest, s => Some (s, rest)
  | Quote e :: rest, s => Some (e :: s, rest)
  | Word w :: rest, s => Some (s, definition w :: rest)
  | e1 · e2 :: rest, s => Some (s, e1 :: e2 :: rest)
  | _, _ => None
  end.

Inductive ends : configuration -> outcome -> Prop :=
| ends_now s : ends (s, []) (Leaves s)
| ends_stuck s e rest : small (s, e :: rest) = None -> ends (s, e :: rest) Stuck
| ends_later c c' r : small c = Some c' -> ends c' r -> ends c r.

Lemma ends_after_step c c' r : small c = Some c' -> ends c r <-> ends c' r.
Proof.
  intro E. split; [|eauto using ends_later]. destruct 1; easy || congruence.
Qed.

Lemma small_follows_big s e r :
  big s e r -> forall rest r',
  match r with Leaves s' => ends (s', rest) r' | Stuck => r' = Stuck end -> ends (s, e :: rest) r'.
Proof.
  induction 1; intros rest r' Hrest;
    try (eapply ends_later; [reflexivity|]; now eauto).
  subst. apply ends_stuck. now destruct i, s as [|? []].
Qed.

#[local] Hint Constructors big : core.

Lemma big_follows_small c r : ends c r -> big (fst c) (fold_right Then Empty (snd c)) r.
Proof.
  induction 1 as [|s e rest E|[s [|e rest]] c' r E _ IH]; simpl.
  - auto.
  - destruct e as [|[]| | |], s as [|? []]; try discriminate; auto.
  - discriminate.
  - destruct e as [|[]| | |], s as [|? []]; invert E; simpl in IH; eauto;
      repeat match goal with H : big _ (_ · _) _ |- _ => invert H end; eauto.
Qed.

Theorem big_steps_are_small_steps s e r : big s e r <-> ends (s, [e]) r.
Proof.
  split; intro H.
  - apply (small_follows_big _ _ _ H). destruct r; constructor.
  - apply big_follows_small in H. invert H; [|easy].
    now match goal with H : big _ Empty _ |- _ => invert H end.
Qed.

Theorem ucc_deterministic s e r1 r2 : big s e r1 -> big s e r2 -> r1 = r2.
Proof.
  rewrite !big_steps_are_small_steps. induction 1 as [| |c c' r E _ IH]; intro H2.
  - now invert H2.
  - invert H2; congruence.
  - now apply IH, (ends_after_step _ _ _ E).
Qed.

End Semantics.

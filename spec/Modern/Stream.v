(** Streams of successes, their operators, and their algebra. *)
From Coq Require Export Setoid Morphisms.
From Spec Require Export Base.Steps.

Inductive stream (text A : Type) :=
| Failure (level : nat)
| Fatal
| Success (a : A) (rest : nat -> stream text A) (* given the level of the failure that [a] led to *)
| Say (line : text) (s : stream text A)
| Unfinished. (* the fuel ran out here *)
Arguments Failure {text A}.
Arguments Fatal {text A}.
Arguments Success {text A}.
Arguments Say {text A}.
Arguments Unfinished {text A}.

Inductive ending (A : Type) := Succeeded (a : A) | Failed (level : nat) | Aborted.
Arguments Succeeded {A}.
Arguments Failed {A}.
Arguments Aborted {A}.

Notation "⊥ n" := (Failure n) (at level 9, n at level 9).
Notation "☠" := Fatal.
(** A notation, so that the extracted code computes [s] only when it is needed. *)
Notation catch s := (fun level => match level with 0 => s | S n => ⊥ n end).

Section Operators.
Context {text : Type}.
Notation stream := (stream text).

Definition ret {A} (a : A) : stream A := Success a Failure.

Fixpoint plus {A} (s : stream A) (h : nat -> stream A) :=
  match s with
  | ⊥ n => h n
  | Success a k => Success a (fun n => plus (k n) h)
  | Say t s => Say t (plus s h)
  | ☠ | Unfinished => s
  end.

Fixpoint bind {A B} (s : stream A) (f : A -> stream B) :=
  match s with
  | ⊥ n => ⊥ n
  | Success a k => plus (f a) (fun n => bind (k n) f)
  | Say t s => Say t (bind s f)
  | ☠ => ☠
  | Unfinished => Unfinished
  end.

(** Looks at how [s] begins. *)
Fixpoint case {A B} (s : stream A) (success : A -> (nat -> stream A) -> stream B)
    (failure : nat -> stream B) (fatal : stream B) :=
  match s with
  | Success a k => success a k
  | ⊥ n => failure n
  | ☠ => fatal
  | Say t s => Say t (case s success failure fatal)
  | Unfinished => Unfinished
  end.

(** [bind s f], or [h] if [s] has no success at all. *)
Definition attempt {A B} (s : stream A) (f : A -> stream B) h :=
  case s (fun a k => bind (Success a k) f) h ☠.

Definition once {A} (s : stream A) := case s (fun a _ => ret a) Failure ☠.

(** As [once], and a fatal error becomes a failure. *)
Definition contain {A} (s : stream A) := case s (fun a _ => ret a) Failure (⊥ 0).

Definition no_other {A} (a : A) (s : stream A) := case s (fun _ _ => ⊥ 0) (fun _ => ret a) ☠.
Definition unique {A} (s : stream A) := case s (fun a k => no_other a (k 0)) Failure ☠.

Definition says {A} lines (s : stream A) := fold_right Say s lines.

(** [f] on each item, first to last, with what it gives joined. *)
Fixpoint each {X A} (xs : list X) (f : X -> stream (list A)) :=
  match xs with
  | [] => ret []
  | x :: xs => bind (f x) (fun first => bind (each xs f) (fun others => ret (first ++ others)))
  end.

(** What a sentence shows of its stream. *)
Fixpoint outcome {A} (s : stream A) : option (list text * ending A) :=
  match s with
  | Success a _ => Some ([], Succeeded a)
  | ⊥ n => Some ([], Failed n)
  | ☠ => Some ([], Aborted)
  | Say t s => match outcome s with Some (o, r) => Some (t :: o, r) | None => None end
  | Unfinished => None
  end.

(** Equality of streams; if [lax], the second may go on where the first is unfinished. *)
Inductive related {A} (lax : bool) : stream A -> stream A -> Prop :=
| related_failure n : related lax (⊥ n) (⊥ n)
| related_fatal : related lax ☠ ☠
| related_success a k k' :
    (forall n, related lax (k n) (k' n)) -> related lax (Success a k) (Success a k')
| related_say t s s' : related lax s s' -> related lax (Say t s) (Say t s')
| related_unfinished : related lax Unfinished Unfinished
| related_lax s : lax = true -> related lax Unfinished s.

End Operators.

Infix "⊕" := plus (at level 62, left associativity).
Infix "≫" := bind (at level 61, left associativity).
Notation "s ⊘ h" := (attempt s ret h) (at level 62, left associativity).
Infix "≈" := (related false) (at level 70).
Infix "⊑" := (related true) (at level 70).

Section Algebra.
Context {text : Type}.
Notation stream := (stream text).
Notation "'pointwise' R" := (pointwise_relation _ R) (at level 10).
#[local] Hint Constructors related : core.

#[export] Instance related_preorder {A} lax : PreOrder (@related text A lax).
Proof.
  split.
  - intro s. induction s; auto.
  - intros s1 s2 s3 H. revert s3. induction H; intros s3 H3; auto; invert H3; auto.
Qed.

#[export] Instance same_equivalence {A} : Equivalence (@related text A false).
Proof. split; try apply related_preorder. intros s s' H. induction H; easy || auto. Qed.

#[export] Instance same_is_approximation {A} : subrelation (@related text A false) (related true).
Proof. intros s s' H. induction H; auto. Qed.

#[export] Instance approximation_proper {A} :
  Proper (related false ==> related false ==> iff) (@related text A true).
Proof.
  intros s1 s2 Hs t1 t2 Ht. pose proof (symmetry Hs). pose proof (symmetry Ht).
  split; intro; (etransitivity; [|etransitivity; [eassumption|]]); now apply same_is_approximation.
Qed.

#[export] Instance plus_proper {A} lax :
  Proper (related lax ==> pointwise (related lax) ==> related lax) (@plus text A).
Proof. intros s s' H h h' Hh. induction H; simpl; auto. Qed.

#[export] Instance bind_proper {A B} lax :
  Proper (related lax ==> pointwise (related lax) ==> related lax) (@bind text A B).
Proof. intros s s' H f f' Hf. induction H; simpl; auto. now apply plus_proper. Qed.

Lemma case_proper {A B} lax (s s' : stream A) success success' failure failure' (fatal : stream B) :
  related lax s s' ->
  (forall a k k', (forall n, related lax (k n) (k' n)) ->
   related lax (success a k) (success' a k')) ->
  (forall n, related lax (failure n) (failure' n)) ->
  related lax (case s success failure fatal) (case s' success' failure' fatal).
Proof. induction 1; simpl; auto. reflexivity. Qed.

#[export] Instance attempt_proper {A B} lax :
  Proper (related lax ==> pointwise (related lax) ==> pointwise (related lax) ==> related lax)
    (@attempt text A B).
Proof. intros s s' H f f' Hf h h' Hh. apply case_proper; auto. intros. apply bind_proper; auto. Qed.

#[export] Instance once_proper {A} lax : Proper (related lax ==> related lax) (@once text A).
Proof. intros s s' H. now apply case_proper. Qed.

Lemma contain_proper {A} lax : Proper (related lax ==> related lax) (@contain text A).
Proof. intros s s' H. now apply case_proper. Qed.

Lemma unique_proper {A} lax : Proper (related lax ==> related lax) (@unique text A).
Proof. intros s s' H. apply case_proper; auto. intros. now apply case_proper. Qed.

#[export] Instance each_proper {X A} lax xs :
  Proper (pointwise (related lax) ==> related lax) (@each text X A xs).
Proof.
  intros f f' H. induction xs; [reflexivity|].
  apply bind_proper; [apply H|]. intro. now apply bind_proper.
Qed.

Lemma outcome_stays {A} (s s' : stream A) o r :
  s ⊑ s' -> outcome s = Some (o, r) -> outcome s' = Some (o, r).
Proof.
  intro H. revert o r. induction H as [| | |t s s' _ IH| |]; simpl; try easy.
  destruct (outcome s) as [[]|]; [|easy]. now rewrite (IH _ _ eq_refl).
Qed.

Lemma plus_failure {A} (s : stream A) : s ⊕ Failure ≈ s.
Proof. induction s; simpl; auto. Qed.

Lemma plus_associative {A} (s : stream A) g h : s ⊕ g ⊕ h ≈ s ⊕ fun n => g n ⊕ h.
Proof. induction s; simpl; auto. reflexivity. Qed.

Lemma ret_bind {A B} a (f : A -> stream B) : ret a ≫ f ≈ f a.
Proof. apply plus_failure. Qed.

Lemma bind_ret {A} (s : stream A) : s ≫ ret ≈ s.
Proof. induction s; simpl; auto. Qed.

Lemma plus_bind {A B} (s : stream A) h (f : A -> stream B) :
  (s ⊕ h) ≫ f ≈ s ≫ f ⊕ fun n => h n ≫ f.
Proof.
  induction s; simpl; auto; [reflexivity|]. rewrite plus_associative. now apply plus_proper.
Qed.

Lemma bind_associative {A B C} (s : stream A) (f : A -> stream B) (g : B -> stream C) :
  s ≫ f ≫ g ≈ s ≫ fun a => f a ≫ g.
Proof. induction s; simpl; auto. rewrite plus_bind. now apply plus_proper. Qed.

Lemma ret_attempt {A B} a (f : A -> stream B) h : attempt (ret a) f h ≈ f a.
Proof. apply plus_failure. Qed.

Lemma once_idempotent {A} (s : stream A) : once (once s) ≈ once s.
Proof. unfold once. induction s; simpl; auto. reflexivity. Qed.

Lemma each_one {X A} x (f : X -> stream (list A)) : each [x] f ≈ f x.
Proof.
  rewrite <- (bind_ret (f x)). apply bind_proper; [reflexivity|].
  intro first. simpl. now rewrite app_nil_r.
Qed.

Lemma each_unchanged {X} (xs : list X) : each xs (fun x => ret [x] : stream _) ≈ ret xs.
Proof.
  induction xs as [|x xs IH]; [reflexivity|]. cbn [each]. now rewrite ret_bind, IH, ret_bind.
Qed.

End Algebra.

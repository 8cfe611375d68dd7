(* Inequalities between sums, by reflection: section 3.3 of the Mtac paper. *)
From Mtac2 Require Import Base.
Require Import List.
Import M M.notations ListNotations.

Definition NotBelow : Exception. exact exception. Qed.

(* A sum is the positions of its atoms in a table, and a constant. *)
Record sum := Sum { atoms : list nat; constant : nat }.

Fixpoint same (a b : nat) : bool :=
  match a, b with
  | 0, 0 => true
  | S a', S b' => same a' b'
  | _, _ => false
  end.

Fixpoint at_most (a b : nat) : bool :=
  match a, b with
  | 0, _ => true
  | S a', S b' => at_most a' b'
  | _, _ => false
  end.

Fixpoint without (i : nat) (l : list nat) : option (list nat) :=
  match l with
  | [] => None
  | j :: rest =>
    if same i j then Some rest
    else match without i rest with Some kept => Some (j :: kept) | None => None end
  end.

Fixpoint included (small large : list nat) : bool :=
  match small with
  | [] => true
  | i :: rest => match without i large with Some kept => included rest kept | None => false end
  end.

Definition cancel (a b : sum) : bool :=
  if included (atoms a) (atoms b) then at_most (constant a) (constant b) else false.

(* [reflects before n s after]: [s] denotes [n] in the table [after], which extends [before]. *)
Parameter reflects : list nat -> nat -> sum -> list nat -> Prop.
Parameter placed : list nat -> nat -> nat -> list nat -> Prop.
Axiom placed_new : forall n, placed [] n 0 [n].
Axiom placed_here : forall n t, placed (n :: t) n 0 (n :: t).
Axiom placed_later : forall m {t n i u}, placed t n i u -> placed (m :: t) n (S i) (m :: u).
Axiom reflects_zero : forall t, reflects t 0 (Sum [] 0) t.
Axiom reflects_succ : forall {t n a c u},
  reflects t n (Sum a c) u -> reflects t (S n) (Sum a (S c)) u.
Axiom reflects_plus : forall {t n a c u m b d v},
  reflects t n (Sum a c) u -> reflects u m (Sum b d) v -> reflects t (n + m) (Sum (a ++ b) (c + d)) v.
Axiom reflects_atom : forall {t n i u}, placed t n i u -> reflects t n (Sum [i] 0) u.
Axiom sound : forall {n a t m b u},
  reflects [] n a t -> reflects t m b u -> cancel a b = true -> n <= m.

Inductive place (t : list nat) (n : nat) := Place i u (proof : placed t n i u).
Inductive ast (t : list nat) (n : nat) := Ast a c u (proof : reflects t n (Sum a c) u).

Definition locate (n : nat) :=
  mfix1 go (t : list nat) : M (place t n) :=
    mmatch t as t' return M (place t' n) with
    | [? rest] n :: rest =u> ret (Place _ _ _ _ (placed_here n rest))
    | [? m rest] m :: rest =u>
      found <- go rest;
      match found with Place _ _ _ _ p => ret (Place _ _ _ _ (placed_later m p)) end
    | [] =u> ret (Place _ _ _ _ (placed_new n))
    end.

Definition to_ast :=
  mfix2 go (t : list nat) (n : nat) : M (ast t n) :=
    mmatch n as n' return M (ast t n') with
    | [? x y] x + y =u>
      rx <- go t x;
      match rx with Ast _ _ _ _ u px =>
        ry <- go u y;
        match ry with Ast _ _ _ _ _ py => ret (Ast _ _ _ _ _ (reflects_plus px py)) end
      end
    | 0 =u> ret (Ast _ _ _ _ _ (reflects_zero t))
    | [? x] S x =u>
      rx <- go t x;
      match rx with Ast _ _ _ _ _ px => ret (Ast _ _ _ _ _ (reflects_succ px)) end
    | [? atom] atom =u>
      found <- locate atom t;
      match found with Place _ _ _ _ p => ret (Ast _ _ _ _ _ (reflects_atom p)) end
    end.

Definition compare (n m : nat) : M (n <= m) :=
  rn <- to_ast [] n;
  match rn with Ast _ _ a c t pn =>
    rm <- to_ast t m;
    match rm with Ast _ _ b d _ pm =>
      match cancel (Sum a c) (Sum b d) as verdict
        return cancel (Sum a c) (Sum b d) = verdict -> M (n <= m) with
      | true => fun checked => ret (sound pn pm checked)
      | false => fun _ => raise NotBelow
      end eq_refl
    end
  end.

Parameters n k : nat.

Definition in_bounds := ltac:(mrun (compare (k + 1) (n + k + 1))).
Fail Definition out_of_bounds := ltac:(mrun (compare (k + 2) (n + k + 1))).

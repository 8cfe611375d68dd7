(* Pointers in disjoint parts of a heap differ: section 3.1 of the Mtac paper. *)
From Mtac2 Require Import Base.
Require Import List.
Import M M.notations ListNotations.

Parameters (ptr heap : Type) (cell : ptr -> nat -> heap) (join : heap -> heap -> heap).
Parameter valid : heap -> Prop.
Parameter distinct : list ptr -> Prop.
(* If the heap is valid, the pointers are distinct and all in its domain. *)
Parameter lists : heap -> list ptr -> Prop.

Axiom lists_cell : forall x v, lists (cell x v) [x].
Axiom lists_join : forall {l r a b}, lists l a -> lists r b -> lists (join l r) (a ++ b).
Axiom lists_none : forall h, lists h [].
Axiom lists_distinct : forall {h s}, lists h s -> valid h -> distinct s.
Axiom first_x : forall x {y s}, In y s -> distinct (x :: s) -> x <> y.
Axiom first_y : forall y {x s}, In x s -> distinct (y :: s) -> x <> y.
Axiom neither : forall z {x y : ptr} {s}, (distinct s -> x <> y) -> distinct (z :: s) -> x <> y.

Definition Absent : Exception. exact exception. Qed.

Record survey (h : heap) := Survey { pointers : list ptr; surveyed : lists h pointers }.

Definition scan :=
  mfix1 go (h : heap) : M (survey h) :=
    mmatch h as h' return M (survey h') with
    | [? x v] cell x v =u> ret (Survey _ [x] (lists_cell x v))
    | [? l r] join l r =u>
      sl <- go l;
      sr <- go r;
      match sl, sr with
      | Survey _ a pa, Survey _ b pb => ret (Survey _ (a ++ b) (lists_join pa pb))
      end
    | [? other] other =u> ret (Survey _ [] (lists_none other))
    end.

Definition search (x : ptr) :=
  mfix1 go (s : list ptr) : M (In x s) :=
    mmatch s as s' return M (In x s') with
    | [? rest] x :: rest =u> ret (in_eq x rest)
    | [? z rest] z :: rest =u> later <- go rest; ret (in_cons z x rest later)
    | _ => raise Absent
    end.

Definition search_both (x y : ptr) :=
  mfix1 go (s : list ptr) : M (distinct s -> x <> y) :=
    mmatch s as s' return M (distinct s' -> x <> y) with
    | [? rest] x :: rest =u> found <- search y rest; ret (first_x x found)
    | [? rest] y :: rest =u> found <- search x rest; ret (first_y y found)
    | [? z rest] z :: rest =u> later <- go rest; ret (neither z later)
    | _ => raise Absent
    end.

(* Staged: the heap is scanned once, and the tactic returned serves any pair. *)
Definition noalias {h : heap} (D : valid h) : M (forall x y : ptr, M (x <> y)) :=
  found <- scan h;
  match found with
  | Survey _ s listed =>
    let flat := rcbv s in
    ret (fun x y => apart <- search_both x y flat; ret (apart (lists_distinct listed D)))
  end.

Parameters (h1 h2 : heap) (x1 x2 x3 x4 : ptr).
Axiom D : valid (join (join h1 (join (cell x1 1) (cell x2 2))) (join h2 (cell x3 3))).

Definition apart : x1 <> x2 /\ x3 <> x2 :=
  ltac:(mrun (F <- noalias D; a <- F x1 x2; b <- F x3 x2; ret (conj a b))).
Fail Definition unknown := ltac:(mrun (F <- noalias D; F x1 x4)).

(* Two tautology provers, after Figures 7 to 9 of the Mtac paper. *)
From Mtac2 Require Import Base.
Require Import List.
Import M M.notations ListNotations.

Definition NoProof : Exception. exact exception. Qed.

Definition propositional :=
  mfix1 prove (goal : Prop) : M goal :=
    mmatch goal as g return M g with
    | True =u> ret I
    | [? a b] a /\ b =u> pa <- prove a; pb <- prove b; ret (conj pa pb)
    | [? a b] a \/ b =u>
      mtry pa <- prove a; ret (or_introl pa)
      with _ => pb <- prove b; ret (or_intror pb) end
    | _ => raise NoProof
    end.

(* A proposition with its proof. *)
Inductive fact : Type := Fact (p : Prop) (proof : p).

Definition recall (goal : Prop) :=
  mfix1 walk (facts : list fact) : M goal :=
    mmatch facts return M goal with
    | [? proof rest] Fact goal proof :: rest =u> ret proof
    | [? other rest] other :: rest =u> walk rest
    | _ => raise NoProof
    end.

Definition first_order :=
  mfix2 prove (facts : list fact) (goal : Prop) : M goal :=
    mmatch goal as g return M g with
    | True =u> ret I
    | [? a b] a /\ b =u> pa <- prove facts a; pb <- prove facts b; ret (conj pa pb)
    | [? a b] a \/ b =u>
      mtry pa <- prove facts a; ret (or_introl pa)
      with _ => pb <- prove facts b; ret (or_intror pb) end
    | [? a b : Prop] a -> b =u>
      \nu H : a, pb <- prove (Fact a H :: facts) b; abs_fun (P := fun _ => b) H pb
    | [? T (q : T -> Prop)] forall x : T, q x =u>
      \nu x : T, px <- prove facts (q x); abs_fun (P := q) x px
    | [? T (q : T -> Prop)] exists x : T, q x =u>
      witness <- evar T;
      pw <- prove facts (q witness);
      unknown <- is_evar witness;
      if unknown then raise NoProof else ret (ex_intro q witness pw)
    | [? atom : Prop] atom =u> recall atom facts
    end.

Parameters A B : Prop.

Definition truths := ltac:(mrun (propositional (True /\ (A \/ True)))).
Fail Definition atom := ltac:(mrun (propositional (True /\ A))).
Definition swap := ltac:(mrun (first_order [] (A -> B -> B /\ A))).
Definition witness : forall (P : nat -> Prop) x, P x -> exists y, P y :=
  ltac:(mrun (first_order [] _)).
Fail Definition no_witness := ltac:(mrun (first_order [] (exists n : nat, True))).

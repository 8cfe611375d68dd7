(* A tautology prover that keeps its hypotheses in a hash table, after Figures 18 and 19 of the
   Mtac paper. Mtac2 has no arrays, so only the oracle runs this file. *)
From Mtac2 Require Import Base.
Require Import List NArith.
Import M M.notations ListNotations.

Definition NoProof : Exception. exact exception. Qed.

(* A table maps each key [x : K] to a value of type [V x]. *)
Definition bucket (K : Type) (V : K -> Type) := list { x : K & V x }.
Inductive table (K : Type) (V : K -> Type) :=
  Table (load : Ref N) (buckets : Ref (array (bucket K V))).

Definition create (K : Type) (V : K -> Type) : M (table K V) :=
  load <- ref 0%N;
  empty <- array_make 16 ([] : bucket K V);
  buckets <- ref empty;
  ret (Table K V load buckets).

Definition push {K V} (a : array (bucket K V)) (x : K) (v : V x) : M unit :=
  i <- hash x (array_length a);
  old <- array_get a i;
  array_set a i (existT V x v :: old).

(* Moves every entry to an array of twice the size. *)
Definition grow {K V} (a : array (bucket K V)) : M (array (bucket K V)) :=
  size <- retS (N.double (array_length a));
  larger <- array_make size ([] : bucket K V);
  (mfix2 move (left : N) (entries : bucket K V) : M unit :=
    match entries, left with
    | existT _ x v :: rest, _ => push larger x v;; move left rest
    | [], N0 => ret tt
    | [], _ => let i := rcbv (N.pred left) in next <- array_get a i; move i next
    end) (array_length a) [];;
  ret larger.

Definition add {K V} (t : table K V) (x : K) (v : V x) : M unit :=
  match t with Table _ _ load buckets =>
    n <- !load;
    a <- !buckets;
    (if N.leb (7 * array_length a) (10 * n) then larger <- grow a; buckets ::= larger else ret tt);;
    a <- !buckets;
    push a x v;;
    let more := rcbv (N.succ n) in load ::= more
  end.

Definition lookup {K V} (t : table K V) (x : K) : M (V x) :=
  match t with Table _ _ _ buckets =>
    a <- !buckets;
    i <- hash x (array_length a);
    entries <- array_get a i;
    (mfix1 walk (l : bucket K V) : M (V x) :=
      mmatch l return M (V x) with
      | [? v rest] existT V x v :: rest =u> ret v
      | [? other rest] other :: rest =u> walk rest
      | _ => raise NoProof
      end) entries
  end.

Definition delete {K V} (t : table K V) (x : K) : M unit :=
  match t with Table _ _ load buckets =>
    a <- !buckets;
    i <- hash x (array_length a);
    entries <- array_get a i;
    kept <- (mfix1 walk (l : bucket K V) : M (bucket K V) :=
      mmatch l return M (bucket K V) with
      | [? v rest] existT V x v :: rest =u> ret rest
      | [? other rest] other :: rest =u> kept <- walk rest; ret (other :: kept)
      | _ => raise NotFound
      end) entries;
    array_set a i kept;;
    n <- !load;
    let fewer := rcbv (N.pred n) in load ::= fewer
  end.

Definition hashed (conjecture : Prop) : M conjecture :=
  facts <- create Prop (fun p => p);
  (mfix1 prove (goal : Prop) : M goal :=
    mmatch goal as g return M g with
    | True =u> ret I
    | [? a b] a /\ b =u> pa <- prove a; pb <- prove b; ret (conj pa pb)
    | [? a b] a \/ b =u>
      mtry pa <- prove a; ret (or_introl pa)
      with _ => pb <- prove b; ret (or_intror pb) end
    | [? a b : Prop] a -> b =u>
      \nu H : a,
      add facts a H;;
      mtry pb <- prove b; delete facts a;; abs_fun (P := fun _ => b) H pb
      with [? e] e => delete facts a;; raise e end
    | [? T (q : T -> Prop)] forall x : T, q x =u>
      \nu x : T, px <- prove (q x); abs_fun (P := q) x px
    | [? T (q : T -> Prop)] exists x : T, q x =u>
      (* A lookup by hash cannot find the witness, so the proof may be left with holes. *)
      witness <- evar T;
      mtry pw <- prove (q witness); ret (ex_intro q witness pw)
      with NoProof => hole <- evar (q witness); ret (ex_intro q witness hole) end
    | [? atom : Prop] atom =u> lookup facts atom
    end) conjecture.

Parameters A B C : Prop.

Definition swap := ltac:(mrun (hashed (A -> B -> B /\ A))).
Definition backtracks := ltac:(mrun (hashed ((A -> C) \/ forall p : Prop, B -> p -> p /\ B))).
(* The hypothesis of the first half is gone in the second. *)
Definition forgotten := ltac:(mrun (hashed ((A -> A) /\ A))).
Definition with_holes := ltac:(mrun (hashed (forall x : nat, exists y : nat, y <= x))).

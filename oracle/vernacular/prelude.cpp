// What is built in, as Coq text. Statements and the names of their binders are those that users
// see in Coq; most lemmas are opaque, so they come without proofs.
#include <utility>

#include "oracle/logic/elaborate/statement.h"
#include "oracle/vernacular/declaration_reader.h"
#include "oracle/vernacular/libraries.h"

namespace ltac {
namespace {

struct Module {
  std::string_view name;
  std::string_view text;
};

// The notations for a global work from the module after its own.
constexpr Module kPrelude[] = {{"Logic", R"(
Set Implicit Arguments.
Inductive True : Prop := I.
Inductive False : Prop :=.
Definition not (A : Prop) := A -> False.
Inductive and (A B : Prop) : Prop := conj (_ : A) (_ : B).
Inductive or (A B : Prop) : Prop := or_introl (_ : A) | or_intror (_ : B).
Arguments or_introl [A B] _, [A] B _.
Arguments or_intror [A B] _, A [B] _.
Definition iff (A B : Prop) := and (A -> B) (B -> A).
Inductive ex (A : Type) (P : A -> Prop) : Prop := ex_intro (x : A) (_ : P x).
Inductive eq (A : Type) (x : A) : forall y : A, Prop := eq_refl : @eq A x x.
Arguments eq {A} x _.
Arguments eq_refl {A x}, [A] x.
Arguments eq_ind [A] x P _ y _.
Arguments eq_rec [A] x P _ y _.
Arguments eq_rect [A] x P _ y _.
)"},
                               {"Datatypes", R"(
Inductive unit : Set := tt.
Inductive bool : Set := true | false.
Definition andb (b1 b2 : bool) : bool := if b1 then b2 else false.
Definition orb (b1 b2 : bool) : bool := if b1 then true else b2.
Definition implb (b1 b2 : bool) : bool := if b1 then b2 else true.
Definition xorb (b1 b2 : bool) : bool :=
  if b1 then if b2 then false else true else if b2 then true else false.
Definition negb (b : bool) := if b then false else true.
Inductive nat : Set := O | S (_ : nat).
Inductive option (A : Type) := Some (_ : A) | None.
Arguments Some {A} _.
Arguments None {A}.
Inductive sum (A B : Type) := inl (_ : A) | inr (_ : B).
Arguments inl {A B} _, [A] B _.
Arguments inr {A B} _, A [B] _.
Inductive prod (A B : Type) := pair (_ : A) (_ : B).
Arguments pair {A B} _ _.
Definition fst {A B : Type} (p : prod A B) : A := let (x, _) := p in x.
Definition snd {A B : Type} (p : prod A B) : B := let (_, y) := p in y.
Inductive list (A : Type) := nil | cons (_ : A) (_ : list A).
Arguments nil {A}.
Arguments cons {A} _ _.
Definition length (A : Type) :=
  fix length (l : list A) : nat := match l with nil => O | cons _ l' => S (length l') end.
Definition app (A : Type) :=
  fix app (l m : list A) : list A := match l with nil => m | cons a l1 => cons a (app l1 m) end.
)"},
                               {"Nat", R"(
Definition Nat.pred (n : nat) := match n with O => n | S u => u end.
Definition Nat.add := fix add (n m : nat) : nat := match n with O => m | S p => S (add p m) end.
Definition Nat.mul :=
  fix mul (n m : nat) : nat := match n with O => O | S p => Nat.add m (mul p m) end.
Definition Nat.sub :=
  fix sub (n m : nat) : nat := match n, m with S k, S l => sub k l | _, _ => n end.
Definition Nat.eqb := fix eqb (n m : nat) : bool :=
  match n, m with O, O => true | S n', S m' => eqb n' m' | _, _ => false end.
Definition Nat.leb := fix leb (n m : nat) : bool :=
  match n, m with O, _ => true | S n', S m' => leb n' m' | _, _ => false end.
Definition Nat.ltb (n m : nat) := Nat.leb (S n) m.
)"},
                               {"Peano", R"(
Unset Implicit Arguments.
Inductive le (n : nat) : nat -> Prop := le_n : le n n | le_S (m : nat) : le n m -> le n (S m).
Definition lt (n m : nat) := le (S n) m.
Definition ge (n m : nat) := le m n.
Definition gt (n m : nat) := lt m n.
)"},
                               {"Peano", R"(
Axioms (eq_S : forall x y : nat, x = y -> S x = S y)
  (eq_add_S : forall n m : nat, S n = S m -> n = m)
  (O_S : forall n : nat, 0 <> S n)
  (n_Sn : forall n : nat, n <> S n)
  (plus_n_O : forall n : nat, n = n + 0)
  (plus_O_n : forall n : nat, 0 + n = n)
  (plus_n_Sm : forall n m : nat, S (n + m) = n + S m)
  (plus_Sn_m : forall n m : nat, S n + m = S (n + m))
  (mult_n_O : forall n : nat, 0 = n * 0)
  (mult_n_Sm : forall n m : nat, n * m + n = n * S m)
  (le_0_n : forall n : nat, 0 <= n)
  (le_n_S : forall n m : nat, n <= m -> S n <= S m)
  (le_S_n : forall n m : nat, S n <= S m -> n <= m).
)"},
                               {"Logic", R"(
Set Implicit Arguments.
Definition eq_sym (A : Type) (x y : A) : x = y -> y = x :=
  fun H => match H in _ = a return a = x with eq_refl => eq_refl end.
Definition eq_trans (A : Type) (x y z : A) : x = y -> y = z -> x = z :=
  fun H H0 => match H0 in _ = a return x = a with eq_refl => H end.
Definition f_equal (A B : Type) (f : A -> B) (x y : A) : x = y -> f x = f y :=
  fun H => match H in _ = a return f x = f a with eq_refl => eq_refl end.
Axioms (proj1 : forall A B : Prop, A /\ B -> A)
  (proj2 : forall A B : Prop, A /\ B -> B)
  (absurd : forall A C : Prop, A -> ~ A -> C)
  (iff_refl : forall A : Prop, A <-> A)
  (iff_sym : forall A B : Prop, (A <-> B) -> B <-> A)
  (iff_trans : forall A B C : Prop, (A <-> B) -> (B <-> C) -> A <-> C)
  (not_eq_sym : forall (A : Type) (x y : A), x <> y -> y <> x)
  (f_equal2 : forall (A1 A2 B : Type) (f : A1 -> A2 -> B) (x1 y1 : A1) (x2 y2 : A2),
     x1 = y1 -> x2 = y2 -> f x1 x2 = f y1 y2)
  (eq_ind_r : forall (A : Type) (x : A) (P : A -> Prop), P x -> forall y : A, y = x -> P y).
Unset Implicit Arguments.
Axioms (and_comm : forall A B : Prop, A /\ B <-> B /\ A)
  (or_comm : forall A B : Prop, A \/ B <-> B \/ A)
  (and_assoc : forall A B C : Prop, (A /\ B) /\ C <-> A /\ B /\ C)
  (or_assoc : forall A B C : Prop, (A \/ B) \/ C <-> A \/ B \/ C)
  (andb_prop : forall a b : bool, andb a b = true -> a = true /\ b = true).
)"}};

constexpr std::pair<std::string_view, std::string_view> kOtherNames[] = {{"plus", "Nat.add"},
                                                                         {"mult", "Nat.mul"},
                                                                         {"minus", "Nat.sub"},
                                                                         {"pred", "Nat.pred"},
                                                                         {"refl_equal", "eq_refl"}};

using B = Builtins;
constexpr std::pair<std::string_view, B::Ref B::*> kHandles[] = {{"True", &B::true_},
                                                                 {"I", &B::trivial},
                                                                 {"False", &B::false_},
                                                                 {"not", &B::not_},
                                                                 {"and", &B::and_},
                                                                 {"conj", &B::conj},
                                                                 {"or", &B::or_},
                                                                 {"or_introl", &B::or_introl},
                                                                 {"or_intror", &B::or_intror},
                                                                 {"iff", &B::iff},
                                                                 {"ex", &B::ex},
                                                                 {"ex_intro", &B::ex_intro},
                                                                 {"eq", &B::eq},
                                                                 {"eq_refl", &B::eq_refl},
                                                                 {"eq_sym", &B::eq_sym},
                                                                 {"eq_trans", &B::eq_trans},
                                                                 {"f_equal", &B::f_equal},
                                                                 {"unit", &B::unit},
                                                                 {"tt", &B::tt},
                                                                 {"bool", &B::bool_},
                                                                 {"true", &B::bool_true},
                                                                 {"false", &B::bool_false},
                                                                 {"andb", &B::andb},
                                                                 {"orb", &B::orb},
                                                                 {"negb", &B::negb},
                                                                 {"nat", &B::nat},
                                                                 {"O", &B::zero},
                                                                 {"S", &B::succ},
                                                                 {"Nat.add", &B::add},
                                                                 {"Nat.sub", &B::sub},
                                                                 {"Nat.mul", &B::mul},
                                                                 {"Nat.eqb", &B::eqb},
                                                                 {"Nat.leb", &B::leb},
                                                                 {"Nat.ltb", &B::ltb},
                                                                 {"le", &B::le},
                                                                 {"lt", &B::lt},
                                                                 {"ge", &B::ge},
                                                                 {"gt", &B::gt},
                                                                 {"prod", &B::prod},
                                                                 {"pair", &B::pair},
                                                                 {"fst", &B::fst},
                                                                 {"snd", &B::snd},
                                                                 {"sum", &B::sum},
                                                                 {"list", &B::list},
                                                                 {"nil", &B::nil},
                                                                 {"cons", &B::cons},
                                                                 {"app", &B::app},
                                                                 {"length", &B::length}};

constexpr Module kList = {"List", R"(
Definition In (A : Type) :=
  fix In (a : A) (l : list A) : Prop := match l with nil => False | b :: m => b = a \/ In a m end.
Definition map (A B : Type) (f : A -> B) :=
  fix map (l : list A) : list B := match l with nil => nil | a :: t => f a :: map t end.
Definition rev (A : Type) :=
  fix rev (l : list A) : list A := match l with nil => nil | x :: l' => rev l' ++ x :: nil end.
Arguments In [A] _ _.
Arguments map [A B] _ _.
Arguments rev [A] _.
Set Implicit Arguments.
Axioms (app_nil_l : forall (A : Type) (l : list A), nil ++ l = l)
  (app_nil_r : forall (A : Type) (l : list A), l ++ nil = l)
  (app_assoc : forall (A : Type) (l m n : list A), l ++ m ++ n = (l ++ m) ++ n)
  (app_length : forall (A : Type) (l l' : list A), length (l ++ l') = length l + length l')
  (rev_involutive : forall (A : Type) (l : list A), rev (rev l) = l).
)"};

constexpr Module kBool = {"Bool", R"(
Axioms (negb_involutive : forall b : bool, negb (negb b) = b)
  (andb_comm : forall b1 b2 : bool, b1 && b2 = b2 && b1)
  (orb_comm : forall b1 b2 : bool, b1 || b2 = b2 || b1)
  (andb_true_r : forall b : bool, b && true = b)
  (orb_false_r : forall b : bool, b || false = b).
)"};

constexpr Module kArith = {"PeanoNat", R"(
Axioms (Nat.add_0_r : forall n : nat, n + 0 = n)
  (Nat.add_0_l : forall n : nat, 0 + n = n)
  (Nat.add_succ_r : forall n m : nat, n + S m = S (n + m))
  (Nat.add_comm : forall n m : nat, n + m = m + n)
  (Nat.add_assoc : forall n m p : nat, n + (m + p) = n + m + p)
  (Nat.mul_0_r : forall n : nat, n * 0 = 0)
  (Nat.mul_1_r : forall n : nat, n * 1 = n)
  (Nat.mul_comm : forall n m : nat, n * m = m * n)
  (Nat.le_refl : forall n : nat, n <= n)
  (Nat.le_trans : forall n m p : nat, n <= m -> m <= p -> n <= p).
)"};

void load(Arena& arena, Signature& signature, const Module& module) {
  signature.module = module.name;
  signature = declare_all(arena, signature, module.text);
  signature.module = {};
}

/// Never freed: terms in static storage may point into it.
Arena& lasting_arena() {
  static auto* arena = new Arena;
  return *arena;
}

Signature make_prelude() {
  Arena& arena = lasting_arena();
  auto* handles = arena.make<Builtins>();
  Signature signature;
  signature.builtins = handles;
  for (const Module& module : kPrelude) {
    load(arena, signature, module);
    for (auto [name, handle] : kHandles) handles->*handle = signature.find(Name(name));
  }
  for (auto [name, meaning] : kOtherNames) {
    signature.globals = signature.globals.with(arena, Name(name), signature.find(Name(meaning)));
  }
  return signature;
}

}  // namespace

const Signature& prelude() {
  static const Signature signature = make_prelude();
  return signature;
}

const Signature& core_signature() {
  static const Signature& signature = declare_all(lasting_arena(), prelude(), kCoreParameters);
  return signature;
}

// A library is read on top of the prelude alone, whatever the file has declared.
void load_library(Arena& arena, Signature& signature, Feature loaded) {
  if (signature.has(loaded)) return;
  const Module& module = loaded == Feature::ListLibrary   ? kList
                         : loaded == Feature::BoolLibrary ? kBool
                                                          : kArith;
  Signature library = prelude();
  const Section collector{.is_module = true, .before = &prelude()};
  library.section = &collector;
  library.count = signature.count;
  load(arena, library, module);
  signature.count = library.count;
  for (const Declared* entry = library.section->declared; entry != nullptr; entry = entry->older) {
    Name name = entry->global->name;
    signature.globals = signature.globals.with(arena, name, entry->global);
  }
  signature.set(loaded);
}

}  // namespace ltac

// Declarations: what they mean, what is refused, and which lemmas an unmodelled one spoils.
#include <gmock/gmock.h>

#include "oracle/logic/elaborate/statement.h"
#include "oracle/logic/print/printing.h"
#include "oracle/vernacular/declaration_reader.h"

namespace ltac {
namespace {

using testing::StartsWith;

/// The statement as it is printed after the declarations, or why there is none.
std::string stated(std::string_view declarations, std::string_view statement) {
  Arena arena;
  try {
    const Signature& signature = declare_all(arena, prelude(), declarations);
    Tokens tokens(statement);
    Goal goal = state_goal(arena, signature, {}, read_term(tokens, arena));
    return print_term(signature, goal->hyps, goal->concl);
  } catch (const NotModelled& gap) {
    return std::string("unsupported: ") + gap.what();
  } catch (const ReadError& error) {
    return std::to_string(error.at) + ": " + error.what();
  }
}

TEST(Declarations, AreInScopeAfterwards) {
  constexpr std::pair<std::string_view, std::string_view> kCases[] = {
      {"Axiom (P : Prop) (p : P). Variable Q : Prop. Check p. Hint Resolve p : core.", "P -> Q"},
      {"Parameter same : forall {X : Type}, X -> X.", "same 1 = 1"},
      {"Set Implicit Arguments. Inductive box X := put (x : X).", "put 1 = put 2"},
      {"Section S. Context {T : Type} (a b : T). Definition first := a. End S.", "first 1 = 1"},
      {"Definition relation X := X -> X -> Prop. Inductive id X : relation X := r x : id X x x.",
       "id nat 0 0"},
      {"Fixpoint arrows A n B := match n with 0 => B | S k => A -> arrows A k B end.",
       "arrows nat 2 bool"},
      {"Set Implicit Arguments. Inductive same (X : Type) (x : X) : X -> Prop := r : same x x.",
       "same 1 1"},
      {"Set Implicit Arguments. Fixpoint size (X : Type) (l : list X) := match l with nil => 0 | "
       "cons _ r => size r end.",
       "size (1 :: nil) = 0"},
      {"Class C := { c : nat }. Instance i : C := { c := 0 }. Axiom Q : Prop.", "Q"},
      {"Module M. Inductive nat := O. End M.", "forall n : nat, n = 0"},
      {"#[local] Definition one := let x := 1 in x.", "one = 1"},
      {"Set Printing All. From Coq Require Import Lists.List.", "In 1 (rev (1 :: nil))"},
      {"Fixpoint f a n := match n with 0 => a | S k => f (S a) k end.", "f 1 2 = 3"}};
  for (auto [declarations, statement] : kCases)
    EXPECT_EQ(stated(declarations, statement), statement);
}

TEST(Declarations, WhatIsNotModelledSpoilsOnlyWhatNeedsIt) {
  constexpr std::pair<std::string_view, std::string_view> kCases[] = {
      {"Record point := at_ { x : nat; y : nat }.", "forall p, y p = 0"},
      {"Record r := { x : nat }. Definition d := x.", "d = d"},
      {"Inductive e : Prop := a : o -> e with o : Prop := b : e -> o.", "o"},
      {"Notation \"x + y\" := (orb x y).", "true + true = true"},
      {"Notation \"x +++ y\" := (x + y) (at level 50). Definition d := 1 +++ 2.", "d = 3"},
      {"Require Import ZArith.", "forall x : Z, x = x"},
      {"Require Import ZArith. Open Scope Z_scope.", "1 = 1"},
      {"Coercion holds (b : bool) := b = true.", "true"},
      {"Module M. Definition length := 0. End M. Import M.", "length = 0"},
      {"Fixpoint g n := match n with 0 => 0 | S k => g (k - 1) end.", "g 1 = 0"},
      {"Module M. Parameter u : nat. End M.", "M.u = M.u"},
      {"Inductive l (X : Type) := n : l _.", "n nat = n nat"},
      {"", "max 1 2 = 2"},
      {"", "{n : nat | n = 0}"},
      {"", "10000 = 0"}};
  for (auto [declarations, statement] : kCases) {
    EXPECT_THAT(stated(declarations, statement), StartsWith("unsupported: ")) << declarations;
    EXPECT_EQ(stated(declarations, "True"), "True") << declarations;
  }
}

TEST(Declarations, WhatCoqRefusesIsAnErrorWithItsPlace) {
  constexpr std::pair<std::string_view, std::string_view> kCases[] = {
      {"Definition d := foo.", "16: `foo` is not declared"},
      {"Axiom a : 1 = true.", "14: `true` has type `bool`, but `nat` is expected"},
      {"Axiom a : 1.", "10: `1` has type `nat`, but a type is expected"},
      {"Axiom a : True /\\ .", "18: expected a term"},
      {"Axiom a : True. Axiom a : True.", "22: `a` already exists"},
      {"Fixpoint f (n : nat) : nat := f n.",
       "9: `f` has no argument that gets structurally smaller"},
      {"Inductive t := c (f : list (t -> nat)).",
       "15: the type occurs in a place that is not strictly"},
      {"Inductive t : Set := c : nat.", "21: `c` does not construct `t`"},
      {"Inductive t : Set := c (X : Type).", "10: a type with such large constructors"},
      {"Section S. End T.", "15: `T` is not the innermost open section"}};
  for (auto [declarations, message] : kCases) {
    EXPECT_THAT(stated(declarations, "True"), StartsWith(std::string(message)));
  }
}

TEST(Terms, NestingIsRefusedAboveTheLimitOnEitherSide) {
  for (std::string link : {"True -> ", "0 + "}) {
    std::string chain;
    for (std::uint32_t i = 0; i < kMaxNesting; ++i) chain += link;
    Arena arena;
    std::string deepest = chain + "x";
    std::string deeper = link + deepest;
    Tokens within(deepest);
    Tokens beyond(deeper);
    EXPECT_EQ(read_term(within, arena)->height, kMaxNesting);
    EXPECT_THROW(read_term(beyond, arena), ReadError);
  }
}

}  // namespace
}  // namespace ltac

// Terms against Coq 8.16.1: every expected text here is what `coqtop` printed.
#include <gtest/gtest.h>

#include "oracle/ltac/run/engine.h"
#include "oracle/ltac/run/outcome.h"
#include "oracle/ltac/syntax/script.h"

namespace ltac {
namespace {

constexpr std::string_view kScript = R"(
Parameters A B : Prop.
Parameter f : nat -> nat.
Definition double n := n + n.
Definition plus2 n m := n + m.
Definition positive n := n > 0.
Definition is_zero n := match n with 0 => true | _ => false end.
Fixpoint even n := match n with 0 => true | 1 => false | S (S k) => even k end.
Fixpoint copies {X : Type} (x : X) n := match n with 0 => nil | S k => cons x (copies x k) end.
Inductive color := red | green | blue.
Inductive tree (X : Type) := leaf | node (a : tree X) (x : X) (c : tree X).
Arguments leaf {X}.
Inductive vector (X : Type) : nat -> Type :=
  none : vector X 0 | more : forall n, X -> vector X n -> vector X (S n).
Inductive ordinal := zero | limit : (nat -> ordinal) -> ordinal.
Inductive rose := branch (kids : list rose).
Section Paths.
Variables (T : Type) (start other : T) (R : T -> T -> Prop).
Inductive path : T -> Prop := here : path start | step x y : path x -> R x y -> path y.
Definition loop := R start start.
End Paths.
Lemma t (n m n1 : nat) (b : bool) (l : list nat) (p : nat * bool) (P : nat -> Prop)
  (HA : A) (E : n = m) : True.
)";

struct Case {
  std::string_view input;
  std::string_view expected;  ///< The messages with "; " between them, or "fails".
};

/// Runs `tactic` with each input in the place of its `$`.
void expect_answers(std::string_view imports, std::string_view tactic,
                    std::initializer_list<Case> cases) {
  std::string text = std::string(imports) + std::string(kScript) + "first [ ";
  for (const Case& each : cases) {
    std::string sentence(tactic);
    sentence.replace(sentence.find('$'), 1, each.input);
    Arena arena;
    Source source("t.v", text + sentence.append(" | idtac \"fails\" ]. Abort."));
    Lemma lemma = read_script(arena, source, Dialect::Coq816).back();
    Answer answer =
        answer_of(lemma, run_lemma(arena, *find_engine(Dialect::Coq816, "natural"), lemma));
    std::string said = answer.reason;
    for (const std::string& message : answer.messages.value_or(std::vector<std::string>())) {
      said += (said.empty() ? "" : "; ") + message.substr(message.starts_with("! ") ? 2 : 0);
    }
    EXPECT_EQ(said, each.expected) << each.input;
  }
}

TEST(Printing, Notations) {
  expect_answers(
      "", "(let t := constr:($) in idtac t)",
      {
          {"(A -> B) -> (A <-> B)", "(A -> B) -> A <-> B"},
          {"(A /\\ B) /\\ ~ (A \\/ B)", "(A /\\ B) /\\ ~ (A \\/ B)"},
          {"A /\\ forall x, P x", "A /\\ (forall x : nat, P x)"},
          {"A = ~ B", "A = (~ B)"},
          {"n * (m + 1) - (1 - 2)", "n * (m + 1) - (1 - 2)"},
          {"1 <= n /\\ n < 3", "1 <= n < 3"},
          {"~ n = m", "n <> m"},
          {"S (S n) = S (S O)", "S (S n) = 2"},
          {"((1, true), (2, l))", "(1, true, (2, l))"},
          {"andb (negb b) (orb b b)", "(negb b && (b || b))%bool"},
          {"length (cons 1 l)", "length (1 :: l)"},
          {"app l nil", "(l ++ nil)%list"},
          {"prod nat bool", "(nat * bool)%type"},
          {"list (prod nat bool)", "list (nat * bool)"},
          {"ex P", "exists y, P y"},
          {"exists x y, x = 1 /\\ y = true", "exists (x : nat) (y : bool), x = 1 /\\ y = true"},
          {"forall x y, x + y = y", "forall x y : nat, x + y = y"},
          {"forall x : nat, A", "nat -> A"},
      });
}

TEST(Printing, ImplicitArguments) {
  expect_answers(
      "", "(let t := constr:($) in idtac t)",
      {
          {"conj HA HA", "conj HA HA"},
          {"or_introl B HA", "or_introl HA"},
          {"ex_intro (fun x => x = n) n eq_refl", "ex_intro (fun x : nat => x = n) n eq_refl"},
          {"f_equal S (eq_sym E)", "f_equal S (eq_sym E)"},
          {"@app nat", "app (A:=nat)"},
          {"@nil", "@nil"},
          {"app (A:=nat) l", "app l"},
          {"node _ leaf 1 leaf", "node nat leaf 1 leaf"},
      });
}

TEST(Printing, BoundNames) {
  expect_answers("", "(let y := constr:(n1) in let t := constr:($) in idtac t)",
                 {
                     {"forall n : nat, n = m", "forall n : nat, n = m"},
                     {"forall n1 : nat, n1 = y", "forall n2 : nat, n2 = n1"},
                     {"fun x x : nat => x", "fun _ x0 : nat => x0"},
                     {"fun S : nat => S + 1 + Datatypes.S S", "fun S0 : nat => S0 + 1 + S S0"},
                     {"forall f : nat, f = Top.f 0", "forall f0 : nat, f0 = f 0"},
                     {"fun n1 : nat => fix n1 (k : nat) : nat := 0",
                      "fun _ : nat => fix n0 (k : nat) : nat := 0"},
                 });
}

TEST(Printing, CaseAnalysis) {
  expect_answers(
      "", "(let t := constr:($) in idtac t)",
      {
          {"match b with false => 1 | true => 2 end", "if b then 2 else 1"},
          {"match p with (0, true) => 1 | _ => 2 end",
           "let (n0, b0) := p in match n0 with | 0 => if b0 then 1 else 2 | S _ => 2 end"},
          {"match n with S (S _ as k) => k | _ => 0 end",
           "match n with | S (S _ as k) => k | _ => 0 end"},
          {"match n + 1 with 0 => 0 | k => k end", "match n + 1 with | 0 => 0 | S n0 => S n0 end"},
          {"match n, m with S j, S k => j + k | _, _ => 0 end",
           "match n with | 0 => 0 | S j => match m with | 0 => 0 | S k => j + k end end"},
          {"match red with red | green => 0 | blue => 1 end",
           "match red with | blue => 1 | _ => 0 end"},
          {"match n with 0 => b | S _ => b end", "match n with | 0 | _ => b end"},
          {"length (match l with nil => l | cons _ r => r end)",
           "length match l with | nil => l | _ :: r => r end"},
          {"match E in _ = k return k = n with eq_refl => eq_refl end",
           "match E in (_ = k) return (k = n) with | eq_refl => eq_refl end"},
          {"fun e : False => match e return nat with end",
           "fun e : False => match e return nat with end"},
          {"let g x := x + 1 in let H := HA in g 2",
           "let g := fun x : nat => x + 1 in let H : A := HA in g 2"},
      });
}

TEST(Printing, LibraryNotations) {
  expect_answers("Require Import List Bool Arith. Import ListNotations.",
                 "(let t := constr:($) in idtac t)",
                 {
                     {"cons 1 (cons 2 nil)", "[1; 2]"},
                     {"[1] ++ 2 :: l", "[1] ++ 2 :: l"},
                     {"andb (Nat.eqb n 1) b", "(n =? 1) && b"},
                     {"match l with [] | [_] => 0 | x :: _ => x end",
                      "match l with | [] => 0 | [x] => 0 | x :: _ :: _ => x end"},
                 });
}

TEST(Printing, Unicode) {
  expect_answers("Require Import Utf8.", "(let t := constr:($) in idtac t)",
                 {
                     {"forall x, exists y, x <= y -> ~ x <> y /\\ A",
                      "∀ x : nat, ∃ y : nat, x ≤ y → ¬ x ≠ y ∧ A"},
                     {"(λ x, x + 1) = S ∨ (A ↔ n ≥ m)", "(λ x : nat, x + 1) = S ∨ (A ↔ n ≥ m)"},
                 });
}

TEST(Elaboration, RefusesWhatIsIllTyped) {
  expect_answers("", "(let t := constr:($) in idtac t)",
                 {
                     {"S true", "fails"},
                     {"n n", "fails"},
                     {"A = n", "fails"},
                     {"nil = nil", "fails"},
                     {"fun x => x", "fails"},
                     {"1 + _", "fails"},
                     {"forall x, n", "fails"},
                     {"match n with 0 => 1 end", "fails"},
                     {"match n with _ => 1 | 0 => 2 end", "fails"},
                     {"fix g (k : nat) : nat := g k", "fails"},
                     {"fun H : A \\/ A => match H with or_introl _ => 0 | _ => 1 end", "fails"},
                 });
}

TEST(Typing, TypesAndEliminators) {
  expect_answers(
      "", "(let t := type of $ in idtac t)",
      {
          {"(list nat)", "Set"},
          {"(list Prop)", "Type"},
          {"(prod A B)", "Prop"},
          {"(forall X : Set, X)", "Type"},
          {"(forall X : Prop, X)", "Prop"},
          {"color", "Set"},
          {"rose", "Set"},
          {"(tree nat)", "Set"},
          {"(f_equal S E)", "S n = S m"},
          {"@copies", "forall X : Type, X -> nat -> list X"},
          {"le_ind",
           "forall (n : nat) (P : nat -> Prop), P n -> (forall m : nat, n <= m -> P m -> P (S m)) "
           "-> forall n0 : nat, n <= n0 -> P n0"},
          {"@ex_ind",
           "forall (A : Type) (P : A -> Prop) (P0 : Prop), (forall x : A, P x -> P0) -> (exists y, "
           "P y) -> P0"},
          {"color_ind",
           "forall P : color -> Prop, P red -> P green -> P blue -> forall c : color, P c"},
          {"tree_rect",
           "forall (X : Type) (P : tree X -> Type), P leaf -> (forall a : tree X, P a -> forall (x "
           ": X) (c : tree X), P c -> P (node X a x c)) -> forall t : tree X, P t"},
          {"vector_ind",
           "forall (X : Type) (P : forall n : nat, vector X n -> Prop), P 0 (none X) -> (forall (n "
           ": nat) (x : X) (v : vector X n), P n v -> P (S n) (more X n x v)) -> forall (n : nat) "
           "(v : vector X n), P n v"},
          {"ordinal_ind",
           "forall P : ordinal -> Prop, P zero -> (forall o : nat -> ordinal, (forall n : nat, P "
           "(o n)) -> P (limit o)) -> forall o : ordinal, P o"},
          {"rose_ind",
           "forall P : rose -> Prop, (forall kids : list rose, P (branch kids)) -> forall r : "
           "rose, P r"},
          {"loop", "forall T : Type, T -> (T -> T -> Prop) -> Prop"},
          {"step",
           "forall (T : Type) (start : T) (R : T -> T -> Prop) (x y : T), path T start R x -> R x "
           "y -> path T start R y"},
      });
}

TEST(Reduction, EachStrategy) {
  expect_answers(
      "", "(let t := eval $ in idtac t)",
      {
          {"simpl in (2 + n + (n + 1) * 2)", "S (S (n + (n + 1) * 2))"},
          {"simpl in (plus2 (S n) 1)", "S (plus2 n 1)"},
          {"simpl in (double 2)", "double 2"},
          {"simpl in (S n - m)", "match m with | 0 => S n | S l => n - l end"},
          {"simpl in (even (S (S (S n))))", "match n with | 0 => false | S k => even k end"},
          {"simpl in (is_zero (double 1))", "false"},
          {"simpl in (length (copies b 2 ++ nil))", "2"},
          {"hnf in (2 + n)", "S (1 + n)"},
          {"hnf in (n + 2)", "n + 2"},
          {"hnf in ((fun x => x) A /\\ B)", "A /\\ B"},
          {"red in (A -> positive n)", "A -> n > 0"},
          {"red in n", "fails"},
          {"cbv in (n + 1)",
           "(fix add (n m : nat) {struct n} : nat := match n with | 0 => m | S p => S (add p m) "
           "end) n 1"},
          {"compute in (20 * 30 - 7 * 9)", "537"},
          {"lazy beta iota in (if true then (fun x => x) (1 + 1) else 0)", "1 + 1"},
          {"cbv delta [double] in (double 1)", "(fun n : nat => n + n) 1"},
          {"cbv -[Nat.add] in (double 1)", "1 + 1"},
          {"unfold positive, gt, not in (~ positive n)", "0 < n -> False"},
          {"unfold double at 2 in (double 1 + double 2)", "double 1 + (2 + 2)"},
          {"unfold f in (f 1)", "fails"},
          {"fold (double n) in (n + n = m)", "double n = m"},
          {"pattern n, m in (n + m = n)", "(fun n n0 : nat => n + n0 = n) n m"},
          {"pattern n at 2 in (n = n)", "(fun n0 : nat => n = n0) n"},
          {"pattern (Nat.add 1) in (1 + n)", "(fun n0 : nat -> nat => n0 n) (Nat.add 1)"},
      });
}

TEST(Matching, Patterns) {
  expect_answers(
      "", "(match $ end)",
      {
          {"constr:(n + 1) with ?g ?x => idtac g", "Nat.add n"},
          {"constr:(3) with S ?k => idtac k", "2"},
          {"constr:((forall k : nat, A) /\\ B) with (forall k, _) /\\ ?k => idtac k", "B"},
          {"constr:(n <> m) with ~ ?a => idtac a", "n = m"},
          {"constr:(~ A) with ?a -> False => idtac a", "fails"},
          {"constr:((1 + 1, 2)) with (?a, ?a) => idtac a", "fails"},
          {"constr:(n = m) with @eq ?T _ m => idtac T", "nat"},
          {"constr:(forall x, P x) with _ -> ?q => idtac q", "fails"},
          {"constr:(forall x, x = n) with forall y, ?q => idtac q", "y = n"},
          {"constr:(forall x, x = n) with forall y, _ => idtac y", "x"},
          {"constr:(forall x, x = n) with forall y, @?Q y => idtac Q", "fun x : nat => x = n"},
          {"constr:(forall x, x = n) with forall y, ?q => let r := constr:(fun y : nat => ~ q) in "
           "idtac r",
           "fun x : nat => x <> n"},
          {"constr:(forall x, x + n = 1) with context [?j + ?k] => idtac k", "fails"},
          {"constr:(forall x, x + n = 1) with context [_ + ?k] => idtac k", "n"},
          {"constr:(if b then 1 else 2) with match ?c with _ => _ end => idtac c", "b"},
          {"constr:(match n with 0 => 1 | S k => k end) with if ?c then _ else _ => idtac c",
           "fails"},
          {"constr:(n + 1 = m) with context c [1] => let t := context c [m] in idtac t",
           "n + m = m"},
          {"constr:(n + 1 = m) with context c [1] => let t := context c [true] in idtac t",
           "fails"},
      });
}

TEST(Matching, OrderOfSubterms) {
  expect_answers("", "(match constr:($) with context [?x] => idtac \"!\" x; fail | _ => idtac end)",
                 {
                     {"f 1 + n", "f 1 + n; Nat.add (f 1); Nat.add; f 1; f; 1; S; 0; n"},
                     {"A -> ~ B", "A -> ~ B; A; ~ B; not; B"},
                     {"let (x, _) := p in m", "let (_, _) := p in m; p; nat; bool; nat; m"},
                 });
}

TEST(Matching, TwoHypothesesAgreeUpToConversion) {
  expect_answers("",
                 "(assert (H1 : 1 + 1 = n); [ | assert (H2 : 2 = m); [ | match goal with $ |- _ => "
                 "idtac a end ] ])",
                 {
                     {"H : ?a = n, K : ?a = m", "1 + 1"},
                     {"K : ?a = m, H : ?a = n", "2"},
                 });
}

TEST(Elaboration, BindersThatAreLtacVariables) {
  expect_answers("", "(let x := $ in let t := constr:(forall x : nat, x = 0) in idtac t)",
                 {
                     {"fresh \"k\"", "forall k : nat, k = 0"},
                     {"constr:(m)", "forall m : nat, m = 0"},
                     {"constr:(1)", "fails"},
                     {"idtac", "fails"},
                 });
}

TEST(Fresh, Names) {
  expect_answers("", "(let x := fresh \"x\" in let y := fresh $ in idtac y)",
                 {
                     {"\"n\"", "n0"},
                     {"\"n1\"", "n0"},
                     {"\"x\"", "x0"},
                     {"x", "x"},
                     {"\"A\"", "A0"},
                     {"\"S\"", "S"},
                     {"\"at\"", "at0"},
                     {"n l", "nl"},
                 });
}

}  // namespace
}  // namespace ltac

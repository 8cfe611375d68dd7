#include <gmock/gmock.h>

#include "oracle/ltac/syntax/spelling.h"
#include "tests/support/scripts.h"

namespace ltac {
namespace {

using test::repeated;
using ::testing::HasSubstr;
using ::testing::StartsWith;

class Script : public ::testing::Test, public test::Scripts {
 protected:
  std::string reprinted(std::string_view tactic, Spelling spelling = 0) {
    return print_expr(read_tactic(arena, Source("t", tactic), Dialect::Coq816), spelling);
  }
};

TEST_F(Script, LemmasAndSentencesKeepTheirText) {
  const std::string_view kFile =
      "(* a *) Goal True. Proof. lia. Qed.\n"
      "#[local] Lemma t : True.  Proof. - { Fail 1:  (fail). } Abort. (* b *)";
  std::vector<Lemma> lemmas = read(kFile, Dialect::Coq816);
  ASSERT_EQ(lemmas.size(), 2);
  EXPECT_EQ(lemmas[0].before, "(* a *) ");
  EXPECT_EQ(lemmas[0].text, "Goal True. Proof. lia. Qed.");
  const Lemma& t = lemmas[1];
  EXPECT_EQ(t.before, kFile.substr(0, kFile.find('#')));
  EXPECT_EQ(kFile.substr(t.begin(), t.statement_end - t.begin()), "#[local] Lemma t : True.");
  EXPECT_EQ(kFile.substr(t.ending_at, t.end() - t.ending_at), "Abort.");
  std::vector<std::string_view> written;
  for (const Sentence& each : t.sentences) {
    written.push_back(kFile.substr(each.at, each.end - each.at));
  }
  EXPECT_THAT(written, ::testing::ElementsAre("-", "{", "Fail 1:  (fail).", "}"));
  EXPECT_EQ(finish_lemma(arena, t).text, "");
}

TEST_F(Script, PrecedenceIsCoqs) {
  const std::pair<const char*, const char*> kCases[] = {
      {"try repeat split || left; right; [ intro | ]; fail",
       "try repeat (split || left); right; [ intro | idtac ]; fail"},
      {"((split; left); right)", "split; left; right"},
      {"split; (left; right)", "split; (left; right)"},
      {"split || left + right", "split || left + right"},
      {"(split || left) + right", "(split || left) + right"},
      {"try let x := 1 in split; left", "try (let x := 1 in split; left)"},
      {"split; [ left | ] || right; intro", "(split; [ left | idtac ]) || right; intro"},
      {"tryif split then left else right; intro", "tryif split then left else right; intro"},
      {"split; [ | | left .. ]", "split; [ idtac | idtac | left .. ]"},
      {"split; [ (try pose proof I) .. ]", "split; [ (try pose proof I) .. ]"},
      {"split; [ > left | right ]", "split; [> left | right ]"},
      {"let f x _ := (simpl) in f (A /\\ B) () ltac:(1) split",
       "let f := (fun x _ => simpl) in f (A /\\ B) () ltac:(1) split"},
      {"let rec f x := g x with g y := let z := y with w := y in f z in f",
       "let rec f x := g x with g y := let z := y with w := y in f z in f"},
      {"match reverse goal with h : ?p, _ : context c [A] |- _ => idtac \"a\"\"b\" h end",
       "match reverse goal with | [ h : ?p, _ : context c [ A ] |- _ ] => idtac \"a\"\"b\" h end"},
      {"assert (H : A) by split; left", "assert (H : A) by split; left"},
  };
  for (auto [written, printed] : kCases) EXPECT_EQ(reprinted(written), printed);
}

TEST_F(Script, EachHabitSpellsTheSameTree) {
  const std::tuple<Habit, const char*, const char*> kCases[] = {
      {kFewParentheses, "try (split || left); (let x := 1 in x)",
       "try split || left; let x := 1 in x"},
      {kFewParentheses, "try (fun x => x); split || (try left)",
       "try (fun x => x); split || (try left)"},
      {kManyParentheses, "split; left; repeat right", "(split; (left)); (repeat (right))"},
      {kBareClauses, "match goal with | [ h : _ |- _ ] => split end",
       "match goal with h : _ |- _ => split end"},
      {kShortBindings, "let f := fun x => x in f", "let f x := x in f"},
      {kEmptyBranches, "split; [ idtac | left | idtac .. ]", "split; [ | left | .. ]"},
      {kFewSpaces, "split; first [ left | right || intro ]", "split;first[left|right||intro]"},
  };
  for (auto [habit, plain, spelled] : kCases) {
    EXPECT_EQ(reprinted(plain, habit), spelled);
    EXPECT_EQ(reprinted(spelled), plain);
  }
  EXPECT_EQ(reprinted("rewrite H, <- K by split", kNoBy),
            "rewrite H; [ idtac | split; fail .. ]; (rewrite <- K; [ idtac | split; fail .. ])");
}

TEST_F(Script, TheTreeKeepsEachFormAsItIsWritten) {
  const Source source("t",
                      "let f x := x in (split ; left); assert True by f I  constr:(I) (* c *)");
  auto text = [&](Expr form) {
    return source.text().substr(form->extent.begin, form->extent.end - form->extent.begin);
  };
  Expr then = read_tactic(arena, source, Dialect::Paper)->body();
  EXPECT_EQ(text(then), "(split ; left); assert True by f I  constr:(I)");
  EXPECT_EQ(text(then->kids[0]), "split ; left");
  Expr by = then->kids[1];
  ASSERT_EQ(by->kind, ExprKind::By);
  EXPECT_EQ(text(by->kids[0]), "assert True");
  Span<Expr> call = by->body()->kids;
  EXPECT_EQ(text(call[1]), "I");
  EXPECT_TRUE(call[1]->bare);
  EXPECT_EQ(text(call[2]), "constr:(I)");
  EXPECT_FALSE(call[2]->bare);
}

TEST_F(Script, BadInputIsRefusedWithItsPlace) {
  const std::pair<const char*, const char*> kCases[] = {
      {"", "t.v:1:1: error: the file has no lemma"},
      {"(* (* *)\nGoal True.", "t.v:1:1: error: this comment is never closed"},
      {"Goal True.\nfirst [ split .", "t.v:2:15: error: expected `|` or `]`, found `.`"},
      {"Goal True. split", "t.v:1:17: error: expected `.`, found the end of the input"},
      {"Goal True. idtac \"m.", "t.v:1:18: error: this string is never closed"},
      {"Goal True. slpit.",
       "t.v:1:12: error: the name `slpit` is not bound; did you mean `split`?"},
      {"Goal True. (let x := 1 in idtac); fail x.",
       "t.v:1:40: error: the variable `x` is not bound"},
      {"Goal True. let x := y in idtac.", "t.v:1:21: error: the name `y` is not bound"},
      {"Goal True. try I.", "t.v:1:16: error: `I` is a term, not a tactic"},
      {"Goal True. try fresh.", "t.v:1:16: error: this is a value where a tactic must stand"},
      {"Goal True. let x := 1 with x := 2 in idtac.", "t.v:1:28: error: `x` is bound twice"},
      {"Ltac a := exact H.", "t.v:1:17: error: the name `H` is not bound"},
      {"Ltac a := b.", "t.v:1:11: error: the name `b` is not bound"},
      {"Ltac a := idtac. Ltac a := fail.", "t.v:1:23: error: there is already a tactic `a`"},
      {"Goal True. exact (I. Qed.", "t.v:1:20: error: expected `)`"},
      {"Require Import ZArith. Goal (True. Abort.", "t.v:1:34: error: expected `)`"},
      {"Require Import List. Goal True /\\ . Abort.", "t.v:1:35: error: expected a term"},
      {"Lemmma t : True.", "t.v:1:1: error: expected a lemma or a declaration"},
      {"Record r := { x : nat }. split.", "t.v:1:26: error: expected a lemma or a declaration"},
      {"Goal True. exact I. Qed. Qed.", "t.v:1:26: error: expected a lemma or a declaration"},
      {"Goal Zed.", "t.v:1:6: error: "},
      {"Goal True /\\ I.", "t.v:1:14: error: "},
      {"Goal True. Goal True.", "t.v:1:12: error: expected `Qed`"},
      {"Goal True. fail 2147483648.",
       "t.v:1:17: error: this level or count is above the limit of 2147483647"},
      {"Goal True. split + left.",
       "t.v:1:18: error: the paper dialect does not have `+`; use --dialect coq-8.16"},
      {"Goal True. all: split.", "t.v:1:12: error: the paper dialect does not have goal selectors"},
  };
  for (auto [text, message] : kCases) EXPECT_THAT(error(text), StartsWith(message)) << text;
}

TEST_F(Script, NestingIsReadUpToTheLimitAndRefusedAboveIt) {
  const std::pair<const char*, const char*> kNests[] = {
      {"(", ")"},         {"progress ", ""},
      {"first [ ", " ]"}, {"idtac; ", ""},
      {"(idtac; ", ")"},  {"let x := 1 in ", ""},
      {"fail || ", ""},   {"match goal with _ => ", " end"},
  };
  for (auto [open, close] : kNests) {
    for (std::size_t depth : {10'000, 10'001, 200'000}) {
      std::string message =
          error("Goal True. " + repeated(open, depth) + "split" + repeated(close, depth) + ".");
      EXPECT_THAT(message, depth == 10'000 ? ::testing::Matcher<std::string>("")
                                           : HasSubstr("10,000 levels"))
          << open << depth;
    }
  }
}

TEST_F(Script, WhatIsNotModelledSparesTheOtherLemmas) {
  EXPECT_EQ(outcomes("Ltac crush := intros; lia.\n"
                     "Tactic Notation \"go\" ident(x) := idtac.\n"
                     "Lemma a : True. Proof. split. - { auto. } Qed.\n"
                     "Lemma b : True. Proof. crush. Qed.\n"
                     "Lemma c : True. Proof. go x. Qed.\n"
                     "Lemma d : True. Proof I.\n"
                     "Lemma e : True. Proof. exact a. Qed.\n"),
            "unsupported: the tactic auto is not modelled (line 3, column 35)\n"
            "unsupported: in crush: the tactic lia is not modelled (line 1, column 23) (line 4, "
            "column 24)\n"
            "unsupported: the Tactic Notation go is not modelled, and may change what `go` means "
            "(line 5, column 24)\n"
            "no goals left\n"
            "no goals left");
}

TEST_F(Script, ImplicitArgumentsAreFoundAnewAtTheEndOfASection) {
  EXPECT_EQ(outcomes("Set Implicit Arguments. Section S. Variable P : nat -> Prop.\n"
                     "Axiom hd : forall x, P x -> True. End S.\n"
                     "Lemma a (Q : nat -> Prop) (H : Q 0) : True. exact (hd Q H). Abort.\n"
                     "Lemma b (Q : nat -> Prop) (H : Q 0) : True. exact (hd Q 0 H). Qed."),
            "fail, level 0\nno goals left");
}

TEST_F(Script, BindersHaveCoqsNamesInPatterns) {
  Lemma read = lemma(": A",
                     "match constr:(forall n n : nat, n = n) with forall a b, _ => idtac a b end. "
                     "match type of nat_ind with context [forall x, _] => idtac x; fail end.",
                     Dialect::Coq816);
  EXPECT_THAT(*answer_of(read, run_lemma(arena, *engines_of(Dialect::Coq816)[0], read)).messages,
              ::testing::ElementsAre("n n0", "P", "n", "f", "f0", "n", "n"));
}

TEST_F(Script, FuelBoundsTheMemoryOfAnEndlessContext) {
  constexpr std::size_t kMostBytes = 200 << 20;
  Lemma read = lemma(": True", "repeat pose proof I.");
  EXPECT_EQ(run_lemma(arena, *engines_of(Dialect::Paper)[0], read).kind, OutcomeKind::Timeout);
  EXPECT_LT(arena.used(), kMostBytes);
}

TEST_F(Script, DefinitionsAreLinkedWhenUsedAndEndWithTheirSection) {
  EXPECT_EQ(outcomes("Ltac a := fail 1. Ltac b := a. Goal True. b. Abort.\n"
                     "Ltac a ::= fail 2. Goal True. b. Abort.\n"
                     "Section s. Ltac c := d with d := fail 3. Goal True. c. Abort. End s.\n"
                     "Ltac c := fail 4. Goal True. c."),
            "fail, level 1\nfail, level 2\nfail, level 3\nfail, level 4");
}

TEST_F(Script, ALemmaIsPrintedWithAllThatItNeeds) {
  Lemma lemma = read(
                    "Parameter P : Prop. Lemma old : P. Admitted. Section s. Variable h : P.\n"
                    "Ltac a x := b with b := split. Theorem αβ : P. - a I. { Fail b. } Qed. End s.")
                    .back();
  EXPECT_EQ(print_script(lemma),
            "Parameter P : Prop.\nLemma old : P. Admitted.\nSection s.\nVariable h : P.\n"
            "Ltac a x := (b) with b := split.\nLemma αβ : P.\nProof.\n  -\n  a I.\n  {\n  "
            "Fail b.\n  }\nAbort.\nEnd s.\n");
}

TEST_F(Script, ProfilesAreTheLeastThatFit) {
  const std::pair<const char*, Profile> kCases[] = {
      {"let x := 1 in first [ idtac \"m\" x | cut (A -> True) ].", Profile::Core},
      {"try split.", Profile::Ltac},
      {"split. split.", Profile::Ltac},
      {"cut (0 = 0).", Profile::Terms},
      {"once split.", Profile::Backtracking},
      {"all: reflexivity.", Profile::All},
  };
  for (auto [proof, profile] : kCases)
    EXPECT_EQ(profile_of(lemma(": A", proof, Dialect::Coq816)), profile) << proof;
}

}  // namespace
}  // namespace ltac

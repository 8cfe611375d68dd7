#include <gmock/gmock.h>

#include "fuzz/ltac/conform.h"
#include "oracle/ltac/run/outcome.h"
#include "oracle/ltac/syntax/primitive_syntax.h"

namespace ltac {
namespace {

using testing::HasSubstr;
using Pair = std::pair<std::string_view, std::string_view>;

std::string reprint(std::string_view text) {
  Arena arena;
  Tokens tokens(text);
  const Primitive* primitive = read_primitive(tokens, arena);
  if (primitive == nullptr || !tokens.is(TokenKind::End)) return "not read to its end";
  std::string out;
  print_primitive(out, *primitive);
  return out;
}

struct Ran {
  Answer answer;
  Fuel spent;
};

Ran run(const std::string& statement, std::string_view proof, Fuel fuel = kDefaultFuel) {
  Arena arena;
  Source source("t.v", "Parameters A B C : Prop.\n" + statement + ".\nProof. " +
                           std::string(proof) + ". Abort.");
  Lemma lemma = read_script(arena, source, Dialect::Coq816).at(0);
  Outcome outcome = run_lemma(arena, *engines_of(Dialect::Coq816)[0], lemma, {.fuel = fuel});
  return {answer_of(lemma, outcome), outcome.spent};
}

TEST(PrimitiveSyntax, PrintsWhatItReads) {
  for (std::string_view text : {"constr:(fun x : nat => x)",
                                "type of (f x)",
                                "context c [A -> B]",
                                "fresh \"H\" x",
                                "eval cbv beta delta - [ f g ] in (f 0)",
                                "eval unfold f at 1 3, g in x",
                                "intros x _ ? ?H -> <- * ** (a, (b, c)) [ | n [p q]] []",
                                "clear - H K",
                                "revert dependent n",
                                "assert (H : A)",
                                "assert (A \\/ B) as [a | b]",
                                "assert (H := f x)",
                                "pose proof (f x) as ->",
                                "apply H with (n := 0), K with a b in L as [x y]",
                                "constructor 2",
                                "exists 1, (n + 1)",
                                "destruct (n) as [ | m] eqn:E, (f x) eqn:?",
                                "case (0)",
                                "induction H with (n := 1)",
                                "rewrite <- H, !K, 2 ?L, 3 M in H1, H2 |- *",
                                "rewrite H in * |-",
                                "rewrite <- H with (n := 0) in K at 1 2",
                                "simpl in *",
                                "fold (f x) g",
                                "pattern n at 2, m in H",
                                "change (1 + 1) with 2 in H",
                                "generalize dependent (f x)",
                                "specialize H with (n := 1) as K",
                                "intros [= -> H] [= ]",
                                "intros until 2",
                                "apply -> H in K",
                                "apply <- H",
                                "apply H with (1 := a) in K, L",
                                "left with (x := 0)",
                                "constructor 2 with a b",
                                "induction 1 as [ | n]",
                                "simpl f at 1",
                                "simpl (f) in H",
                                "change (?x + 0) at 2 with x",
                                "generalize n at 1 as m, k",
                                "symmetry in H",
                                "subst x y",
                                "discriminate (H 0)"}) {
    EXPECT_EQ(reprint(text), text);
  }
}

TEST(PrimitiveSyntax, ReadsOtherSpellings) {
  for (auto [text, printed] :
       {Pair{"intros (a & b & c)", "intros (a, (b, c))"},
        Pair{"destruct d as [||]", "destruct d as [ |  | ]"}, Pair{"intros [|n]", "intros [ | n]"},
        Pair{"rewrite -> 2!H in * |- *", "rewrite 2 H in *"},
        Pair{"pose proof f x as H", "pose proof (f x) as H"},
        Pair{"generalize a b", "generalize a, b"}}) {
    EXPECT_EQ(reprint(text), printed);
  }
}

TEST(Tactics, GiveTheAnswersOfCoq) {
  for (const fuzz::RecordedCase& recorded :
       fuzz::read_corpus(LTAC_SOURCE_DIR "/corpus/terms.jsonl")) {
    Arena arena;
    Lemma lemma = fuzz::lemma_of(arena, recorded, Dialect::Coq816);
    Outcome outcome = run_lemma(arena, *engines_of(Dialect::Coq816)[0], lemma);
    EXPECT_EQ(print_answer(answer_of(lemma, outcome)),
              print_answer(recorded.expect(Dialect::Coq816).value()))
        << recorded.name;
  }
}

TEST(Tactics, SayWhatIsNotModelled) {
  const std::string statement =
      "Require Import Setoid.\nLemma t (H : A <-> B) (K : 0 = 1) : (forall n, n = 0 \\/ A) -> A";
  for (auto [proof, reason] :
       {Pair{"eapply H", "eapply"}, Pair{"rewrite ?K by idtac", "rewrite ... by"},
        Pair{"rewrite K, K at 1", "rewrite ... at"}, Pair{"intros E%K", "view pattern"},
        Pair{"induction K using eq_ind", "using"},
        Pair{"rewrite (le_n 0)", "relation other than equality"},
        Pair{"cut (A = A); [ rewrite H | ]", "in such a place"},
        Pair{"intros [E | a]", "existential variable"},
        Pair{"match goal with h : _ = _ |- _ => clear K; discriminate h end", "anomaly"},
        Pair{"let p := constr:(K = K) in clear K; assert p", "hypothesis that is gone"}}) {
    Answer answer = run(statement, "try (" + std::string(proof) + ")").answer;
    EXPECT_EQ(answer.kind, OutcomeKind::Unsupported) << proof;
    EXPECT_THAT(answer.reason, HasSubstr(reason));
  }
}

// Coq refuses these sentences as it reads them, so a corpus cannot hold its answer.
TEST(Tactics, APatternMayOnlyNameHypothesesOfTheSentencesStart) {
  const std::string statement = "Lemma t : forall x : nat, x = x";
  const std::string match = "try match goal with |- x = _ => idtac \"m\" end";
  for (const std::string& proof : {"idtac \"a\"; intro x; " + match, "intro x. all: " + match}) {
    Answer answer = run(statement, proof).answer;
    EXPECT_EQ(answer.kind, OutcomeKind::Fail) << proof;
    EXPECT_THAT(answer.messages, testing::Optional(testing::IsEmpty())) << proof;
  }
  for (const std::string& proof :
       {"intro x. 1: " + match, "intro y; let x := constr:(y) in " + match}) {
    EXPECT_THAT(run(statement, proof).answer.messages,
                testing::Optional(testing::ElementsAre("m")));
  }
}

TEST(Tactics, EndlessRewritingIsATimeout) {
  Answer answer = run("Lemma t n (H : n = S n) : n = 0", "rewrite !H", 100'000).answer;
  EXPECT_EQ(answer.kind, OutcomeKind::Timeout);
}

TEST(Tactics, TenTimesThePremisesCostAboutTenTimesTheFuel) {
  auto chain = [](std::string_view link, int length) {
    std::string statement = "Lemma t : ";
    for (int i = 0; i < length; ++i) statement += link;
    return statement + "True";
  };
  for (auto [link, proof] : {Pair{"A -> ", "repeat intro"}, Pair{"A -> ", "intros; clear"},
                             Pair{"A -> ", "split"}, Pair{"True /\\ ", "repeat split"}}) {
    Ran small = run(chain(link, 500), proof);
    Ran large = run(chain(link, 5'000), proof);
    EXPECT_EQ(large.answer.kind, OutcomeKind::Goals) << proof;
    EXPECT_GT(large.spent, 5 * small.spent) << proof;
    EXPECT_LT(large.spent, 12 * small.spent) << proof;
  }
}

}  // namespace
}  // namespace ltac

#include <gtest/gtest.h>

#include "tests/support/scripts.h"

namespace ltac {
namespace {

class Sentences : public ::testing::Test, public test::Scripts {
 protected:
  std::string outcome(const std::string& proof, Dialect dialect = Dialect::Paper) {
    return outcomes("Parameters A B C : Prop. Goal (True /\\ A) /\\ B. " + proof, dialect);
  }
};

TEST_F(Sentences, ActOnTheFirstGoalUntilOneFails) {
  EXPECT_EQ(outcome("split. split."), "3 goals [|- True] [|- A] [|- B]");
  EXPECT_EQ(outcome("idtac \"a\". fail 2. idtac \"b\"."), "fail, level 2; printed \"a\"");
  EXPECT_EQ(outcome("Fail (idtac \"a\"; split; fail 3). Fail nothing."),
            "1 goal [|- (True /\\ A) /\\ B]; printed \"a\"");
  EXPECT_EQ(outcome("Fail split."), "fail, level 0");
  EXPECT_EQ(outcomes("Goal True. split. idtac."), "fail, level 0");
}

TEST_F(Sentences, BulletsAndBracesMustBeClosedInOrder) {
  EXPECT_EQ(outcome("split. - split. + split. + idtac."), "2 goals [|- A] [|- B]");
  EXPECT_EQ(outcome("split. split. { - split. } cut C."), "3 goals [|- C -> A] [|- C] [|- B]");
  for (const char* wrong : {"split. - idtac. - idtac.", "split. - split. + split. - idtac.",
                            "{ idtac. }", "}", "split. split. - split. idtac."}) {
    EXPECT_EQ(outcome(wrong), "fail, level 0") << wrong;
  }
}

TEST_F(Sentences, SelectorsPutTheirGoalsWhereTheFirstStood) {
  auto modern = [&](const char* proof) {
    return outcome(std::string("split. split. ") + proof, Dialect::Coq816);
  };
  EXPECT_EQ(modern("3, 1: idtac."), "3 goals [|- True] [|- B] [|- A]");
  EXPECT_EQ(modern("2: { cut C."), "4 goals [|- True] [|- C -> A] [|- C] [|- B]");
  EXPECT_EQ(modern("all: try split."), "2 goals [|- A] [|- B]");
  EXPECT_EQ(modern("2-4: idtac."), "fail, level 0");
}

TEST_F(Sentences, DivergenceIsATimeoutThatNothingCatches) {
  for (Dialect dialect : {Dialect::Paper, Dialect::Coq816}) {
    EXPECT_EQ(outcome("try (let f := fun x => x x in f f).", dialect), "timeout");
    EXPECT_EQ(outcome("try repeat cut A.", dialect), "timeout");
  }
}

TEST_F(Sentences, FreshAvoidsTheNamesInScopeInEveryEngine) {
  EXPECT_EQ(
      outcome(
          "let a := fresh in let b := fresh in let a := 0 in let c := fresh in idtac b c; fail."),
      "fail, level 0; printed \"H0 H\"");
}

TEST_F(Sentences, ALongChainOfBindingsCostsLinearFuel) {
  auto fuel = [&](int length) {
    std::string proof = "let x0 := 3 in ";
    for (int i = 0; i < length; ++i)
      proof += "let x" + std::to_string(i + 1) + " := x" + std::to_string(i) + " in ";
    Lemma chain = lemma(": A", proof + "fail x" + std::to_string(length) + ".");
    Outcome outcome = run_lemma(arena, *find_engine(Dialect::Paper, "natural"), chain);
    EXPECT_EQ(outcome.level, 3);
    return outcome.spent;
  };
  EXPECT_LT(fuel(9000), 11 * fuel(900));
}

}  // namespace
}  // namespace ltac

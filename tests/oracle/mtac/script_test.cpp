#include <fmt/core.h>
#include <gmock/gmock.h>

#include "tests/oracle/mtac/answers.h"
#include "tests/oracle/mtac/cases.h"

namespace ltac::mtac {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

std::string answer(const std::string& tactic) {
  return answers(std::string(kCasesPreamble) + "Definition r := ltac:(mrun (" + tactic +
                 ")).")["r"];
}

std::vector<std::string> errors(const std::string& text) {
  Arena arena;
  std::vector<std::string> messages;
  for (const ReadError& error : read_script(arena, text).errors)
    messages.emplace_back(error.what());
  return messages;
}

TEST(MtacScript, SmallTacticsEndAsThePaperAndAsMtac2) {
  auto paper = answers(cases_file());
  auto mtac2 = answers(cases_file(), "mtac2");
  for (std::size_t i = 0; i < std::size(kCases); ++i) {
    EXPECT_EQ(paper["r" + std::to_string(i)], kCases[i].paper) << kCases[i].tactic;
    EXPECT_EQ(mtac2["r" + std::to_string(i)], kCases[i].mtac2) << kCases[i].tactic;
  }
}

TEST(MtacScript, ArraysBlockAsDefinition4Says) {
  EXPECT_EQ(answer("array_get (carray nat 0 1) 0"), "blocked no-location");
  EXPECT_EQ(answer("\\nu a : array nat, array_get a 0"), "blocked not-array");
  EXPECT_EQ(answer("\\nu i : N, a <- ref 0; array_get a i"), "blocked not-number");
  EXPECT_EQ(answer("hash 1 0"), "blocked not-number");
  EXPECT_EQ(answer("(\\nu T : Type, \\nu x : T, ref x;; ret tt);; !(carray nat 0 1)"),
            "blocked no-location");
  EXPECT_EQ(answer("r <- ref 0; (\\nu x : nat, r ::= x);; r ::= 1;; !r"), "ret 1");
  EXPECT_EQ(answer("r <- ref 0; (\\nu x : nat, e <- evar nat; r ::= e;; mmatch e with 2 =u> ret tt "
                   "end);; !r"),
            "ret 2");
}

TEST(MtacScript, AMessageShowsAVariableAsItWasThen) {
  Arena arena;
  Script script = read_script(arena, R"(Definition r := ltac:(mrun (
    x <- evar nat; print_term (S x);; mmatch x with 0 =u> print_term (S x);; print "done" end)).)");
  fuzz::MtacJudge judge(fuzz::mtac_engines_named({}), kDefaultFuel, true);
  EXPECT_THAT(judge.explain(script.definitions.at(0)).answer.messages,
              ElementsAre("S ?u", "1", "done"));
}

TEST(MtacScript, BinaryNumbersCompute) {
  for (int a : {0, 1, 6, 13}) {
    for (int b : {0, 1, 7, 13}) {
      std::string x = std::to_string(a);
      std::string y = std::to_string(b);
      auto truth = [](bool holds) { return holds ? "true" : "false"; };
      EXPECT_EQ(answer(fmt::format(
                    "let v := rcbv (N.add {0} {1}, N.mul {0} {1}, N.pred {0}, N.leb {0} {1}, "
                    "N.eqb {0} {1}) in ret v",
                    x, y)),
                fmt::format("ret ({}%N, {}%N, {}%N, {}, {})", a + b, a * b, std::max(a - 1, 0),
                            truth(a <= b), truth(a == b)));
    }
  }
}

TEST(MtacScript, LoopsTimeOutAndNothingCatchesThat) {
  EXPECT_EQ(answer("(mfix1 go (n : nat) : M nat := go n) 0"), "timeout");
  EXPECT_EQ(answer("(mfix1 go (n : nat) : M nat := mtry go (S n) with _ => ret 0 end) 0"),
            "timeout");
  EXPECT_EQ(answer("(mfix1 go (n : nat) : M nat := go (n + n)) 1"), "timeout");
  EXPECT_EQ(answer("a <- array_make 999999999 0; ret 1"), "timeout");
}

TEST(MtacScript, LaterSentencesSeeEarlierResults) {
  auto all = answers(std::string(kCasesPreamble) + R"(
    Mtac Do New Exception Mine.
    Lemma truth : True. Proof. mrun (ret I). Qed.
    Section Inside.
      Variable n : nat.
      Definition Local : Exception. exact exception. Qed.
      Definition first (m : nat) : nat := ltac:(mrun (ret (n + m))).
    End Inside.
    Definition second := ltac:(mrun (let v := rcbv (first 1 2) in ret (v, truth, Local, Mine))).
    Definition failed := ltac:(mrun (@raise nat E)).
    Definition third := ltac:(mrun (ret failed)).)");
  EXPECT_EQ(all["first"], "ret fun m : nat => n + m");
  EXPECT_EQ(all["second"], "ret (3, truth, Local, Mine)");
  EXPECT_THAT(all["third"], StartsWith("unsupported"));
}

TEST(MtacScript, WhatMtac2AddsIsUnsupported) {
  EXPECT_THAT(answer("unify 1 1 UniCoq"), StartsWith("unsupported: `unify`"));
  EXPECT_THAT(answer("\\nu x := 1, ret 2"), StartsWith("unsupported: a parameter with a value"));
}

TEST(MtacScript, AWrongSentenceIsReportedAndTheRestIsRead) {
  std::string text = R"(
    Definition a := ltac:(mrun (x <- ret true; ret (S x))).
    Definition b := ltac:(mrun (mmatch 1 with 1 ret 2 end)).
    Definition c := mfix2 go (n : nat) : M nat := ret n.
    Fail Definition d := ltac:(mrun 1).
    Definition e := ltac:(mrun (ret 1)).
    (* never closed)";
  EXPECT_THAT(errors(text),
              ElementsAre(HasSubstr("has type `bool`"), HasSubstr("expected `=u>` or `=>`"),
                          HasSubstr("takes 2 binders"), HasSubstr("never closed")));
  text.resize(text.rfind("(*"));
  Arena arena;
  Script script = read_script(arena, text);
  ASSERT_EQ(script.definitions.size(), 1);
  EXPECT_EQ(script.definitions[0].name, Name("e"));
}

TEST(MtacScript, NestingAboveTheLimitIsRefused) {
  for (std::string_view layer :
       {"x <- ret 0; ", "ret 0;; ", "\\nu x, ", "mtry ", "mmatch 0 with 0 => "}) {
    std::string text = "Definition r := ltac:(mrun (";
    for (int i = 0; i < 20'000; ++i) text += layer;
    EXPECT_THAT(errors(text + "ret 0))."), ElementsAre(HasSubstr("10,000 levels"))) << layer;
  }
}

}  // namespace
}  // namespace ltac::mtac

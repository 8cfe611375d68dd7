#include "oracle/ltac/modern/engines.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "fuzz/base/files.h"
#include "fuzz/ltac/faults/modern.h"
#include "fuzz/subjects/only_lemma.h"
#include "generators/ltac/cases.h"
#include "oracle/ltac/run/outcome.h"

namespace ltac::modern {
namespace {

using testing::ElementsAre;

constexpr Fuel kFuel = 4'000;

Answer answer_to(const Engine& engine, const std::string& tactic, Fuel fuel) {
  Arena arena;
  Source source("t.v",
                "Parameters A B : Prop.\nLemma t (H : A) : A /\\ B.\n" + tactic + ".\nAbort.");
  Lemma lemma = fuzz::read_only_lemma(arena, source, Dialect::Coq816);
  return answer_of(lemma, run_lemma(arena, engine, lemma, {.fuel = fuel}));
}

class EachEngine : public testing::TestWithParam<const Engine*> {
 protected:
  static Answer answer(const std::string& tactic, Fuel fuel = kFuel) {
    return answer_to(*GetParam(), tactic, fuel);
  }
};

TEST_P(EachEngine, TakesNoMoreOfAnEndlessStreamThanItNeeds) {
  const std::string endless = "let rec more := idtac \"m\" + more in ";
  EXPECT_THAT(answer(endless + "once more").messages.value(), ElementsAre("m"));
  EXPECT_THAT(answer(endless + "more; fail 1").messages.value(), ElementsAre("m"));
  EXPECT_THAT(answer(endless + "exactly_once more").messages.value(), ElementsAre("m", "m"));
  EXPECT_EQ(answer(endless + "assert_succeeds more; fail").kind, OutcomeKind::Fail);
}

TEST_P(EachEngine, DivergenceIsATimeoutThatNothingCatches) {
  for (const char* tactic : {
           "let rec more := idtac + more in try (more; fail)",
           "let rec more := (more + idtac) in try more",
           "let rec x := x in try abstract x",
           "let rec f x := f x x in assert_fails (f ())",
           "exactly_once (idtac + (repeat cut A))",
           "do 2147483647 idtac",
           "do 40 cut A; only 1: idtac",
       }) {
    EXPECT_EQ(answer(tactic, 300'000).kind, OutcomeKind::Timeout) << tactic;
  }
}

TEST_P(EachEngine, WorkOnManyGoalsIsLinear) {
  Answer many =
      answer("do 14 cut A; let p := match goal with |- ?p => p end in try assumption", 2'000'000);
  EXPECT_EQ(many.kind, OutcomeKind::Goals);
  EXPECT_EQ(many.goals.size(), std::size_t{1} << 13);
}

TEST_P(EachEngine, BindsNothingForAWildcardOrAnAnonymousBinder) {
  EXPECT_THAT(answer("let _ := fresh in let x := fresh in idtac x").messages.value(),
              ElementsAre("H0"));
  EXPECT_THAT(answer("let x := 1 in match constr:(A -> B) with forall x, _ => idtac x end")
                  .messages.value(),
              ElementsAre("1"));
}

TEST_P(EachEngine, ABinderInAPatternHidesNoVariable) {
  const std::string match = "match constr:(forall n : nat, n = n) with forall x, _ => idtac x end";
  EXPECT_THAT(answer(match).messages.value(), ElementsAre("n"));
  EXPECT_THAT(answer("let x := 1 in " + match).messages.value(), ElementsAre("1"));
}

TEST_P(EachEngine, HasNoInfo) { EXPECT_THROW(answer("try info split"), InputError); }

INSTANTIATE_TEST_SUITE_P(Modern, EachEngine, testing::Values(&natural_engine(), &machine_engine()),
                         [](const auto& engine) { return std::string(engine.param->name); });

class EachProfile : public testing::TestWithParam<Profile> {};

TEST_P(EachProfile, EnginesAgreeAndFireTheRulesOfTheProfile) {
  const Engine* engines[] = {&natural_engine(), &machine_engine()};
  std::vector<std::uint64_t> counts[] = {std::vector<std::uint64_t>(engines[0]->rules.size()),
                                         std::vector<std::uint64_t>(engines[1]->rules.size())};
  Arena arena;
  for (std::uint64_t index = 0; index < 20'000; ++index) {
    arena.reset();
    Lemma lemma = gen::make_case(arena, {GetParam()}, 1, index);
    Outcome natural = run_lemma(arena, *engines[0], lemma, {kFuel, counts[0].data()});
    if (!is_verdict(natural.kind)) continue;
    Fuel allowance = engines[1]->allowance(natural.spent);
    Outcome machine = run_lemma(arena, *engines[1], lemma, {allowance, counts[1].data()});
    ASSERT_TRUE(answer_of(lemma, natural) == answer_of(lemma, machine)) << print_script(lemma);
    ASSERT_EQ(natural.calls, machine.calls) << print_script(lemma);
  }
  for (std::size_t engine = 0; engine < std::size(engines); ++engine) {
    for (std::size_t rule = 0; rule < counts[engine].size(); ++rule) {
      const RuleInfo& info = engines[engine]->rules[rule];
      EXPECT_EQ(counts[engine][rule] > 0, includes(GetParam(), info.profile)) << info.name;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Modern, EachProfile,
                         testing::Values(Profile::Core, Profile::Ltac, Profile::Backtracking),
                         [](const auto& profile) { return std::string(name_of(profile.param)); });

TEST(Modern, TheManualHasEveryRule) {
  Source manual = fuzz::read_source(LTAC_SOURCE_DIR "/docs/coq-8.16.md");
  auto is_named = [text = manual.text()](const std::string& name) {
    for (const char* end : {"\n", ")", ","}) {
      if (text.find(name + end) != std::string_view::npos) return true;
    }
    return false;
  };
  for (const RuleInfo& rule : natural_engine().rules) {
    EXPECT_TRUE(is_named(std::string(rule.name))) << rule.name;
  }
}

TEST(Modern, EverySeededFaultIsFoundWithin20000Cases) {
  Arena arena;
  for (const fuzz::Mutant& mutant : fuzz::modern_mutants()) {
    bool found = false;
    for (std::uint64_t index = 0; index < 20'000 && !found; ++index) {
      arena.reset();
      Lemma lemma = gen::make_case(arena, {mutant.profile}, 2, index);
      Answer right = answer_of(lemma, run_lemma(arena, natural_engine(), lemma, {kFuel}));
      Answer wrong = answer_of(lemma, run_lemma(arena, mutant.engine, lemma, {kFuel}));
      found = is_verdict(right.kind) && is_verdict(wrong.kind) && right != wrong;
    }
    EXPECT_TRUE(found) << mutant.engine.name;
  }
}

}  // namespace
}  // namespace ltac::modern

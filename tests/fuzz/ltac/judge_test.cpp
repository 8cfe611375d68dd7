#include "fuzz/ltac/judge.h"

#include <gtest/gtest.h>

#include "oracle/ltac/paper/natural.h"
#include "tests/support/scripts.h"

namespace ltac::fuzz {
namespace {

const Engine& natural() { return paper::natural_engine(); }

Engine variant(Result (*run)(ltac::Run&, Goals, Expr)) {
  return {.name = "variant", .dialect = Dialect::Paper, .rules = natural().rules, .run = run};
}

Result endless(Run& run, Goals /*focus*/, Expr /*tactic*/) {
  while (run.spend()) {
  }
  return Result::halted();
}

/// Ends only on `idtac`.
Result mostly_endless(Run& run, Goals focus, Expr tactic) {
  return tactic->kind == ExprKind::Idtac ? Result(focus) : endless(run, focus, tactic);
}

class Judging : public ::testing::Test, public test::Scripts {
 protected:
  LtacVerdict beside(const Engine& engine, const char* proof = "split; idtac \"m\".") {
    return LtacJudge({&natural(), &engine}, kCampaignFuel).judge(lemma(": A /\\ B", proof));
  }
  LtacVerdict against(const Engine& engine) {
    return LtacJudge({&natural()}, kCampaignFuel, engine_subject(engine, 100))
        .judge(lemma(": A /\\ B", "split."));
  }
};

TEST_F(Judging, TellsTheKindsApart) {
  Engine failing = variant([](ltac::Run&, Goals, Expr) { return Result::failure(1); });
  EXPECT_EQ(beside(failing).disagreement, FindingKind::Result);
  EXPECT_EQ(beside(failing, "fail 2.").disagreement, FindingKind::Level);
  EXPECT_EQ(beside(failing, "idtac \"m\"; fail 1.").disagreement, FindingKind::Messages);
  EXPECT_EQ(beside(failing, "split; fail 1.").disagreement, FindingKind::Order);
  EXPECT_EQ(beside(failing, "fail 1.").disagreement, std::nullopt);
}

TEST_F(Judging, AnEngineThatRunsOnHangs) {
  LtacVerdict verdict = beside(variant(endless));
  EXPECT_EQ(verdict.disagreement, FindingKind::Hang);
  EXPECT_EQ(verdict.outcome, OutcomeKind::Goals);
}

TEST_F(Judging, AnEngineThatIsOnlySlowGetsMoreFuel) {
  LtacVerdict verdict = beside(variant([](ltac::Run& run, Goals focus, Expr tactic) {
    return run.spend(2 * kCampaignFuel) ? natural().run(run, focus, tactic) : Result::halted();
  }));
  EXPECT_TRUE(verdict.compared);
  EXPECT_EQ(verdict.disagreement, std::nullopt);
}

TEST_F(Judging, ATimeoutOfAllIsNoVerdict) {
  LtacVerdict verdict = beside(variant(endless), "repeat cut A.");
  EXPECT_FALSE(verdict.compared);
  EXPECT_EQ(verdict.disagreement, std::nullopt);
}

TEST_F(Judging, ASubjectHangsOnlyIfItAnswersOtherLemmas) {
  EXPECT_FALSE(against(variant(endless)).compared);
  EXPECT_EQ(against(variant(mostly_endless)).disagreement, FindingKind::Hang);
}

}  // namespace
}  // namespace ltac::fuzz

// Checks an implementation of Ltac against the oracle, from GoogleTest.
#include <gtest/gtest.h>
#include <ltac/oracle.h>

namespace oracle = ltac::oracle;

namespace {

/// Yours goes here: read `lemma.script()`, run it, and say what is left.
oracle::Outcome my_ltac(const oracle::Lemma& lemma) {
  return oracle::run(lemma, {.engine = "fast"});
}

TEST(MyLtac, FirstLowersTheLevelOfAFailure) {
  oracle::Lemma lemma = oracle::parse("Goal True. first [ fail 2 | idtac ]. Abort.").front();
  oracle::Outcome outcome = my_ltac(lemma);
  EXPECT_EQ(outcome.kind, oracle::Outcome::Kind::Fail);
  EXPECT_EQ(outcome.level, 1);
  EXPECT_EQ(oracle::compare(oracle::run(lemma), outcome), oracle::Difference::None);
}

TEST(MyLtac, AgreesWithTheOracle) {
  oracle::Report report = oracle::check(my_ltac, {.cases = 1000});
  EXPECT_TRUE(report.passed()) << report;
}

TEST(MyLtac, WouldBeCaughtIfItLostLevels) {
  oracle::Report report = oracle::check([](const oracle::Lemma& lemma) {
    oracle::Outcome outcome = my_ltac(lemma);
    outcome.level = 0;
    return outcome;
  });
  ASSERT_EQ(report.findings.size(), 1U) << report;
  EXPECT_EQ(report.findings[0].kind, "level");
  EXPECT_NE(report.findings[0].reduced.find("fail 1."), std::string::npos) << report;
}

}  // namespace

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "fuzz/ucc/faults.h"
#include "fuzz/ucc/language.h"
#include "generators/ucc/programs.h"
#include "oracle/ucc/printer.h"
#include "oracle/ucc/reader.h"

namespace ltac::fuzz {
namespace {

RC_GTEST_PROP(UccTheorems, HoldOnRandomStacks, (const std::vector<std::uint8_t>& bytes)) {
  Arena arena;
  gen::Choices choices(bytes);
  ucc::Term program = gen::generate_ucc(arena, choices);
  std::string text = ucc::source_of(program);
  RC_LOG() << text;
  RC_ASSERT(!UccJudge(ucc_engines(), kUccCampaignFuel).check(program).disagreement);
  RC_ASSERT(ucc::source_of(ucc::read_program(arena, text).main) == text);
}

TEST(UccCampaign, ChecksEveryTheoremAndSeesEveryOutcome) {
  Tally tally;
  EXPECT_TRUE(ucc_language({}).make_checker(1)->check(0, 2000, tally).empty());
  EXPECT_GT(tally.outcomes["stack"], 1000);
  EXPECT_GT(tally.outcomes["stuck"], 100);
  EXPECT_GT(tally.outcomes["timeout"], 0);
  ASSERT_EQ(tally.rules["theorems"].size(), std::size(kUccTheorems));
  for (const auto& [name, count] : tally.rules["theorems"]) EXPECT_GT(count, 1000) << name;
}

TEST(UccCampaign, FindsAndReducesEachSeededFault) {
  for (const UccFault& fault : kUccFaults) {
    std::unique_ptr<Checker> checker =
        ucc_language({.mutant = std::string(fault.name)}).make_checker(1);
    Tally tally;
    std::vector<Suspect> suspects = checker->check(0, 20, tally);
    ASSERT_FALSE(suspects.empty()) << fault.name;
    Finding finding = checker->investigate(suspects.front());
    EXPECT_FALSE(finding.flaky) << fault.name;
    EXPECT_LE(finding.size, 6) << fault.name << ": " << finding.reduced;
    EXPECT_GE(finding.sides.size(), 2) << fault.name;
  }
}

TEST(UccJudge, AWrongWordBreaksItsTheorem) {
  Arena arena;
  UccJudge judge({faulty_ucc_engine("rotate3-turns-back")}, kUccCampaignFuel);
  UccVerdict verdict = judge.check(ucc::read_program(arena, "[swap] [drop] [clone]").main);
  ASSERT_EQ(verdict.disagreement, FindingKind::Law);
  EXPECT_EQ(kUccTheorems[verdict.theorem].name, "rotate_3_correct");
}

TEST(UccJudge, AnEngineThatNeverEndsHangs) {
  std::vector<UccEngine> engines = ucc_evaluators();
  engines.push_back(
      {"slow", [](Arena&, ucc::Term, Fuel) { return ucc::Outcome{ucc::OutcomeKind::Timeout}; }});
  EXPECT_EQ(UccJudge(engines, kUccCampaignFuel).check(ucc::kEmptyTerm).disagreement,
            FindingKind::Hang);
}

}  // namespace
}  // namespace ltac::fuzz

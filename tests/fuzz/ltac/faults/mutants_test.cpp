#include <gtest/gtest.h>

#include "fuzz/ltac/faults/hunt.h"
#include "fuzz/ltac/judge.h"

namespace ltac::fuzz {
namespace {

TEST(Mutants, WithoutAFaultTheInterpreterIsRight) {
  LtacJudge judge({engines_of(Dialect::Paper).front()}, kCampaignFuel,
                  engine_subject(faultless_engine(), kCampaignFuel));
  Arena arena;
  for (Profile profile : {Profile::Core, Profile::Terms}) {
    for (std::uint64_t index = 0; index < 10'000; ++index) {
      arena.reset();
      Lemma lemma = gen::make_case(arena, {profile}, 3, index);
      ASSERT_EQ(judge.judge(lemma).disagreement, std::nullopt) << print_script(lemma);
    }
  }
}

TEST(Mutants, EachIsFoundAndReduced) {
  std::vector<std::uint32_t> sizes;
  for (const Mutant& mutant : mutants()) {
    std::uint64_t cases = mutant.profile == Profile::Core ? 5'000 : 20'000;
    std::optional<Catch> caught = hunt(mutant, {mutant.profile}, 1, cases);
    ASSERT_TRUE(caught) << mutant.engine.name;
    EXPECT_FALSE(caught->finding.flaky) << mutant.engine.name;
    EXPECT_LE(sizes.emplace_back(caught->finding.size), 20U) << caught->finding.reduced;
  }
  std::sort(sizes.begin(), sizes.end());
  EXPECT_LE(sizes[sizes.size() / 2], 8U);
}

}  // namespace
}  // namespace ltac::fuzz

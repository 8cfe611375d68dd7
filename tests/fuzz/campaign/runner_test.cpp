#include "fuzz/campaign/runner.h"

#include <gmock/gmock.h>

#include <csignal>

#include "fuzz/base/files.h"
#include "fuzz/base/interrupt.h"
#include "fuzz/campaign/guard.h"
#include "tests/fuzz/campaign/toy_language.h"

namespace ltac::fuzz {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::uint64_t kCases = 20'000;

Campaign run(const Plan& plan, Campaign campaign = new_campaign(),
             const FaultOf& faults = three_faults) {
  run_campaign(toy_language(faults), plan, {}, campaign);
  return campaign;
}

std::vector<std::uint64_t> first_cases(const Campaign& campaign) {
  std::vector<std::uint64_t> cases;
  for (const Group& group : campaign.findings()) cases.push_back(group.first->suspect.index);
  return cases;
}

/// All that must not depend on how the cases were run.
std::string digest(const Campaign& campaign) {
  std::string text = std::to_string(campaign.tally.cases) + " cases;";
  for (const Group& group : campaign.findings()) {
    text += " " + group.shown->id + " x" + std::to_string(group.hits);
    for (const auto& variant : group.variants) text += "/" + variant->id;
  }
  for (const Sample& sample : campaign.series.front().ledger.samples()) text += sample.original;
  return text;
}

TEST(Campaign, CountsAFrequentFaultWithoutReducingItOrHidingRareOnes) {
  Campaign campaign = run({.cases = kCases});
  ASSERT_THAT(first_cases(campaign), ElementsAre(2, 499, 15'001));
  std::vector<std::uint64_t> hits(3);
  for (std::uint64_t index = 0; index < kCases; ++index) {
    if (std::optional<unsigned> fault = three_faults(index)) ++hits[*fault];
  }
  for (std::size_t i = 0; i < hits.size(); ++i) EXPECT_EQ(campaign.findings()[i].hits, hits[i]);
  EXPECT_EQ(campaign.findings()[0].variants.size(), 2U);
  EXPECT_LT(campaign.series.front().ledger.samples().size(), 100U);
}

TEST(Campaign, DoesNotDependOnJobs) {
  EXPECT_EQ(digest(run({.jobs = 5, .cases = kCases})), digest(run({.cases = kCases})));
}

TEST(Campaign, EndsAtTheFirstCaseOfTheLastFinding) {
  for (unsigned jobs : {1, 4}) {
    EXPECT_EQ(digest(run({.jobs = jobs, .cases = kCases, .findings = 2})),
              digest(run({.cases = 500})));
  }
}

TEST(Campaign, GoesOnAfterEnoughFindings) {
  Campaign stopped = run({.cases = kCases, .findings = 2});
  EXPECT_EQ(digest(run({.cases = kCases, .findings = 1}, stopped)), digest(stopped));
  EXPECT_EQ(digest(run({.cases = kCases}, stopped)), digest(run({.cases = kCases})));
}

TEST(Campaign, ResumesFromItsFileWhereverItWasInterrupted) {
  Campaign campaign = new_campaign();
  int runs = 0;
  for (StopReason reason = StopReason::Interrupted; reason == StopReason::Interrupted; ++runs) {
    // Checking and reducing both ask for faults, so both get interrupted.
    std::atomic<int> patience = 6 << (2 * runs);
    Language language = toy_language([&](std::uint64_t index) {
      if (--patience == 0) interrupting = true;
      return three_faults(index);
    });
    reason = run_campaign(language, {.jobs = 2, .cases = kCases}, {}, campaign);
    campaign = campaign_from_json(campaign_to_json(campaign), "campaign.json");
  }
  EXPECT_GT(runs, 5);
  EXPECT_EQ(digest(campaign), digest(run({.cases = kCases})));
}

TEST(Campaign, ListsASuspectThatThereWasNoTimeToReduce) {
  int calls = 0;
  Campaign campaign = run({.cases = 1}, new_campaign(), [&](std::uint64_t) {
    interrupting = ++calls == 2;
    return 0;
  });
  ASSERT_EQ(campaign.findings().size(), 1U);
  EXPECT_TRUE(campaign.findings()[0].unfinished());
  EXPECT_EQ(campaign.findings()[0].shown->finding.reduced, "case 0\n");
  EXPECT_TRUE(campaign.findings(Listing::Settled).empty());
}

TEST(Campaign, MergedShardsEqualOneRun) {
  for (std::uint32_t count : {3, 4}) {
    Campaign whole;
    for (std::uint32_t index = count; index-- > 0;) {
      merge_into(whole, run({.cases = kCases}, new_campaign({index, count})), "shard");
    }
    EXPECT_EQ(digest(whole), digest(run({.cases = kCases})));
  }
}

TEST(Campaign, MergesOtherSeedsButNoCaseTwiceAndNoOtherSubject) {
  Campaign whole;
  merge_into(whole, run({.cases = 100}, new_campaign({0, 2})), "a");
  EXPECT_THROW(merge_into(whole, new_campaign({0, 2}), "b"), InputError);
  EXPECT_THROW(merge_into(whole, new_campaign({1, 3}), "b"), InputError);
  Campaign other = run({.cases = 600}, new_campaign({}, "2"));
  other.subject = "theirs";
  EXPECT_THROW(merge_into(whole, other, "b"), InputError);
  other.subject = "";
  merge_into(whole, other, "b");
  EXPECT_EQ(whole.tally.cases, 650U);
  EXPECT_THAT(first_cases(whole), ElementsAre(2, 499));
}

TEST(Campaign, TurnsOurOwnCrashesIntoOneFinding) {
  Campaign campaign = run({.jobs = 2, .cases = 300}, new_campaign(), [](std::uint64_t index) {
    if (index == 40) std::raise(SIGSEGV);
    if (index == 90) std::abort();
    if (index == 200) throw std::logic_error("oops");
    return std::nullopt;
  });
  EXPECT_EQ(campaign.tally.cases, 300U);
  ASSERT_THAT(first_cases(campaign), ElementsAre(40));
  Group group = campaign.findings()[0];
  EXPECT_EQ(group.hits, 3U);
  EXPECT_EQ(group.shown->finding.kind, FindingKind::Crash);
  EXPECT_THAT(group.shown->finding.sides[0].text, HasSubstr("signal 11"));
}

TEST(Campaign, KeepsWhatWasDoneWhenTheSubjectIsLost) {
  Campaign campaign = new_campaign();
  Language language = toy_language([](std::uint64_t index) {
    if (index == 1'000) throw RunError("gone");
    return three_faults(index);
  });
  EXPECT_THROW(run_campaign(language, {.cases = kCases}, {}, campaign), RunError);
  EXPECT_GT(campaign.tally.cases, 0U);
  EXPECT_EQ(digest(run({.cases = kCases}, campaign)), digest(run({.cases = kCases})));
}

TEST(Guard, EndsAnEndlessLoop) {
  std::atomic<bool> for_ever = true;
  auto spin = [&] {
    while (for_ever) {
    }
  };
  std::optional<Mishap> mishap = guarded([&] { guarded(spin); }, std::chrono::seconds(1));
  ASSERT_TRUE(mishap);
  EXPECT_EQ(mishap->kind, FindingKind::Hang);
}

TEST(Shard, PartsHaveEachCaseOnceAndAboutAsMany) {
  for (std::uint32_t count : {1, 2, 3, 7}) {
    for (std::uint64_t cases : {10, 1'000, 600'000}) {
      std::vector<char> owners(cases);
      for (std::uint32_t index = 0; index < count; ++index) {
        Shard shard = {index, count};
        double own = 0;
        for (Range range = shard.first_in({0, cases}); !range.empty();
             range = shard.first_in({range.last, cases})) {
          EXPECT_EQ(range.first / kStride, (range.last - 1) / kStride);
          for (std::uint64_t i = range.first; i < range.last; ++i) ++owners[i];
          own += range.size();
        }
        EXPECT_NEAR(own, 1.0 * cases / count, 1 + 0.1 * cases / count);
      }
      EXPECT_EQ(owners, std::vector<char>(cases, 1));
    }
  }
}

TEST(Shard, CountsFromOneOrFromZero) {
  EXPECT_EQ(Shard::parse("1/4"), (Shard{0, 4}));
  EXPECT_EQ(Shard::parse("0/4"), Shard::parse("4/4"));
  for (const char* text : {"", "3", "5/4", "1/0", "-1/4", "1/4/2", "a/b", "1/99999999999"}) {
    EXPECT_THROW(Shard::parse(text), InputError) << text;
  }
}

}  // namespace
}  // namespace ltac::fuzz

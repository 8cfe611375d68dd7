#include "fuzz/ltac/language.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <csignal>

#include "fuzz/campaign/finding_files.h"
#include "fuzz/campaign/runner.h"
#include "fuzz/ltac/faults/mutants.h"
#include "tests/fuzz/campaign/toy_language.h"

namespace ltac::fuzz {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::HasSubstr;
using testing::UnorderedElementsAre;

const Engine& natural() { return *engines_of(Dialect::Paper).front(); }

bool has_repeat(Expr expr) {
  return expr->kind == ExprKind::Repeat ||
         std::any_of(expr->kids.begin(), expr->kids.end(), has_repeat);
}

Campaign campaign_on(const LtacOptions& options, std::uint64_t cases) {
  Campaign campaign = new_campaign();
  run_campaign(ltac_language(options), {.seed = 1, .cases = cases}, {}, campaign);
  return campaign;
}

Campaign campaign_against(const Engine& engine, std::uint64_t cases) {
  auto make_subject = [&] { return engine_subject(engine, engine.allowance(kCampaignFuel)); };
  return campaign_on({.engines = {&natural()}, .make_subject = make_subject}, cases);
}

TEST(LtacCampaign, ReducesACrashOfOurOwnEngine) {
  Engine fragile = natural();
  fragile.name = "fragile";
  fragile.run = [](ltac::Run& run, Goals focus, Expr tactic) {
    if (has_repeat(tactic)) std::raise(SIGSEGV);
    return natural().run(run, focus, tactic);
  };
  Campaign campaign = campaign_on({.engines = {&natural(), &fragile}}, 100);
  EXPECT_EQ(campaign.tally.cases, 100U);
  ASSERT_EQ(campaign.findings().size(), 1U);
  const Finding& finding = campaign.findings()[0].shown->finding;
  EXPECT_EQ(finding.kind, FindingKind::Crash);
  EXPECT_THAT(finding.reduced, HasSubstr("repeat "));
  EXPECT_EQ(finding.size, 2U);
  EXPECT_THAT(finding.sides.back().text, HasSubstr("signal 11"));
}

TEST(LtacCampaign, GivesTwoFaultsTwoFindings) {
  Engine both = natural();
  both.run = [](ltac::Run& run, Goals focus, Expr tactic) {
    const char* fault = has_repeat(tactic) ? "repeat-keeps-level" : "cut-swaps-goals";
    return find_mutant(fault)->engine.run(run, focus, tactic);
  };
  Campaign campaign = campaign_against(both, 1'000);
  std::vector<std::string> files;
  for (const Group& group : campaign.findings()) files.push_back(group.shown->finding.reduced);
  EXPECT_THAT(files, UnorderedElementsAre(HasSubstr("  cut "), HasSubstr("repeat ")));
}

TEST(LtacCampaign, GivesOneFindingForAFaultThatShowsInManyWays) {
  const Engine& engine = find_mutant("try-cuts")->engine;
  Campaign campaign =
      campaign_on({.cases = {Profile::Backtracking},
                   .engines = {engines_of(engine.dialect).front()},
                   .make_subject = [&] { return engine_subject(engine, kCampaignFuel); }},
                  1'500);
  std::vector<Group> findings = campaign.findings();
  ASSERT_EQ(findings.size(), 1U);
  EXPECT_GT(findings[0].variants.size(), 2U);
  EXPECT_THAT(rule_text(findings[0]), HasSubstr("likely rule TRY: in G (try a)"));
}

TEST(LtacCampaign, QuotesTheRuleFromTheManual) {
  Campaign campaign = campaign_against(find_mutant("first-keeps-level")->engine, 100);
  EXPECT_EQ(rule_text(campaign.findings().at(0)),
            "likely rule FIRST3: exec (first (e:es))  FIRST3  run e = ⊥(n+1)  ⊥n  (semantics.md)");
}

TEST(LtacCampaign, NamesTheDifferencesOfTheDialects) {
  Campaign campaign = campaign_against(*engines_of(Dialect::Coq816).front(), 1'000);
  std::vector<std::string> titles;
  for (const Group& group : campaign.findings()) titles.push_back(group.shown->title());
  EXPECT_THAT(titles,
              AllOf(Contains(HasSubstr("prints once")), Contains(HasSubstr("value `idtac`"))));
  EXPECT_LT(titles.size(), 12U);
}

}  // namespace
}  // namespace ltac::fuzz

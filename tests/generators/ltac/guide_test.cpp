#include <gtest/gtest.h>

#include <set>

#include "generators/ltac/breeder.h"
#include "generators/ltac/edit/edit.h"
#include "generators/ltac/edit/site.h"
#include "generators/ltac/mutators/mutate.h"
#include "generators/ltac/programs/lemma.h"

namespace ltac::gen {
namespace {

Expr tactic(Arena& arena, const std::string& text) {
  return read_tactic(arena, Source("tactic", text), Dialect::Paper);
}

Lemma lemma_with(Arena& arena, const std::string& text) {
  Choices none({});
  Lemma lemma = generate_lemma(arena, none, Profile::Core);
  lemma.sentences = arena.list({Sentence{.tactic = tactic(arena, text)}});
  return finish_lemma(arena, lemma);
}

const Site& site_of(Span<Site> sites, const std::string& text) {
  for (const Site& site : sites) {
    if (site.node->kind != ExprKind::Clause && print_expr(site.node) == text) return site;
  }
  throw std::invalid_argument(text);
}

TEST(Mutants, AreWellFormedWithinTheirProfileAndMostlyNew) {
  constexpr int kLineages = 150;
  constexpr int kGenerations = 6;
  for (Profile profile : {Profile::Core, Profile::Ltac, Profile::Terms, Profile::All}) {
    std::set<std::string> distinct;
    for (int index = 0; index < kLineages; ++index) {
      Arena arena;
      Choices choices(1, index);
      Lemma lemma = generate_lemma(arena, choices, profile);
      for (int generation = 0; generation < kGenerations; ++generation) {
        Lemma donor = generate_lemma(arena, choices, profile);
        // The generator runs a query as a tactic now and then, on purpose.
        bool well_formed = is_well_formed(lemma) && is_well_formed(donor);
        lemma = mutate(arena, choices, profile, {arena, lemma}, {arena, donor});
        Source source("mutant.v", print_script(lemma));
        ASSERT_TRUE(!well_formed || is_well_formed(lemma)) << source.text();
        ASSERT_TRUE(includes(profile, profile_of(lemma))) << source.text();
        ASSERT_EQ(print_script(read_script(arena, source, Dialect::Coq816).front()), source.text());
        distinct.emplace(source.text());
      }
    }
    EXPECT_GT(distinct.size(), 0.9 * kLineages * kGenerations);
  }
}

TEST(Mutants, KeepByAfterATacticThatTakesIt) {
  Arena arena;
  const Stock parent(arena, lemma_with(arena, "assert True by split"));
  for (int index = 0; index < 200; ++index) {
    Choices choices(1, index);
    Lemma mutant = mutate(arena, choices, Profile::Terms, parent, parent);
    ASSERT_TRUE(is_well_formed(mutant)) << print_script(mutant);
  }
}

TEST(Sites, KeepVariablesWithTheirBindersAndKinds) {
  Arena arena;
  Span<Site> sites = sites_of(
      arena, tactic(arena, "(let x := 7 in fail x; split; let x := left in right); exfalso"));
  const Site& use = site_of(sites, "fail x");
  EXPECT_TRUE(can_move(use, site_of(sites, "split")));
  EXPECT_FALSE(can_move(use, site_of(sites, "right")));
  EXPECT_FALSE(can_move(use, site_of(sites, "exfalso")));
  EXPECT_FALSE(site_of(sites, "7").is_command());
  EXPECT_TRUE(site_of(sites, "left").takes(use.node));
  EXPECT_FALSE(site_of(sites, "left").takes(site_of(sites, "7").node));
}

TEST(Novelty, TellsLevelsAndStacksOfHandlersApart) {
  Arena arena;
  Novelty novelty(*engines_of(Dialect::Paper).front());
  auto is_new = [&](const char* text) { return !novelty.explore(lemma_with(arena, text)).empty(); };
  EXPECT_TRUE(is_new("first [ repeat fail 3 ]"));
  EXPECT_FALSE(is_new("first [ repeat fail 3 | split ]"));
  EXPECT_TRUE(is_new("repeat first [ fail 3 ]"));
  EXPECT_TRUE(is_new("first [ repeat fail 2 ]"));
  EXPECT_FALSE(is_new("let f := fun g => g g in f f"));
}

TEST(Guide, GivesTheSameCasesInAnyOrder) {
  Arena arena;
  LemmaGuide in_order(Profile::Core, 5);
  std::vector<std::string> cases;
  for (std::uint64_t index = 0; index < kEpoch + 500; ++index) {
    arena.reset();
    cases.push_back(print_script(in_order.make(arena, index)));
  }
  EXPECT_GT(in_order.kept().size(), 50U);
  LemmaGuide jumping(Profile::Core, 5);
  for (std::uint64_t first : {kEpoch + 400, kEpoch + 100, kEpoch - 20, std::uint64_t{700}}) {
    for (std::uint64_t index = first; index < first + 40; ++index) {
      ASSERT_EQ(print_script(jumping.make(arena, index)), cases[index]) << index;
    }
  }
}

}  // namespace
}  // namespace ltac::gen

#include <gtest/gtest.h>

#include <map>
#include <set>

#include "fuzz/ltac/judge.h"
#include "generators/ltac/cases.h"
#include "generators/ltac/edit/edit.h"
#include "generators/ltac/enumerate.h"
#include "generators/ltac/programs/lemma.h"
#include "tests/support/scripts.h"

namespace ltac::gen {
namespace {

Dialect dialect_for(Profile profile) {
  return includes(profile, Profile::Backtracking) ? Dialect::Coq816 : Dialect::Paper;
}

void expect_sound(const Lemma& lemma, Profile profile) {
  std::string text = print_script(lemma);
  test::Scripts scripts;
  // The corners of today's Coq include unbound words and terms in the place of tactics.
  ASSERT_TRUE(is_well_formed(lemma) || includes(profile, Profile::Backtracking)) << text;
  ASSERT_TRUE(includes(profile, profile_of(lemma))) << text;
  ASSERT_EQ(scripts.error(text, dialect_for(profile)), "") << text;
  // The plain spelling shows the shape of the tree.
  Lemma plain = lemma;
  plain.spelling = 0;
  ASSERT_EQ(print_script(scripts.read(text, dialect_for(profile)).front()), print_script(plain))
      << text;
}

class EachProfile : public ::testing::TestWithParam<Profile> {};

TEST_P(EachProfile, CasesAreClosedWithinTheProfileAndReadBack) {
  Arena arena;
  for (Strategy strategy : {Strategy::Random, Strategy::Exhaustive}) {
    for (std::uint64_t index = 0; index < 2000 && !HasFailure(); ++index) {
      arena.reset();
      expect_sound(make_case(arena, {GetParam(), strategy}, 11, index * 97), GetParam());
    }
  }
}

TEST_P(EachProfile, AnyBytesMakeACase) {
  Arena arena;
  for (std::uint8_t byte : {0, 1, 99, 255}) {
    std::vector<std::uint8_t> bytes(4096, byte);
    Choices choices(bytes);
    expect_sound(generate_lemma(arena, choices, GetParam()), GetParam());
  }
}

TEST_P(EachProfile, EnginesAgreeOnAMixOfOutcomes) {
  constexpr std::uint64_t kCases = 10'000;
  fuzz::LtacJudge judge(engines_of(dialect_for(GetParam())), fuzz::kCampaignFuel);
  Arena arena;
  std::map<OutcomeKind, std::uint64_t> outcomes;
  for (std::uint64_t index = 0; index < kCases; ++index) {
    arena.reset();
    Lemma lemma = make_case(arena, {GetParam()}, 12, index);
    fuzz::LtacVerdict verdict = judge.judge(lemma);
    ASSERT_EQ(verdict.disagreement, std::nullopt) << print_script(lemma);
    ++outcomes[verdict.outcome];
  }
  EXPECT_GT(outcomes[OutcomeKind::Goals], kCases * 3 / 10);
  EXPECT_GT(outcomes[OutcomeKind::Fail], kCases * 3 / 10);
  EXPECT_LT(outcomes[OutcomeKind::Timeout] + outcomes[OutcomeKind::Unsupported], kCases * 3 / 100);
}

INSTANTIATE_TEST_SUITE_P(Generator, EachProfile,
                         ::testing::Values(Profile::Core, Profile::Ltac, Profile::Terms,
                                           Profile::Backtracking, Profile::All),
                         [](const auto& each) { return std::string(name_of(each.param)); });

TEST(Generator, OnlyThePaperGetsInfo) {
  for (const DialectRow& row : kDialects) {
    Arena arena;
    std::size_t count = 0;
    for (std::uint64_t index = 0; index < 3000; ++index, arena.reset()) {
      Lemma lemma = make_case(arena, {.profile = Profile::Ltac, .dialect = row.dialect}, 1, index);
      count += print_script(lemma).find("info ") != std::string::npos;
    }
    EXPECT_EQ(count > 0, row.semantics == Semantics::Paper) << row.name;
  }
}

TEST(Generator, CoreTacticsAverageAtLeast180Characters) {
  constexpr std::uint64_t kCases = 3000;
  Arena arena;
  std::size_t characters = 0;
  for (std::uint64_t index = 0; index < kCases; ++index) {
    arena.reset();
    characters += print_expr(make_case(arena, {}, 1, index).sentences[0].tactic).size();
  }
  EXPECT_GE(characters / kCases, 180U);
}

TEST(Generator, CoreCasesPrintNoTacticOrFunction) {
  Arena arena;
  for (std::uint64_t index = 0; index < 30'000; ++index) {
    arena.reset();
    Lemma lemma = make_case(arena, {}, 1, index);
    Outcome outcome = run_lemma(arena, *find_engine(Dialect::Paper, "fast"), lemma, {.fuel = 500});
    for (const Printed* each = outcome.last_printed; each != nullptr; each = each->previous) {
      for (const Value& value : each->values)
        ASSERT_LT(value.kind, ValueKind::Tactic) << print_script(lemma);
    }
  }
}

TEST(Enumeration, ListsEachSmallProgramOnceInOrderOfSize) {
  Arena arena;
  std::set<std::string> seen;
  for (std::uint32_t nodes = 1; nodes <= 4; ++nodes) {
    for (std::uint64_t index = seen.size(); index < count_enumerated(Profile::Core, nodes);
         ++index) {
      arena.reset();
      Lemma lemma = enumerated_lemma(arena, Profile::Core, index);
      ASSERT_EQ(program_size(lemma), nodes);
      ASSERT_TRUE(seen.insert(print_script(lemma)).second) << print_script(lemma);
    }
  }
  test::Scripts scripts;
  for (const char* program : {"let x1 := 1 in repeat fail x1.", "fun x1 => x1 x1.",
                              "first [ progress split | fail 2 ]."}) {
    EXPECT_TRUE(seen.contains(print_script(scripts.lemma(": A -> B -> A", program)))) << program;
  }
}

}  // namespace
}  // namespace ltac::gen

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "fuzz/ltac/faults/mutants.h"
#include "fuzz/ltac/investigate.h"
#include "generators/ltac/edit/edit.h"
#include "generators/ltac/programs/lemma.h"
#include "tests/support/scripts.h"

namespace ltac::fuzz {
namespace {

/// The kind of the outcome and its level, in the dialect that has every form.
std::pair<OutcomeKind, Level> gist(const Lemma& lemma) {
  Arena arena;
  Outcome outcome =
      run_lemma(arena, *engines_of(Dialect::Coq816).front(), lemma, {.fuel = kCampaignFuel});
  return {outcome.kind, outcome.level};
}

RC_GTEST_PROP(Reducer, KeepsItsInvariants, ()) {
  auto bytes = *rc::gen::noShrink(rc::gen::resize(
      100, rc::gen::container<std::vector<std::uint8_t>>(400, rc::gen::arbitrary<std::uint8_t>())));
  Profile profile = *rc::gen::element(Profile::Core, Profile::Ltac, Profile::All);
  Arena arena;
  gen::Choices choices(bytes);
  Lemma original = gen::generate_lemma(arena, choices, profile);
  // Asking for a part of the size leaves the reducer many steps to take.
  auto interesting = [&, wanted = gist(original),
                      least = std::min(6U, program_size(original))](const Lemma& lemma) {
    RC_ASSERT(gen::is_well_formed(lemma) || !gen::is_well_formed(original));
    RC_ASSERT(includes(profile_of(original), profile_of(lemma)));
    return program_size(lemma) >= least && gist(lemma) == wanted;
  };
  Lemma reduced = reduce(arena, original, interesting);
  std::string text = print_script(reduced);
  RC_ASSERT(program_size(reduced) <= program_size(original));
  RC_ASSERT(print_script(reduce(arena, original, interesting)) == text);
  test::Scripts scripts;
  RC_ASSERT(interesting(scripts.read(text, Dialect::Coq816).front()));
}

TEST(Reducer, TakesATacticOnItsOwnAndLeavesItsLeavesAlone) {
  Arena arena;
  Source source("tactic", "let n := 2 in try (intro; first [ apply (f x) | split; fail n ])");
  Expr reduced = reduce_tactic(arena, read_tactic(arena, source, Dialect::Coq816), [](Expr tactic) {
    std::string text = print_expr(tactic);
    return text.find("apply") != std::string::npos && text.find("fail n") != std::string::npos;
  });
  EXPECT_EQ(print_expr(reduced), "let n := idtac in apply (f x); fail n");
}

TEST(Reducer, KeepsTheParenthesesThatAReaderNeeds) {
  test::Scripts scripts;
  Lemma lemma =
      scripts.read("Goal True. repeat idtac; idtac + idtac; try idtac. Abort.", kNewestDialect)
          .front();
  std::string proof = print_expr(lemma.sentences[0].tactic);
  Arena arena;
  Lemma reduced = reduce(arena, lemma, [&](const Lemma& candidate) {
    return print_expr(candidate.sentences[0].tactic) == proof;
  });
  EXPECT_EQ(print_sentence(reduced.sentences[0], reduced.spelling),
            "(repeat idtac); (idtac + idtac); try idtac.");
}

class Findings : public ::testing::Test, public test::Scripts {
 protected:
  std::string reduced(const char* fault, const char* statement, const char* proof) {
    LtacJudge judge({engines_of(Dialect::Paper).front()}, kCampaignFuel,
                    engine_subject(find_mutant(fault)->engine, kCampaignFuel));
    Lemma original = lemma(statement, proof);
    std::optional<FindingKind> kind = judge.judge(original).disagreement;
    return kind ? investigate(judge, original, *kind).reduced : "no disagreement";
  }
  std::string file(const char* statement, const char* proof) {
    return print_script(lemma(statement, proof));
  }
};

TEST_F(Findings, OneFaultGivesOneFile) {
  std::string expected = file(": A", "first [ fail 1 ].");
  EXPECT_EQ(
      reduced("first-keeps-level", "(K : C) : B /\\ C", "split; first [ left | fail 7 | idtac ]."),
      expected);
  EXPECT_EQ(reduced("first-keeps-level", ": C -> B",
                    "let go := fun n => first [ intro; fail n ] in progress go ltac:(3)."),
            expected);
}

TEST_F(Findings, TheGoalShrinksAndNamesAreCanonical) {
  EXPECT_EQ(
      reduced("one-instance", "(H7 : C /\\ B) (H4 : B) : C -> C",
              "intro; match goal with [ zz : ?q |- _ ] => idtac \"saw\" q; fail end."),
      file("(H1 : A) (H2 : A) : A", "match goal with | [ h : _ |- _ ] => idtac \"m1\"; fail end."));
}

TEST_F(Findings, ShadowingThatTheFaultNeedsStays) {
  EXPECT_EQ(
      reduced("let-does-not-shadow", ": A", "let u := 5 in let w := 2 in let u := w in fail u."),
      file(": A", "let x := idtac in let x := 1 in fail x."));
}

}  // namespace
}  // namespace ltac::fuzz

// Corners of the encoding in UCC that generated cases seldom reach.
#include "oracle/ltac/paper/ucc.h"

#include <gmock/gmock.h>

#include "oracle/ltac/paper/natural.h"
#include "oracle/ltac/run/outcome.h"
#include "oracle/ucc/reader.h"

namespace ltac::paper {
namespace {

std::string repeated(const std::string& text, int times) {
  std::string all;
  for (int i = 0; i < times; ++i) all += text;
  return all;
}

class UccEngine : public testing::Test {
 protected:
  Lemma read(const std::string& tactic) {
    source_.emplace("t.v", R"(Parameters A B C : Prop.
        Ltac all_parts := try (split; all_parts).
        Lemma t (H : A) : A /\ B /\ C /\ A. )" +
                               tactic + ". Abort.");
    return read_script(arena_, *source_, Dialect::Paper).front();
  }
  Outcome run(const std::string& tactic) { return run_lemma(arena_, ucc_engine(), read(tactic)); }

  Arena arena_;
  std::optional<Source> source_;
};

TEST_F(UccEngine, LevelsAreLoweredAcrossEveryCarry) {
  for (Level level : {3, 4, 5, 6, 7, 8, 9, 64, 65, 66, 1 << 30, 2'147'483'647}) {
    Outcome outcome =
        run("let n := " + std::to_string(level) + " in first [ first [ repeat fail n ] ]");
    EXPECT_EQ(outcome.kind, OutcomeKind::Fail);
    EXPECT_EQ(outcome.level, level - 3);
    EXPECT_LT(outcome.spent, 200);
  }
}

TEST_F(UccEngine, BranchesFitTheGoals) {
  const std::pair<const char*, int> goals_left[] = {
      {"[ exact H | | | exact H ]", 2},
      {"[ | | ]", -1},
      {"[ | | | | ]", -1},
      {"[ exact H | idtac .. | exact H ]", 2},
      {"[ exact H | | fail .. | | exact H ]", 2},
      {"[ | | | fail .. | | ]", -1},
      {"[ exact H | cut A .. ]", 6},
      {"[ cut A .. | exact H ]", 6},
  };
  for (const auto& [branches, count] : goals_left) {
    Outcome outcome = run(std::string("all_parts; ") + branches);
    int left = outcome.kind == OutcomeKind::Fail ? -1 : static_cast<int>(outcome.goals.size());
    EXPECT_EQ(left, count) << branches;
  }
}

TEST_F(UccEngine, ADeepScopeIsNoHang) {
  std::string tactic = "let t := idtac in " + repeated("let x := 1 in ", 3000) + "first [ (" +
                       repeated("t; ", 3000) + "fail x) ]";
  Lemma lemma = read(tactic);
  Outcome natural = run_lemma(arena_, natural_engine(), lemma);
  Outcome ucc =
      run_lemma(arena_, ucc_engine(), lemma, {.fuel = ucc_engine().allowance(natural.spent)});
  EXPECT_EQ(ucc.kind, OutcomeKind::Fail);
  EXPECT_EQ(ucc.calls, natural.calls);
}

TEST_F(UccEngine, TheListingIsUccWithOnlyTheHostsWordsLeftOpen) {
  Lemma lemma = read(R"(let rec f x := match goal with h : ?p |- _ => idtac "a
      b" h x; all_parts end in f 2)");
  UccLister lister(kDefaultFuel);
  std::string text(ucc_runtime_text());
  for (int copy = 0; copy < 2; ++copy) text += lister.list(lemma).value();
  EXPECT_THAT(text, testing::HasSubstr("{fn 2:all_parts = "));
  EXPECT_THAT(text, testing::HasSubstr("is the pattern [ h : ?p |- _ ]"));
  auto host = [](std::string_view name) -> std::optional<ucc::Cell> {
    if (name[0] != '!' && name[0] != '#') return std::nullopt;
    return ucc::Op::Drop;
  };
  EXPECT_NO_THROW(ucc::read_program(arena_, text, host)) << text;
  EXPECT_EQ(UccLister(10).list(lemma), std::nullopt);
}

}  // namespace
}  // namespace ltac::paper

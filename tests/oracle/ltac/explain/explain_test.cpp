#include "oracle/ltac/explain/explain.h"

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace ltac::explain {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

constexpr std::string_view kHead =
    "Parameters A B : Prop. Lemma t (H1 : A) (H2 : B) : A -> B -> A /\\ B.\n";

Explanation explain(std::string_view tactic, const Options& options = {}) {
  Arena arena;
  Source source("t.v", fmt::format("{}{}. Abort.", kHead, tactic));
  return explain_lemma(read_script(arena, source, options.dialect)[0], options);
}

/// "lowered first@6" for each remark but the lists of instances, with its column from 0.
std::vector<std::string> outline(const Explanation& explanation) {
  std::vector<std::string> lines;
  for (const Remark& remark : explanation.remarks) {
    if (remark.kind == RemarkKind::Tried) continue;
    lines.push_back(
        fmt::format("{} {}@{}", name_of(remark.kind), remark.construct, remark.at - kHead.size()));
  }
  return lines;
}

class Explain : public testing::TestWithParam<Dialect> {
 protected:
  static Explanation of(std::string_view tactic) { return explain(tactic, {GetParam()}); }
};
INSTANTIATE_TEST_SUITE_P(Dialects, Explain, testing::Values(Dialect::Paper, Dialect::Coq816));

TEST_P(Explain, NamesWhatLowersAndWhatCatches) {
  Explanation it = of("try (repeat match goal with _ => first [ fail 3 ] end)");
  EXPECT_THAT(outline(it), ElementsAre("raised fail@41", "lowered first@33", "lowered match@12",
                                       "lowered repeat@5", "caught try@0"));
  EXPECT_THAT(it.remarks.back().text, HasSubstr("`fail 4` would have escaped"));
  EXPECT_FALSE(it.elsewhere);
}

TEST_P(Explain, SaysWhichLevelWouldHaveBeenCaught) {
  Explanation it = of("try solve [ fail 5 ]");
  EXPECT_THAT(outline(it),
              ElementsAre("raised fail@12", "lowered solve@4", "lowered try@0", "escaped try@0"));
  EXPECT_EQ(it.remarks.back().level, 3);
  EXPECT_THAT(it.remarks.back().text, HasSubstr("`try` would have caught `fail 1`"));
}

TEST_P(Explain, SaysWhyBranchesDoNotFit) {
  EXPECT_THAT(of("split; [ idtac | idtac | idtac ]").remarks[0].text,
              HasSubstr("need 3 goals, and there are 2 goals"));
  EXPECT_THAT(of("idtac; [ idtac | idtac .. | idtac ]").remarks[0].text,
              HasSubstr("need at least 2 goals, and there is 1 goal"));
}

TEST(ExplainModern, SaysWhichGoalASelectorMisses) {
  auto why = [](std::string_view tactic) {
    return explain(tactic, {Dialect::Coq816}).remarks[0].text;
  };
  EXPECT_THAT(why("split; only 1, 3: idtac"), HasSubstr("names goal 3, and there are 2 goals"));
  EXPECT_THAT(why("split; only 2-1: idtac"), HasSubstr("the empty range 2-1"));
}

TEST_P(Explain, AdvisesAMatchOnlyToAScriptThatHasNone) {
  auto advice = [](std::string_view tactic) { return of(tactic).remarks.back().details; };
  EXPECT_THAT(advice("let t := constr:(H1) in (t || fail)"),
              Contains(HasSubstr("clauses of a `match`")));
  EXPECT_THAT(advice("let t := constr:(H1) in match goal with _ => t end"),
              Not(Contains(HasSubstr("clauses of a `match`"))));
}

TEST_P(Explain, ListsTheHypothesesThatAMatchTried) {
  Explanation it = of("match goal with h : _ |- _ => exact h end");
  EXPECT_THAT(it.remarks[0].details,
              ElementsAre("in the goal H1 : A, H2 : B ⊢ A -> B -> A /\\ B",
                          "  clause 1 with h := H2 : B", "  clause 1 with h := H1 : A"));
  EXPECT_THAT(it.remarks[1].text, HasSubstr("(2 times)"));
}

TEST_P(Explain, NamesAPitfallOnlyWhereItOccurs) {
  const std::vector<std::array<std::string, 3>> cases{
      {"pitfall match-in-let@9", "let x := match goal with _ => intro end in x",
       "let x := (idtac; match goal with _ => intro end) in x"},
      {"pitfall match-in-let@35",
       "let f := fun x => x in try f ltac:(match H1 with _ => intro end)",
       "let x := match goal with _ => 1 end in match goal with _ => intro end"},
      {"pitfall early-fresh@9", "let h := fresh in (intro h; intro h)",
       "let h := fresh in (intro h; intro H1)"},
      {"pitfall term-as-tactic@4", "try constr:(H1)", "try 1"},
  };
  for (const auto& [pitfall, trapped, safe] : cases) {
    EXPECT_THAT(outline(of(trapped)), Contains(pitfall)) << trapped;
    EXPECT_THAT(outline(of(safe)), Not(Contains(HasSubstr("pitfall")))) << safe;
  }
}

TEST_P(Explain, SaysWhenTheOtherDialectDiffers) {
  Explanation it = of("let x := match goal with _ => intro end in idtac");
  ASSERT_TRUE(it.elsewhere);
  EXPECT_EQ(it.elsewhere->kind,
            GetParam() == Dialect::Paper ? OutcomeKind::Goals : OutcomeKind::Fail);
}

TEST_P(Explain, PointsAtTheLoopOfATimeout) {
  Explanation it = explain("intro; try (repeat exfalso; repeat cut A)", {GetParam(), 5'000});
  EXPECT_THAT(outline(it), Contains("loop @28"));
  EXPECT_THAT(outline(it), Not(Contains(HasSubstr("try"))));
}

TEST(ExplainLimit, KeepsTheFailureThatEndsTheSentence) {
  Explanation it = explain("try left; try right; try exact I; fail", {.limit = 1});
  EXPECT_THAT(outline(it), ElementsAre("raised exact I@25", "caught try@21", "raised fail@34",
                                       "escaped fail@34"));
  EXPECT_EQ(it.untold, 2U);
}

}  // namespace
}  // namespace ltac::explain

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "generators/ltac/programs/lemma.h"
#include "oracle/ltac/trace/trace_lemma.h"
#include "oracle/trace/render.h"

namespace ltac::trace {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

Trace trace(std::string_view engine, std::string_view tactic, const Limits& limits = {}) {
  Arena arena;
  Source source("t.v", fmt::format("Parameter A : Prop. Lemma t (H : A) : A. {}. Abort.", tactic));
  return trace_lemma(*find_engine(Dialect::Paper, engine),
                     read_script(arena, source, Dialect::Paper)[0], 20'000, limits);
}

std::vector<std::string> lines(const Trace& trace) {
  std::vector<std::string> out;
  out.reserve(trace.steps.size());
  for (const Step& step : trace.steps) {
    out.push_back(fmt::format("{} {}: {}{}{}", step.depth, step.rule, step.text,
                              step.result.empty() ? "" : " = ", step.result));
  }
  return out;
}

TEST(Trace, EachEngineSpeaksItsOwnTerms) {
  EXPECT_THAT(lines(trace("natural", "fail 2")),
              ElementsAre("0 EEX2: run G1 ▷ fail 2 = ⊥2", "1 VAL: eval G1 ▷ fail 2 = fail 2",
                          "1 FAIL: exec G1 ▷ fail 2 = ⊥2"));
  EXPECT_THAT(
      lines(trace("machine", "fail 2")),
      ElementsAre("0 run: ⟨G1, fail 2, Nil⟩ee", "0 eval.value: ⟨G1, fail 2, EExpr(G1) : Nil⟩v",
                  "0 EExpr.tactic: ⟨EExpr(G1) : Nil, fail 2⟩v", "0 exec.fail: ⟨G1, fail 2, Nil⟩x"));
  EXPECT_THAT(lines(trace("reduction", "idtac")),
              ElementsAre("0 goal_val: exec G1 ▷ ⟦G1 ▷ idtac⟧", "0 execg_tac: ⟦exec G1 ▷ idtac⟧",
                          "0 idtac: ⟦G1 ▷ idtac⟧"));
}

TEST(Trace, VariablesShowTheirValues) {
  for (std::string_view engine : {"natural", "machine", "reduction", "fast"}) {
    EXPECT_THAT(lines(trace(engine, "match goal with h : ?p |- _ => cut (p /\\ p); clear h end")),
                Contains(HasSubstr("cut (A /\\ A); clear H")))
        << engine;
  }
}

TEST(Trace, ALongRunKeepsItsEnds) {
  Trace whole = trace("machine", "do 50 idtac", {.steps = 10'000});
  Trace cut = trace("machine", "do 50 idtac", {.steps = 8});
  ASSERT_EQ(cut.steps.size(), 8U);
  EXPECT_EQ(cut.total_steps, whole.steps.size());
  EXPECT_EQ(lines(cut)[5], lines(whole)[5]);
  EXPECT_EQ(lines(cut).back(), lines(whole).back());
  EXPECT_THAT(render_text(cut), HasSubstr(fmt::format("{} steps are cut", cut.total_steps - 8)));
}

TEST(Trace, AValueOfExponentialSizeIsCutShort) {
  std::string tactic = "let x := idtac in ";
  for (int i = 0; i < 60; ++i) tactic += "let x := (x; x) in ";
  for (const Step& step : trace("natural", tactic + "x", {.width = 100}).steps) {
    EXPECT_LE(step.text.size(), 300U);
  }
}

TEST(Trace, ClipCountsCharacters) {
  EXPECT_EQ(clip("⊥⊥⊥⊥⊥⊥⊥⊥", 8), "⊥⊥⊥⊥⊥⊥⊥⊥");
  EXPECT_EQ(clip("⊥1⊥2⊥3⊥4⊥5", 8), "⊥1⊥2⊥…⊥5");
}

TEST(Trace, TextStaysTextInThePage) {
  Trace it = trace("natural", "idtac \"</table><b>\"");
  std::string page = render_html({&it, 1});
  EXPECT_THAT(page, HasSubstr("&lt;/table&gt;&lt;b&gt;"));
  EXPECT_THAT(page, Not(HasSubstr("<b>")));
}

TEST(Trace, WatchingChangesNoOutcome) {
  for (Dialect dialect : {Dialect::Paper, Dialect::Coq816}) {
    for (std::uint64_t index = 0; index < 100; ++index) {
      Arena arena;
      gen::Choices choices(1, index);
      Lemma lemma = gen::generate_lemma(arena, choices, widest_profile(dialect));
      for (const Engine* engine : engines_of(dialect)) {
        // An engine may count its fuel otherwise when it shows each step.
        Outcome plain = run_lemma(arena, *engine, lemma, {3'000});
        bool ends = plain.kind != OutcomeKind::Timeout;
        Trace it = trace_lemma(*engine, lemma, ends ? 300'000 : 300, {.steps = 60});
        EXPECT_EQ(it.outcome, summarize(answer_of(lemma, plain))) << engine->name << '\n'
                                                                  << print_script(lemma);
        // No engine runs a sentence whose selector names a goal that is not there.
        EXPECT_EQ(it.steps.empty(), plain.spent == 0) << print_script(lemma);
      }
    }
  }
}

}  // namespace
}  // namespace ltac::trace

// The examples of the Mtac paper end as it says.
#include <gmock/gmock.h>

#include "oracle/mtac/trace.h"
#include "tests/oracle/mtac/answers.h"

namespace ltac::mtac {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::EndsWith;
using testing::Gt;
using testing::Lt;
using testing::StartsWith;

TEST(MtacExamples, SearchGivesTheProofOfExample3) {
  auto all = answers(example("search.v"));
  EXPECT_EQ(all["example3"], "ret in_or_app [h] [] h (or_introl (in_eq h []))");
  EXPECT_EQ(all["appended"], "ret in_or_app [z; y; h] [x] x (or_intror (in_eq x []))");
  EXPECT_EQ(all["missing"], "raise Absent");
}

TEST(MtacExamples, TautologiesAreProvedWithAListAndWithAHashTable) {
  auto listed = answers(example("tauto.v"));
  EXPECT_EQ(listed["truths"], "ret conj I (or_intror I)");
  EXPECT_EQ(listed["witness"],
            "ret fun (x : nat -> Prop) (x0 : nat) (H : x x0) => ex_intro x x0 H");
  EXPECT_EQ(listed["no_witness"], "raise NoProof");
  auto hashed = answers(example("hashed_tauto.v"));
  EXPECT_EQ(hashed["swap"], "ret fun (H : A) (H0 : B) => conj H0 H");
  EXPECT_EQ(hashed["swap"], listed["swap"]);
  EXPECT_EQ(hashed["forgotten"], "raise NoProof");
  EXPECT_EQ(hashed["with_holes"], "ret fun x : nat => ex_intro (fun n : nat => n <= x) ?u ?u0");
}

TEST(MtacExamples, NoaliasAndCompareProveWhatHoldsAndNoMore) {
  auto noalias = answers(example("noalias.v"));
  EXPECT_THAT(noalias["apart"], StartsWith("ret conj (first_x x1 (in_eq x2 [x3]) "));
  EXPECT_EQ(noalias["unknown"], "raise Absent");
  auto compare = answers(example("compare.v"));
  EXPECT_THAT(compare["in_bounds"], AllOf(StartsWith("ret sound "), EndsWith(" eq_refl")));
  EXPECT_EQ(compare["out_of_bounds"], "raise NotBelow");
}

TEST(MtacExamples, HandlersTellExceptionsApart) {
  auto all = answers(example("exceptions.v"));
  EXPECT_EQ(all["silent"], R"(ret "")");
  EXPECT_EQ(all["greeted"], R"(ret "world")");
  EXPECT_EQ(all["echoed"], R"(ret "again")");
  EXPECT_EQ(all["passed_on"], "raise Unexpected");
}

TEST(MtacExamples, ContextualTypesKeepAbstractionSound) {
  auto all = answers(example("parameters.v") + R"(
    Definition both := ltac:(mrun (\nu A : Type, p <- two_types A; let p := rcbv p in ret p)).)");
  EXPECT_EQ(all["both"], "ret (?u@{A:=nat}, ?u@{A:=bool})");
  EXPECT_EQ(all["example4"], "ret false");
  EXPECT_EQ(all["example5"], "blocked dependency");
}

TEST(MtacExamples, StateDoesNotOutliveItsParameters) {
  auto all = answers(example("state.v"));
  EXPECT_EQ(all["counted"], "ret 1");
  EXPECT_EQ(all["wrong"], "blocked null-cell");
  EXPECT_EQ(all["beyond"], "raise OutOfBounds");
  EXPECT_EQ(all["forged"], "blocked wrong-type");
  EXPECT_THAT((std::array{all["plain"], all["simplified"], all["head_only"]}),
              ElementsAre("ret 1 + 1", "ret 2", "ret S (0 + 1)"));
}

/// The small steps that a prover takes on `p1 -> ... -> pn -> p1 /\ ... /\ pn`.
double steps(const std::string& file, const std::string& prover, int n) {
  std::string atoms;
  std::string premises;
  std::string conjunction;
  for (int i = 1; i <= n; ++i) {
    std::string atom = "p" + std::to_string(i);
    atoms += " " + atom;
    premises += atom + " -> ";
    conjunction += (i == 1 ? "" : " /\\ ") + atom;
  }
  std::string text = example(file) + "Parameters" + atoms +
                     " : Prop. Definition all := ltac:(mrun (" + prover + " (" + premises +
                     conjunction + "))).";
  Arena arena;
  fuzz::MtacJudge judge(fuzz::mtac_engines_named({"small-step"}), 10 * kDefaultFuel, false);
  fuzz::MtacVerdict verdict = judge.explain(read_script(arena, text).definitions.back());
  EXPECT_EQ(verdict.answer.ending, Ending::Ret);
  return static_cast<double>(verdict.steps);
}

// When n doubles, a quadratic count gains four times what it gained last time, a linear one twice.
TEST(MtacExamples, StepsAreQuadraticWithAListAndLinearWithAHashTable) {
  auto gain = [](const std::string& file, const std::string& prover) {
    double middle = steps(file, prover, 32);
    return (steps(file, prover, 64) - middle) / (middle - steps(file, prover, 16));
  };
  EXPECT_THAT(gain("tauto.v", "first_order []"), AllOf(Gt(3.4), Lt(4.0)));
  EXPECT_THAT(gain("hashed_tauto.v", "hashed"), AllOf(Gt(1.8), Lt(2.2)));
}

TEST(MtacExamples, TheTraceOfExample3HasThePapersSteps) {
  std::string text = example("search.v");
  Arena arena;
  Definition example3 = read_script(arena, text).definitions[0];
  std::vector<std::string> rules;
  for (const trace::Step& step : trace_definition(example3, engines()[0], kDefaultFuel, {}).steps) {
    if (step.rule != "EREDUC") rules.push_back(step.rule);
  }
  EXPECT_THAT(rules, ElementsAre("EFIX", "EMMATCH", "EFIX", "EMMATCH", "EBINDR", "ETRYR"));
  trace::Trace derivation = trace_definition(example3, engines()[1], kDefaultFuel, {});
  EXPECT_EQ(derivation.steps[0].result, derivation.outcome);
}

}  // namespace
}  // namespace ltac::mtac

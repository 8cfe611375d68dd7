#include <gmock/gmock.h>

#include "fuzz/mtac/faults.h"
#include "fuzz/mtac/language.h"
#include "fuzz/mtac/mtac2.h"
#include "generators/mtac/programs.h"
#include "generators/mtac/vocabulary.h"
#include "tests/oracle/mtac/answers.h"
#include "tests/oracle/mtac/cases.h"

namespace ltac::fuzz {
namespace {

using testing::HasSubstr;
using testing::IsEmpty;

Finding first_finding(std::string_view mutant) {
  std::unique_ptr<Checker> checker = mtac_language({.mutant = std::string(mutant)}).make_checker(1);
  constexpr std::uint64_t kBatch = 100;
  Tally tally;
  for (std::uint64_t first = 0; first < 20'000; first += kBatch) {
    std::vector<Suspect> suspects = checker->check(first, first + kBatch, tally);
    if (!suspects.empty()) return checker->investigate(suspects[0]);
  }
  ADD_FAILURE() << mutant << " is not found";
  return {.sides = {Side()}};
}

TEST(MtacFuzzer, EnginesAgreeAndEveryRuleFires) {
  Tally tally;
  EXPECT_THAT(mtac_language({}).make_checker(1)->check(0, 5'000, tally), IsEmpty());
  EXPECT_GT(tally.compared, 4'900);
  for (const auto& [engine, rules] : tally.rules) {
    for (const auto& [rule, count] : rules) EXPECT_GT(count, 0) << engine << " " << rule;
  }
}

TEST(MtacFuzzer, APrintedProgramReadsBackWithTheSameOutcome) {
  MtacJudge judge(mtac_engines_named({"big-step"}), kMtacCampaignFuel, false);
  for (std::uint64_t index = 0; index < 1'500; ++index) {
    Arena arena;
    gen::Choices choices(2, index);
    mtac::Program program = generate_mtac(arena, choices, gen::MtacProfile::Paper);
    std::string text = gen::mtac_file(program);
    mtac::Script script = mtac::read_script(arena, text);
    if (!script.errors.empty()) {
      ADD_FAILURE() << script.errors[0].what() << "\n" << gen::mtac_sentence(program);
      continue;
    }
    mtac::Answer made = judge.check(*gen::mtac_vocabulary().signature, program).answer;
    mtac::Answer read = judge.explain(script.definitions.at(0)).answer;
    EXPECT_TRUE(made.ending == read.ending && made.block == read.block)
        << summarize(read) << "\n"
        << gen::mtac_sentence(program);
  }
}

TEST(MtacFuzzer, FindsAndReducesEverySeededFault) {
  for (const MtacFault& fault : mtac_faults()) {
    Finding finding = first_finding(fault.engine.name);
    EXPECT_FALSE(finding.flaky) << finding.original;
    EXPECT_LE(finding.size, 12) << fault.engine.name << "\n" << finding.reduced;
  }
}

TEST(MtacFuzzer, TheTheoremsCatchTheUnsoundFaults) {
  EXPECT_THAT(first_finding("abs-unchecked").sides.back().text +
                  first_finding("abs-ignores-type").sides.back().text,
              HasSubstr("preservation fails after EABS"));
  EXPECT_THAT(first_finding("cell-outlives-parameter").sides.back().text,
              HasSubstr("store fails after ENUV"));
  EXPECT_THAT(first_finding("abs-only-newest").sides.back().text, HasSubstr("progress fails"));
}

// The term of Example 5 is ill typed only in the substitution of its unification variable.
TEST(MtacFuzzer, PreservationFailsOnExample5WithoutTheSideCondition) {
  std::string text = mtac::example("parameters.v");
  Arena arena;
  MtacJudge judge({&faulty_mtac_engine("abs-unchecked")}, mtac::kDefaultFuel, true);
  EXPECT_EQ(judge.explain(mtac::read_script(arena, text).definitions.back()).broken,
            "preservation");
}

Mtac2& real_mtac2() {
  static Mtac2 real(identify_coq("coqtop"), "", Seconds(300));
  return real;
}

TEST(Mtac2, AnswersTheCasesAndTheExamplesAsPredicted) {
  std::vector<std::string> files = {mtac::cases_file()};
  for (std::string name : {"search", "tauto", "noalias", "compare", "exceptions", "parameters"}) {
    files.push_back(mtac::example(name + ".v"));
  }
  MtacJudge judge(mtac_engines_named({}), mtac::kDefaultFuel, false);
  for (const std::string& text : files) {
    Arena arena;
    mtac::Script script = mtac::read_script(arena, text);
    auto trials = real_mtac2().try_script(text, script, mtac::kDefaultFuel);
    for (std::size_t i = 0; i < trials.size(); ++i) {
      Mtac2Trial trial = trials[i].value_or(Mtac2Trial{.reply = {.fault = FindingKind::Hang}});
      MtacVerdict verdict = judge.explain(script.definitions[i]);
      compare_with_mtac2(verdict, trial.prediction, trial.reply);
      EXPECT_FALSE(verdict.disagreement)
          << script.definitions[i].name.text() << ": " << summarize(trial.prediction.answer)
          << " against " << summarize(trial.reply.answer);
    }
  }
}

TEST(Mtac2, AnAnswerThatWasNotPredictedIsADisagreement) {
  mtac::Answer one{.ending = mtac::Ending::Ret, .term = "1"};
  mtac::Answer two{.ending = mtac::Ending::Ret, .term = "2"};
  auto disagrees = [&](const Prediction& prediction, const mtac::Answer& real) {
    MtacVerdict verdict{{}, one};
    compare_with_mtac2(verdict, prediction, {real});
    return verdict.disagreement.has_value();
  };
  EXPECT_FALSE(disagrees({one}, one));
  EXPECT_FALSE(disagrees({two, "rollback"}, two));
  EXPECT_TRUE(disagrees({one}, two));
  EXPECT_TRUE(disagrees({two}, two));
  EXPECT_TRUE(disagrees({two, "rollback"}, one));
}

// Mtac2 cannot run the prover with the hash table, but Coq can check its proofs.
TEST(Mtac2, CoqAcceptsTheProofsOfTheHashedProver) {
  auto all = mtac::answers(mtac::example("hashed_tauto.v"));
  auto proof = [&](const std::string& name) {
    return all[name].substr(std::string("ret ").size());
  };
  auto check = [&](const std::string& name, const std::string& statement) {
    return CoqJob{"Definition p : " + statement + " := " + proof(name) + "."};
  };
  std::vector<CoqJob> jobs = {
      check("swap", "A -> B -> B /\\ A"),
      check("backtracks", "(A -> C) \\/ forall p : Prop, B -> p -> p /\\ B"),
      check("swap", "A -> B -> A /\\ B")};
  CoqSession coq(identify_coq("coqtop"), "Parameters A B C : Prop.", Seconds(300));
  std::vector<CoqRun> runs = coq.run(jobs);
  EXPECT_EQ(runs[0].steps.at(0).error, std::nullopt);
  EXPECT_EQ(runs[1].steps.at(0).error, std::nullopt);
  EXPECT_NE(runs[2].steps.at(0).error, std::nullopt);
}

TEST(Mtac2, AnswersGeneratedProgramsAsPredicted) {
  Tally tally;
  EXPECT_THAT(mtac_language({.coq = "coqtop"}).make_checker(1)->check(0, 100, tally), IsEmpty());
  EXPECT_GT(tally.compared, 95);
}

}  // namespace
}  // namespace ltac::fuzz

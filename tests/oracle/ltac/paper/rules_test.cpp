// docs/semantics.md against the engines, and the corners that generated cases are too small for.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <sstream>

#include "fuzz/base/files.h"
#include "oracle/ltac/run/outcome.h"

namespace ltac::paper {
namespace {

const std::vector<std::string_view> kEngines{"natural", "machine", "reduction", "fast"};

struct Ran {
  std::string result;  ///< "⊥n", "[G]" for the first goal alone, or else the summary.
  Answer answer;
  Fuel spent;
};

Ran run(std::string_view engine, std::string_view tactic, const RunOptions& options = {}) {
  Arena arena;
  Source source("t.v", fmt::format("Parameters A B C : Prop.\n"
                                   "Lemma t (H : A) : A /\\ B /\\ C. {}. Abort.",
                                   tactic));
  Lemma lemma = read_script(arena, source, Dialect::Paper)[0];
  Outcome outcome = run_lemma(arena, *find_engine(Dialect::Paper, engine), lemma, options);
  Answer answer = answer_of(lemma, outcome);
  std::string result(name_of(outcome.kind));
  if (outcome.kind == OutcomeKind::Fail) result = fmt::format("⊥{}", outcome.level);
  if (outcome.goals.size() == 1 && same_goal(outcome.goals[0], lemma.goal)) result = "[G]";
  return {result, answer, outcome.spent};
}

std::string manual() {
  return std::string(fuzz::read_source(LTAC_SOURCE_DIR "/docs/semantics.md").text());
}

/// The last two cells of each row in the table of slips.
std::vector<std::pair<std::string, std::string>> slips() {
  std::string text = manual();
  std::istringstream lines(text.substr(text.find("## Slips")));
  std::vector<std::pair<std::string, std::string>> rows;
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with("| ") || !line.ends_with("` |")) continue;
    std::size_t outcome = line.rfind("` | `");
    std::size_t tactic = line.rfind('`', outcome - 1) + 1;
    rows.emplace_back(line.substr(tactic, outcome - tactic),
                      line.substr(outcome + 5, line.size() - outcome - 8));
    std::erase(rows.back().first, '\\');
  }
  return rows;
}

TEST(Rules, EachSlipHasTheOutcomeThatTheManualStates) {
  ASSERT_GE(slips().size(), 12U);
  for (const auto& [tactic, outcome] : slips()) {
    for (std::string_view engine : kEngines) {
      EXPECT_EQ(run(engine, tactic).result, outcome) << engine << ": " << tactic;
    }
  }
}

TEST(Rules, TheManualNamesEveryRule) {
  std::string text = manual();
  for (std::string_view engine : {"natural", "machine", "reduction"}) {
    for (const RuleInfo& rule : find_engine(Dialect::Paper, engine)->rules) {
      // The manual gives these by one scheme each.
      bool by_scheme = rule.name.ends_with(".fail") || rule.name.ends_with(".lower") ||
                       rule.name.starts_with("EEV") || rule.name == "exec.fail.other";
      EXPECT_TRUE(by_scheme || text.find(rule.name) != std::string::npos) << rule.name;
    }
  }
}

TEST(Rules, BranchesAroundAnEllipsisGetTheirGoals) {
  using Messages = std::vector<std::string>;
  const std::vector<std::pair<std::string, Messages>> cases{
      {"[ idtac 1 | idtac 2 .. ]", {"1", "2", "2"}},
      {"[ idtac 1 .. | idtac 2 ]", {"1", "1", "2"}},
      {"[ idtac 1 | idtac 2 .. | idtac 3 ]", {"1", "2", "3"}},
      {"[ idtac 1 | idtac 2 .. | idtac 3 | idtac 4 ]", {"1", "3", "4"}},
      {"[ idtac 1 | idtac 2 | idtac 3 | idtac 4 .. ]", {"1", "2", "3"}},
      {"[ idtac 1 | idtac 2 | idtac 3 .. | idtac 4 | idtac 5 ]", {}},
  };
  for (const auto& [branches, messages] : cases) {
    for (std::string_view engine : kEngines) {
      Answer answer = run(engine, "repeat split; " + branches).answer;
      EXPECT_EQ(answer.messages, messages) << engine << ": " << branches;
      EXPECT_EQ(answer.kind, messages.empty() ? OutcomeKind::Fail : OutcomeKind::Goals);
    }
  }
}

TEST(Rules, BranchesRunBeforeAnExtraGoalFails) {
  for (std::string_view engine : kEngines) {
    Ran ran = run(engine, "split; [ idtac 1 ]");
    EXPECT_EQ(ran.result, "⊥0") << engine;
    EXPECT_EQ(ran.answer.messages, std::vector<std::string>{"1"}) << engine;
    EXPECT_EQ(run(engine, "split; [ fail 2 ]").result, "⊥2") << engine;
    EXPECT_EQ(run(engine, "split; [ fail 2 | | ]").result, "⊥0") << engine;
  }
}

TEST(Rules, DivergenceIsATimeoutThatNothingCatches) {
  for (std::string_view engine : kEngines) {
    for (const char* tactic : {"try (let f := fun x => x x in f f)", "try (repeat cut A)",
                               "let rec f := try f in f", "let rec f := f in f"}) {
      EXPECT_EQ(run(engine, tactic, {.fuel = 20'000}).result, "timeout")
          << engine << ": " << tactic;
    }
  }
}

TEST(Rules, DeepScopesKeepTheInnermostBinding) {
  std::string lets = "let p := constr:(B) in let n := 7 in let h := fresh \"K\" in ";
  for (int i = 0; i < 300; ++i) lets += fmt::format("let x{} := {} in ", i % 100, i);
  lets +=
      "let p := constr:(A) in let k := fresh \"L\" in "
      "(idtac x0 x99 n; assert (h : p); [ exact H | ]; assert (k : p); "
      "match goal with [ g : p |- _ ] => idtac g end; fail x1)";
  for (std::string_view engine : kEngines) {
    Ran ran = run(engine, lets);
    EXPECT_EQ(ran.result, "⊥201") << engine;
    EXPECT_EQ(ran.answer.messages, (std::vector<std::string>{"200 299 7", "K", "L"})) << engine;
  }
}

TEST(Rules, FreshAvoidsTheNamesOfVisibleVariablesOnly) {
  std::string deep;
  for (int i = 0; i < 60; ++i) deep += "let n := 0 in ";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"let a := fresh in ", "H1"},
      {"let _ := fresh in ", "H0"},
      {"let a := fresh in let a := 0 in ", "H0"},
      {"let a := fresh in " + deep + "let b := fresh in ", "H2"},
      {"let a := fresh in " + deep + "let a := 0 in ", "H0"},
  };
  for (const auto& [lets, name] : cases) {
    for (std::string_view engine : kEngines) {
      EXPECT_EQ(run(engine, lets + "let x := fresh in idtac x").answer.messages, std::vector{name})
          << engine << ": " << lets;
    }
  }
}

TEST(Rules, FastReachesAHandlerInOneStep) {
  auto spent = [](int depth, std::string_view innermost) {
    std::string tactic;
    for (int i = 0; i < depth; ++i) tactic += "try ";
    return run("fast", tactic.append(innermost)).spent;
  };
  // A step for each `try` on the way in, and none on the way out.
  EXPECT_EQ(spent(200, "fail 199") - spent(100, "fail 99"), 100U);
  EXPECT_EQ(spent(200, "fail 500") - spent(100, "fail 500"), 100U);
}

TEST(Rules, TheAllowanceOfReductionCoversLongWalks) {
  for (const char* tactic : {"do 1500 idtac", "do 9 (cut A; try intro); idtac"}) {
    Fuel fuel = find_engine(Dialect::Paper, "reduction")->allowance(run("fast", tactic).spent);
    EXPECT_EQ(run("reduction", tactic, {fuel}).answer, run("fast", tactic).answer) << tactic;
  }
}

}  // namespace
}  // namespace ltac::paper

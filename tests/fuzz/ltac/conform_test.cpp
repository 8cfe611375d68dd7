#include "fuzz/ltac/conform.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "fuzz/ltac/faults/mutants.h"
#include "fuzz/ltac/judge.h"

namespace ltac::fuzz {
namespace {

constexpr Fuel kFuel = 1'000'000;

const std::vector<RecordedCase>& cases() {
  static const auto all = read_corpus(LTAC_SOURCE_DIR "/corpus/conformance.jsonl");
  return all;
}

// The names of the cases on which an engine has a verdict that is not the recorded one.
std::vector<std::string> failures(const Engine& engine, std::uint64_t* rule_counts = nullptr) {
  std::vector<std::string> names;
  Arena arena;
  for (const RecordedCase& recorded : cases()) {
    const std::optional<Answer>& expected = recorded.expect(engine.dialect);
    if (!expected) continue;
    arena.reset();
    Lemma lemma = lemma_of(arena, recorded, engine.dialect);
    Answer answer = answer_of(lemma, run_lemma(arena, engine, lemma, {kFuel, rule_counts}));
    bool must_answer = rule_counts != nullptr;
    if ((must_answer || is_verdict(answer.kind)) && difference(*expected, answer)) {
      names.push_back(recorded.name);
    }
  }
  return names;
}

TEST(ConformanceCorpus, IsPassedByEveryEngineAndFiresEveryRule) {
  for (Dialect dialect : {Dialect::Paper, Dialect::Coq816}) {
    for (const Engine* engine : engines_of(dialect)) {
      SCOPED_TRACE(std::string(name_of(dialect)) + " " + std::string(engine->name));
      std::vector<std::uint64_t> counts(engine->rules.size() + 1);
      EXPECT_EQ(failures(*engine, counts.data()), std::vector<std::string>());
      std::string unfired;
      for (std::size_t rule = 0; rule < engine->rules.size(); ++rule) {
        // The rules that need Coq's own logic are fired by the tests of replay.
        if (engine->rules[rule].profile == Profile::Borrowed) continue;
        if (counts[rule] == 0) unfired.append(" ").append(engine->rules[rule].name);
      }
      EXPECT_EQ(unfired, "");
    }
  }
}

TEST(ConformanceCorpus, CatchesEverySeededFault) {
  for (const Mutant& mutant : mutants()) {
    EXPECT_FALSE(failures(mutant.engine).empty())
        << mutant.engine.name << ": " << mutant.description;
  }
}

TEST(ConformanceCorpus, HasNoNameTwice) {
  std::vector<std::string> names;
  for (const RecordedCase& recorded : cases()) names.push_back(recorded.name);
  std::sort(names.begin(), names.end());
  EXPECT_EQ(std::adjacent_find(names.begin(), names.end()), names.end());
}

}  // namespace
}  // namespace ltac::fuzz

#include <gtest/gtest.h>

#include "fuzz/ltac/conform.h"

namespace ltac::modern {
namespace {

class Recorded : public testing::TestWithParam<const char*> {};

TEST_P(Recorded, BothEnginesGiveTheAnswersOfCoq) {
  Arena arena;
  std::string path = std::string(LTAC_SOURCE_DIR "/corpus/") + GetParam() + ".jsonl";
  for (const fuzz::RecordedCase& recorded : fuzz::read_corpus(path)) {
    ASSERT_TRUE(recorded.expect(Dialect::Coq816)) << recorded.name;
    arena.reset();
    Lemma lemma = fuzz::lemma_of(arena, recorded, Dialect::Coq816);
    for (const Engine* engine : engines_of(Dialect::Coq816)) {
      Answer answer = answer_of(lemma, run_lemma(arena, *engine, lemma));
      EXPECT_TRUE(answer == *recorded.expect(Dialect::Coq816))
          << recorded.script.text() << engine->name << ": " << summarize(answer)
          << "\nCoq: " << summarize(*recorded.expect(Dialect::Coq816));
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Corpus, Recorded,
                         testing::Values("core", "ltac", "backtracking", "dialects", "quirks"),
                         [](const auto& file) { return std::string(file.param); });

}  // namespace
}  // namespace ltac::modern

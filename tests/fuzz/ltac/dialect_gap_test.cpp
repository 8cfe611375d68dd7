#include "fuzz/ltac/dialect_gap.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/fuzz/subjects/lemmas.h"

namespace ltac::fuzz {
namespace {

std::string title_of(const std::string& tactic, Dialect subjects) {
  Lemmas lemmas;
  Lemma lemma = lemmas.script("Parameters A B : Prop. Lemma t (H : B) : " + tactic + " Abort.");
  std::unique_ptr<Subject> subject = engine_subject(*engines_of(subjects).front(), kDefaultFuel);
  return std::string(dialect_gap(lemma, Dialect::Paper, *subject).value_or(DialectGap{}).title);
}

TEST(DialectGap, IsNamedOnlyIfTheSubjectFollowsTheOtherDialect) {
  const std::pair<std::string, std::string> cases[] = {
      {"A. try (let x := 0 in x ltac:(idtac)).", "applying a number"},
      {"A. try (let x := idtac in fail x).", "a level or a count"},
      {"A. let x := idtac in x ltac:(match goal with | _ => fail 2 end).", "arguments are"},
      {"A. let x := lazymatch goal with | _ => fail end in idtac.", "lazymatch"},
      {"A. let x := match goal with | _ => idtac end in idtac.", "has the value"},
      {"A \\/ B. constructor; assumption.", "constructor"},
      {"B. assumption; 0.", "follows the last goal"},
      {"A /\\ A. split; idtac \"m\".", "prints once"},
      {"B /\\ A /\\ A. split; (split; fail 1).", ""},
      {"(A /\\ A) /\\ A. split; (split; fail 1).", "each step"}};
  for (const auto& [tactic, title] : cases) {
    if (title.empty()) {
      EXPECT_EQ(title_of(tactic, Dialect::Coq816), "");
    } else {
      EXPECT_THAT(title_of(tactic, Dialect::Coq816), testing::HasSubstr(title)) << tactic;
    }
    EXPECT_EQ(title_of(tactic, Dialect::Paper), "") << tactic;
  }
}

}  // namespace
}  // namespace ltac::fuzz

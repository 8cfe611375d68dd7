#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "fuzz/conformance/conform.h"
#include "fuzz/ltac/same_terms.h"
#include "fuzz/subjects/json/answer.h"
#include "fuzz/subjects/json/tree.h"
#include "tests/fuzz/subjects/lemmas.h"

namespace ltac::fuzz {
namespace {

using testing::HasSubstr;

TEST(AnswerJson, IsReadAndWrittenAlike) {
  for (
      std::string_view line :
      {R"({"outcome":"goals","goals":[{"hyps":[["H1","A /\\ B"]],"concl":"B"}],"messages":["\"\n"]})",
       R"({"outcome":"goals","goals":[]})", R"({"outcome":"fail","level":1,"messages":[]})",
       R"({"outcome":"goals","goals":[],"shelved":[{"hyps":[["x","nat","1"]],"concl":"nat"}]})",
       R"({"outcome":"timeout"})", R"({"outcome":"unsupported","reason":"lia"})"}) {
    EXPECT_EQ(answer_to_json(answer_from_json(Json::parse(line))), line);
  }
}

TEST(Corpus, ABadLineIsNamedWithItsPlace) {
  const std::string good = R"({"name":"a","script":"","expect":{}})"
                           "\r\n\n";
  const std::pair<std::string, std::string> cases[] = {
      {"", "c:1:1: error: the corpus has no case"},
      {good + R"({"name":})", "c:3:9: error: not JSON"},
      {good + "[]", "c:3:1: error: the line must be an object"},
      {good + R"({"name":"b"})", "must be an object with \"script\""},
      {R"({"version":3})", "`version` must be 1 or 2"},
      {R"({"name":"a","script":"","expect":{"papr":{}}})", "not \"papr\""},
      {R"({"name":"a","script":"","expect":{"paper":{"outcome":"fail","level":2147483648}}})",
       "`expect.paper.level` must be an integer from 0 to 2147483647"},
      {std::string(1'000'000, '['), "not JSON"}};
  for (const auto& bad : cases) {
    EXPECT_THAT([&] { read_corpus(Source("c", bad.first)); },
                testing::ThrowsMessage<InputError>(HasSubstr(bad.second)));
  }
}

TEST(KnownFailures, AreNamesWithComments) {
  EXPECT_THAT(read_known_failures(Source("k", "\xEF\xBB\xBF# all\r\n a b # why\r\n\r\nc")),
              testing::ElementsAre("a b", "c"));
}

TEST(SameTerms, AreThoseThatParseAlike) {
  EXPECT_TRUE(same_term("A /\\ B -> C", "((A/\\B)->(C))"));
  EXPECT_TRUE(same_term("forall n : nat, n = 2", "forall (m : nat), eq m (S (S O))"));
  EXPECT_TRUE(same_term("A -> B", "forall _ : A, B"));
  EXPECT_FALSE(same_term("(A -> B) -> C", "A -> B -> C"));
  EXPECT_FALSE(same_term("forall n m : nat, n = m", "forall m n : nat, n = m"));
  EXPECT_FALSE(same_term("forall n : nat, n = m", "forall m : nat, m = m"));
  EXPECT_FALSE(same_term("A", "A (* B *)"));
  EXPECT_FALSE(same_term("A /\\", "B /\\"));
}

TEST(SameMessages, HaveTheSameWordsAndTerms) {
  EXPECT_TRUE(same_messages({"m1 A -> B"}, {"m1 (A->B)"}));
  EXPECT_TRUE(same_messages({"got: A /\\ B and: P n"}, {"got: (A /\\ B) and: (P (n))"}));
  EXPECT_TRUE(same_messages({"m forall n : nat, P n"}, {"m (forall k : nat, P k)"}));
  EXPECT_FALSE(same_messages({"m1 A -> B"}, {"m2 A -> B"}));
  EXPECT_FALSE(same_messages({"m (A -> B) -> C"}, {"m A -> B -> C"}));
  EXPECT_FALSE(same_messages({"m A /\\ (B \\/ C)"}, {"m A /\\ B \\/ C"}));
  EXPECT_FALSE(same_messages({"m A /\\ B \\/ C"}, {"m A /\\ (B \\/ C)"}));
  EXPECT_FALSE(same_messages({"m1 A"}, {"m1"}));
  EXPECT_FALSE(same_messages({"m1", "m2"}, {"m1 m2"}));
}

TEST(Tree, TellsABareNameFromAQuotedOne) {
  Lemmas lemmas;
  const std::string query = R"("name":"constr","names":[],"terms":[{"kind":"name","name":"K"}],)"
                            R"*("text":"constr:(K)","kids":[]})*";
  EXPECT_THAT(lemma_to_json(lemmas.proof("let f x := intro x in f K.")),
              HasSubstr(R"({"kind":"query","words":[{"text":"K"}],)" + query));
  EXPECT_THAT(lemma_to_json(lemmas.proof("let f x := intro x in f constr:(K).")),
              HasSubstr(R"({"kind":"query",)" + query));
}

TEST(Tree, HasEachFormUnderItsName) {
  Lemmas lemmas;
  EXPECT_THAT(
      lemma_to_json(lemmas.proof("match goal with | [ h : ?p |- _ ] => clear h; fail 2 end.")),
      HasSubstr(
          R"("tactic":{"kind":"match_goal","reverse":false,"lazy":false,"multi":false,)"
          R"("kids":[{"kind":"clause","hyps":[{"name":"h","type":{"kind":"meta","name":"p"}}],)"
          R"("pattern":{"kind":"hole"},"kids":[{"kind":"then","kids":[{"kind":"atomic",)"
          R"("name":"clear","names":["h"],"terms":[],"text":"clear h","kids":[]},)"
          R"({"kind":"fail","words":[],"kids":[{"kind":"integer","value":2,"kids":[]}]})"));
}

}  // namespace
}  // namespace ltac::fuzz

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "fuzz/base/files.h"
#include "fuzz/ltac/conform.h"
#include "fuzz/subjects/coq/messages.h"
#include "fuzz/subjects/coq/session.h"
#include "fuzz/subjects/coq/subject.h"
#include "fuzz/subjects/json/answer.h"
#include "tests/fuzz/subjects/lemmas.h"

namespace ltac::fuzz {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Reply ask(const Lemma& lemma) {
  static const std::unique_ptr<Subject> coq = coq_subject(identify_coq("coqtop"), Seconds(60));
  return coq->ask({&lemma, 1}).front();
}

std::vector<std::string> conclusions(const Reply& reply) {
  std::vector<std::string> texts;
  for (const GoalText& goal : reply.answer.goals) texts.push_back(goal.concl);
  return texts;
}

TEST(Coq, GivesEveryRecordedAnswer) {
  std::unique_ptr<Subject> coq = coq_subject(identify_coq("coqtop"), Seconds(60));
  for (std::string name : {"core", "dialects", "conformance"}) {
    std::vector<RecordedCase> cases = read_corpus(LTAC_SOURCE_DIR "/corpus/" + name + ".jsonl");
    std::erase_if(cases,
                  [](const RecordedCase& recorded) { return !recorded.expect(Dialect::Coq816); });
    Arena arena;
    std::vector<Lemma> lemmas;
    lemmas.reserve(cases.size());
    for (const RecordedCase& recorded : cases) {
      lemmas.push_back(lemma_of(arena, recorded, Dialect::Coq816));
    }
    std::vector<Reply> replies = coq->ask(lemmas);
    for (std::size_t i = 0; i < cases.size(); ++i) {
      EXPECT_EQ(answer_to_json(replies[i].answer),
                answer_to_json(cases[i].expect(Dialect::Coq816).value_or(Answer())))
          << cases[i].name;
    }
  }
}

TEST(Coq, ShowsTheGoalsOutsideTheFocusInOrder) {
  Lemmas lemmas;
  EXPECT_THAT(conclusions(ask(lemmas.proof("split; cut B. 3: { cut A. - exfalso."))),
              ElementsAre("B -> A", "B", "False", "A", "B"));
  EXPECT_EQ(ask(lemmas.proof("do 5 cut B. - cut A. + idtac.")).answer.goals.size(), 33);
  EXPECT_THAT(conclusions(ask(lemmas.proof("split. - assumption."))), ElementsAre("C"));
}

TEST(Coq, TakesParenthesesOffTermsButNotOffStringsOrPairs) {
  Lemmas lemmas;
  Reply reply =
      ask(lemmas.proof("let p := constr:(A -> B) in let q := constr:((1, 2)) in "
                       "idtac \"(a  b)\" p q; idtac \"Error: x\n  y\"; idtac \"\"."));
  EXPECT_THAT(reply.answer.messages,
              testing::Optional(ElementsAre("(a  b) A -> B (1, 2)", "Error: x\n  y", "")));
}

TEST(Coq, KeepsParenthesesInsideAMatchOrAList) {
  for (std::string_view term :
       {"match n with | 0 => (fun x => x) 0 | S k => k end", "[f (S n); 0]"}) {
    EXPECT_EQ(plain_message(std::string(term) + " (S n)", {}), std::string(term) + " S n");
  }
}

TEST(Coq, TellsRefusedTextFromAFailure) {
  Lemmas lemmas;
  auto kind = [](const Lemma& lemma) { return ask(lemma).answer.kind; };
  EXPECT_EQ(kind(lemmas.proof("exact H9.")), OutcomeKind::Fail);
  EXPECT_EQ(kind(lemmas.proof("exact missing.")), OutcomeKind::Fail);
  EXPECT_EQ(kind(lemmas.proof("exactly_once (idtac + idtac).")), OutcomeKind::Fail);

  // The reader refuses these too, so they are built from lemmas that it accepts.
  Lemma unknown_tactic = lemmas.proof("go.", "Ltac go := idtac.");
  unknown_tactic.definitions = nullptr;
  Lemma unknown_names = lemmas.proof("idtac.");
  unknown_names.declarations = nullptr;
  Lemma bad_syntax = lemmas.proof("idtac.");
  bad_syntax.name = "t (";
  const Declaration twice{"Parameter A : Prop.", bad_syntax.declarations};
  Lemma bad_preamble = lemmas.proof("idtac.");
  bad_preamble.declarations = &twice;
  // Coq looks up the names in a pattern before it runs anything.
  Lemma name_in_pattern = lemmas.proof("try match goal with | |- H1 => idtac end.");
  name_in_pattern.binders = {};
  for (const Lemma& lemma :
       {name_in_pattern, unknown_tactic, unknown_names, bad_syntax, bad_preamble}) {
    EXPECT_THAT(ask(lemma).answer.reason, HasSubstr("Coq refuses")) << print_script(lemma);
  }
  EXPECT_EQ(kind(lemmas.proof("idtac \"</infomsg>\".")), OutcomeKind::Unsupported);
  EXPECT_EQ(kind(lemmas.proof("split.")), OutcomeKind::Goals);
}

TEST(Coq, GoesOnAfterALoop) {
  Lemmas lemmas;
  const std::string loop = "repeat (exfalso; revert H1; intro H1; revert H2; intro H2; cut A).";
  std::vector<Lemma> batch = {lemmas.proof(loop), lemmas.proof("fail 2. " + loop),
                              lemmas.proof("fail 3.")};
  std::vector<Reply> replies = coq_subject(identify_coq("coqtop"), Seconds(1))->ask(batch);
  EXPECT_EQ(replies[0].fault, FindingKind::Hang);
  EXPECT_EQ(replies[1].answer.level, 2);
  EXPECT_EQ(replies[2].answer.level, 3);
}

TEST(CoqSession, KeepsJobsApartAndOutOfOurFolder) {
  CoqSession session(identify_coq("coqtop"), "Definition x := 1.", Seconds(60));
  const CoqJob jobs[] = {{"", "Definition y := x. Pwd."},
                         {"", "Check y."},
                         {"", "Quit."},
                         {"Definition y := x.", "Check y."}};
  std::vector<CoqRun> runs = session.run(jobs);
  EXPECT_THAT(runs[0].steps.at(1).output, HasSubstr("/ltac-oracle-"));
  EXPECT_NE(access(unwrap_lines(runs[0].steps.at(1).output).c_str(), F_OK), 0);
  EXPECT_THAT(runs[1].steps.at(0).error, testing::Optional(HasSubstr("y was not found")));
  EXPECT_EQ(runs[2].end, CoqRun::End::Crashed);
  EXPECT_EQ(unwrap_lines(runs[3].steps.at(0).output), "y : nat");
}

// No other version is at hand, so these run Coq 8.16 with what it prints changed.
Coq disguised(const std::string& filter, int major, int minor) {
  return {.command = {"sh", "-c", "coqtop \"$@\" 2>&1 | " + filter, "sh"},
          .version = "0",
          .major = major,
          .minor = minor};
}

TEST(Coq, AVersionThatPrintsInAnotherWayIsAnError) {
  EXPECT_THAT([] { coq_subject(disguised("stdbuf -o0 tr v w", 9, 0), Seconds(60)); },
              testing::ThrowsMessage<RunError>(HasSubstr("cannot read the output")));
}

TEST(Coq, AVersionBefore85GetsOneSentenceAtATime) {
  Lemmas lemmas;
  std::unique_ptr<Subject> coq = coq_subject(disguised("cat", 8, 4), Seconds(60));
  std::vector<Lemma> batch = {lemmas.proof("split."), lemmas.proof("split. idtac.")};
  std::vector<Reply> replies = coq->ask(batch);
  EXPECT_THAT(conclusions(replies[0]), ElementsAre("A", "C"));
  EXPECT_EQ(replies[1].answer.kind, OutcomeKind::Unsupported);
  EXPECT_FALSE(coq->claims(Profile::Backtracking));
}

TEST(Coq, AnotherProgramIsNoCoq) { EXPECT_THROW(identify_coq("true"), RunError); }

}  // namespace
}  // namespace ltac::fuzz

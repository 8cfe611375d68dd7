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
    EXPECT_EQ(plain_message(std::string(term) + " (S n)", {.most_values = 2}),
              std::string(term) + " S n");
  }
}

TEST(Coq, KeepsTheParenthesesThatGiveAMeaning) {
  for (std::string term : {"A /\\ (A -> A)", "f (S n) (S m)", "{x : nat | P (S x)}"}) {
    EXPECT_EQ(plain_message("m " + term, {{"m"}, 2}), "m " + term);
  }
  Lemmas lemmas;
  Lemma lemma = lemmas.proof(R"(let p := constr:(A -> A) in let q := constr:(A /\ B) in
      idtac "A /\" p; idtac p "->" q "->" p; idtac "~" q; idtac "p =" p; idtac "->" p.)");
  const auto expected = testing::Optional(ElementsAre(
      "A /\\ (A -> A)", "(A -> A) -> A /\\ B -> A -> A", "~ (A /\\ B)", "p = A -> A", "-> A -> A"));
  EXPECT_THAT(ask(lemma).answer.messages, expected);
  const Engine& oracle = *engines_of(Dialect::Coq816).front();
  EXPECT_THAT(answer_of(lemma, run_lemma(lemmas.arena, oracle, lemma)).messages, expected);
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
  for (const Lemma& lemma : {unknown_tactic, unknown_names, bad_syntax, bad_preamble}) {
    Reply reply = ask(finish_lemma(lemmas.arena, lemma));
    EXPECT_EQ(reply.fault, FindingKind::Result) << print_script(lemma);
    EXPECT_THAT(reply.detail, HasSubstr("Coq refuses"));
  }
  // Coq looks up the names in a pattern before it runs anything.
  EXPECT_EQ(kind(lemmas.proof("try match goal with | |- ?p = p => idtac end.")), OutcomeKind::Fail);
  EXPECT_EQ(kind(lemmas.proof("clear H1. try match goal with | |- H1 => idtac end.")),
            OutcomeKind::Fail);
  EXPECT_EQ(kind(lemmas.proof("idtac \"</infomsg>\".")), OutcomeKind::Unsupported);
  EXPECT_EQ(kind(lemmas.proof("split.")), OutcomeKind::Goals);
}

TEST(Coq, TextThatOnlyCoqAcceptsIsAFinding) {
  Lemmas lemmas;
  Lemma lemma = finish_lemma(lemmas.arena, lemmas.proof("idtac."));
  // The level is above the oracle's limit.
  Expr failure = make_expr(lemmas.arena, ExprKind::Fail, {make_integer(lemmas.arena, 1LL << 31)});
  lemma.sentences = lemmas.arena.list({Sentence{
      .tactic = make_expr(lemmas.arena, ExprKind::First, {lemma.sentences[0].tactic, failure})}});
  Reply reply = ask(lemma);
  EXPECT_EQ(reply.fault, FindingKind::Result);
  EXPECT_THAT(reply.detail, HasSubstr("the oracle refuses it"));
}

// Each is one that the oracle's reader once took otherwise than Coq does.
TEST(Coq, RefusesTheSpellingsThatTheOracleRefuses) {
  const std::pair<std::string, bool> kCases[] = {
      {"fail || try idtac", false},
      {"fail + do 1 idtac", false},
      {"abstract try split", false},
      {"tryif fail then fail else repeat idtac", false},
      {"split; [||]", false},
      {"split; [ pose proof I .. ]", false},
      {"info idtac", false},
      {"let x := ltac:idtac in x", false},
      {"let _ x := 1 in idtac", false},
      {"split; [ fail | ] || idtac", true},
      {"fail || assert_fails fail", true},
      {"let f x := idtac in f match 0 with _ => 0 end", true}};
  CoqSession session(identify_coq("coqtop"), "Parameters A B C : Prop.", Seconds(60));
  for (const auto& [tactic, is_good] : kCases) {
    std::string proof = "first [ idtac | " + tactic + " ].";
    const CoqJob job{"Goal A /\\ C. " + proof};
    EXPECT_EQ(!session.run({&job, 1})[0].steps.at(1).error, is_good) << tactic;
    if (is_good) {
      EXPECT_NO_THROW(Lemmas().proof(proof)) << tactic;
    } else {
      EXPECT_THROW(Lemmas().proof(proof), InputError) << tactic;
    }
  }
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
  Outline outline;
  const CoqJob jobs[] = {{"Definition y := x. Pwd."},
                         {"Check y."},
                         {"Quit."},
                         {"Check y.", outline.after("Definition y := x.").context}};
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

TEST(Outline, LeavesOutOnlyWhatCannotMatter) {
  const std::string kept =
      "Module Import M <: S with Definition t := nat. Module N := O. Section u.\n"
      "Lemma a : P. Proof. - 2: { go. } Qed. Goal P. Ltac inner := idtac. Abort.\n"
      "Goal P. Definition e := 1. go. Abort. Goal P. Fail Goal Q. Abort. Fail End u.\n"
      "Section v. Definition d := 1. End v.";
  const std::string text = kept +
                           " Goal P. Proof. (* . *) Fail go... Abort.\n"
                           "Section w. Ltac t := idtac. Goal P. t. Abort. End w. (* last *)";
  Outline outline;
  Outline::Setting setting = outline.after(text);
  EXPECT_EQ(text_of(setting.context), kept);
  EXPECT_EQ(setting.lead, " (* last *)");
  EXPECT_EQ(closings_of(setting.context), "End u.\nEnd M.\n");
}

TEST(Coq, AnotherProgramIsNoCoq) { EXPECT_THROW(identify_coq("true"), RunError); }

}  // namespace
}  // namespace ltac::fuzz

#include "fuzz/subjects/protocol/child.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <sys/wait.h>

#include <csignal>
#include <fstream>

#include "fuzz/base/files.h"
#include "fuzz/ltac/investigate.h"
#include "fuzz/subjects/process/command.h"
#include "tests/fuzz/subjects/lemmas.h"

namespace ltac::fuzz {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

const std::string kChild = LTAC_SOURCE_DIR "/tests/fuzz/subjects/protocol/misbehaving_child.sh";

// Only a test that waits for the deadline has a short one.
std::unique_ptr<Subject> child(const std::string& how, const std::string& file = "",
                               double timeout = 60) {
  return child_subject({.command = {"bash", kChild, how, file}, .timeout = Seconds(timeout)});
}

std::string new_file() {
  std::string path = testing::TempDir() + "ltac-child-" + std::to_string(getpid());
  std::ofstream emptied(path);
  return path;
}

std::vector<pid_t> pids_in(const std::string& path) {
  std::vector<pid_t> pids;
  std::ifstream file(path);
  for (pid_t pid = 0; file >> pid;) pids.push_back(pid);
  return pids;
}

bool is_alive(pid_t pid) { return kill(pid, 0) == 0; }

struct Misbehaviour {
  std::string how;
  FindingKind kind;
  std::string detail;
  double timeout = 60;
};

class Misbehaving : public testing::TestWithParam<Misbehaviour> {};

TEST_P(Misbehaving, IsLaidOnTheCaseThatCausesIt) {
  const Misbehaviour& param = GetParam();
  Lemmas lemmas;
  std::vector<Lemma> batch(9, lemmas.proof("split."));
  batch[5] = lemmas.proof("split; exfalso.");
  std::vector<Reply> replies = child(param.how, "", param.timeout)->ask(batch);
  ASSERT_EQ(replies.size(), batch.size());
  EXPECT_EQ(replies[5].fault, param.kind);
  EXPECT_THAT(replies[5].detail, HasSubstr(param.detail));
  EXPECT_THAT(replies[5].detail, HasSubstr("trouble ahead"));
  EXPECT_THAT(replies[5].detail, testing::Not(HasSubstr("\x1b")));
  for (std::size_t i = 0; i < replies.size(); ++i) EXPECT_EQ(replies[i].fault.has_value(), i == 5);
}

INSTANTIATE_TEST_SUITE_P(
    Child, Misbehaving,
    testing::Values(Misbehaviour{"crash", FindingKind::Crash, "signal 11"},
                    Misbehaviour{"lose-answers", FindingKind::Crash, "signal 11"},
                    Misbehaviour{"exit", FindingKind::Crash, "exited with status 0"},
                    Misbehaviour{"close-output", FindingKind::Crash, "closed its standard output"},
                    Misbehaviour{"hang", FindingKind::Hang, "no whole line within", 1},
                    Misbehaviour{"stop-reading", FindingKind::Hang, "after its answer", 1},
                    Misbehaviour{"flood-errors", FindingKind::Hang, "no whole line within", 1},
                    Misbehaviour{"flood", FindingKind::Protocol, "16 MiB"},
                    Misbehaviour{"flood-lines", FindingKind::Protocol, "printed `y`"},
                    Misbehaviour{"garble", FindingKind::Protocol, "not JSON"},
                    Misbehaviour{"half-line", FindingKind::Protocol, "half-written"},
                    Misbehaviour{"half-line-hang", FindingKind::Protocol, "half-written", 1},
                    Misbehaviour{"wrong-id", FindingKind::Protocol, "`id` must be"},
                    Misbehaviour{"wrong-shape", FindingKind::Protocol, "`level` must be"},
                    Misbehaviour{"answer-twice", FindingKind::Protocol, "`id` must be"}),
    [](const auto& info) {
      std::string name = info.param.how;
      std::replace(name.begin(), name.end(), '-', '_');
      return name;
    });

TEST(Child, AFaultAfterTheLastAnswerOfABatchIsSeen) {
  Lemmas lemmas;
  std::vector<Lemma> batch = {lemmas.proof("split."), lemmas.proof("exfalso.")};
  std::vector<Reply> replies = child("answer-twice")->ask(batch);
  EXPECT_EQ(replies[0].fault, std::nullopt);
  EXPECT_EQ(replies[1].fault, FindingKind::Protocol);
}

TEST(Child, AFaultIsReducedLikeAnyFinding) {
  for (const char* how : {"crash", "answer-twice"}) {
    Lemmas lemmas;
    Lemma lemma = lemmas.proof("first [ left | split; (idtac \"m\"; exfalso) ].");
    LtacJudge judge({engines_of(Dialect::Paper).front()}, kCampaignFuel, child(how));
    std::optional<FindingKind> kind = judge.judge(lemma).disagreement;
    ASSERT_TRUE(kind);
    Finding finding = investigate(judge, lemma, kind.value_or(FindingKind::Result));
    EXPECT_FALSE(finding.flaky);
    EXPECT_THAT(finding.reduced, HasSubstr("\n  exfalso.\n"));
    EXPECT_THAT(finding.sides.back().text, HasSubstr("trouble ahead"));
  }
}

TEST(Child, AFaultThatDoesNotComeBackIsFlaky) {
  Lemmas lemmas;
  std::vector<Lemma> batch = {lemmas.proof("split."), lemmas.proof("exfalso.")};
  LtacJudge judge({engines_of(Dialect::Paper).front()}, kCampaignFuel, child("once", new_file()));
  ASSERT_EQ(judge.judge(Span<Lemma>(batch))[1].disagreement, FindingKind::Crash);
  EXPECT_TRUE(investigate(judge, batch[1], FindingKind::Crash).flaky);
}

TEST(Child, ItsOwnChildrenEndWithIt) {
  Lemmas lemmas;
  Lemma lemma = lemmas.proof("exfalso.");
  std::string file = new_file();
  std::unique_ptr<Subject> subject = child("orphans", file);
  // They hold its output open, which must not make its exit look like a hang.
  EXPECT_EQ(subject->ask({&lemma, 1})[0].fault, FindingKind::Crash);
  std::vector<pid_t> pids = pids_in(file);
  EXPECT_EQ(pids.size(), 2);
  for (pid_t pid : pids) EXPECT_FALSE(is_alive(pid));
}

TEST(Child, NothingOutlivesTheProgramEvenIfItIsKilled) {
  std::string file = new_file();
  std::string subject = "bash '" + kChild + "' orphans-hang '" + file + "'";
  pid_t program = fork();
  if (program == 0) {
    execl(LTAC_PROGRAM, "ltac-oracle", "conform", "--against", subject.c_str(), "--filter",
          "progress_passes_a_changed_conclusion", nullptr);
    _exit(127);
  }
  auto eventually = [](auto condition) {
    for (int tries = 0; tries < 6000 && !condition(); ++tries) usleep(10'000);
    return condition();
  };
  EXPECT_TRUE(eventually([&] { return pids_in(file).size() == 2; }));
  kill(program, SIGKILL);
  waitpid(program, nullptr, 0);
  for (pid_t pid : pids_in(file)) EXPECT_TRUE(eventually([&] { return !is_alive(pid); }));
}

TEST(Child, ASearchSkipsTheRestOfABatchWhenItKeepsHanging) {
  Lemmas lemmas;
  std::vector<Lemma> batch(100, lemmas.proof("exfalso."));
  std::vector<Reply> replies =
      child_subject({.command = {"bash", kChild, "hang"}, .timeout = Seconds(0.1), .patience = 1})
          ->ask(batch);
  EXPECT_EQ(replies.front().fault, FindingKind::Hang);
  EXPECT_EQ(replies.back().answer.kind, OutcomeKind::Unsupported);
}

TEST(Child, OneThatCannotStartIsAnError) {
  EXPECT_THAT([] { child("no-greeting"); }, ThrowsMessage<RunError>(HasSubstr("missing library")));
  EXPECT_THAT([] { child("bad-greeting"); }, ThrowsMessage<RunError>(HasSubstr("must be 1")));
  EXPECT_THAT([] { child_subject({.command = {LTAC_SOURCE_DIR "/missing"}}); },
              ThrowsMessage<RunError>(HasSubstr("No such file")));
  EXPECT_THAT([] { child_subject({.command = {"ltac-no-such-program"}}); },
              ThrowsMessage<RunError>(HasSubstr("PATH")));
}

TEST(Command, IsSplitAsAShellWouldButNotExpanded) {
  EXPECT_THAT(split_command(R"( a  'b c'"d \" \n" e\ f '' $HOME * ;)"),
              ElementsAre("a", "b cd \" \\n", "e f", "", "$HOME", "*", ";"));
  EXPECT_THROW(split_command("a 'b"), InputError);
  EXPECT_THROW(split_command(" "), InputError);
}

}  // namespace
}  // namespace ltac::fuzz

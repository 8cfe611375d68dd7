// The program as a user calls it.
#include <gmock/gmock.h>
#include <sys/wait.h>

#include <array>
#include <cstdio>

namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;

struct Ran {
  int status;
  std::string output;
};

/// Runs a shell line in the source folder, in which `oracle` is the program.
Ran shell(const std::string& line) {
  std::string script = "cd '" LTAC_SOURCE_DIR "' && oracle() { '" LTAC_PROGRAM "' \"$@\"; } && { " +
                       line + "; } 2>&1";
  std::FILE* pipe = popen(script.c_str(), "r");
  std::string output;
  std::array<char, 4096> buffer{};
  while (std::size_t count = std::fread(buffer.data(), 1, buffer.size(), pipe))
    output.append(buffer.data(), count);
  int status = pclose(pipe);
  return {WEXITSTATUS(status), output};
}

TEST(Commands, RunPrintsALineForEachLemma) {
  Ran ran = shell(R"(echo 'Lemma a (H : True) : True /\ False. split; [ idtac "m" | split ]. Abort.
      Lemma b (H : True) : False -> True. idtac. Abort. Lemma c : True. lia.' | oracle run --json -)");
  EXPECT_EQ(ran.status, 0);
  EXPECT_EQ(ran.output, R"x({"name":"a","outcome":"fail","level":0,"messages":["m"]}
{"name":"b","outcome":"goals","goals":[{"hyps":[["H","True"]],"concl":"False -> True"}],"messages":[]}
{"name":"c","outcome":"unsupported","reason":"the tactic lia is not modelled (line 2, column 73)"}
note: what is unsupported here runs over Coq's own logic, with `replay`, `trace --coq` and `explain --coq`
)x");
}

TEST(Commands, RunTakesAFileWithNoLemma) {
  Ran ran = shell("echo 'Definition one := 1.' | oracle run --json - 2>/dev/null");
  EXPECT_EQ(ran.status, 0);
  EXPECT_EQ(ran.output, "");
}

TEST(Commands, TheDefaultDialectSaysWhereCoqDiffers) {
  std::string file =
      "echo 'Lemma same : True. split. Qed. Lemma u : True \\/ True /\\ True. constructor; split; "
      "[ idtac | idtac ]. Abort.' | ";
  std::string output = shell(file + "oracle run -").output;
  EXPECT_THAT(output, HasSubstr("note: today's Coq answers otherwise on u"));
  EXPECT_THAT(output, testing::Not(HasSubstr("otherwise on same")));
  EXPECT_THAT(shell(file + "oracle run --dialect paper -").output, testing::Not(HasSubstr("note")));
}

TEST(Commands, WrongCallsAndBadInputHaveStatus2) {
  const std::pair<const char*, const char*> kCases[] = {
      {"oracle", "Usage: ltac-oracle COMMAND"},
      {"oracle fuz", "did you mean `fuzz`?"},
      {"oracle ucc rnu x", "did you mean `ucc run`?"},
      {"oracle gen --sede 1", "did you mean `--seed`?"},
      {"oracle gen --profile cor", "did you mean `core`?"},
      {"oracle gen --cases -3", "--cases takes a whole number"},
      {"oracle gen extra", "one argument too many"},
      {"oracle run", "expected FILE..."},
      {"oracle run --engine natrual examples/levels.v", "did you mean `natural`?"},
      {"oracle run missing.v", "missing.v: error: cannot read the file"},
      {"oracle run examples", "examples: error: cannot read the file"},
      {"oracle trace /dev/null", "/dev/null:1:1: error: the file has no lemma"},
      {"oracle run /dev/zero", "above the limit of 64 MiB"},
      {"echo 'Goal True. (' | oracle run examples/levels.v -",
       "<stdin>:2:1: error: expected a tactic"},
      {"oracle reduce --test false examples/levels.v", "finds no lemma interesting"},
  };
  for (auto [line, message] : kCases) {
    Ran ran = shell(line);
    EXPECT_EQ(ran.status, 2) << line;
    EXPECT_THAT(ran.output, HasSubstr(message)) << line;
  }
}

TEST(Commands, EachHelpHasAnExample) {
  for (std::string command :
       {"run", "fuzz", "recheck", "gen", "reduce", "conform", "record", "serve", "mutants", "merge",
        "report", "trace", "explain", "equiv", "ucc run", "ucc compile", "mtac run"}) {
    Ran ran = shell("oracle " + command + " --help");
    EXPECT_EQ(ran.status, 0) << command;
    EXPECT_THAT(ran.output.substr(ran.output.find("Example:")),
                HasSubstr("ltac-oracle " + command));
  }
}

TEST(Commands, AClosedPipeIsQuietAndAFullDiskIsNot) {
  EXPECT_EQ(shell("oracle gen --cases 100000000 | head -n 1").output, "Parameters A B C : Prop.\n");
  EXPECT_EQ(shell("oracle gen > /dev/full").status, 3);
}

TEST(Commands, GeneratedFilesRun) {
  Ran ran = shell(
      "oracle gen --dialect coq-8.16 --profile all --cases 300 | oracle run --dialect coq-8.16 "
      "--fuel 4000 --json - | wc -l");
  EXPECT_EQ(ran.output, "300\n");
}

TEST(Commands, ReduceKeepsADisagreementOrWhatATestAccepts) {
  Ran ran = shell("oracle reduce --mutant repeat-catches-all examples/levels.v");
  EXPECT_EQ(ran.status, 0) << ran.output;
  ran = shell("oracle reduce --mutant match-keeps-level examples/levels.v");
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(ran.output, HasSubstr("match-keeps-level: fail, level 0"));
  ran = shell("oracle reduce --test 'grep -q repeat' examples/levels.v");
  EXPECT_EQ(ran.status, 0);
  EXPECT_THAT(ran.output, StartsWith("Lemma t : True.\nProof.\n  repeat idtac.\nAbort.\n"));
  EXPECT_EQ(shell("oracle reduce --test ./no-such-test examples/levels.v").status, 3);
}

TEST(Commands, ReduceSurvivesACandidateThatOnceCrashedTheMachine) {
  Ran ran = shell("oracle reduce --mutant match-reentered tests/cli/reducer-crash.v");
  EXPECT_EQ(ran.status, 1) << ran.output;
  EXPECT_THAT(ran.output, HasSubstr("reduced from"));
  EXPECT_THAT(ran.output, testing::Not(HasSubstr("head'")));
}

TEST(Commands, EveryEngineGivesEveryRecordedAnswer) {
  for (std::string dialect : {"paper", "coq-8.16"}) {
    Ran ran = shell("oracle conform --dialect " + dialect + " corpus/*.jsonl");
    EXPECT_EQ(ran.status, 0) << ran.output;
  }
}

}  // namespace

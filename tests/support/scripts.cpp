#include "tests/support/scripts.h"

#include <gtest/gtest.h>

#include "fuzz/ltac/judge.h"

namespace ltac::test {

std::vector<Lemma> Scripts::read(std::string_view text, Dialect dialect) {
  return read_script(arena, sources_.emplace_back("t.v", text), dialect);
}

Lemma Scripts::lemma(std::string_view statement, std::string_view proof, Dialect dialect) {
  std::string text = "Parameters A B C : Prop.\nLemma t ";
  text.append(statement).append(".\nProof.\n  ").append(proof).append("\nAbort.\n");
  return read(text, dialect).front();
}

std::string Scripts::outcomes(std::string_view text, Dialect dialect) {
  fuzz::LtacJudge judge(engines_of(dialect), 400'000);
  std::string lines;
  for (const Lemma& lemma : read(text, dialect)) {
    EXPECT_EQ(judge.judge(lemma).disagreement, std::nullopt) << lemma.name;
    lines += (lines.empty() ? "" : "\n") + summarize(answer_of(lemma, judge.outcome()));
  }
  return lines;
}

std::string Scripts::error(std::string_view text, Dialect dialect) {
  try {
    read(text, dialect);
    return "";
  } catch (const InputError& error) {
    std::string message = error.what();
    return message.substr(0, message.find('\n'));
  }
}

std::string repeated(std::string_view text, std::size_t times) {
  std::string out;
  while (times-- > 0) out += text;
  return out;
}

}  // namespace ltac::test

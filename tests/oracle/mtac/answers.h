#pragma once

#include <gtest/gtest.h>

#include <map>
#include <string>

#include "fuzz/base/files.h"
#include "fuzz/mtac/judge.h"

namespace ltac::mtac {

inline std::string example(const std::string& name) {
  return std::string(fuzz::read_source(LTAC_SOURCE_DIR "/examples/mtac/" + name).text());
}

/// The summary of each definition, by name. The file must be read without error, the engines must
/// agree, and every step must be sound.
inline std::map<std::string, std::string> answers(const std::string& text,
                                                  const std::string& engine = "all") {
  constexpr Fuel kFuel = 100'000;
  Arena arena;
  Script script = read_script(arena, text, kFuel);
  for (const ReadError& error : script.errors) {
    ADD_FAILURE() << error.what() << " at: " << text.substr(error.at, 80);
  }
  fuzz::MtacJudge judge(fuzz::mtac_engines_named({engine}), kFuel, true);
  std::map<std::string, std::string> all;
  for (const Definition& definition : script.definitions) {
    fuzz::MtacVerdict verdict = judge.explain(definition);
    EXPECT_FALSE(verdict.disagreement) << definition.name.text() << ": " << verdict.sides[0].text;
    bool is_blocked = verdict.answer.ending == Ending::Blocked;
    all[definition.name.text()] = is_blocked
                                      ? "blocked " + std::string(name_of(verdict.answer.block))
                                      : summarize(verdict.answer);
  }
  return all;
}

}  // namespace ltac::mtac

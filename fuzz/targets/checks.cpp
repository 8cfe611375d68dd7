#include <fmt/core.h>

#include <cstdlib>
#include <map>

#include "fuzz/ltac/judge.h"
#include "fuzz/subjects/only_lemma.h"
#include "fuzz/targets/target.h"

namespace ltac::fuzz {

void report(std::string_view problem, std::string_view evidence) {
  fmt::print(stderr, "== {}\n{}\n", problem, evidence);
  std::abort();
}

void check_engines(const Lemma& lemma, Dialect dialect) {
  static std::map<Dialect, LtacJudge> judges;
  auto known = judges.find(dialect);
  if (known == judges.end())
    known = judges.try_emplace(dialect, engines_of(dialect), kCampaignFuel).first;
  LtacJudge& judge = known->second;
  std::optional<FindingKind> kind = judge.judge(lemma).disagreement;
  if (!kind) return;
  std::string evidence = print_script(lemma);
  for (const Side& side : judge.sides(lemma)) evidence += side.name + ": " + side.text + "\n";
  report(fmt::format("the engines of {} disagree ({})", name_of(dialect), name_of(*kind)),
         evidence);
}

void check_round_trip(Arena& arena, const Lemma& lemma, Dialect dialect) {
  Source printed("printed.v", print_script(lemma));
  Lemma again;
  try {
    again = read_only_lemma(arena, printed, dialect);
  } catch (const InputError& error) {
    report(error.what(), printed.text());
  }
  again.spelling = lemma.spelling;
  if (print_script(again) != printed.text()) {
    report("it reads back as another lemma", std::string(printed.text()) + print_script(again));
  }
  auto answer = [&](const Lemma& either) {
    const Engine& engine = *engines_of(dialect).front();
    return answer_of(either, run_lemma(arena, engine, either, {.fuel = kCampaignFuel}));
  };
  Answer before = answer(lemma);
  Answer after = answer(again);
  bool timed_out = before.kind == OutcomeKind::Timeout || after.kind == OutcomeKind::Timeout;
  // A reason holds a place, which printing moves.
  after.reason = before.reason;
  if (!timed_out && before != after) {
    report("it reads back with another outcome",
           std::string(printed.text()) + print_answer(before) + print_answer(after));
  }
}

}  // namespace ltac::fuzz

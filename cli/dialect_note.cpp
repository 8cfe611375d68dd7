#include "cli/dialect_note.h"

#include <fmt/core.h>

#include <algorithm>

#include "cli/options.h"
#include "cli/terminal.h"
#include "oracle/ltac/run/outcome.h"

namespace ltac::cli {
namespace {

Answer answer_in(Dialect dialect, const Lemma& lemma, Fuel fuel, Arena& scratch) {
  scratch.reset();
  return answer_of(lemma, run_lemma(scratch, *engines_of(dialect)[0], lemma, {.fuel = fuel}));
}

}  // namespace

void note_other_answers(const Arguments& arguments, const Source& source, Span<Lemma> lemmas) {
  if (arguments.has("dialect")) return;
  std::string advice =
      fmt::format("this is the `paper` dialect; use --dialect {}", name_of(kNewestDialect));
  Arena arena;
  std::vector<Lemma> modern;
  try {
    modern = read_lemmas(arena, source, kNewestDialect);
  } catch (const InputError&) {
    return note(fmt::format("{}: note: today's Coq refuses this file ({})", source.path(), advice));
  }
  Fuel fuel = fuel_from(arguments, kDefaultFuel);
  Arena scratch;
  for (const Lemma& lemma : lemmas) {
    auto same = std::partition_point(modern.begin(), modern.end(),
                                     [&](const Lemma& each) { return each.at < lemma.at; });
    if (same == modern.end()) break;
    Answer today = answer_in(kNewestDialect, *same, fuel, scratch);
    if (!is_verdict(today.kind) || today == answer_in(Dialect::Paper, lemma, fuel, scratch))
      continue;
    note(fmt::format("{}: note: today's Coq answers otherwise on {} ({})", source.place(lemma.at),
                     lemma.name, advice));
  }
}

}  // namespace ltac::cli

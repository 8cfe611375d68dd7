#include <fmt/core.h>

#include "cli/options.h"
#include "cli/sides.h"
#include "cli/subject_options.h"
#include "cli/terminal.h"
#include "fuzz/base/files.h"
#include "fuzz/base/json.h"
#include "fuzz/campaign/finding_files.h"
#include "fuzz/ltac/investigate.h"
#include "fuzz/reduce/test_command.h"
#include "fuzz/report/summary.h"
#include "fuzz/subjects/only_lemma.h"
#include "fuzz/subjects/process/command.h"

namespace ltac::cli {
namespace {

std::string to_json(const Lemma& lemma, const fuzz::Finding& finding) {
  std::string sides;
  for (const fuzz::Side& side : finding.sides) {
    sides += fmt::format(R"({}{{"name":{},"text":{},"answer":{}}})", sides.empty() ? "" : ",",
                         fuzz::json_string(side.name), fuzz::json_string(side.text),
                         side.json.empty() ? "null" : side.json);
  }
  return fmt::format(
      R"({{"name":{},"kind":"{}","nodes":{},"flaky":{},"script":{},"sides":[{}]{}}})",
      fuzz::json_string(lemma.name), name_of(finding.kind), finding.size, finding.flaky,
      fuzz::json_string(finding.reduced), sides,
      finding.earlier.empty() ? "" : R"(,"earlier":)" + fuzz::json_strings(finding.earlier));
}

Status reduce_disagreement(const Arguments& arguments, const Source& source) {
  Fuel fuel = fuel_from(arguments, kDefaultFuel);
  SubjectChoice subject = subject_from(arguments, fuel);
  Arena arena;
  std::vector<Lemma> lemmas = read_script(arena, source, subject.dialect);
  fuzz::LtacJudge judge(engines_from(arguments, subject.dialect), fuel, subject.make());
  std::vector<std::string> earlier;
  if (auto path = arguments.text("after")) earlier = fuzz::read_earlier(fuzz::read_source(*path));
  std::size_t compared = 0;
  for (const Lemma& read : lemmas) {
    const Lemma lemma = fuzz::as_written(read);
    // Many candidates do not end, so they get little more fuel than the lemma needs.
    judge.set_fuel(fuel);
    fuzz::LtacVerdict verdict =
        earlier.empty() ? judge.judge(lemma) : fuzz::judge_afresh(judge, earlier, lemma);
    compared += verdict.compared ? 1 : 0;
    if (!verdict.disagreement) continue;
    Fuel spent = judge.outcome().spent;
    judge.set_fuel(std::min(fuel, spent <= fuzz::kCampaignFuel ? fuzz::kCampaignFuel : 2 * spent));
    fuzz::Finding finding =
        fuzz::investigate(judge, lemma, *verdict.disagreement, verdict.evidence.get());
    print(arguments.has("json") ? to_json(lemma, finding) + '\n' : finding.reduced);
    flush();
    note(fmt::format("{}: a disagreement of kind `{}`, {}\n{}", lemma.name, name_of(finding.kind),
                     finding.flaky ? "which did not reproduce"
                                   : fmt::format("reduced from {} nodes to {}", program_size(lemma),
                                                 finding.size),
                     fuzz::earlier_text(finding) + print_sides(finding.sides)));
    return Status::Disagreed;
  }
  if (compared == 0) throw fuzz::RunError("no lemma of " + source.path() + " could be compared");
  note(source.path() + ": all agree, so there is nothing to reduce");
  return Status::Agreed;
}

Status reduce_by_test(const Arguments& arguments, const Source& source) {
  constexpr double kPatience = 60;
  for (const char* other : {"against", "coq", "mutant", "against-dialect", "after", "without"}) {
    if (arguments.has(other))
      throw UsageError(fmt::format("--test and --{} exclude each other", other));
  }
  Arena arena;
  // Nothing is run here, so every form may be read.
  std::vector<Lemma> lemmas = fuzz::read_in_some_dialect(arena, source);
  fuzz::TestCommand command(fuzz::split_command(*arguments.text("test")),
                            fuzz::Seconds(arguments.seconds("case-timeout").value_or(kPatience)));
  auto test = [&](const Lemma& lemma) { return command(print_script(lemma)); };
  for (const Lemma& lemma : lemmas) {
    if (!test(lemma)) continue;
    Lemma reduced = fuzz::reduce(arena, lemma, test);
    std::string script = print_script(reduced);
    print(!arguments.has("json") ? script
                                 : fmt::format("{{\"name\":{},\"nodes\":{},\"script\":{}}}\n",
                                               fuzz::json_string(lemma.name), program_size(reduced),
                                               fuzz::json_string(script)));
    flush();
    note(fmt::format("{}: reduced from {} nodes to {}", lemma.name, program_size(lemma),
                     program_size(reduced)));
    return Status::Agreed;
  }
  throw InputError(
      source.path() +
      ": error: the test command finds no lemma interesting; it must exit with status 0 on one");
}

Status reduce(const Arguments& arguments) {
  Source source = fuzz::read_source(arguments.operands().front());
  return arguments.has("test") ? reduce_by_test(arguments, source)
                               : reduce_disagreement(arguments, source);
}

}  // namespace

Command reduce_command() {
  return {
      .name = "reduce",
      .operands = "FILE",
      .summary = "Minimize a disagreement, or whatever a command calls interesting",
      .details =
          "It prints the first lemma that shows a disagreement, reduced, as a Coq file, and each "
          "side's answer on standard error; the status is then 1. With --test, the command gets "
          "the "
          "path of each candidate as its last argument, or in place of the word {}, and exits with "
          "0 to keep it.",
      .example = "ltac-oracle reduce --mutant first-keeps-level examples/levels.v",
      .options =
          std::vector<Option>{
              {"test", "COMMAND", "Keep what this command accepts (split into words, no shell)"},
              {"after", "FILE",
               "First send the child these requests, as in a finding's earlier.jsonl"}} +
          subject_options() +
          std::vector{without_option(), dialect_option(), engines_option(),
                      fuel_option(kDefaultFuel), json_option()},
      .run = reduce,
  };
}

}  // namespace ltac::cli

#include <fmt/format.h>

#include <deque>

#include "cli/dialect_note.h"
#include "cli/options.h"
#include "cli/run_subject.h"
#include "cli/sides.h"
#include "cli/subject_options.h"
#include "cli/terminal.h"
#include "fuzz/base/files.h"
#include "fuzz/ltac/judge.h"
#include "fuzz/subjects/json/answer.h"

namespace ltac::cli {
namespace {

struct File {
  File(const std::string& path, Dialect dialect)
      : source(fuzz::read_source(path)), lemmas(read_lemmas(arena, source, dialect)) {}

  Arena arena;
  Source source;
  std::vector<Lemma> lemmas;
};

Answer agreed_answer(const File& file, const Lemma& lemma, const Outcome& outcome) {
  Answer answer = answer_of(lemma, outcome);
  if (answer.kind == OutcomeKind::Unsupported && lemma.unsupported.empty()) {
    Source::Position place = file.source.position(outcome.halted_at);
    answer.reason += fmt::format(" (line {}, column {})", place.line, place.column);
  }
  return answer;
}

Status run(const Arguments& arguments) {
  if (names_subject(arguments)) return run_subject(arguments);
  Dialect dialect = dialect_from(arguments);
  fuzz::LtacJudge judge(engines_from(arguments, dialect, "engine"),
                        fuel_from(arguments, kDefaultFuel));
  // Bad input is reported before anything runs, so that no output is half done.
  std::deque<File> files;
  for (const std::string& path : arguments.operands()) files.emplace_back(path, dialect);

  Status status = Status::Agreed;
  bool has_unsupported = false;
  for (const File& file : files) {
    if (file.lemmas.empty()) note(fmt::format("{}: the file has no lemma", file.source.path()));
    for (const Lemma& lemma : file.lemmas) {
      fuzz::LtacVerdict verdict = judge.judge(lemma);
      Answer answer = agreed_answer(file, lemma, judge.outcome());
      has_unsupported |= answer.kind == OutcomeKind::Unsupported;
      if (arguments.has("json")) {
        print(fuzz::named_answer_to_json(lemma.name, answer) + '\n');
      } else {
        std::string label = files.size() == 1 ? "" : file.source.path() + ": ";
        print(label + paint(Colour::Bold, lemma.name) + ": " + print_answer(answer));
      }
      if (!verdict.disagreement) continue;
      status = Status::Disagreed;
      flush();
      note(fmt::format("{}: the engines disagree on {} ({})\n{}", file.source.place(lemma.at),
                       lemma.name, name_of(*verdict.disagreement),
                       print_sides(judge.sides(lemma))));
    }
    flush();
    note_other_answers(arguments, file.source, file.lemmas);
  }
  if (has_unsupported) {
    note(
        "note: what is unsupported here runs over Coq's own logic, with `replay`, `trace --coq` "
        "and `explain --coq`");
  }
  return status;
}

}  // namespace

Command run_command() {
  return {
      .name = "run",
      .operands = "FILE...",
      .summary = "Print the outcome of each lemma in Coq files",
      .details =
          "An outcome is the goals that are left, a failure with its level, a timeout, or "
          "`unsupported` with the reason. A tactic that fails is a result, not an error. `-` is "
          "standard input. With --against or --coq, the outcomes are that implementation's.",
      .example = "ltac-oracle run --json examples/levels.v",
      .options = std::vector<Option>{{"engine", "NAME",
                                      "One engine, or `all` (default), which must agree"},
                                     dialect_option(),
                                     fuel_option(kDefaultFuel),
                                     json_option()} +
                 subject_options(),
      .run = run,
  };
}

}  // namespace ltac::cli

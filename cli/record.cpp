#include <fmt/core.h>

#include <algorithm>
#include <variant>

#include "cli/options.h"
#include "cli/output_file.h"
#include "cli/subject_options.h"
#include "cli/terminal.h"
#include "fuzz/base/files.h"
#include "fuzz/ltac/recorded.h"
#include "oracle/base/limits.h"

namespace ltac::cli {
namespace {

std::vector<fuzz::RecordedCase> read_cases(const Source& source) {
  std::size_t first = source.text().find_first_not_of(" \t\n");
  bool is_corpus = first != std::string_view::npos && source.text()[first] == '{';
  return is_corpus ? fuzz::read_corpus(source) : fuzz::cases_of(source);
}

struct Tally {
  std::size_t recorded = 0;
  std::size_t faults = 0;
};

/// The lemma as `conform` will read it, or else why the subject cannot be asked.
std::variant<Lemma, std::string> admit(fuzz::CaseReader& reader, std::size_t index,
                                       const fuzz::Subject& subject, Dialect dialect) {
  Lemma lemma;
  std::string refusal;
  try {
    lemma = reader.lemma(index, dialect);
  } catch (const InputError& error) {
    // A case of another dialect is passed over. One of no dialect is bad input.
    lemma = reader.lemma(index, counterpart_of(dialect));
    refusal = error.what();
  }
  Profile profile = profile_of(lemma);
  if (!subject.claims(profile) || !includes(widest_profile(dialect), profile)) {
    if (!lemma.unsupported.empty()) return "unsupported: " + std::string(lemma.unsupported);
    return fmt::format("it needs the {} profile", name_of(profile));
  }
  if (!refusal.empty()) return refusal;
  return lemma;
}

void record_batch(fuzz::Subject& subject, Dialect dialect, std::span<fuzz::RecordedCase> cases,
                  Tally& tally) {
  fuzz::CaseReader reader(cases);
  std::vector<Lemma> lemmas;
  std::vector<fuzz::RecordedCase*> asked;
  for (std::size_t i = 0; i < cases.size(); ++i) {
    std::variant<Lemma, std::string> admitted = admit(reader, i, subject, dialect);
    if (const Lemma* lemma = std::get_if<Lemma>(&admitted)) {
      lemmas.push_back(*lemma);
      asked.push_back(&cases[i]);
    } else {
      note(fmt::format("{}: not recorded: {}", cases[i].name, std::get<std::string>(admitted)));
    }
  }
  std::vector<fuzz::Reply> replies = subject.ask(lemmas);
  for (std::size_t i = 0; i < replies.size(); ++i) {
    const fuzz::Reply& reply = replies[i];
    if (!reply.fault && is_verdict(reply.answer.kind)) {
      asked[i]->expect(dialect) = reply.answer;
      ++tally.recorded;
    } else {
      tally.faults += reply.fault ? 1 : 0;
      note(fmt::format("{}: not recorded: {}", asked[i]->name,
                       reply.fault ? reply.detail : summarize(reply.answer)));
    }
  }
}

Status record(const Arguments& arguments) {
  Fuel fuel = fuel_from(arguments, kDefaultFuel);
  SubjectChoice choice = subject_from(arguments, fuel, Cases::Every);
  std::vector<fuzz::RecordedCase> cases;
  for (const std::string& path : arguments.operands()) {
    for (fuzz::RecordedCase& recorded : read_cases(fuzz::read_source(path))) {
      cases.push_back(std::move(recorded));
    }
  }
  std::unique_ptr<fuzz::Subject> subject =
      choice.is_made() ? choice.make()
                       : fuzz::engine_subject(*engines_of(choice.dialect).front(), fuel);
  Tally tally;
  for (std::span rest(cases); !rest.empty();) {
    std::size_t size = fuzz::batch_size(rest);
    record_batch(*subject, choice.dialect, rest.first(size), tally);
    rest = rest.subspan(size);
  }
  if (tally.recorded == 0) throw fuzz::RunError("no answer could be recorded");

  const std::string lines = fuzz::corpus_lines(cases);
  // A larger file could not be read again.
  std::string_view fitting = std::string_view(lines).substr(0, kMaxFileBytes);
  fitting = fitting.substr(0, fitting.rfind('\n') + 1);
  if (!fitting.empty()) write_output(arguments.text("out").value_or("-"), fitting);
  if (fitting.size() < lines.size()) {
    throw fuzz::RunError(fmt::format(
        "the corpus is above the limit of 64 MiB a file, so only its first {} cases were written; "
        "record the others apart",
        std::count(fitting.begin(), fitting.end(), '\n')));
  }
  note(fmt::format("Recorded {} of {} answers of {} as {}.", tally.recorded, cases.size(),
                   subject->name(), name_of(choice.dialect)));
  return tally.faults > 0 ? Status::Disagreed : Status::Agreed;
}

}  // namespace

Command record_command() {
  std::vector<Option> own = {
      {"out", "FILE", "Where to write the corpus (default: standard output)"},
      dialect_option(),
      fuel_option(kDefaultFuel),
      json_option()};
  return {.name = "record",
          .operands = "FILE...",
          .summary = "Write an implementation's answers as a corpus",
          .details =
              "A FILE is a Coq file, or a corpus, whose answers in the other dialect are kept. "
              "With no implementation named, the oracle answers.",
          .example = "ltac-oracle gen --cases 100 | ltac-oracle record --coq coqtop - > my.jsonl",
          .options = subject_options() + own,
          .run = record};
}

}  // namespace ltac::cli

#include <fmt/core.h>

#include <algorithm>

#include "cli/options.h"
#include "cli/output_file.h"
#include "cli/subject_options.h"
#include "cli/terminal.h"
#include "fuzz/base/files.h"
#include "fuzz/ltac/conform.h"

namespace ltac::cli {
namespace {

constexpr std::size_t kBatch = 256;

std::vector<fuzz::RecordedCase> cases_of(const Source& source, Dialect dialect) {
  std::size_t first = source.text().find_first_not_of(" \t\n");
  if (first != std::string_view::npos && source.text()[first] == '{') {
    return fuzz::read_corpus(source);
  }
  Arena arena;
  std::vector<fuzz::RecordedCase> cases;
  for (const Lemma& lemma : read_script(arena, source, dialect)) {
    cases.push_back({std::string(lemma.name), Source(source.place(lemma.at), print_script(lemma))});
  }
  return cases;
}

struct Tally {
  std::size_t recorded = 0;
  std::size_t faults = 0;
};

void record_batch(fuzz::Subject& subject, Dialect dialect, std::span<fuzz::RecordedCase> cases,
                  Tally& tally) {
  Arena arena;
  std::vector<Lemma> lemmas;
  std::vector<fuzz::RecordedCase*> asked;
  for (fuzz::RecordedCase& recorded : cases) {
    // This dialect has every form, so a case beyond the subject's is passed over, not refused.
    Lemma lemma = fuzz::lemma_of(arena, recorded, kNewestDialect);
    Profile profile = profile_of(lemma);
    if (subject.claims(profile) && includes(widest_profile(dialect), profile)) {
      lemmas.push_back(lemma);
      asked.push_back(&recorded);
    } else {
      note(fmt::format("{}: not recorded: it needs the {} profile", recorded.name,
                       name_of(profile)));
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
    for (fuzz::RecordedCase& recorded : cases_of(fuzz::read_source(path), kNewestDialect)) {
      cases.push_back(std::move(recorded));
    }
  }
  std::unique_ptr<fuzz::Subject> subject =
      choice.is_made() ? choice.make()
                       : fuzz::engine_subject(*engines_of(choice.dialect).front(), fuel);
  Tally tally;
  for (std::size_t first = 0; first < cases.size(); first += kBatch) {
    std::size_t size = std::min(kBatch, cases.size() - first);
    record_batch(*subject, choice.dialect, std::span(cases).subspan(first, size), tally);
  }
  if (tally.recorded == 0) throw fuzz::RunError("no answer could be recorded");

  std::string lines;
  for (const fuzz::RecordedCase& recorded : cases) {
    auto is_given = [](const std::optional<Answer>& answer) { return answer.has_value(); };
    if (std::none_of(recorded.answers.begin(), recorded.answers.end(), is_given)) continue;
    lines += fuzz::corpus_line(recorded) + '\n';
  }
  write_output(arguments.text("out").value_or("-"), lines);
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

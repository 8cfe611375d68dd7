#include "fuzz/ltac/conform.h"

#include "fuzz/ltac/judge.h"

namespace ltac::fuzz {
namespace {

bool agrees(const Answer& expected, Answer actual, bool exact_text) {
  if (!exact_text) return !difference(expected, actual);
  if (!expected.messages) actual.messages.reset();
  return actual == expected;
}

void judge(CaseResult& result, const Subject& subject, Reply reply, const ConformOptions& options) {
  bool is_apart = !reply.fault && !is_verdict(reply.answer.kind);
  if (is_apart && !options.strict) {
    result.skipped = subject.name() + ": " + summarize(reply.answer);
  } else if (is_apart || reply.fault ||
             !agrees(*result.expected, reply.answer, options.exact_text)) {
    result.mismatches.push_back({subject.name(), std::move(reply)});
  }
}

void ask(Subject& subject, Span<Lemma> lemmas, std::span<CaseResult> results,
         const ConformOptions& options) {
  std::vector<Lemma> claimed;
  std::vector<CaseResult*> targets;
  for (std::size_t i = 0; i < lemmas.size(); ++i) {
    Profile profile = profile_of(lemmas[i]);
    if (subject.claims(profile)) {
      claimed.push_back(lemmas[i]);
      targets.push_back(&results[i]);
    } else {
      results[i].skipped =
          subject.name() + ": the " + std::string(name_of(profile)) + " profile is not claimed";
    }
  }
  std::vector<Reply> replies = subject.ask(claimed);
  for (std::size_t i = 0; i < replies.size(); ++i) {
    judge(*targets[i], subject, std::move(replies[i]), options);
  }
}

Lemma read_case(CaseReader& reader, std::size_t index, Dialect dialect) {
  try {
    return reader.lemma(index, dialect);
  } catch (const InputError& error) {
    // A corpus of version 1 may have an `info` in a dialect that now refuses it.
    if (semantics_of(dialect) == Semantics::Paper) throw;
    try {
      return reader.lemma(index, counterpart_of(dialect));
    } catch (const InputError&) {
      throw error;
    }
  }
}

}  // namespace

void conform(Span<RecordedCase> cases, Span<std::unique_ptr<Subject>> subjects,
             const ConformOptions& options, const std::function<void(CaseResult)>& report) {
  while (!cases.empty()) {
    Span<RecordedCase> batch = cases.first(batch_size(cases));
    cases = cases.subspan(batch.size());
    CaseReader reader(batch);
    std::vector<Lemma> lemmas;
    std::vector<CaseResult> results;
    for (std::size_t i = 0; i < batch.size(); ++i) {
      const Answer* expected = expected_of(batch[i], options);
      if (expected == nullptr) continue;
      Lemma lemma = read_case(reader, i, options.dialect);
      if (!includes(options.profile, profile_of(lemma))) continue;
      lemmas.push_back(lemma);
      results.push_back({.recorded = &batch[i], .expected = expected});
    }
    for (const std::unique_ptr<Subject>& subject : subjects)
      ask(*subject, lemmas, results, options);
    for (CaseResult& result : results) {
      result.status = status_of(result, options);
      report(std::move(result));
    }
  }
}

}  // namespace ltac::fuzz

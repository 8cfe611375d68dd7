#include "fuzz/ltac/conform.h"

#include "fuzz/ltac/judge.h"
#include "fuzz/subjects/only_lemma.h"

namespace ltac::fuzz {
namespace {

constexpr std::size_t kBatch = 256;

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

}  // namespace

Lemma lemma_of(Arena& arena, const RecordedCase& recorded, Dialect dialect) {
  return read_only_lemma(arena, recorded.script, dialect);
}

void conform(Span<RecordedCase> cases, Span<std::unique_ptr<Subject>> subjects,
             const ConformOptions& options, const std::function<void(CaseResult)>& report) {
  Arena arena;
  for (auto next = cases.begin(); next != cases.end(); arena.reset()) {
    std::vector<Lemma> lemmas;
    std::vector<CaseResult> results;
    for (; next != cases.end() && lemmas.size() < kBatch; ++next) {
      const Answer* expected = expected_of(*next, options);
      if (expected == nullptr) continue;
      Lemma lemma = lemma_of(arena, *next, options.dialect);
      if (!includes(options.profile, profile_of(lemma))) continue;
      lemmas.push_back(lemma);
      results.push_back({.recorded = &*next, .expected = expected});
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

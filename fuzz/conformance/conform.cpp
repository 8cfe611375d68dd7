#include "fuzz/conformance/conform.h"

#include <fnmatch.h>
#include <unistd.h>

#include <algorithm>

#include "fuzz/base/files.h"
#include "fuzz/ltac/compare.h"
#include "fuzz/subjects/process/command.h"

namespace ltac::fuzz {
namespace {

constexpr std::size_t kBatch = 256;

bool has_name(const RecordedCase& recorded, const std::string& pattern) {
  return recorded.name.find(pattern) != std::string::npos ||
         fnmatch(pattern.c_str(), recorded.name.c_str(), 0) == 0;
}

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

CaseStatus status_of(const CaseResult& result, const ConformOptions& options) {
  bool is_known = options.known_failures.contains(result.recorded->name);
  if (!result.mismatches.empty()) return is_known ? CaseStatus::KnownFailure : CaseStatus::Failed;
  if (!result.skipped.empty()) return CaseStatus::Skipped;
  return is_known ? CaseStatus::NowPasses : CaseStatus::Passed;
}

}  // namespace

std::string_view name_of(CaseStatus status) {
  constexpr std::string_view kNames[] = {"passed", "failed", "known-failure", "now-passes",
                                         "skipped"};
  return kNames[static_cast<std::size_t>(status)];
}

void conform(Span<RecordedCase> cases, Span<std::unique_ptr<Subject>> subjects,
             const ConformOptions& options, const std::function<void(CaseResult)>& report) {
  Arena arena;
  for (auto next = cases.begin(); next != cases.end(); arena.reset()) {
    std::vector<Lemma> lemmas;
    std::vector<CaseResult> results;
    for (; next != cases.end() && lemmas.size() < kBatch; ++next) {
      const std::optional<Answer>& expected = next->expect(options.dialect);
      if (!expected || !is_verdict(expected->kind) || !has_name(*next, options.name)) continue;
      Lemma lemma = lemma_of(arena, *next, options.dialect);
      if (!includes(options.profile, profile_of(lemma))) continue;
      lemmas.push_back(lemma);
      results.push_back({.recorded = &*next, .expected = &*expected});
    }
    for (const std::unique_ptr<Subject>& subject : subjects)
      ask(*subject, lemmas, results, options);
    for (CaseResult& result : results) {
      result.status = status_of(result, options);
      report(std::move(result));
    }
  }
}

std::set<std::string> read_known_failures(const Source& source) {
  std::set<std::string> names;
  for (std::string_view rest = source.text(); !rest.empty();) {
    std::string_view line = rest.substr(0, rest.find_first_of("#\n"));
    rest.remove_prefix(std::min(rest.find('\n'), rest.size() - 1) + 1);
    std::size_t start = line.find_first_not_of(" \t");
    if (start == std::string_view::npos) continue;
    names.emplace(line.substr(start, line.find_last_not_of(" \t") + 1 - start));
  }
  return names;
}

std::string default_corpus() {
  std::string program = own_path();
  std::string folder = program.substr(0, program.rfind('/'));
  std::string installed = folder + "/../share/ltac-oracle/corpus/conformance.jsonl";
  // A build has no installed corpus, and takes that of its source tree.
  for (const std::string& path : {installed, std::string(LTAC_CORPUS_DIR "/conformance.jsonl")}) {
    if (access(path.c_str(), R_OK) == 0) return path;
  }
  throw RunError("the corpus is not installed at " + installed + "; name one");
}

}  // namespace ltac::fuzz

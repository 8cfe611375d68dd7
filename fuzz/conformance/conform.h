// Checking implementations against recorded answers.
#pragma once

#include <functional>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "fuzz/conformance/corpus.h"
#include "fuzz/subjects/subject.h"

namespace ltac::fuzz {

enum class CaseStatus : std::uint8_t { Passed, Failed, KnownFailure, NowPasses, Skipped };

/// "passed", "failed", "known-failure", "now-passes" or "skipped".
std::string_view name_of(CaseStatus status);

struct Mismatch {
  std::string subject;
  Reply reply;
};

struct CaseResult {
  const RecordedCase* recorded;
  const Answer* expected;
  CaseStatus status = CaseStatus::Passed;
  std::vector<Mismatch> mismatches;
  std::string skipped;  ///< Why some subject was not compared.
};

struct ConformOptions {
  Dialect dialect = kDefaultDialect;
  std::string name;  ///< A part of the names to run, or a pattern with `*` and `?`.
  Profile profile = Profile::All;
  std::set<std::string> known_failures;
  bool exact_text = false;  ///< Terms must be printed as they are recorded.
  bool strict = false;      ///< `timeout` and `unsupported` fail a case.
};

/// Runs the cases that the options select and that have a verdict in the dialect. A case passes if
/// every subject gives that verdict. Results are reported in order. Throws InputError, RunError.
void conform(Span<RecordedCase> cases, Span<std::unique_ptr<Subject>> subjects,
             const ConformOptions& options, const std::function<void(CaseResult)>& report);

/// A name a line; `#` starts a comment.
std::set<std::string> read_known_failures(const Source& source);

/// The corpus that is installed with this program, or else that of its source tree.
std::string default_corpus();

}  // namespace ltac::fuzz

// Checking implementations against recorded answers.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "fuzz/conformance/corpus.h"
#include "fuzz/judge/reply.h"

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

/// The verdict that a case has in the dialect, or null if it has none or is not asked for by name.
const Answer* expected_of(const RecordedCase& recorded, const ConformOptions& options);

/// The status of a case, once each subject has replied.
CaseStatus status_of(const CaseResult& result, const ConformOptions& options);

/// A name a line; `#` starts a comment.
std::set<std::string> read_known_failures(const Source& source);

/// The corpus that is installed with this program, or else that of its source tree.
std::string default_corpus();

}  // namespace ltac::fuzz

#include "fuzz/conformance/conform.h"

#include <fnmatch.h>
#include <unistd.h>

#include <algorithm>

#include "fuzz/base/files.h"
#include "fuzz/subjects/process/command.h"

namespace ltac::fuzz {
namespace {

bool has_name(const RecordedCase& recorded, const std::string& pattern) {
  return recorded.name.find(pattern) != std::string::npos ||
         fnmatch(pattern.c_str(), recorded.name.c_str(), 0) == 0;
}

}  // namespace

std::string_view name_of(CaseStatus status) {
  constexpr std::string_view kNames[] = {"passed", "failed", "known-failure", "now-passes",
                                         "skipped"};
  return kNames[static_cast<std::size_t>(status)];
}

const Answer* expected_of(const RecordedCase& recorded, const ConformOptions& options) {
  const std::optional<Answer>& expected = recorded.expect(options.dialect);
  return expected && is_verdict(expected->kind) && has_name(recorded, options.name) ? &*expected
                                                                                    : nullptr;
}

CaseStatus status_of(const CaseResult& result, const ConformOptions& options) {
  bool is_known = options.known_failures.contains(result.recorded->name);
  if (!result.mismatches.empty()) return is_known ? CaseStatus::KnownFailure : CaseStatus::Failed;
  if (!result.skipped.empty()) return CaseStatus::Skipped;
  return is_known ? CaseStatus::NowPasses : CaseStatus::Passed;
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

// The results of `conform` for people, for programs and for CI servers.
#pragma once

#include <string>
#include <vector>

#include "fuzz/conformance/conform.h"

namespace ltac::fuzz {

/// For each subject that did not give the expected answer, a diff whose lines start with "-" for
/// what was expected, "+" for what came, and " " for both.
std::string print_diff(const CaseResult& result);

/// One line, without a line feed.
std::string result_to_json(const CaseResult& result);

struct Suite {
  std::string name;
  std::vector<CaseResult> results;
};

/// Known failures are skipped tests.
std::string junit_xml(Span<Suite> suites);

}  // namespace ltac::fuzz

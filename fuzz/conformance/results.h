// The results of `conform` for people, for programs and for CI servers.
#pragma once

#include <string>

#include "fuzz/conformance/conform.h"
#include "fuzz/report/junit.h"

namespace ltac::fuzz {

/// For each subject that did not give the expected answer, a diff whose lines start with "-" for
/// what was expected, "+" for what came, and " " for both.
std::string print_diff(const CaseResult& result);

/// One line, without a line feed.
std::string result_to_json(const CaseResult& result);

/// Known failures are skipped tests.
TestCase test_case_of(const CaseResult& result);

}  // namespace ltac::fuzz

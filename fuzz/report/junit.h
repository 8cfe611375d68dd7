// Results as JUnit XML, for CI servers.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "oracle/base/span.h"

namespace ltac::fuzz {

/// Its texts may hold any bytes.
struct TestCase {
  enum class Status : std::uint8_t { Passed, Failed, Skipped };

  std::string name;
  Status status = Status::Passed;
  std::string message;  ///< One line; one that passed needs none.
  std::string details;  ///< Of a failure.
};

struct TestSuite {
  std::string name;
  std::vector<TestCase> cases;
};

std::string junit_xml(std::string_view title, Span<TestSuite> suites);

}  // namespace ltac::fuzz

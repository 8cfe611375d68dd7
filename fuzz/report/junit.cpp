#include "fuzz/report/junit.h"

#include <fmt/core.h>

#include "fuzz/base/json.h"
#include "oracle/base/markup.h"

namespace ltac::fuzz {
namespace {

using Status = TestCase::Status;

std::string xml_text(std::string_view bytes) {
  std::string text = escape_markup(valid_utf8(bytes));
  // XML has no way to write these.
  for (std::string_view banned : {"\uFFFE", "\uFFFF"}) {
    for (std::size_t at = 0; (at = text.find(banned, at)) != std::string::npos;) {
      text.replace(at, banned.size(), "\uFFFD");
    }
  }
  return text;
}

std::string body_of(const TestCase& test) {
  std::string message = xml_text(test.message);
  if (test.status == Status::Failed) {
    return fmt::format(R"(<failure message="{}">{}</failure>)", message, xml_text(test.details));
  }
  if (test.status == Status::Skipped) return fmt::format(R"(<skipped message="{}"/>)", message);
  return message.empty() ? "" : "<system-out>" + message + "</system-out>";
}

/// The schema has `skipped` on a suite, but not on the root.
std::string counts_of(Span<TestSuite> suites, bool with_skipped) {
  std::size_t tests = 0;
  std::size_t failures = 0;
  std::size_t skipped = 0;
  for (const TestSuite& suite : suites) {
    for (const TestCase& test : suite.cases) {
      ++tests;
      failures += test.status == Status::Failed ? 1 : 0;
      skipped += test.status == Status::Skipped ? 1 : 0;
    }
  }
  return fmt::format(R"(tests="{}" failures="{}" errors="0")", tests, failures) +
         (with_skipped ? fmt::format(R"( skipped="{}")", skipped) : "");
}

}  // namespace

std::string junit_xml(std::string_view title, Span<TestSuite> suites) {
  std::string out = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  out += fmt::format("<testsuites name=\"{}\" {}>\n", xml_text(title), counts_of(suites, false));
  for (const TestSuite& suite : suites) {
    std::string name = xml_text(suite.name);
    out += fmt::format("  <testsuite name=\"{}\" {}>\n", name, counts_of({&suite, 1}, true));
    for (const TestCase& test : suite.cases) {
      out += fmt::format("    <testcase classname=\"{}\" name=\"{}\">{}</testcase>\n", name,
                         xml_text(test.name), body_of(test));
    }
    out += "  </testsuite>\n";
  }
  return out + "</testsuites>\n";
}

}  // namespace ltac::fuzz

#include "fuzz/conformance/results.h"

#include <fmt/core.h>

#include <algorithm>

#include "fuzz/subjects/json/answer.h"
#include "oracle/base/markup.h"

namespace ltac::fuzz {
namespace {

std::vector<std::string> lines_of(std::string_view text) {
  std::vector<std::string> lines;
  while (!text.empty()) {
    lines.emplace_back(text.substr(0, text.find('\n')));
    text.remove_prefix(std::min(text.size(), lines.back().size() + 1));
  }
  return lines;
}

// Answers are short, so it is enough to share the lines at both ends.
std::string diff(const std::vector<std::string>& a, const std::vector<std::string>& b) {
  auto [a_first, b_first] = std::mismatch(a.begin(), a.end(), b.begin(), b.end());
  auto [a_last, b_last] = std::mismatch(a.rbegin(), std::make_reverse_iterator(a_first), b.rbegin(),
                                        std::make_reverse_iterator(b_first));
  std::string out;
  auto add = [&](char mark, auto first, auto last) {
    for (; first != last; ++first) out += fmt::format("{} {}\n", mark, *first);
  };
  add(' ', a.begin(), a_first);
  add('-', a_first, a_last.base());
  add('+', b_first, b_last.base());
  add(' ', a_last.base(), a.end());
  return out;
}

std::string print_reply(const Reply& reply) {
  if (!reply.fault) return print_answer(reply.answer);
  return fmt::format("{}: {}", name_of(*reply.fault), reply.detail);
}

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

std::string junit_body(const CaseResult& result) {
  switch (result.status) {
    case CaseStatus::Passed: return "";
    case CaseStatus::NowPasses: return "<system-out>a known failure that now passes</system-out>";
    case CaseStatus::KnownFailure: return R"(<skipped message="a known failure"/>)";
    case CaseStatus::Skipped: return R"(<skipped message=")" + xml_text(result.skipped) + "\"/>";
    case CaseStatus::Failed: break;
  }
  return fmt::format(R"(<failure message="{} does not give the recorded answer">{}{}</failure>)",
                     xml_text(result.mismatches.front().subject),
                     xml_text(result.recorded->script.text()), xml_text("\n" + print_diff(result)));
}

std::string junit_counts(Span<Suite> suites) {
  std::size_t tests = 0;
  std::size_t failures = 0;
  std::size_t skipped = 0;
  for (const Suite& suite : suites) {
    for (const CaseResult& result : suite.results) {
      ++tests;
      if (result.status == CaseStatus::Failed) ++failures;
      if (result.status == CaseStatus::Skipped || result.status == CaseStatus::KnownFailure) {
        ++skipped;
      }
    }
  }
  return fmt::format(R"(tests="{}" failures="{}" errors="0" skipped="{}")", tests, failures,
                     skipped);
}

}  // namespace

std::string print_diff(const CaseResult& result) {
  std::string out;
  const std::vector<Mismatch>& all = result.mismatches;
  for (auto first = all.begin(); first != all.end();) {
    std::string actual = print_reply(first->reply);
    std::string subjects = first->subject;
    while (++first != all.end() && print_reply(first->reply) == actual) {
      subjects += ", " + first->subject;
    }
    out += "--- expected\n+++ " + subjects + "\n";
    out += diff(lines_of(print_answer(*result.expected)), lines_of(actual));
  }
  return out;
}

std::string result_to_json(const CaseResult& result) {
  std::string out = fmt::format(R"({{"name":{},"status":"{}")", json_string(result.recorded->name),
                                name_of(result.status));
  if (result.status == CaseStatus::Skipped) out += R"(,"reason":)" + json_string(result.skipped);
  if (result.mismatches.empty()) return out + '}';
  out += R"(,"expected":)" + answer_to_json(*result.expected) + R"(,"actual":[)";
  for (const auto& [subject, reply] : result.mismatches) {
    if (out.back() != '[') out += ',';
    std::string who = R"("subject":)" + json_string(subject);
    out += reply.fault ? fmt::format(R"({{{},"fault":"{}","detail":{}}})", who,
                                     name_of(*reply.fault), json_string(reply.detail))
                       : answer_to_json(reply.answer, who);
  }
  return out + "]}";
}

std::string junit_xml(Span<Suite> suites) {
  std::string out = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  out += fmt::format("<testsuites name=\"ltac-oracle conform\" {}>\n", junit_counts(suites));
  for (const Suite& suite : suites) {
    std::string name = xml_text(suite.name);
    out += fmt::format("  <testsuite name=\"{}\" {}>\n", name, junit_counts({&suite, 1}));
    for (const CaseResult& result : suite.results) {
      out += fmt::format("    <testcase classname=\"{}\" name=\"{}\">{}</testcase>\n", name,
                         xml_text(result.recorded->name), junit_body(result));
    }
    out += "  </testsuite>\n";
  }
  return out + "</testsuites>\n";
}

}  // namespace ltac::fuzz

#include "fuzz/conformance/results.h"

#include <fmt/core.h>

#include <algorithm>

#include "fuzz/subjects/json/answer.h"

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

TestCase test_case_of(const CaseResult& result) {
  using enum TestCase::Status;
  const std::string& name = result.recorded->name;
  switch (result.status) {
    case CaseStatus::Passed: return {name};
    case CaseStatus::NowPasses: return {name, Passed, "a known failure that now passes"};
    case CaseStatus::KnownFailure: return {name, Skipped, "a known failure"};
    case CaseStatus::Skipped: return {name, Skipped, result.skipped};
    case CaseStatus::Failed: break;
  }
  return {name, Failed, result.mismatches.front().subject + " does not give the recorded answer",
          std::string(result.recorded->script.text()) + "\n" + print_diff(result)};
}

}  // namespace ltac::fuzz

#include "oracle/proof/answer.h"

#include <fmt/format.h>

namespace ltac {
namespace {

std::string sequent(const GoalText& goal) {
  std::string out;
  for (const auto& [name, type] : goal.hyps) {
    auto body = goal.bodies.find(name);
    out += fmt::format("{}{}{} : {}", out.empty() ? "" : ", ", name,
                       body == goal.bodies.end() ? "" : " := " + body->second, type);
  }
  return fmt::format("{}{}|- {}", out, out.empty() ? "" : " ", goal.concl);
}

std::string headline(const Answer& answer) {
  switch (answer.kind) {
    case OutcomeKind::Goals: break;
    case OutcomeKind::Fail: return fmt::format("fail, level {}", answer.level);
    case OutcomeKind::Timeout: return "timeout";
    case OutcomeKind::Unsupported: return "unsupported: " + answer.reason;
  }
  std::size_t count = answer.goals.size();
  return count == 0 ? "no goals left" : fmt::format("{} goal{}", count, count == 1 ? "" : "s");
}

/// A message may hold anything; line feeds and escape codes must not pass for our own output.
std::string escaped(std::string_view text) {
  std::string out;
  for (char c : text) {
    auto byte = static_cast<unsigned char>(c);
    out += byte < ' ' || byte == 0x7f ? fmt::format("\\x{:02x}", byte) : std::string(1, c);
  }
  return out;
}

}  // namespace

std::string_view name_of(OutcomeKind kind) {
  constexpr std::string_view kNames[] = {"goals", "fail", "timeout", "unsupported"};
  return kNames[static_cast<int>(kind)];
}

std::string print_answer(const Answer& answer) {
  std::string out = escaped(headline(answer)) + '\n';
  for (const GoalText& goal : answer.goals) out += "  " + escaped(sequent(goal)) + '\n';
  for (const GoalText& goal : answer.shelved) out += "  shelved: " + escaped(sequent(goal)) + '\n';
  if (!answer.messages) return out;
  for (const std::string& message : *answer.messages)
    out += "  printed: " + escaped(message) + '\n';
  return out;
}

std::string summarize(const Answer& answer) {
  std::string out = headline(answer);
  for (const GoalText& goal : answer.goals) out += " [" + sequent(goal) + "]";
  for (const GoalText& goal : answer.shelved) out += " shelved [" + sequent(goal) + "]";
  if (answer.messages && !answer.messages->empty()) {
    out += fmt::format("; printed \"{}\"", fmt::join(*answer.messages, "\", \""));
  }
  return escaped(out);
}

}  // namespace ltac

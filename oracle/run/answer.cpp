#include <fmt/format.h>

#include <algorithm>

#include "oracle/logic/statement.h"
#include "oracle/run/outcome.h"

namespace ltac {
namespace {

std::string print_value(const Signature& signature, Goal goal, const Value& value) {
  switch (value.kind) {
    case ValueKind::Integer: return std::to_string(value.integer);
    case ValueKind::Unit: return "()";
    case ValueKind::Identifier: return value.identifier.text();
    case ValueKind::Term:
    case ValueKind::Context:
      return print_term(signature, goal == nullptr ? nullptr : goal->hyps, value.term);
    default: return "<tactic closure>";
  }
}

std::string print_message(const Signature& signature, const Printed& printed) {
  std::string out;
  const Value* value = printed.values.data();
  for (const Word& word : printed.message->words) {
    if (&word != printed.message->words.data()) out += ' ';
    out += word.variable.empty() ? std::string(word.text)
                                 : print_value(signature, printed.goal, *value++);
  }
  return out;
}

GoalText print_goal(const Signature& signature, Goal goal) {
  GoalText text{.concl = print_term(signature, goal->hyps, goal->concl)};
  for (const Hypothesis* hyp = goal->hyps; hyp != nullptr; hyp = hyp->older) {
    text.hyps.emplace_back(hyp->name.text(), print_term(signature, goal->hyps, hyp->type));
  }
  std::reverse(text.hyps.begin(), text.hyps.end());
  return text;
}

std::string sequent(const GoalText& goal) {
  std::string out;
  for (const auto& [name, type] : goal.hyps) {
    out += fmt::format("{}{} : {}", out.empty() ? "" : ", ", name, type);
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

Answer answer_of(const Lemma& lemma, const Outcome& outcome) {
  Answer answer{
      .kind = outcome.kind, .level = outcome.level, .reason = std::string(outcome.reason)};
  if (!is_verdict(outcome.kind)) return answer;
  for (Goal goal : outcome.goals) answer.goals.push_back(print_goal(*lemma.signature, goal));
  std::vector<std::string>& messages = answer.messages.emplace();
  for (const Printed* each = outcome.last_printed; each != nullptr; each = each->previous) {
    messages.push_back(print_message(*lemma.signature, *each));
  }
  std::reverse(messages.begin(), messages.end());
  return answer;
}

std::string print_answer(const Answer& answer) {
  std::string out = escaped(headline(answer)) + '\n';
  for (const GoalText& goal : answer.goals) out += "  " + escaped(sequent(goal)) + '\n';
  if (!answer.messages) return out;
  for (const std::string& message : *answer.messages)
    out += "  printed: " + escaped(message) + '\n';
  return out;
}

std::string summarize(const Answer& answer) {
  std::string out = headline(answer);
  for (const GoalText& goal : answer.goals) out += " [" + sequent(goal) + "]";
  if (answer.messages && !answer.messages->empty()) {
    out += fmt::format("; printed \"{}\"", fmt::join(*answer.messages, "\", \""));
  }
  return escaped(out);
}

}  // namespace ltac

#include <algorithm>

#include "oracle/logic/print/printing.h"
#include "oracle/ltac/run/outcome.h"
#include "oracle/ltac/syntax/message_text.h"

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
  std::vector<MessagePart> parts;
  const Value* value = printed.values.data();
  for (const Word& word : printed.message->words) {
    bool is_value = !word.variable.empty();
    parts.push_back(
        {is_value ? print_value(signature, printed.goal, *value++) : std::string(word.text),
         is_value});
  }
  return join_message(parts);
}

GoalText print_goal(const Signature& signature, Goal goal) {
  GoalText text{.concl = print_term(signature, goal->hyps, goal->concl)};
  for (const Hypothesis* hyp = goal->hyps; hyp != nullptr; hyp = hyp->older) {
    text.hyps.emplace_back(hyp->name.text(), print_term(signature, goal->hyps, hyp->type));
  }
  std::reverse(text.hyps.begin(), text.hyps.end());
  return text;
}

}  // namespace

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

}  // namespace ltac

#include "oracle/ucc/outcome.h"

#include "oracle/ucc/big_step.h"
#include "oracle/ucc/printer.h"
#include "oracle/ucc/small_step.h"

namespace ltac::ucc {

std::string_view name_of(Evaluator evaluator) {
  return evaluator == Evaluator::BigStep ? "big-step" : "small-step";
}

std::string_view name_of(OutcomeKind kind) {
  constexpr std::string_view kNames[] = {"stack", "stuck", "timeout"};
  return kNames[static_cast<std::size_t>(kind)];
}

Outcome run_term(Arena& arena, Evaluator evaluator, Term term, Fuel fuel) {
  Arena::Mark mark = arena.mark();
  Budget budget(arena, fuel);
  Stack stack(arena);
  bool finished = evaluator == Evaluator::BigStep ? big_step(budget, term, stack)
                                                  : small_step(budget, term, stack);
  Outcome outcome{finished ? OutcomeKind::Stack : OutcomeKind::Stuck};
  for (Term value : stack.items()) {
    if (!finished || budget.halted()) break;
    print_value(budget, outcome.stack.emplace_back(), value, {.expand_words = true});
  }
  arena.rewind(mark);
  return budget.halted() ? Outcome{OutcomeKind::Timeout} : outcome;
}

std::string summarize(const Outcome& outcome) {
  if (outcome.kind != OutcomeKind::Stack) return std::string(name_of(outcome.kind));
  std::string text = outcome.stack.empty() ? "empty stack" : "stack:";
  for (const std::string& value : outcome.stack) text.append(" ").append(value);
  return text;
}

}  // namespace ltac::ucc

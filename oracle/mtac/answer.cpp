#include "oracle/mtac/answer.h"

#include "oracle/mtac/head.h"
#include "oracle/mtac/literals.h"
#include "oracle/mtac/printer.h"

namespace ltac::mtac {

Term under_binders(Budget& budget, const Definition& definition, Term value) {
  for (Hypotheses hyp = definition.hyps; hyp != definition.signature->variables; hyp = hyp->older) {
    value = make_lambda(budget, hyp->name, hyp->type, abstract(budget, value, hyp->name));
  }
  return value;
}

Answer answer_of(Run& run, const Definition& definition, Result result) {
  Answer answer{.ending = result.ending, .block = result.block};
  auto text_of = [&](Hypotheses hyps, Term term) {
    return print_answer(run, definition.notations, hyps, term);
  };
  if (result.ending == Ending::Unsupported) answer.reason = run.reason();
  if (!result.is_verdict()) return answer;
  if (result.ending == Ending::Blocked) answer.reason = describe(result.block);
  if (result.ending == Ending::Raise) answer.term = text_of(definition.hyps, result.term);
  if (result.ending == Ending::Ret) {
    Budget budget(run.arena(), kDefaultFuel + 2 * Fuel{kMaxTermSize});
    Term closed = under_binders(budget, definition, result.term);
    if (budget.halted()) return {};
    answer.term = text_of(run.signature().variables, closed);
  }
  for (const Printed& printed : run.printed()) {
    std::optional<std::string> text = printed.is_text ? string_value(printed.term) : std::nullopt;
    answer.messages.push_back(text ? *text : text_of(printed.hyps, printed.term));
  }
  return answer;
}

std::string summarize(const Answer& answer) {
  std::string text(name_of(answer.ending));
  if (!answer.term.empty()) text += " " + answer.term;
  if (!answer.reason.empty()) text += ": " + answer.reason;
  return text;
}

}  // namespace ltac::mtac

#include "oracle/ltac/run/outcome.h"

#include <algorithm>

#include "oracle/logic/kernel/signature.h"
#include "oracle/proof/focus.h"

namespace ltac {
namespace {

/// The hypotheses among which Coq reads a sentence. One for several goals is read outside them all.
Hypotheses opening_hypotheses(const Run& run, const Selector* selector, Goals goals) {
  bool is_for_one = selector == nullptr || (selector->ranges.size() == 1 &&
                                            selector->ranges[0].first == selector->ranges[0].last);
  return is_for_one && goals.size() == 1 ? goals.only()->hyps : run.signature().variables;
}

/// The level of the failure, if the sentence fails.
std::optional<Level> run_tactic(Run& run, const Engine& engine, Focus& focus,
                                const Sentence& sentence) {
  std::optional<Goals> goals = focus.take(sentence.selector);
  if (!goals) return sentence.must_fail ? std::nullopt : std::optional<Level>(0);
  Hypotheses opening = opening_hypotheses(run, sentence.selector, *goals);
  run.opening_hypotheses = opening;
  auto is_there = [&](Name name) { return find_hypothesis(opening, name) != nullptr; };
  bool is_readable = std::all_of(sentence.needed.begin(), sentence.needed.end(), is_there);
  Expr tactic =
      semantics_of(engine.dialect) == Semantics::Paper ? sentence.expanded : sentence.lowered;
  Result result = is_readable ? engine.run(run, *goals, tactic) : Result::failure(0);
  if (run.halted()) return 0;
  if (result.is_goals() == sentence.must_fail) return sentence.must_fail ? 0 : result.level();
  focus.put_back(sentence.must_fail ? *goals : result.goals());
  return std::nullopt;
}

std::optional<Level> run_sentence(Run& run, const Engine& engine, Focus& focus,
                                  const Sentence& sentence) {
  auto unless = [](bool done) { return done ? std::nullopt : std::optional<Level>(0); };
  switch (sentence.kind) {
    case SentenceKind::Bullet: return unless(focus.bullet(sentence.bullet));
    case SentenceKind::OpenBrace: return unless(focus.open_brace(sentence.selector));
    case SentenceKind::CloseBrace: return unless(focus.close_brace());
    case SentenceKind::Tactic: break;
  }
  return run_tactic(run, engine, focus, sentence);
}

/// Halts the run if its answer shows a term, which Coq may print otherwise.
void refuse_printing(Run& run, Span<Goal> goals) {
  bool shows_term = !goals.empty();
  for (const Printed* each = run.last_printed(); each != nullptr; each = each->previous) {
    for (const Value& value : each->values) {
      shows_term |= value.kind == ValueKind::Context ||
                    (value.kind == ValueKind::Term && !value.term->is(TermKind::Var));
    }
  }
  if (!shows_term) return;
  run.unsupported("how terms are printed after " + std::string(run.signature().prints_otherwise) +
                  " is not modelled");
}

}  // namespace

Outcome run_lemma(Arena& arena, const Engine& engine, const Lemma& lemma,
                  const RunOptions& options) {
  if (!lemma.unsupported.empty())
    return {.kind = OutcomeKind::Unsupported, .reason = lemma.unsupported};
  Run run(arena, options.fuel, *lemma.signature, lemma.definitions, options.rule_counts,
          options.observer);
  run.quirks = options.quirks.value_or(row_of(engine.dialect).quirks);
  Focus focus(arena, lemma.goal);
  std::optional<Level> level;
  const Sentence* sentence = nullptr;
  for (const Sentence& each : lemma.sentences) {
    sentence = &each;
    level = run_sentence(run, engine, focus, each);
    if (level) break;
  }
  Span<Goal> goals = level || run.halted() ? Span<Goal>() : focus.unfocus_all();
  if (!lemma.signature->prints_otherwise.empty()) refuse_printing(run, goals);
  if (run.halted()) {
    OutcomeKind kind =
        run.halt() == Halt::Timeout ? OutcomeKind::Timeout : OutcomeKind::Unsupported;
    return {.kind = kind,
            .reason = run.reason(),
            .spent = run.spent(),
            .halted_at = sentence == nullptr ? lemma.at : sentence->at};
  }
  return {.kind = level ? OutcomeKind::Fail : OutcomeKind::Goals,
          .level = level.value_or(0),
          .goals = goals,
          .last_printed = run.last_printed(),
          .calls = run.calls(),
          .spent = run.spent()};
}

}  // namespace ltac

#include <ostream>

#include "api/convert.h"
#include "fuzz/ltac/judge.h"
#include "fuzz/ltac/same_terms.h"

namespace ltac::oracle {

static_assert(static_cast<int>(Outcome::Kind::Fail) == static_cast<int>(OutcomeKind::Fail) &&
              static_cast<int>(Outcome::Kind::Timeout) == static_cast<int>(OutcomeKind::Timeout));

Answer inner(const Outcome& outcome) {
  Answer answer{.kind = static_cast<OutcomeKind>(outcome.kind),
                .level = outcome.kind == Outcome::Kind::Fail ? outcome.level : 0,
                .messages = outcome.messages,
                .reason = outcome.reason};
  if (outcome.kind != Outcome::Kind::Goals) return answer;
  for (const Goal& goal : outcome.goals) {
    GoalText& text = answer.goals.emplace_back(GoalText{.concl = goal.concl});
    for (const Hypothesis& hyp : goal.hyps) text.hyps.emplace_back(hyp.name, hyp.type);
  }
  return answer;
}

Outcome outer(Answer answer) {
  Outcome outcome{.kind = static_cast<Outcome::Kind>(answer.kind),
                  .level = answer.level,
                  .messages = std::move(answer.messages),
                  .reason = std::move(answer.reason)};
  for (const GoalText& text : answer.goals) {
    Goal& goal = outcome.goals.emplace_back(Goal{.concl = text.concl});
    for (const auto& [name, type] : text.hyps) goal.hyps.push_back({name, type});
  }
  return outcome;
}

void guarded(const std::function<void()>& work) {
  try {
    on_deep_stack(work);
  } catch (const InputError& error) {
    throw Error(error.what());
  }
}

std::string Lemma::name() const { return std::string(data_->lemma.name); }

Dialect Lemma::dialect() const { return data_->dialect; }

std::string Lemma::script() const {
  std::string text;
  guarded([&] { text = print_script(data_->lemma); });
  return text;
}

std::vector<Lemma> parse(std::string_view text, Dialect dialect, const std::string& path) {
  struct File {
    File(const std::string& name, std::string_view bytes) : source(name, bytes) {}
    Source source;
    Arena arena;
  };
  std::vector<Lemma> lemmas;
  guarded([&] {
    auto file = std::make_shared<File>(path, text);
    for (const ltac::Lemma& lemma : read_script(file->arena, file->source, inner(dialect))) {
      lemmas.emplace_back(std::make_shared<Lemma::Data>(Lemma::Data{file, lemma, dialect}));
    }
  });
  return lemmas;
}

Outcome run(const Lemma& lemma, const RunOptions& options) {
  ltac::Dialect dialect = inner(lemma.dialect());
  const Engine* engine = find_engine(dialect, options.engine);
  if (engine == nullptr) {
    throw Error("the " + std::string(name_of(dialect)) + " dialect has no engine " +
                options.engine);
  }
  Outcome outcome;
  guarded([&] {
    Arena arena;
    const ltac::Lemma& subject = lemma.data().lemma;
    outcome = outer(answer_of(subject, run_lemma(arena, *engine, subject, {.fuel = options.fuel})));
  });
  return outcome;
}

Difference compare(const Outcome& expected, const Outcome& actual) {
  Answer ours = inner(expected);
  Answer theirs = inner(actual);
  if (!is_verdict(ours.kind) || !is_verdict(theirs.kind)) return Difference::None;
  std::optional<fuzz::FindingKind> kind;
  guarded([&] { kind = fuzz::difference(ours, theirs); });
  if (!kind) return Difference::None;
  if (kind == fuzz::FindingKind::Level) return Difference::Level;
  return kind == fuzz::FindingKind::Messages ? Difference::Messages : Difference::Result;
}

std::ostream& operator<<(std::ostream& out, const Outcome& outcome) {
  return out << summarize(inner(outcome));
}

}  // namespace ltac::oracle

#include "fuzz/ltac/compare.h"

#include <algorithm>

#include "fuzz/ltac/same_terms.h"
#include "fuzz/subjects/json/answer.h"
#include "oracle/logic/kernel/term.h"

namespace ltac::fuzz {
namespace {

bool same_value(const Value& a, const Value& b) {
  if (a.kind != b.kind) return false;
  switch (a.kind) {
    case ValueKind::Integer: return a.integer == b.integer;
    case ValueKind::Identifier: return a.identifier == b.identifier;
    case ValueKind::Term:
    case ValueKind::Context: return same_term(a.term, b.term);
    default: return true;
  }
}

/// Whether the same `idtac`s printed the same values, which settles it without making text.
bool same_printing(const Printed* a, const Printed* b) {
  for (; a != nullptr && b != nullptr; a = a->previous, b = b->previous) {
    if (a->message != b->message ||
        !std::equal(a->values.begin(), a->values.end(), b->values.begin(), same_value)) {
      return false;
    }
  }
  return a == b;
}

std::optional<FindingKind> mismatch(const Lemma& lemma, const Outcome& a, const Outcome& b) {
  if (a.kind != b.kind ||
      !std::equal(a.goals.begin(), a.goals.end(), b.goals.begin(), b.goals.end(), same_goal)) {
    return FindingKind::Result;
  }
  if (a.level != b.level) return FindingKind::Level;
  if (!same_printing(a.last_printed, b.last_printed) &&
      answer_of(lemma, a).messages != answer_of(lemma, b).messages) {
    return FindingKind::Messages;
  }
  if (a.calls != b.calls) return FindingKind::Order;
  return std::nullopt;
}

/// Adds what the subject said to the verdict of the engines, which agreed on `expected`.
void weigh(Verdict& verdict, const Answer& expected, const Reply& reply) {
  if (reply.fault) {
    verdict.disagreement = reply.fault;
  } else if (is_verdict(reply.answer.kind)) {
    verdict.disagreement = difference(expected, reply.answer);
  } else {
    verdict.compared = false;
  }
}

/// Whether a subject that said `timeout` is stuck on this very lemma: it says so again, each time,
/// and yet answers when the proof is a bare `idtac`.
bool is_stuck(Subject& subject, Arena& arena, const Lemma& lemma) {
  Lemma trivial = lemma;
  trivial.sentences = arena.list({Sentence{.tactic = make_expr(arena, ExprKind::Idtac, {})}});
  std::vector<Reply> replies =
      subject.ask(arena.list({lemma, lemma, finish_lemma(arena, trivial)}));
  return replies[0].answer.kind == OutcomeKind::Timeout &&
         replies[1].answer.kind == OutcomeKind::Timeout && is_verdict(replies[2].answer.kind);
}

Side side_of(std::string name, const Answer& answer) {
  return {std::move(name), print_answer(answer), answer_to_json(answer)};
}

}  // namespace

std::optional<FindingKind> difference(const Answer& expected, const Answer& actual) {
  if (expected.kind != actual.kind || !same_goals(expected.goals, actual.goals))
    return FindingKind::Result;
  if (expected.level != actual.level) return FindingKind::Level;
  if (expected.messages && actual.messages &&
      !same_messages(*expected.messages, *actual.messages)) {
    return FindingKind::Messages;
  }
  return std::nullopt;
}

Judge::Judge(std::vector<const Engine*> engines, Fuel fuel, std::unique_ptr<Subject> subject)
    : engines_(std::move(engines)),
      fuel_(fuel),
      subject_(std::move(subject)),
      outcomes_(engines_.size()) {
  for (const Engine* engine : engines_) rule_counts_.emplace_back(engine->rules.size());
}

bool Judge::rerun_stragglers(const Lemma& lemma) {
  // Above this, a second run would take more memory than the fuel was meant to allow.
  const Fuel most = std::max<Fuel>(4 * fuel_, 20'000'000);
  // An allowance is for the worst case; far less will mostly do.
  constexpr Fuel kLongShot = 100 * kCampaignFuel;
  Fuel spent = 0;
  for (const Outcome& outcome : outcomes_) {
    if (outcome.kind != OutcomeKind::Timeout) spent = std::max(spent, outcome.spent);
  }
  bool hangs = false;
  for (std::size_t i = 0; i < engines_.size(); ++i) {
    if (outcomes_[i].kind != OutcomeKind::Timeout) continue;
    Fuel allowance = std::max(engines_[i]->allowance(spent), 4 * std::min(fuel_, kCampaignFuel));
    Fuel granted = allowance > most ? kLongShot : allowance;
    if (granted > fuel_) outcomes_[i] = run_lemma(arena_, *engines_[i], lemma, {.fuel = granted});
    // An engine that stopped early met its limit on depth, which another may not have.
    hangs |= allowance <= most && outcomes_[i].kind == OutcomeKind::Timeout &&
             outcomes_[i].spent > allowance / 2;
  }
  return hangs;
}

Verdict Judge::judge_engines(const Lemma& lemma) {
  arena_.reset();
  std::size_t timeouts = 0;
  for (std::size_t i = 0; i < engines_.size(); ++i) {
    Arena::Mark before = arena_.mark();
    RunOptions options{fuel_, rule_counts_[i].data(), i == 0 ? observer_ : nullptr};
    outcomes_[i] = run_lemma(arena_, *engines_[i], lemma, options);
    if (outcomes_[i].kind != OutcomeKind::Timeout) continue;
    ++timeouts;
    arena_.rewind(before);
  }
  reference_ = 0;
  if (timeouts == engines_.size()) return {OutcomeKind::Timeout};
  bool hangs = timeouts > 0 && rerun_stragglers(lemma);
  while (outcome().kind == OutcomeKind::Timeout) ++reference_;

  Verdict verdict{outcome().kind, is_verdict(outcome().kind)};
  for (const Outcome& other : outcomes_) {
    if (&other == &outcome()) continue;
    if (other.kind == OutcomeKind::Timeout) {
      verdict.compared = false;
    } else if (std::optional<FindingKind> kind = mismatch(lemma, outcome(), other)) {
      verdict.disagreement = std::min(*kind, verdict.disagreement.value_or(*kind));
    }
  }
  if (hangs && !verdict.disagreement) verdict.disagreement = FindingKind::Hang;
  verdict.compared |= verdict.disagreement.has_value();
  return verdict;
}

Verdict Judge::judge(const Lemma& lemma) {
  return subject_ == nullptr ? judge_engines(lemma) : judge({&lemma, 1}).front();
}

std::vector<Verdict> Judge::judge(Span<Lemma> lemmas) {
  std::vector<Verdict> verdicts;
  std::vector<Lemma> asked;
  struct Expected {
    std::size_t index;
    Answer answer;
    Fuel spent;
  };
  // So few steps are within the fuel of any implementation.
  constexpr Fuel kFewSteps = 100;
  std::vector<Expected> expected;
  for (const Lemma& lemma : lemmas) {
    const Verdict& verdict = verdicts.emplace_back(judge_engines(lemma));
    if (subject_ == nullptr || !verdict.compared || verdict.disagreement) continue;
    asked.push_back(lemma);
    expected.push_back({verdicts.size() - 1, answer_of(lemma, outcome()), outcome().spent});
  }
  if (asked.empty()) return verdicts;
  std::vector<Reply> replies = subject_->ask(asked);
  for (std::size_t i = 0; i < asked.size(); ++i) {
    Reply& reply = replies[i];
    if (!reply.fault && reply.answer.kind == OutcomeKind::Timeout &&
        expected[i].spent <= kFewSteps && is_stuck(*subject_, arena_, asked[i])) {
      reply.fault = FindingKind::Hang;
    }
    weigh(verdicts[expected[i].index], expected[i].answer, reply);
  }
  return verdicts;
}

std::vector<Side> Judge::sides(const Lemma& lemma) {
  Verdict verdict = judge_engines(lemma);
  std::vector<Side> sides;
  for (std::size_t i = 0; i < engines_.size(); ++i) {
    sides.push_back(side_of(std::string(engines_[i]->name), answer_of(lemma, outcomes_[i])));
    if (verdict.disagreement == FindingKind::Order && outcomes_[i].calls != outcome().calls) {
      sides.back().text += "  after other calls into the goal layer than " +
                           std::string(engines_[reference_]->name) + " made\n";
    }
  }
  if (subject_ == nullptr) return sides;
  Reply reply = subject_->ask({&lemma, 1}).front();
  sides.push_back(reply.fault ? Side{subject_->name(), std::string(name_of(*reply.fault)) + ": " +
                                                           reply.detail + '\n'}
                              : side_of(subject_->name(), reply.answer));
  return sides;
}

}  // namespace ltac::fuzz

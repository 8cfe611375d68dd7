#include "fuzz/ltac/judge.h"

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

Side side_of(const Subject& subject, const Reply& reply) {
  if (!reply.fault) return side_of(subject.name(), reply.answer);
  return {subject.name(), std::string(name_of(*reply.fault)) + ": " + reply.detail + '\n'};
}

}  // namespace

std::optional<FindingKind> difference(const Answer& expected, const Answer& actual) {
  if (expected.kind != actual.kind || !same_goals(expected.goals, actual.goals) ||
      !same_goals(expected.shelved, actual.shelved)) {
    return FindingKind::Result;
  }
  if (expected.level != actual.level) return FindingKind::Level;
  if (expected.messages && actual.messages &&
      !same_messages(*expected.messages, *actual.messages)) {
    return FindingKind::Messages;
  }
  return std::nullopt;
}

LtacJudge::LtacJudge(std::vector<const Engine*> engines, Fuel fuel,
                     std::unique_ptr<Subject> subject)
    : Judge(engines.size(), fuel),
      engines_(std::move(engines)),
      subject_(std::move(subject)),
      outcomes_(engines_.size()) {
  for (const Engine* engine : engines_) rule_counts_.emplace_back(engine->rules.size());
}

Judge::Effort LtacJudge::attempt(std::size_t engine, Fuel fuel, bool is_rerun) {
  RunOptions options{fuel};
  if (!is_rerun) options = {fuel, rule_counts_[engine].data(), engine == 0 ? observer_ : nullptr};
  Arena::Mark before = arena_.mark();
  const Outcome& outcome = outcomes_[engine] =
      run_lemma(arena_, *engines_[engine], *lemma_, options);
  if (outcome.kind == OutcomeKind::Timeout) arena_.rewind(before);
  return {outcome.kind != OutcomeKind::Timeout, outcome.spent};
}

std::optional<FindingKind> LtacJudge::mismatch(std::size_t reference, std::size_t other) const {
  const Outcome& a = outcomes_[reference];
  const Outcome& b = outcomes_[other];
  if (a.kind != b.kind ||
      !std::equal(a.goals.begin(), a.goals.end(), b.goals.begin(), b.goals.end(), same_goal)) {
    return FindingKind::Result;
  }
  if (a.level != b.level) return FindingKind::Level;
  if (!same_printing(a.last_printed, b.last_printed) &&
      answer_of(*lemma_, a).messages != answer_of(*lemma_, b).messages) {
    return FindingKind::Messages;
  }
  if (a.calls != b.calls) return FindingKind::Order;
  return std::nullopt;
}

Judge::Allowance LtacJudge::allowance(std::size_t engine, Fuel spent) const {
  // Above this, a second run would take more memory than the fuel was meant to allow.
  const Fuel most = std::max<Fuel>(4 * fuel(), 20'000'000);
  // An allowance is for the worst case; far less will mostly do.
  constexpr Fuel kLongShot = 100 * kCampaignFuel;
  Fuel needed = std::max(engines_[engine]->allowance(spent), 4 * std::min(fuel(), kCampaignFuel));
  // An engine that stopped early met its limit on depth, which another may not have.
  return needed > most ? Allowance{kLongShot} : Allowance{needed, needed / 2};
}

LtacVerdict LtacJudge::judge_engines(const Lemma& lemma) {
  arena_.reset();
  lemma_ = &lemma;
  LtacVerdict verdict{weigh(), outcome().kind};
  if (!verdict.disagreement && !is_verdict(verdict.outcome)) verdict.compared = false;
  return verdict;
}

bool LtacJudge::is_for_subject(const Verdict& of_engines) const {
  return subject_ != nullptr && of_engines.compared && !of_engines.disagreement;
}

void LtacJudge::add_reply(LtacVerdict& verdict, const Lemma& lemma, const Expected& expected,
                          const Reply& reply) {
  // So few steps are within the fuel of any implementation.
  constexpr Fuel kFewSteps = 100;
  if (reply.fault) {
    verdict.disagreement = reply.fault;
  } else if (is_verdict(reply.answer.kind)) {
    verdict.disagreement = difference(expected.answer, reply.answer);
  } else if (reply.answer.kind == OutcomeKind::Timeout && expected.spent <= kFewSteps &&
             is_stuck(*subject_, arena_, lemma)) {
    verdict.disagreement = FindingKind::Hang;
  } else {
    verdict.compared = false;
    if (reply.answer.kind == OutcomeKind::Unsupported) verdict.unsupported = reply.answer.reason;
  }
  if (!verdict.disagreement || subject_->is_pure()) return;
  std::vector<Side> sides(engines_.size(), side_of("", expected.answer));
  for (std::size_t i = 0; i < engines_.size(); ++i) sides[i].name = engines_[i]->name;
  sides.push_back(side_of(*subject_, reply));
  verdict.evidence = std::make_shared<const Evidence>(Evidence{std::move(sides), reply.history});
}

LtacVerdict LtacJudge::judge(const Lemma& lemma) { return judge_after({}, lemma); }

LtacVerdict LtacJudge::judge_after(Span<std::string> earlier, const Lemma& lemma) {
  LtacVerdict verdict = judge_engines(lemma);
  if (!is_for_subject(verdict)) return verdict;
  Expected expected{answer_of(lemma, outcome()), outcome().spent};
  add_reply(verdict, lemma, expected, subject_->ask_after(earlier, lemma));
  return verdict;
}

std::vector<LtacVerdict> LtacJudge::judge(Span<Lemma> lemmas) {
  std::vector<LtacVerdict> verdicts;
  std::vector<Lemma> asked;
  std::vector<std::pair<std::size_t, Expected>> expected;
  for (const Lemma& lemma : lemmas) {
    if (!is_for_subject(verdicts.emplace_back(judge_engines(lemma)))) continue;
    asked.push_back(lemma);
    expected.push_back({verdicts.size() - 1, {answer_of(lemma, outcome()), outcome().spent}});
  }
  if (asked.empty()) return verdicts;
  std::vector<Reply> replies = subject_->ask(asked);
  for (std::size_t i = 0; i < asked.size(); ++i) {
    add_reply(verdicts[expected[i].first], asked[i], expected[i].second, replies[i]);
  }
  return verdicts;
}

std::vector<Side> LtacJudge::sides(const Lemma& lemma) {
  LtacVerdict verdict = judge_engines(lemma);
  std::vector<Side> sides;
  for (std::size_t i = 0; i < engines_.size(); ++i) {
    sides.push_back(side_of(std::string(engines_[i]->name), answer_of(lemma, outcomes_[i])));
    if (verdict.disagreement == FindingKind::Order && outcomes_[i].calls != outcome().calls) {
      sides.back().text += "  after other calls into the goal layer than " +
                           std::string(engines_[reference()]->name) + " made\n";
    }
  }
  if (subject_ != nullptr) sides.push_back(side_of(*subject_, subject_->ask({&lemma, 1}).front()));
  return sides;
}

}  // namespace ltac::fuzz

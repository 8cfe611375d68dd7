#include "fuzz/subjects/coq/reading.h"

#include <algorithm>
#include <charconv>

#include "fuzz/subjects/coq/messages.h"

namespace ltac::fuzz {
namespace {

constexpr std::string_view kBodyTag = "ltac_oracle_body ";
constexpr std::string_view kHypothesisTag = "ltac_oracle_hyp ";
constexpr std::string_view kGoalTag = "ltac_oracle_goal ";

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

// It is a finding only if the oracle claims to understand the text.
Reply refused(const Question& question, const std::string& error) {
  std::string reason = "Coq refuses the text: " + error;
  if (!question.lemma->unsupported.empty()) return unsupported_reply(reason);
  return {.fault = FindingKind::Result, .detail = reason};
}

Reply fault_of(const CoqRun& run) {
  return {.fault = run.end == CoqRun::End::Hung ? FindingKind::Hang : FindingKind::Crash,
          .detail = run.detail};
}

// Coq words some errors of its check before a run as it words those of the run. These frequent
// ones need no second look.
bool surely_ran(std::string_view error) {
  for (std::string_view part :
       {"Tactic failure", "No such ", "No matching clauses", "No applicable tactic", "No product",
        "Failed to progress", "Not an inductive", "is already used", "Unable to unify",
        "while it is expected to have type", "Incorrect number of goals",
        "Expression does not evaluate to a tactic", "should be bound to",
        "The command has not failed", "Expected a single focused goal",
        "Uncaught Ltac2 exception"}) {
    if (contains(error, part)) return true;
  }
  return false;
}

Level level_of(std::string_view error) {
  constexpr std::string_view kLabel = " (level ";
  std::size_t label = error.rfind(kLabel);
  if (!contains(error, "Tactic failure") || label == std::string_view::npos) return 0;
  Level level = 0;
  const char* end = error.data() + error.size();
  const char* rest = std::from_chars(error.data() + label + kLabel.size(), end, level).ptr;
  return std::string_view(rest, end - rest) == ")." ? level : 0;
}

// A pattern may name a hypothesis. Whether that is there depends on how the proof has gone, so
// the oracle too makes it a failure of the sentence.
bool misses_hypothesis(const Lemma& lemma, std::string_view error) {
  for (const Sentence& sentence : lemma.sentences) {
    for (Name name : sentence.needed) {
      if (error.starts_with("The reference " + name.text() + " was not found")) return true;
    }
  }
  return false;
}

// Gathers an answer from what the sentences print.
class Listener {
 public:
  explicit Listener(const Question& question) : question_(question) {}

  void hear(const CoqStep& step, const Unfocusing& move = {}) {
    std::vector<GoalText>& goals = move.unshelves ? answer_.shelved : answer_.goals;
    std::size_t known = goals.size();
    for (const std::string& message : step.messages) hear(message, goals);
    std::rotate(goals.begin(), goals.begin() + known,
                goals.begin() + std::min(known + move.goals_before, goals.size()));
  }

  Answer goals() { return std::move(answer_); }
  Answer failure(Level level) {
    return {OutcomeKind::Fail, level, {}, std::move(answer_.messages)};
  }

 private:
  static std::pair<std::string, std::string> named_term(std::string_view text) {
    std::string_view name = text.substr(0, text.find(' '));
    return {std::string(name), plain_term(text.substr(name.size()))};
  }

  void hear(std::string_view message, std::vector<GoalText>& goals) {
    if (message.starts_with(kBodyTag)) {
      goal_.bodies.insert(named_term(message.substr(kBodyTag.size())));
    } else if (message.starts_with(kHypothesisTag)) {
      goal_.hyps.push_back(named_term(message.substr(kHypothesisTag.size())));
    } else if (message.starts_with(kGoalTag)) {
      goal_.concl = plain_term(message.substr(kGoalTag.size()));
      goals.push_back(std::exchange(goal_, {}));
    } else {
      bool is_plain = message.find_first_of("(\n") == std::string_view::npos;
      answer_.messages->push_back(is_plain ? std::string(message)
                                           : plain_message(message, forms()));
    }
  }

  const MessageForms& forms() {
    if (forms_) return *forms_;
    forms_.emplace().learn(question_.opening);
    for (const Piece& piece : question_.proof) forms_->learn(piece.text);
    for (const CoqContext* part = question_.context; part != nullptr; part = part->older) {
      if (contains(part->text, "idtac")) forms_->learn(part->text);
    }
    return *forms_;
  }

  const Question& question_;
  std::optional<MessageForms> forms_;
  GoalText goal_;
  Answer answer_{.kind = OutcomeKind::Goals, .messages = std::vector<std::string>()};
};

Reading read_error(const Question& question, std::size_t index, const std::string& error,
                   Listener& listener) {
  if (error.starts_with("Anomaly")) return {{.fault = FindingKind::Crash, .detail = error}};
  if (error.starts_with("Stack overflow") || error.starts_with("Out of memory") ||
      error.starts_with("Timeout!")) {
    return {{.answer = {.kind = OutcomeKind::Timeout}}};
  }
  Reading reading{{.answer = listener.failure(level_of(error))}, {}, error};
  if (surely_ran(error)) return reading;
  PieceKind kind = question.proof[index].kind;
  if (kind == PieceKind::Tactic || kind == PieceKind::Command) reading.doubt = index;
  return reading;
}

// Hears the steps that follow the lemma's own.
Reading read_goals(Span<CoqStep> steps, Span<Unfocusing> way_out, Listener& listener) {
  for (std::size_t index = 0; index < steps.size(); ++index) {
    const CoqStep& step = steps[index];
    Unfocusing move = index == 0 ? Unfocusing() : way_out[(index - 1) / 2];
    bool shows = index % 2 == 0;
    if (step.error && (shows || !move.may_fail)) {
      return {.reply = unsupported_reply("Coq cannot show the goals: " + *step.error),
              .may_be_ltac2 = index == 0};
    }
    // Where bullets are switched off, none fails, and none has a goal.
    if (!shows && move.must_fail && !step.error && !steps[index + 1].messages.empty()) {
      return {.needs_more_tries = true};
    }
    if (shows) listener.hear(step, move);
  }
  return {{.answer = listener.goals()}};
}

}  // namespace

Reply unsupported_reply(std::string reason) {
  return {.answer = {.kind = OutcomeKind::Unsupported, .reason = std::move(reason)}};
}

Reading read_run(const Question& question, const CoqRun& run) {
  if (run.end == CoqRun::End::ContextRefused) return {refused(question, run.detail)};
  Span<CoqStep> steps = run.steps;
  const std::size_t opening = question.opening_steps;
  const std::size_t own = opening + question.proof.size();
  for (std::size_t index = 0; index < std::min(own, steps.size()); ++index) {
    const std::optional<std::string>& error = steps[index].error;
    if (error && (index < opening || error->starts_with("Syntax"))) {
      return {refused(question, *error)};
    }
  }
  if (steps.size() >= opening && !steps[opening - 1].in_proof) {
    return {refused(question, "it starts no proof")};
  }
  // Coq goes on after a sentence fails. What happens from there on does not count.
  Listener listener(question);
  for (std::size_t index = opening; index < std::min(own, steps.size()); ++index) {
    listener.hear(steps[index]);
    if (const std::optional<std::string>& error = steps[index].error) {
      return read_error(question, index - opening, *error, listener);
    }
  }
  if (run.end != CoqRun::End::Finished) return {fault_of(run)};
  if (steps.size() != own + 1 + 2 * question.way_out.size()) {
    return {refused(question, "it sees other sentences in it")};
  }
  // `Proof term.` ends the proof by itself.
  if (!steps[own - 1].in_proof) return {{.answer = listener.goals()}};
  return read_goals(steps.subspan(own), question.way_out, listener);
}

std::optional<Reply> read_probe(const Question& question, const std::string& error,
                                const CoqRun& run) {
  if (run.end != CoqRun::End::Finished || run.steps.empty()) return fault_of(run);
  const std::optional<std::string>& again = run.steps.back().error;
  if (!again || surely_ran(*again) || misses_hypothesis(*question.lemma, *again)) return {};
  return refused(question, error);
}

}  // namespace ltac::fuzz

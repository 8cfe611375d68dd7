#include "fuzz/subjects/coq/reading.h"

#include <algorithm>
#include <charconv>

#include "fuzz/subjects/coq/messages.h"

namespace ltac::fuzz {
namespace {

constexpr std::string_view kHypothesisTag = "ltac_oracle_hyp ";
constexpr std::string_view kGoalTag = "ltac_oracle_goal ";

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

Reply refused(const std::string& error) {
  return unsupported_reply("Coq refuses the text: " + error);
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
        "Expression does not evaluate to a tactic", "should be bound to"}) {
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

// Gathers an answer from what the sentences print.
class Listener {
 public:
  Listener(const Lemma& lemma, bool has_tags) : lemma_(lemma), tagged_(has_tags) {}

  // The first `goals_before` goals of the step go before those already heard.
  void hear(const CoqStep& step, std::size_t goals_before = 0) {
    std::size_t known = goals_.size();
    for (const std::string& message : step.messages) hear(message);
    for (std::string_view rest = tagged_ ? "" : std::string_view(step.output); !rest.empty();) {
      std::string_view line = rest.substr(0, rest.find('\n'));
      if (!line.empty()) hear(line);
      rest.remove_prefix(std::min(rest.size(), line.size() + 1));
    }
    std::rotate(goals_.begin(), goals_.begin() + known,
                goals_.begin() + std::min(known + goals_before, goals_.size()));
  }

  Answer goals() { return {OutcomeKind::Goals, 0, std::move(goals_), std::move(messages_)}; }
  Answer failure(Level level) { return {OutcomeKind::Fail, level, {}, std::move(messages_)}; }

 private:
  void hear(std::string_view message) {
    if (message.starts_with(kHypothesisTag)) {
      message.remove_prefix(kHypothesisTag.size());
      std::string_view name = message.substr(0, message.find(' '));
      goal_.hyps.emplace_back(name, plain_term(message.substr(name.size())));
    } else if (message.starts_with(kGoalTag)) {
      goal_.concl = plain_term(message.substr(kGoalTag.size()));
      goals_.push_back(std::exchange(goal_, {}));
    } else {
      if (messages_.empty()) strings_ = message_strings(lemma_);
      messages_.push_back(plain_message(message, strings_));
    }
  }

  const Lemma& lemma_;
  bool tagged_;
  std::vector<std::string_view> strings_;
  std::vector<std::string> messages_;
  GoalText goal_;
  std::vector<GoalText> goals_;
};

Reading read_error(const std::string& error, Listener& listener, std::optional<std::size_t> doubt) {
  if (error.starts_with("Anomaly")) return {{.fault = FindingKind::Crash, .detail = error}};
  if (error.starts_with("Stack overflow") || error.starts_with("Out of memory")) {
    return {{.answer = {.kind = OutcomeKind::Timeout}}};
  }
  return {{.answer = listener.failure(level_of(error))}, surely_ran(error) ? std::nullopt : doubt};
}

// Hears the steps that follow the lemma's own.
Reading read_goals(Span<CoqStep> steps, Span<Unfocusing> way_out, Listener& listener) {
  for (std::size_t index = 0; index < steps.size(); ++index) {
    const CoqStep& step = steps[index];
    const Unfocusing* move = index == 0 ? nullptr : &way_out[(index - 1) / 2];
    bool shows = index % 2 == 0;
    if (step.error && (shows || !move->may_fail)) {
      return {unsupported_reply("Coq cannot show the goals: " + *step.error)};
    }
    if (!shows && move->must_fail && !step.error) return {.needs_more_tries = true};
    if (shows) listener.hear(step, move == nullptr ? 0 : move->goals_before);
  }
  return {{.answer = listener.goals()}};
}

}  // namespace

Reply unsupported_reply(std::string reason) {
  return {.answer = {.kind = OutcomeKind::Unsupported, .reason = std::move(reason)}};
}

Reading read_run(const Lemma& lemma, Span<Unfocusing> way_out, const CoqRun& run, bool has_tags) {
  if (run.end == CoqRun::End::PreambleRefused) return {refused(run.detail)};
  Span<CoqStep> steps = run.steps;
  bool is_open = false;
  for (const CoqStep& step : run.steps) {
    if (step.error && (!is_open || step.error->starts_with("Syntax"))) {
      return {refused(*step.error)};
    }
    if (!is_open) steps = steps.subspan(1);
    is_open = is_open || step.in_proof;
  }
  // Coq goes on after a sentence fails. What happens from there on does not count.
  Listener listener(lemma, has_tags);
  std::size_t own = std::min(steps.size(), lemma.sentences.size());
  for (std::size_t index = 0; index < own; ++index) {
    bool is_tactic = lemma.sentences[index].kind == SentenceKind::Tactic;
    if (is_tactic) listener.hear(steps[index]);
    if (const std::optional<std::string>& error = steps[index].error) {
      return read_error(*error, listener, is_tactic ? std::optional(index) : std::nullopt);
    }
  }
  if (run.end != CoqRun::End::Finished) return {fault_of(run)};
  if (steps.size() != lemma.sentences.size() + (has_tags ? 1 : 0) + 2 * way_out.size()) {
    return {refused("it sees other sentences in it")};
  }
  return read_goals(steps.subspan(own), way_out, listener);
}

std::optional<Reply> read_probe(const CoqRun& run) {
  if (run.end != CoqRun::End::Finished || run.steps.empty()) return fault_of(run);
  const std::optional<std::string>& error = run.steps.back().error;
  if (error && !surely_ran(*error)) return refused(*error);
  return std::nullopt;
}

}  // namespace ltac::fuzz

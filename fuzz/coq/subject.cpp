#include "fuzz/coq/subject.h"

#include <algorithm>
#include <charconv>

#include "fuzz/coq/messages.h"
#include "fuzz/coq/session.h"

namespace ltac::fuzz {
namespace {

// `Show` prints only one goal's hypotheses, and how many goals there will be is not known when the
// text is sent. This tactic prints each goal, and cannot fail.
constexpr std::string_view kSetup = R"(Ltac ltac_oracle_show :=
  match reverse goal with
  | h : ?t |- _ => idtac "ltac_oracle_hyp" h t; fail
  | |- ?t => idtac "ltac_oracle_goal" t
  end.)";
constexpr std::string_view kHypothesisTag = "ltac_oracle_hyp ";
constexpr std::string_view kGoalTag = "ltac_oracle_goal ";

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

Reply unsupported(std::string reason) {
  return {.answer = {.kind = OutcomeKind::Unsupported, .reason = std::move(reason)}};
}

Reply refused(const std::string& error) { return unsupported("Coq refuses the text: " + error); }

Reply fault_of(const CoqRun& run) {
  return {.fault = run.end == CoqRun::End::Hung ? FindingKind::Hang : FindingKind::Crash,
          .detail = run.detail};
}

// Coq words some errors of its check before a run as it words those of the run. These frequent
// ones need no second look.
bool surely_ran(std::string_view error) {
  for (std::string_view part :
       {"Tactic failure", "No such ", "No matching clauses", "No applicable tactic", "No product",
        "Failed to progress", "Not an inductive", "is already used", "The reference H",
        "Unable to unify", "while it is expected to have type", "Incorrect number of goals",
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

// The lemma up to its sentence `count`.
CoqJob opening_of(const Lemma& lemma, std::size_t count) {
  Lemma logic = lemma;
  logic.definitions = nullptr;
  Lemma tactics = lemma;
  tactics.declarations = nullptr;
  CoqJob job{print_preamble(logic), print_preamble(tactics) + print_statement(lemma)};
  for (const Sentence& sentence : lemma.sentences.first(count)) {
    job.text += '\n' + print_sentence(sentence);
  }
  return job;
}

// Has Coq check a sentence's tactic without running it.
CoqJob probe_of(const Lemma& lemma, std::size_t index) {
  const Sentence& sentence = lemma.sentences[index];
  CoqJob job = opening_of(lemma, index);
  job.text += sentence.selector != nullptr ? "\nall: " : "\n";
  job.text += "first [ idtac | (" + print_expr(sentence.tactic) + ") ].";
  return job;
}

// Gathers an answer from what the sentences print.
class Listener {
 public:
  Listener(const Lemma& lemma, const Coq& coq) : lemma_(lemma), tagged_(!coq.has_old_engine()) {}

  void hear(const CoqStep& step) {
    for (const std::string& message : step.messages) hear(message);
    for (std::string_view rest = tagged_ ? "" : std::string_view(step.output); !rest.empty();) {
      std::string_view line = rest.substr(0, rest.find('\n'));
      if (!line.empty()) hear(line);
      rest.remove_prefix(std::min(rest.size(), line.size() + 1));
    }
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

struct Reading {
  Reply reply;
  /// The sentence whose failure may be a refusal.
  std::optional<std::size_t> doubt;
};

Reading read_error(const std::string& error, Listener& listener, std::optional<std::size_t> doubt) {
  if (error.starts_with("Anomaly")) return {{.fault = FindingKind::Crash, .detail = error}};
  if (error.starts_with("Stack overflow") || error.starts_with("Out of memory")) {
    return {{.answer = {.kind = OutcomeKind::Timeout}}};
  }
  return {{.answer = listener.failure(level_of(error))}, surely_ran(error) ? std::nullopt : doubt};
}

Reading read_run(const Lemma& lemma, const CoqRun& run, const Coq& coq) {
  if (run.end == CoqRun::End::PreambleRefused) return {refused(run.detail)};
  std::size_t first = 0;  // The step of the first sentence.
  bool is_open = false;
  for (const CoqStep& step : run.steps) {
    if (step.error && (!is_open || step.error->starts_with("Syntax"))) {
      return {refused(*step.error)};
    }
    if (!is_open) ++first;
    is_open = is_open || step.in_proof;
  }
  // Coq goes on after a sentence fails. What happens from there on does not count.
  Listener listener(lemma, coq);
  for (std::size_t index = 0; first + index < run.steps.size(); ++index) {
    const CoqStep& step = run.steps[first + index];
    bool is_own = index < lemma.sentences.size();
    bool is_tactic = is_own && lemma.sentences[index].kind == SentenceKind::Tactic;
    if (is_tactic || !is_own) listener.hear(step);
    if (!step.error) continue;
    if (!is_own) return {unsupported("Coq cannot show the goals: " + *step.error)};
    return read_error(*step.error, listener, is_tactic ? std::optional(index) : std::nullopt);
  }
  if (run.end != CoqRun::End::Finished) return {fault_of(run)};
  return {{.answer = listener.goals()}};
}

class CoqSubject : public Subject {
 public:
  CoqSubject(const Coq& coq, Seconds timeout) : session_(coq, std::string(kSetup), timeout) {}

  std::string name() const override { return "Coq " + coq().version; }

  bool claims(Profile profile) const override {
    return includes(widest_profile(coq().nearest_dialect()), profile);
  }

  std::vector<Reply> ask(Span<Lemma> lemmas) override {
    std::vector<Reply> replies(lemmas.size());
    std::vector<CoqJob> jobs;
    std::vector<std::size_t> asked;
    for (std::size_t i = 0; i < lemmas.size(); ++i) {
      if (std::optional<CoqJob> job = job_of(lemmas[i], replies[i])) {
        jobs.push_back(*std::move(job));
        asked.push_back(i);
      }
    }
    std::vector<CoqRun> runs = session_.run(jobs);

    std::vector<CoqJob> probes;
    std::vector<std::size_t> doubted;
    for (std::size_t k = 0; k < runs.size(); ++k) {
      Reading reading = read_run(lemmas[asked[k]], runs[k], coq());
      replies[asked[k]] = std::move(reading.reply);
      if (!reading.doubt) continue;
      probes.push_back(probe_of(lemmas[asked[k]], *reading.doubt));
      doubted.push_back(asked[k]);
    }
    runs = session_.run(probes);
    for (std::size_t k = 0; k < runs.size(); ++k) {
      if (runs[k].end != CoqRun::End::Finished || runs[k].steps.empty()) {
        replies[doubted[k]] = fault_of(runs[k]);
      } else if (const std::optional<std::string>& error = runs[k].steps.back().error) {
        if (!surely_ran(*error)) replies[doubted[k]] = refused(*error);
      }
    }
    return replies;
  }

 private:
  const Coq& coq() const { return session_.coq(); }

  // Nothing, with the reason in `reply`, if Coq cannot be asked.
  std::optional<CoqJob> job_of(const Lemma& lemma, Reply& reply) const {
    bool is_old = coq().has_old_engine();
    if (!lemma.unsupported.empty()) {
      reply = unsupported(std::string(lemma.unsupported));
      return std::nullopt;
    }
    if (is_old && (lemma.sentences.size() != 1 || lemma.sentences[0].tactic == nullptr ||
                   lemma.sentences[0].must_fail || lemma.sentences[0].selector != nullptr)) {
      reply = unsupported("before Coq 8.5, only a proof of one plain sentence can be read back");
      return std::nullopt;
    }
    CoqJob job = opening_of(lemma, is_old ? 0 : lemma.sentences.size());
    if (is_old) job.text += "\n(" + print_expr(lemma.sentences[0].tactic) + ")";
    if (imitates_tags(job.text) || imitates_tags(job.preamble) || contains(job.text, "(level ")) {
      reply = unsupported("a string or name in the lemma would be taken for Coq's own output");
      return std::nullopt;
    }
    job.text += is_old ? "; ltac_oracle_show." : "\nall: ltac_oracle_show.";
    return job;
  }

  CoqSession session_;
};

}  // namespace

std::unique_ptr<Subject> coq_subject(const Coq& coq, Seconds timeout) {
  return std::make_unique<CoqSubject>(coq, timeout);
}

}  // namespace ltac::fuzz

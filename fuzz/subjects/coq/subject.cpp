#include "fuzz/subjects/coq/subject.h"

#include <algorithm>
#include <functional>

#include "fuzz/base/files.h"
#include "fuzz/subjects/coq/reading.h"

namespace ltac::fuzz {
namespace {

constexpr std::size_t kBulletTries = 4;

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

CoqJob job_of(const Lemma& lemma, Span<Unfocusing> way_out) {
  CoqJob job = opening_of(lemma, lemma.sentences.size());
  std::string_view show =
      way_out.empty() ? "\nall: ltac_oracle_show." : "\nall: ltac_oracle_show; admit.";
  job.text += show;
  for (const Unfocusing& step : way_out) job.text.append("\n").append(step.text).append(show);
  return job;
}

// Before 8.5 there is no `all:`, and `;` does nothing but run a tactic in each goal.
CoqJob old_job_of(const Lemma& lemma) {
  CoqJob job = opening_of(lemma, 0);
  job.text += "\n(" + print_expr(lemma.sentences[0].tactic) + "); ltac_oracle_show.";
  return job;
}

class CoqSubject : public Subject {
 public:
  CoqSubject(const Coq& coq, Seconds timeout)
      : session_(coq, std::string(kShowDefinition), timeout), is_old_(coq.has_old_engine()) {}

  std::string name() const override { return "Coq " + session_.coq().version; }

  bool claims(Profile profile) const override {
    return includes(widest_profile(session_.coq().nearest_dialect()), profile);
  }

  void restart() override { session_.restart(); }

  std::vector<Reply> ask(Span<Lemma> lemmas) override {
    std::vector<Reply> replies(lemmas.size());
    std::vector<Question> questions;
    for (std::size_t i = 0; i < lemmas.size(); ++i) {
      if (std::string reason = obstacle(lemmas[i]); !reason.empty()) {
        replies[i] = unsupported_reply(std::move(reason));
      } else {
        questions.push_back({&lemmas[i], &replies[i]});
      }
    }
    // Coq declares a preamble anew whenever it changes, which costs more than many lemmas.
    std::stable_sort(questions.begin(), questions.end(), [](Question a, Question b) {
      return std::less<>()(a.lemma->declarations, b.lemma->declarations);
    });
    for (std::size_t tries = kBulletTries; !questions.empty(); tries *= 4) {
      questions = settle(questions, tries);
    }
    return replies;
  }

 private:
  struct Question {
    const Lemma* lemma;
    Reply* reply;
  };

  // Why Coq cannot be asked, or "".
  std::string obstacle(const Lemma& lemma) const {
    if (!lemma.unsupported.empty()) return std::string(lemma.unsupported);
    Span<Sentence> proof = lemma.sentences;
    if (is_old_ && (proof.size() != 1 || proof[0].tactic == nullptr || proof[0].must_fail ||
                    proof[0].selector != nullptr)) {
      return "before Coq 8.5, only a proof of one plain sentence can be read back";
    }
    std::string script = print_script(lemma);
    if (imitates_tags(script) || script.find("(level ") != std::string::npos) {
      return "a string or a name in the lemma would be taken for Coq's own output";
    }
    return "";
  }

  // Gives back the questions that need more tries.
  std::vector<Question> settle(Span<Question> questions, std::size_t tries) {
    std::vector<CoqJob> jobs;
    std::vector<std::vector<Unfocusing>> ways_out;
    for (const Question& question : questions) {
      const Lemma& lemma = *question.lemma;
      ways_out.push_back(unfocusing(lemma.sentences, tries));
      jobs.push_back(is_old_ ? old_job_of(lemma) : job_of(lemma, ways_out.back()));
    }
    std::vector<CoqRun> runs = session_.run(jobs);

    std::vector<Question> open;
    std::vector<CoqJob> probes;
    std::vector<Reply*> doubted;
    for (std::size_t i = 0; i < runs.size(); ++i) {
      Reading reading = read_run(*questions[i].lemma, ways_out[i], runs[i], !is_old_);
      *questions[i].reply = std::move(reading.reply);
      if (reading.needs_more_tries) open.push_back(questions[i]);
      if (!reading.doubt) continue;
      probes.push_back(probe_of(*questions[i].lemma, *reading.doubt));
      doubted.push_back(questions[i].reply);
    }
    runs = session_.run(probes);
    for (std::size_t i = 0; i < runs.size(); ++i) {
      if (std::optional<Reply> refusal = read_probe(runs[i])) *doubted[i] = *std::move(refusal);
    }
    return open;
  }

  CoqSession session_;
  bool is_old_;
};

// Lemmas on which all versions of Coq agree with the oracle.
constexpr std::string_view kCalibration = R"(Parameters A B : Prop.
Lemma goals (H1 H2 : A -> B) : A /\ (B \/ A).
Proof. match goal with | |- ?p => idtac "m" p; split end. Abort.
Lemma level : A. Proof. first [ fail 3 ]. Abort.
Lemma failure : A. Proof. assumption. Abort.
)";

// If another version prints in another way, every case would be a finding.
void calibrate(Subject& coq) {
  Arena arena;
  Source source("calibration", kCalibration);
  std::vector<Lemma> lemmas = read_script(arena, source, kDefaultDialect);
  std::vector<Reply> replies = coq.ask(lemmas);
  const Engine& oracle = *engines_of(kDefaultDialect).front();
  for (std::size_t i = 0; i < lemmas.size(); ++i) {
    const Reply& reply = replies[i];
    if (reply.answer == answer_of(lemmas[i], run_lemma(arena, oracle, lemmas[i]))) continue;
    throw RunError("cannot read the output of " + coq.name() + ": for `" +
                   print_sentence(lemmas[i].sentences[0]) +
                   "` it seems to say: " + (reply.fault ? reply.detail : summarize(reply.answer)));
  }
}

}  // namespace

std::unique_ptr<Subject> coq_subject(const Coq& coq, Seconds timeout) {
  auto subject = std::make_unique<CoqSubject>(coq, timeout);
  if (!coq.has_exact_dialect()) calibrate(*subject);
  return subject;
}

}  // namespace ltac::fuzz

#include "fuzz/subjects/coq/subject.h"

#include <algorithm>
#include <unordered_map>

#include "fuzz/base/files.h"
#include "fuzz/subjects/coq/reading.h"
#include "fuzz/subjects/only_lemma.h"

namespace ltac::fuzz {
namespace {

// The engines ran the tree of a generated lemma, and Coq got its text. This says how the oracle's
// reader fails to make the one of the other, or is "".
std::string misreading(const Lemma& lemma) {
  Arena arena;
  Source source("the script", print_script(lemma));
  try {
    Lemma read = read_script(arena, source, dialect_for(lemma)).back();
    read.spelling = lemma.spelling;
    std::string again = print_lemma(read);
    if (!read.unsupported.empty() || again == print_lemma(lemma)) return "";
    return "Coq accepts the text, and the oracle reads it as:\n" + again;
  } catch (const InputError& error) {
    return std::string("Coq accepts the text, and the oracle refuses it: ") + error.what();
  }
}

class CoqSubject : public Subject {
 public:
  CoqSubject(const Coq& coq, Seconds timeout)
      : session_(coq, std::string(kShowDefinition), timeout) {}

  std::string name() const override { return "Coq " + session_.coq().version; }

  bool claims(Profile profile) const override {
    return includes(widest_profile(session_.coq().nearest_dialect()), profile);
  }

  void restart() override { session_.restart(); }

  std::vector<Reply> ask(Span<Lemma> lemmas) override {
    std::vector<Reply> replies(lemmas.size());
    Arena arena;
    Outline outline;
    // Coq runs a context anew whenever it changes, which costs more than many lemmas.
    std::unordered_map<Hash, std::size_t> group_of;
    std::vector<Open> open;
    for (std::size_t i = 0; i < lemmas.size(); ++i) {
      Question question(lemmas[i], outline, arena);
      if (std::string reason = question.obstacle(); !reason.empty()) {
        replies[i] = unsupported_reply(std::move(reason));
        continue;
      }
      Hash context = question.context == nullptr ? 0 : question.context->hash;
      open.push_back(
          {std::move(question), &replies[i], group_of.emplace(context, i).first->second});
    }
    std::stable_sort(open.begin(), open.end(),
                     [](const Open& a, const Open& b) { return a.group < b.group; });
    while (!open.empty()) open = settle(open);
    for (std::size_t i = 0; i < lemmas.size(); ++i) {
      if (!lemmas[i].text.empty() || !is_verdict(replies[i].answer.kind)) continue;
      if (std::string detail = misreading(lemmas[i]); !detail.empty()) {
        replies[i] = {.fault = FindingKind::Result, .detail = std::move(detail)};
      }
    }
    return replies;
  }

 private:
  struct Open {
    Question question;
    Reply* reply;
    std::size_t group;
  };

  // Gives back the questions that must be put again.
  std::vector<Open> settle(Span<Open> asked) {
    std::vector<CoqJob> jobs;
    for (const Open& each : asked) jobs.push_back(each.question.job());
    std::vector<CoqRun> runs = session_.run(jobs);

    std::vector<Open> open;
    std::vector<CoqJob> probes;
    std::vector<std::pair<const Open*, std::string>> doubted;
    for (std::size_t i = 0; i < runs.size(); ++i) {
      const Question& question = asked[i].question;
      Reading reading = read_run(question, runs[i]);
      *asked[i].reply = std::move(reading.reply);
      if (reading.needs_more_tries) open.emplace_back(asked[i]).question.try_harder();
      if (reading.may_be_ltac2 && !question.is_ltac2) {
        open.emplace_back(asked[i]).question.is_ltac2 = true;
      }
      if (!reading.doubt) continue;
      probes.push_back(question.probe(*reading.doubt));
      doubted.emplace_back(&asked[i], std::move(reading.error));
    }
    runs = session_.run(probes);
    for (std::size_t i = 0; i < runs.size(); ++i) {
      const auto& [each, error] = doubted[i];
      if (std::optional<Reply> refusal = read_probe(each->question, error, runs[i])) {
        *each->reply = *std::move(refusal);
      }
    }
    return open;
  }

  CoqSession session_;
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

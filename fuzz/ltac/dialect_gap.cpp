#include "fuzz/ltac/dialect_gap.h"

#include <initializer_list>

#include "fuzz/ltac/judge.h"

namespace ltac::fuzz {
namespace {

// A run of a dialect's natural semantics.
class Witness {
 public:
  Witness(const Lemma& lemma, Dialect dialect)
      : engine_(*engines_of(dialect).front()), counts_(engine_.rules.size()) {
    Arena arena;
    RunOptions options{.fuel = engine_.allowance(kCampaignFuel), .rule_counts = counts_.data()};
    answer = answer_of(lemma, run_lemma(arena, engine_, lemma, options));
  }

  bool fired(std::initializer_list<std::string_view> names) const {
    for (std::size_t rule = 0; rule < counts_.size(); ++rule) {
      for (std::string_view name : names) {
        if (counts_[rule] > 0 && engine_.rules[rule].name == name) return true;
      }
    }
    return false;
  }
  bool succeeded() const { return answer.kind == OutcomeKind::Goals; }
  std::size_t messages() const { return answer.messages ? answer.messages->size() : 0; }

  Answer answer;

 private:
  const Engine& engine_;
  std::vector<std::uint64_t> counts_;
};

struct Sign {
  std::string_view title;
  bool (*shows)(const Witness& paper, const Witness& coq);
};

// The first that shows is taken.
constexpr Sign kSigns[] = {
    {"in Coq 8.16, applying a number or a term is an error that no handler catches",
     [](const Witness&, const Witness& coq) { return coq.fired({"APP-FATAL"}); }},
    {"in Coq 8.16, a level or a count that is no number is an error that no handler catches",
     [](const Witness&, const Witness& coq) {
       return coq.fired({"FAIL-FATAL", "DO-FATAL"});
     }},
    {"in Coq 8.16, arguments are evaluated even if the head is a tactic",
     [](const Witness& paper, const Witness&) { return paper.fired({"APP1"}); }},
    {"in Coq 8.16, `lazymatch` commits, and runs its tactic at once",
     [](const Witness&, const Witness& coq) { return coq.fired({"PICK-LAZY"}); }},
    {"in Coq 8.16, a `match` that runs a tactic has the value `idtac`, and its effect stays",
     [](const Witness& paper, const Witness&) {
       return paper.fired({"LET2", "ARGS3", "APP_HEAD2"});
     }},
    {"in Coq 8.16, a later failure comes back to `constructor`",
     [](const Witness&, const Witness& coq) { return coq.fired({"ATOM-CHOICE"}); }},
    {"in Coq 8.16, what follows the last goal is still evaluated, and may fail",
     [](const Witness& paper, const Witness& coq) {
       return paper.succeeded() && paper.answer.goals.empty() && !coq.succeeded();
     }},
    {"in Coq 8.16, `idtac` prints once, however many goals there are",
     [](const Witness& paper, const Witness& coq) {
       return paper.succeeded() && difference(paper.answer, coq.answer) == FindingKind::Messages &&
              paper.messages() != coq.messages();
     }},
    {"in Coq 8.16, each step of a sequence runs in all the goals before the next does",
     [](const Witness& paper, const Witness& coq) {
       return paper.succeeded() == coq.succeeded() && paper.fired({"SEMI2"}) &&
              paper.answer.goals == coq.answer.goals;
     }},
};

}  // namespace

std::optional<DialectGap> dialect_gap(const Lemma& lemma, Dialect dialect, Subject& subject) {
  if (!includes(widest_profile(Dialect::Paper), profile_of(lemma))) return std::nullopt;
  const Witness paper(lemma, Dialect::Paper);
  const bool is_paper = semantics_of(dialect) == Semantics::Paper;
  const Witness coq(lemma, is_paper ? counterpart_of(dialect) : dialect);
  if (!is_verdict(paper.answer.kind) || !is_verdict(coq.answer.kind) ||
      !difference(paper.answer, coq.answer)) {
    return std::nullopt;
  }
  Reply reply = subject.ask({&lemma, 1}).front();
  const Answer& other = is_paper ? coq.answer : paper.answer;
  if (reply.fault || difference(other, reply.answer)) return std::nullopt;
  for (std::size_t i = 0; i < std::size(kSigns); ++i) {
    if (kSigns[i].shows(paper, coq)) return DialectGap{i, kSigns[i].title};
  }
  return std::nullopt;
}

}  // namespace ltac::fuzz

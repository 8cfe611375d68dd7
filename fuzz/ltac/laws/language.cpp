#include "fuzz/ltac/laws/language.h"

#include <algorithm>
#include <deque>

#include "fuzz/base/interrupt.h"
#include "fuzz/ltac/laws/instances.h"
#include "fuzz/ltac/laws/laws.h"
#include "fuzz/ltac/passes/reduce.h"
#include "fuzz/subjects/json/answer.h"

namespace ltac::fuzz {
namespace {

constexpr std::uint64_t kBatch = 128;

bool has_verdict(const Reply& reply) { return !reply.fault && is_verdict(reply.answer.kind); }

std::optional<FindingKind> breach(const Reply& left, const Reply& right) {
  if (left.fault || right.fault) return left.fault ? left.fault : right.fault;
  if (!has_verdict(left) || !has_verdict(right)) return std::nullopt;
  return difference(left.answer, right.answer) ? std::optional(FindingKind::Law) : std::nullopt;
}

Side side_of(const Lemma& lemma, const Reply& reply) {
  if (reply.fault) return {std::string(lemma.name), reply.detail + '\n'};
  return {std::string(lemma.name), print_answer(reply.answer), answer_to_json(reply.answer)};
}

class LawChecker : public Checker {
 public:
  LawChecker(const LtacOptions& options, std::uint64_t seed)
      : engine_(*options.engines.front()),
        fuel_(options.fuel),
        seed_(seed),
        instances_(options.cases.profile),
        subject_(options.make_subject ? options.make_subject() : nullptr) {
    if (subject_ == nullptr) subject_ = engine_subject(engine_, fuel_);
    for (const Law& law : laws()) {
      Standing standing = law.in(engine_.dialect);
      if (standing != Standing::Holds && standing != Standing::HoldsAlone) continue;
      const Source& left = sources_.emplace_back("law", law.left);
      const Source& right = sources_.emplace_back("law", law.right);
      Equation equation = read_equation(laws_arena_, left, right, engine_.dialect);
      equation.in_context = equation.in_context && standing == Standing::Holds;
      if (includes(options.cases.profile, profile_of(equation))) held_.push_back({&law, equation});
    }
  }

  std::vector<Suspect> check(std::uint64_t first, std::uint64_t last, Tally& tally) override {
    std::vector<Suspect> suspects;
    for (std::uint64_t next = first; next < last;) {
      check_interrupt();
      arena_.reset();
      std::vector<Lemma> lemmas;
      std::vector<std::uint64_t> asked;
      for (; next < last && asked.size() < kBatch; ++next) {
        std::array<Lemma, 2> sides = lemmas_of(arena_, equation_of(next), make(next));
        OutcomeKind kind = outcome_of(sides);
        ++tally.cases;
        ++tally.outcomes[std::string(name_of(kind))];
        if (!is_verdict(kind)) continue;
        lemmas.insert(lemmas.end(), sides.begin(), sides.end());
        asked.push_back(next);
      }
      std::vector<Reply> replies = subject_->ask(lemmas);
      for (std::size_t i = 0; i < asked.size(); ++i) {
        const Reply& left = replies[2 * i];
        const Reply& right = replies[2 * i + 1];
        std::optional<FindingKind> kind = breach(left, right);
        tally.compared += kind || (has_verdict(left) && has_verdict(right)) ? 1 : 0;
        const Reply& lacking = has_verdict(left) ? right : left;
        if (!kind && lacking.answer.kind == OutcomeKind::Unsupported)
          tally.add_unsupported(lacking.answer.reason);
        if (!kind) continue;
        Evidence evidence{{side_of(lemmas[2 * i], left), side_of(lemmas[2 * i + 1], right)},
                          right.history};
        suspects.push_back({asked[i], *kind, Traits().set(asked[i] % held_.size()),
                            std::make_shared<const Evidence>(std::move(evidence))});
      }
    }
    return suspects;
  }

  std::string text(std::uint64_t index) override {
    arena_.reset();
    return file_of(index, make(index));
  }

  Finding investigate(const Suspect& suspect) override {
    arena_.reset();
    const Equation& equation = equation_of(suspect.index);
    auto shows = [&](const Lemma& candidate) {
      if (!is_instance(equation, candidate)) return false;
      std::array<Lemma, 2> sides = lemmas_of(arena_, equation, candidate);
      if (!is_verdict(outcome_of(sides))) return false;
      std::vector<Reply> replies = subject_->ask(sides);
      return breach(replies[0], replies[1]) == suspect.kind;
    };
    Lemma instance = make(suspect.index);
    Finding finding{.kind = suspect.kind, .original = file_of(suspect.index, instance)};
    std::optional<Lemma> reduced;
    if (shows(instance)) reduced = reduce(arena_, instance, shows);
    subject_->restart();
    finding.flaky = !reduced || !shows(*reduced);
    if (reduced && !finding.flaky) instance = *reduced;
    finding.reduced = file_of(suspect.index, instance);
    for (const Lemma& lemma : lemmas_of(arena_, equation, instance)) {
      Reply reply = subject_->ask({&lemma, 1}).front();
      finding.size = std::max(finding.size, count_nodes(lemma.sentences[0].tactic));
      finding.sides.push_back(side_of(lemma, reply));
    }
    return finding;
  }

  Retrial recheck(const Finding& finding) override {
    arena_.reset();
    Source source("reduced.v", finding.reduced);
    std::vector<Lemma> sides = read_script(arena_, source, engine_.dialect);
    if (sides.size() != 2) throw source.error(0, "a law has two lemmas");
    subject_->restart();
    std::vector<Reply> replies = subject_->ask(sides);
    std::optional<FindingKind> kind = breach(replies[0], replies[1]);
    return {{kind || (has_verdict(replies[0]) && has_verdict(replies[1])), kind},
            {side_of(sides[0], replies[0]), side_of(sides[1], replies[1])}};
  }

 private:
  struct Held {
    const Law* law;
    Equation equation;
  };

  const Equation& equation_of(std::uint64_t index) const {
    return held_[index % held_.size()].equation;
  }

  Lemma make(std::uint64_t index) {
    gen::Choices choices(seed_, index);
    return instances_.draw(arena_, equation_of(index), choices);
  }

  // The oracle only keeps the subject from cases that do not end.
  OutcomeKind outcome_of(const std::array<Lemma, 2>& sides) {
    Arena::Mark mark = arena_.mark();
    OutcomeKind kind = run_lemma(arena_, engine_, sides[0], {fuel_}).kind;
    if (is_verdict(kind)) kind = run_lemma(arena_, engine_, sides[1], {fuel_}).kind;
    arena_.rewind(mark);
    return kind;
  }

  std::string file_of(std::uint64_t index, const Lemma& instance) {
    const Law& law = *held_[index % held_.size()].law;
    return "(* The law: " + std::string(law.left) + "  =  " + std::string(law.right) + " *)\n" +
           print_both(lemmas_of(arena_, equation_of(index), instance));
  }

  const Engine& engine_;
  Fuel fuel_;
  std::uint64_t seed_;
  Instances instances_;
  std::unique_ptr<Subject> subject_;
  std::deque<Source> sources_;
  Arena laws_arena_;
  std::vector<Held> held_;
  Arena arena_;
};

}  // namespace

Language law_language(const LtacOptions& options) {
  return {.name = "laws",
          .extension = ".v",
          .engines = {std::string(options.engines.front()->name)},
          .make_checker =
              [options](std::uint64_t seed) { return std::make_unique<LawChecker>(options, seed); },
          .batch = options.make_subject ? kBatch : UINT64_MAX};
}

}  // namespace ltac::fuzz

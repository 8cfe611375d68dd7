// A natural semantics of Mtac: Σ; Γ; σ ⊢ t ⇓ result. It shares no rule with the small steps.
#pragma once

#include "oracle/mtac/run.h"
#include "oracle/proof/rule.h"

namespace ltac::mtac {

inline constexpr RuleInfo kBigStepRules[] = {
    {"Ret"},  {"RetSimpl"},  {"RetHead"},     {"Raise"},  {"Reduce"}, {"LetReduce"}, {"Fix"},
    {"Bind"}, {"BindAbort"}, {"Try"},         {"Catch"},  {"Match"},  {"MatchElse"}, {"Print"},
    {"Nu"},   {"Abs"},       {"IsVar"},       {"Evar"},   {"IsEvar"}, {"Hash"},      {"Make"},
    {"Get"},  {"Set"},       {"OutOfBounds"}, {"Blocked"}};

/// The virtual functions are the places where Mtac2 departs from the paper.
class BigStep {
 public:
  explicit BigStep(Run& run) : run_(run) {}
  virtual ~BigStep() = default;

  virtual Result run(const Program& program);

 protected:
  /// Σ at some moment.
  struct Moment {
    Unifier::Mark solved;
    std::uint32_t declared;
  };

  Result evaluate(Hypotheses hyps, Term tactic);

  virtual Result blocked(Block why);
  /// Evaluates the body of an `mtry`, or of a clause, that began at `start`.
  virtual Result guarded(Hypotheses hyps, Term tactic, Moment start);
  /// Whether a clause whose body ended so hands over to the next one.
  virtual bool declines(Result /*result*/) { return false; }
  /// What a `\nu` gives when its body gave `result`, which mentions the parameter.
  virtual Result escaped(Result /*result*/, Name /*parameter*/) { return blocked(Block::Escape); }
  virtual bool is_unknown(Term term);
  /// The parameter that `term` stands for, or null.
  virtual Term parameter_of(Term term);
  /// Whether `x` may be abstracted from `body : family x`. Both are settled.
  virtual bool may_abstract(Hypotheses hyps, Name x, Term family, Term body);
  virtual Result with_state(Hypotheses hyps, Op op, Span<Term> args);

  Run& run_;
  const Library& mtac_ = library();

 private:
  using Rule = RuleOf<kBigStepRules>;

  Result dispatch(Hypotheses hyps, Term tactic);
  Result reduce(Hypotheses hyps, Term tactic);
  Result bind(Hypotheses hyps, Span<Term> args);
  Result attempt(Hypotheses hyps, Span<Term> args);
  Result match(Hypotheses hyps, Op op, Span<Term> args);
  Term select(Hypotheses hyps, Term clause, Term subject, std::vector<Term>& bound);
  Result nu(Hypotheses hyps, Span<Term> args);
  Result abs(Hypotheses hyps, Span<Term> args);
  Result make(Span<Term> args);
  Result access(Hypotheses hyps, Op op, Span<Term> args);
  void sweep(std::size_t from, Name parameter);
  Term* slot_for(Term term);

  Moment moment() { return {run_.unifier().mark(), run_.unifier().count()}; }
  void conclude(Rule rule);
  Result by(Rule rule, Result result) {
    conclude(rule);
    return result;
  }

  /// A location holds its type in a slot, and each cell points to a slot.
  struct Location {
    Term* type;
    std::span<Term*> cells;
  };
  std::vector<Location> heap_;
  /// The slots that may mention a parameter, oldest first. Only those written under a `\nu` can
  /// mention its parameter, so it sweeps no others (as in footnote 6 of the paper).
  std::vector<Term*> open_slots_;
};

}  // namespace ltac::mtac

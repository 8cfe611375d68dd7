#include "oracle/mtac/mtac2_model.h"

#include <algorithm>

#include "oracle/mtac/big_step.h"
#include "oracle/mtac/head.h"

namespace ltac::mtac {
namespace {

class Mtac2Model : public BigStep {
 public:
  using BigStep::BigStep;

  Result run(const Program& program) override {
    Result result = evaluate(program.hyps, program.tactic);
    return run_.finish(grounded(result, run_.unifier().count()));
  }

 private:
  void depart(std::string_view difference) {
    if (run_.departure.empty()) run_.departure = difference;
  }

  Result blocked(Block why) override {
    std::string_view exception = why == Block::Stuck          ? "StuckTerm"
                                 : why == Block::Escape       ? "VarAppearsInValue"
                                 : why == Block::NotParameter ? "NotAVar"
                                 : why == Block::Dependency   ? "AbsDependencyError"
                                                              : "NoPatternMatches";
    depart(exception);
    return Result::raise(mtac_[exception]);
  }

  Result escaped(Result result, Name parameter) override {
    if (result.ending == Ending::Ret) return blocked(Block::Escape);
    if (!shows(result.term, parameter)) {
      depart("substitution");
      return result;
    }
    depart("ExceptionNotGround");
    return Result::raise(mtac_["ExceptionNotGround"]);
  }

  /// Whether `term` mentions the parameter outside the substitution of a unification variable.
  bool shows(Term term, Name parameter) {
    if (term->is(TermKind::Var)) return term->name == parameter;
    return !term->is(TermKind::Evar) && run_.spend() &&
           std::any_of(term->kids().begin(), term->kids().end(),
                       [&](Term kid) { return shows(kid, parameter); });
  }

  Result guarded(Hypotheses hyps, Term tactic, Moment start) override {
    Result result = evaluate(hyps, tactic);
    if (result.ending != Ending::Raise) return result;
    result = grounded(result, start.declared);
    std::size_t solved = solved_among(start.declared);
    run_.unifier().undo(start.solved);
    if (solved_among(start.declared) != solved) depart("rollback");
    return result;
  }

  std::size_t solved_among(std::size_t oldest) {
    Span<MetaDeclaration> evars = run_.evars();
    evars = evars.first(std::min(oldest, evars.size()));
    if (!run_.spend(evars.size() / 16)) return 0;
    return std::count_if(evars.begin(), evars.end(), [](const MetaDeclaration& declared) {
      return declared.evar != nullptr && declared.evar->value != nullptr;
    });
  }

  /// An exception may only hold the unification variables that its handler knows.
  Result grounded(Result result, std::uint32_t known) {
    if (result.ending != Ending::Raise) return result;
    result.term = settle(run_, result.term);
    if (!has_evar_from(result.term, known)) return result;
    depart("ExceptionNotGround");
    return Result::raise(mtac_["ExceptionNotGround"]);
  }

  bool has_evar_from(Term term, std::uint32_t id) {
    if (!term->has_evars || !run_.spend()) return false;
    return (term->is(TermKind::Evar) && term->evar->id >= id) ||
           std::any_of(term->kids().begin(), term->kids().end(),
                       [&](Term kid) { return has_evar_from(kid, id); });
  }

  bool declines(Result result) override {
    if (result.ending != Ending::Raise || !same_term(result.term, mtac_["DoesNotMatch"])) {
      return false;
    }
    depart("DoesNotMatch");
    return true;
  }

  bool is_unknown(Term term) override {
    bool unknown = head_normal(run_, term, 0)->head()->is(TermKind::Evar);
    if (unknown != BigStep::is_unknown(term)) depart("is_evar");
    return unknown;
  }

  Term parameter_of(Term term) override {
    term = head_normal(run_, term, 0);
    return term->is(TermKind::Var) ? term : nullptr;
  }

  /// A later parameter that depends on `x` is in the way only if it is used.
  bool may_abstract(Hypotheses hyps, Name x, Term family, Term body) override {
    if (mentions_var(run_, family, x)) return false;
    std::vector<Hypotheses> later;
    for (Hypotheses hyp = hyps; hyp != nullptr && hyp->name != x; hyp = hyp->older) {
      later.push_back(hyp);
    }
    std::vector<Name> tainted = {x};
    for (auto hyp = later.rbegin(); hyp != later.rend() && run_.spend(tainted.size()); ++hyp) {
      Term type = settle(run_, (*hyp)->type);
      auto in_type = [&](Name name) { return mentions_var(run_, type, name); };
      if (std::none_of(tainted.begin(), tainted.end(), in_type)) continue;
      Name name = (*hyp)->name;
      if (mentions_var(run_, family, name) || mentions_var(run_, body, name)) return false;
      tainted.push_back(name);
    }
    if (tainted.size() > 1) depart("abs_fun");
    return true;
  }

  Result with_state(Hypotheses, Op op, Span<Term>) override {
    run_.unsupported(op == Op::Hash ? "Mtac2's hash function is not modelled"
                                    : "Mtac2 has no arrays");
    return {};
  }
};

}  // namespace

Result run_as_mtac2(Run& run, const Program& program) { return Mtac2Model(run).run(program); }

}  // namespace ltac::mtac

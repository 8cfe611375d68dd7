#include "fuzz/mtac/faults.h"

#include <fmt/core.h>

#include "oracle/base/source.h"
#include "oracle/mtac/head.h"
#include "oracle/mtac/literals.h"
#include "oracle/mtac/small_step.h"

namespace ltac::fuzz {
namespace {

using mtac::Op;
using mtac::SmallStep;
using mtac::StoredArray;

template <bool ChecksContext, bool ChecksType>
struct LaxAbs : SmallStep {
  using SmallStep::SmallStep;
  bool context_depends_on(Name x) override {
    return ChecksContext && SmallStep::context_depends_on(x);
  }
  bool type_depends_on(Name x, Term family) override {
    return ChecksType && SmallStep::type_depends_on(x, family);
  }
};

struct AbsOnlyNewest : SmallStep {
  using SmallStep::SmallStep;
  bool context_depends_on(Name x) override { return now_.hyps->name != x; }
};

struct CellOutlives : SmallStep {
  using SmallStep::SmallStep;
  void invalidate(StoredArray& array, Name x) override {
    if (mentions(array.type, x)) array = {};
  }
};

struct ArrayOutlives : SmallStep {
  using SmallStep::SmallStep;
  void invalidate(StoredArray& array, Name x) override {
    Term type = std::exchange(array.type, known_.unit->term);
    SmallStep::invalidate(array, x);
    array.type = type;
  }
};

struct ArrayAtAnyType : SmallStep {
  using SmallStep::SmallStep;
  bool same_element_type(Term, Term) override { return true; }
};

struct ParameterEscapes : SmallStep {
  using SmallStep::SmallStep;
  bool escapes(Name, Term) override { return false; }
};

struct EvarSeesNothing : SmallStep {
  using SmallStep::SmallStep;
  Step evar(Term type) override {
    if (type->vars != 0) return SmallStep::evar(type);
    return {"EEVAR", ret(type, run_.declare_evar(nullptr, type))};
  }
};

struct IsEvarIgnoresSolutions : SmallStep {
  using SmallStep::SmallStep;
  Step is_evar(Term term) override {
    if (!term->is(TermKind::Evar)) return SmallStep::is_evar(term);
    return {"EISEVART", ret(known_.bool_->term, mtac::make_bool(true))};
  }
};

struct RaiseKeepsItsType : SmallStep {
  using SmallStep::SmallStep;
  Step leave_bind(Term frame, Term value) override {
    return is_ret(value) ? SmallStep::leave_bind(frame, value) : Step{"EBINDE", value};
  }
};

struct BindIsStrict : SmallStep {
  using SmallStep::SmallStep;
  Step leave_bind(Term frame, Term value) override {
    if (is_ret(value)) value = ret(value->args()[0], whnf(run_, value->args()[1]));
    return SmallStep::leave_bind(frame, value);
  }
};

struct TryRollsBack : SmallStep {
  using SmallStep::SmallStep;
  void enter(Op op) override {
    if (op == Op::Try) marks.push_back(run_.unifier().mark());
    SmallStep::enter(op);
  }
  Step leave_try(Term frame, Term value) override {
    if (!is_ret(value)) {
      value = mtac::settle(run_, value);
      run_.unifier().undo(marks.back());
    }
    marks.pop_back();
    return SmallStep::leave_try(frame, value);
  }
  std::vector<Unifier::Mark> marks;
};

struct MatchForgets : SmallStep {
  using SmallStep::SmallStep;
  Term try_clause(Term clause, Term subject) override {
    Unifier::Mark before = run_.unifier().mark();
    Term body = SmallStep::try_clause(clause, subject);
    run_.unifier().undo(before);
    return body;
  }
};

struct MatchReducesSubject : SmallStep {
  using SmallStep::SmallStep;
  Term try_clause(Term clause, Term subject) override {
    return SmallStep::try_clause(clause, whnf(run_, subject));
  }
};

template <class Faulty>
constexpr MtacFault fault(std::string_view name, std::string_view description) {
  return {{name, mtac::kSmallStepRules, mtac::run_with<Faulty>, true}, description};
}

constexpr MtacFault kFaults[] = {
    fault<LaxAbs<false, false>>("abs-unchecked",
                                "EABS has no side condition, as in the conference version"),
    fault<LaxAbs<false, true>>("abs-ignores-context", "EABS does not look at later parameters"),
    fault<LaxAbs<true, false>>("abs-ignores-type", "EABS does not look at the return type"),
    fault<AbsOnlyNewest>("abs-only-newest", "EABS applies only to the newest parameter"),
    fault<CellOutlives>("cell-outlives-parameter", "ENUV invalidates no cell"),
    fault<ArrayOutlives>("array-outlives-parameter",
                         "ENUV keeps arrays whose type has the parameter"),
    fault<ArrayAtAnyType>("array-at-any-type", "EAGETR and EASETR do not unify the types"),
    fault<ParameterEscapes>("parameter-escapes", "ENUV does not look at the value"),
    fault<EvarSeesNothing>("evar-sees-nothing", "EEVAR gives the variable an empty context"),
    fault<IsEvarIgnoresSolutions>("is-evar-ignores-solutions",
                                  "EISEVART holds of solved variables"),
    fault<RaiseKeepsItsType>("raise-keeps-its-type", "EBINDE does not change the type of `raise`"),
    fault<BindIsStrict>("bind-is-strict", "EBINDR reduces the value"),
    fault<TryRollsBack>("try-rolls-back", "ETRYE undoes solutions, as Mtac2 does"),
    fault<MatchForgets>("match-forgets", "EMMATCH keeps the old unification variables unsolved"),
    fault<MatchReducesSubject>("match-reduces-subject", "EMMATCH reduces before it unifies"),
};

}  // namespace

Span<MtacFault> mtac_faults() { return kFaults; }

const mtac::Engine& faulty_mtac_engine(std::string_view name) {
  std::string names;
  for (const MtacFault& seeded : kFaults) {
    if (seeded.engine.name == name) return seeded.engine;
    names.append(names.empty() ? "" : ", ").append(seeded.engine.name);
  }
  throw InputError(fmt::format("Mtac has no seeded fault `{}`: choose one of {}", name, names));
}

}  // namespace ltac::fuzz

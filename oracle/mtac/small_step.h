// The rules of Figures 13, 20 and 21 of the Mtac paper, under their names.
#pragma once

#include "oracle/mtac/configuration.h"
#include "oracle/mtac/run.h"
#include "oracle/proof/rule.h"

namespace ltac::mtac {

inline constexpr RuleInfo kSmallStepRules[] = {{"EREDUC"},
                                               {"EFIX"},
                                               {"EBINDS"},
                                               {"EBINDR"},
                                               {"EBINDE"},
                                               {"ETRYS"},
                                               {"ETRYR"},
                                               {"ETRYE"},
                                               {"EMMATCH"},
                                               {"EEVAR"},
                                               {"EISEVART"},
                                               {"EISEVARF"},
                                               {"ENUS"},
                                               {"ENUV"},
                                               {"EABS"},
                                               {"EPRINT"},
                                               {"EHASH"},
                                               {"EAMAKE"},
                                               {"EAGETR"},
                                               {"EAGETE"},
                                               {"EASETR"},
                                               {"EASETE"},
                                               // The figures have no rule for these.
                                               {"ERETS"},
                                               {"ERETW"},
                                               {"ELETREDUCE"},
                                               {"EISVART"},
                                               {"EISVARF"}};

/// It only knows when a rule applies. Why none does is for `why_blocked` to say, so that progress
/// is something to check. The rules are virtual for the sake of the seeded faults.
class SmallStep {
 public:
  explicit SmallStep(Run& run) : run_(run) {}
  virtual ~SmallStep() = default;

  Result run(const Program& program);

 protected:
  using Rule = RuleOf<kSmallStepRules>;

  /// A rule and what it gives. No rule applies if `reduct` is null.
  struct Step {
    Rule rule = "EREDUC";
    Term reduct = nullptr;
  };

  // The focus is a value, and `frame` is the innermost one.
  virtual Step leave_bind(Term frame, Term value);
  virtual Step leave_try(Term frame, Term value);
  virtual Step leave_nu(Term frame, Term value);

  // The focus is the operation, with these arguments.
  virtual Step match(Op op, Span<Term> args);
  virtual Step abs(Span<Term> args);
  virtual Step evar(Term type);
  virtual Step is_evar(Term term);
  virtual Step access(Op op, Span<Term> args);

  // Premises.
  virtual bool escapes(Name parameter, Term value);
  virtual bool context_depends_on(Name parameter);
  virtual bool type_depends_on(Name parameter, Term family);
  virtual bool same_element_type(Term stored, Term claimed);
  /// The body of a clause that unifies with `subject`, or null.
  virtual Term try_clause(Term clause, Term subject);
  /// Figure 21, for one array.
  virtual void invalidate(StoredArray& array, Name parameter);

  /// Makes the first operand of the focus the focus.
  virtual void enter(Op op);

  Term ret(Term type, Term value) { return make_app(run_, mtac_[Op::Ret], {type, value}); }
  Term raise(Term type, Term thrown) { return make_app(run_, mtac_[Op::Raise], {type, thrown}); }
  bool is_ret(Term value) const { return mtac_.op_of(value) == Op::Ret; }
  bool mentions(Term term, Name parameter);

  Run& run_;
  const Library& mtac_ = library();
  const Builtins& known_ = builtins(run_);
  Configuration now_;

 private:
  Step contract(Op op);
  Step leave(Term value);
  Step fix(std::size_t arity);
  Step hash(Span<Term> args);
  Step make_array(Span<Term> args);
  void fire_congruences();

  /// How many frames are a `bind`, an `mtry` and a `\nu`.
  std::array<std::size_t, 3> open_{};
};

}  // namespace ltac::mtac

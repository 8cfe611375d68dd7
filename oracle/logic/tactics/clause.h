// A lemma on its way to being used: its premises become unification variables, and those that
// stay unsolved become goals.
#pragma once

#include <vector>

#include "oracle/logic/elaboration.h"
#include "oracle/logic/tactics/call.h"
#include "oracle/logic/tactics/operands.h"

namespace ltac::tactics {

/// A term that may have holes, and the terms that `with` gives to its premises.
struct Fact {
  Term term = nullptr;
  Term type = nullptr;
  Span<Name> bindings;
  Span<Term> values;

  explicit operator bool() const { return term != nullptr; }
};

Fact open_fact(Unifier& unifier, Goal goal, Env env, const Item& item);
Fact fact_of(Workspace& space, const Hypothesis& hyp);
bool has_holes(Workspace& space, const Fact& fact);

std::size_t count_products(Term type);

class Clause {
 public:
  struct Premise {
    Name name;      ///< Empty unless the rest of the type depends on it.
    Term variable;  ///< An Evar.
  };
  /// The premises that a `with` without names gives values to: all that something depends on, or
  /// only those that unifying the conclusion cannot find.
  enum class Unnamed : std::uint8_t { Dependent, NotInConclusion };

  /// `type` is that of the fact, perhaps reduced. Takes up to `most` of its visible premises.
  Clause(Unifier& unifier, Goal goal, const Fact& fact, Term type, std::size_t most = SIZE_MAX);

  [[nodiscard]] bool bind(Unnamed unnamed = Unnamed::Dependent);
  /// Takes one more premise, if reduction shows one.
  [[nodiscard]] bool extend();

  const std::vector<Premise>& premises() const { return premises_; }
  /// Whether `term` is the variable of a premise, and not a hole of the fact.
  bool is_premise(Term term) const {
    return term->is(TermKind::Evar) && term->evar->id >= first_premise_;
  }
  /// Whether neither the conclusion nor another premise mentions this one.
  bool is_independent(const Premise& premise) const;

  /// With the solutions so far.
  Term conclusion() const;
  Term proof() const;

  /// The unsolved premises as goals, or nothing if a hole or a dependent premise is unsolved.
  /// The goals `inner` go where the premise `outer` is.
  Subgoals side_goals(const Premise* outer = nullptr, Goals inner = {}) const;
  /// The same, whatever is unsolved in the conclusion.
  Subgoals unsolved_premises(const Premise* outer = nullptr, Goals inner = {}) const;

 private:
  void take_premise();
  bool is_in_premises(const Premise& premise) const;

  Unifier& unifier_;
  Workspace& space_;
  Goal goal_;
  Fact fact_;
  Term type_;
  std::uint32_t first_premise_;
  std::vector<Premise> premises_;
};

}  // namespace ltac::tactics

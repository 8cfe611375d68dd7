// A lemma on its way to being used: its premises become unification variables, and those that
// stay unsolved become goals.
#pragma once

#include <vector>

#include "oracle/logic/elaborate/elaboration.h"
#include "oracle/logic/tactics/comparison.h"
#include "oracle/logic/tactics/operands.h"

namespace ltac::tactics {

/// The reason to halt where Coq would go on with a variable that is not solved.
inline constexpr std::string_view kExistential = "an existential variable is not modelled";

/// A term that may have holes, and the terms that `with` gives to its premises.
struct Fact {
  Term term = nullptr;
  Term type = nullptr;
  Span<Name> bindings;
  Span<Term> values;
  /// Whether Coq goes on where a hole in `type` is not solved, which is then not modelled.
  bool may_leave_holes = false;

  explicit operator bool() const { return term != nullptr; }
};

Fact open_fact(Unifier& unifier, Goal goal, Env env, const Item& item);
/// The same for a fact that the tactic chooses, with the item's `with`.
Fact with_bindings(Unifier& unifier, Goal goal, Env env, Typed lemma, const Item& item);
Fact fact_of(Workspace& space, const Hypothesis& hyp);
bool has_holes(Workspace& space, const Fact& fact);

/// `type` without the `let`s that stand before or among its products.
Term without_spine_lets(Workspace& space, Term type);
std::size_t count_products(Term type);

/// `term` with its solutions. As in Coq, it is then normalized, unless it had no premise in it.
Term instance_of(Workspace& space, Term term);

class Clause {
 public:
  /// The premises that a `with` without names gives values to: all that something depends on, or
  /// only those that unifying the conclusion cannot find.
  enum class Unnamed : std::uint8_t { Dependent, NotInConclusion };

  /// `type` is that of the fact, perhaps reduced. Takes up to `most` of its visible premises.
  Clause(Unifier& unifier, Goal goal, const Fact& fact, Term type, std::size_t most = SIZE_MAX);

  [[nodiscard]] bool bind(Unnamed unnamed = Unnamed::Dependent);
  /// From here on, the premises are solved as holes are.
  void treat_premises_as_holes();
  /// Takes one more premise, if reduction shows one.
  [[nodiscard]] bool extend();

  /// Evars, in the order of the lemma.
  const std::vector<Term>& premises() const { return premises_; }
  /// The unsolved ones in the proof that neither the conclusion nor another unsolved one mentions.
  std::vector<Term> independent_premises() const;

  /// With the solutions so far.
  Term conclusion() const { return instance_of(space_, type_); }
  Term proof() const;

  /// The unsolved premises as goals, in their order in the proof. Nothing if a hole is unsolved, or
  /// a premise that the proof has twice, or that the conclusion or one of those goals mentions.
  Subgoals side_goals() const;
  /// The same, whatever is unsolved in the conclusion.
  Subgoals unsolved_premises() const;

 private:
  void take_premise();
  bool is_in_premises(Term premise) const;
  bool is_closed(Term type) const;
  std::vector<Term> unnamed_targets(Unnamed unnamed) const;
  std::vector<Term> named_targets() const;

  Unifier& unifier_;
  Workspace& space_;
  Goal goal_;
  Fact fact_;
  Term type_;
  std::vector<Term> premises_;
  std::vector<Name> names_;  ///< Of the premises; empty for one that nothing depends on.
};

}  // namespace ltac::tactics

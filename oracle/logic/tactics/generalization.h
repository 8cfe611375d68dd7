// Putting a new variable for a term in the whole goal, as `destruct` and `induction` do first.
#pragma once

#include "oracle/logic/elaborate/elaboration.h"
#include "oracle/logic/tactics/motives.h"

namespace ltac::tactics {

/// The types of a goal, with a variable for some of their parts. It is not yet declared.
class Generalization {
 public:
  Generalization(Workspace& space, Goal goal, Name variable);

  /// Replaces what is written as `term`.
  void replace_copies(Term term);
  /// Replaces the first instance of `pattern`, whose holes are then solved, and the other instances
  /// that are convertible with it. Redexes count as what they contract to. If the tactic has
  /// `completed` the pattern with holes, its arguments may be any that are convertible.
  void replace_instances(Unifier& unifier, Term pattern, bool completed);
  bool found() const { return found_; }

  /// The goal in which the variable stands just above the first hypothesis that mentions it. With
  /// a name for it, `value = variable` follows.
  Goal declare(Typed value, Name equation = {}) const;

 private:
  template <class Replace>
  void replace_in_all(const Replace& replace);

  Workspace& space_;
  Goal goal_;
  Term variable_;
  Span<const Hypothesis*> hyps_;  ///< Oldest first.
  std::span<Term> types_;         ///< Theirs, then the conclusion.
  bool found_ = false;
};

/// `goal` with the values in place of the variables.
Goal expand(Workspace& space, Goal goal, Abbreviations abbreviations);

}  // namespace ltac::tactics

#pragma once

#include <cstdint>

#include "oracle/logic/kernel/typing.h"

namespace ltac {

/// Makes and solves unification variables. Solutions are written into the variables and recorded
/// on a trail, so that they can be undone. Variables of two Unifiers must not meet in one term.
///
/// It unifies up to reduction, tries first-order approximation before it unfolds a constant,
/// solves higher-order patterns, and unifies the types of a variable and its solution.
class Unifier {
  struct Assignment;

 public:
  using Mark = const Assignment*;

  explicit Unifier(Workspace& space) : space_(space) {}

  Workspace& space() const { return space_; }

  /// A new variable of this type. It may depend on all of `context`. The locals and the newest
  /// `parameters` hypotheses are its own context, so it stays right when they are abstracted.
  Term fresh(Context context, Term type, std::uint32_t parameters = 0);
  /// How many variables there are: the next one's `id`.
  std::uint32_t count() const { return count_; }

  /// Makes the terms convertible. On failure, nothing has changed.
  bool unify(Context context, Term a, Term b);
  /// As `unify`, for `is_subtype`.
  bool unify_subtype(Context context, Term a, Term b);
  /// As `unify`, for an unsolved variable, and with no constant of `value` unfolded.
  bool define(Context context, Term variable, Term value);
  /// Solves a variable with no check. `value` lies under the variable's context.
  void assign(Evar* evar, Term value);

  Mark mark() const { return trail_; }
  void undo(Mark mark);

  /// Variables whose `id` is below this are taken as constants.
  std::uint32_t frozen_below = 0;
  /// Set on meeting a variable with arguments that has no most general solution.
  bool has_guessed = false;

 private:
  class Problem;

  Workspace& space_;
  Mark trail_ = nullptr;
  std::uint32_t count_ = 0;
};

/// `term` with the solutions in place of the solved variables: `has_evars` then tells whether an
/// unsolved one is left. A solution that is applied is contracted with its arguments.
Term resolve(Budget& budget, Term term);

}  // namespace ltac

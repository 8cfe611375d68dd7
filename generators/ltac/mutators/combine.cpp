// Gives a command a neighbour: one that runs before it, after it, or when it fails.
#include "generators/ltac/mutators/mutator.h"

namespace ltac::gen::mutators {

Expr combine(const Mutation& mutation) {
  Expr own = mutation.site.node;
  Expr other = mutation.borrow();
  ExprKind kind = mutation.choices.chance(70) ? ExprKind::Then : ExprKind::First;
  if (includes(mutation.profile, Profile::Ltac) && mutation.choices.chance(10)) {
    kind = ExprKind::OrElse;
  }
  if (includes(mutation.profile, Profile::Backtracking) && mutation.choices.chance(20)) {
    kind = ExprKind::Or;
  }
  return mutation.choices.chance(50) ? mutation.node(kind, {own, other})
                                     : mutation.node(kind, {other, own});
}

}  // namespace ltac::gen::mutators

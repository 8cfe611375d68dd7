// Makes a command fail at some level, at once or after its work.
#include "generators/ltac/mutators/mutator.h"

namespace ltac::gen::mutators {

Expr level(const Mutation& mutation) {
  Expr fail = mutation.fail();
  Expr own = mutation.site.node;
  if (own->kind == ExprKind::Fail || mutation.choices.chance(50)) return fail;
  return mutation.node(ExprKind::Then, {own, fail});
}

}  // namespace ltac::gen::mutators

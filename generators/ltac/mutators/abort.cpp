// Makes an expression fail while it is evaluated, even one whose value a variable would get.
#include "generators/ltac/mutators/mutator.h"

namespace ltac::gen::mutators {

Expr abort(const Mutation& mutation) {
  Expr own = mutation.site.node;
  // A failure in a function's body comes when it is called, which may be anywhere.
  if (own->kind == ExprKind::Fun) {
    return with_kids(mutation.arena, own, mutation.arena.list({mutation.matched(mutation.fail())}));
  }
  return mutation.matched(mutation.fail());
}

}  // namespace ltac::gen::mutators

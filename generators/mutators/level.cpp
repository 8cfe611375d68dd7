// Makes a command fail at some level, at once or after its work.
#include "generators/mutators/mutator.h"

namespace ltac::gen::mutators {

Expr level(const Mutation& mutation) {
  constexpr std::uint32_t kLevels = 6;
  Expr number = make_integer(mutation.arena, mutation.choices.below(kLevels));
  Expr fail = mutation.node(ExprKind::Fail, {number});
  Expr own = mutation.site.node;
  if (own->kind == ExprKind::Fail || mutation.choices.chance(50)) return fail;
  return mutation.node(ExprKind::Then, {own, fail});
}

}  // namespace ltac::gen::mutators

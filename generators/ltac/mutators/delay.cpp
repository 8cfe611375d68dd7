// Moves a command into a variable or a function, which changes when it is evaluated.
#include "generators/ltac/mutators/mutator.h"

namespace ltac::gen::mutators {

Expr delay(const Mutation& mutation) {
  static constexpr Name kNames[] = {Name("k"), Name("u"), Name("v"), Name("w")};
  Arena& arena = mutation.arena;
  Expr own = mutation.site.node;
  Name name = mutation.choices.pick(kNames);
  if ((own->mentions & mask_of(name)) != 0) return nullptr;

  Span<Name> names = arena.list({name});
  Expr use = make_variable(arena, name);
  if (mutation.choices.chance(50)) {
    own = make_expr(arena, {.kind = ExprKind::Fun, .names = names, .kids = arena.list({own})});
    use = mutation.node(ExprKind::Apply, {use, make_integer(arena, 0)});
  }
  if (mutation.choices.chance(30)) use = mutation.node(ExprKind::Then, {use, use});
  return make_expr(arena, {.kind = ExprKind::Let, .names = names, .kids = arena.list({own, use})});
}

}  // namespace ltac::gen::mutators

#include "oracle/paper/expand.h"

namespace ltac::paper {

Expr expand(Arena& arena, Expr expr) {
  using enum ExprKind;
  if (!expr->has_sugar) return expr;
  std::span<Expr> kids = arena.copy(expr->kids);
  for (Expr& kid : kids) kid = expand(arena, kid);

  auto make = [&](ExprKind kind, std::initializer_list<Expr> parts, std::uint8_t flags = 0) {
    return make_expr(arena,
                     {.kind = kind, .flags = flags, .at = expr->at, .kids = arena.list(parts)});
  };
  auto solved = [&](Expr tactic) { return make(Then, {tactic, make(Fail, {})}); };
  switch (expr->kind) {
    case Try: return make(First, {kids[0], make(Idtac, {})});
    case OrElse: return make(First, {make(Progress, {kids[0]}), kids[1]}, kFallback);
    case Abstract: return solved(kids[0]);
    case Info: return make(Then, {kids[0], make(Idtac, {})});
    case Solve:
      for (Expr& kid : kids) kid = solved(kid);
      return make_expr(arena, {.kind = First, .at = expr->at, .kids = kids});
    default: return with_kids(arena, expr, kids);
  }
}

}  // namespace ltac::paper

#include "oracle/ltac/syntax/expand.h"

#include <algorithm>

#include "oracle/ltac/syntax/sharpen.h"

namespace ltac::paper {

namespace {

struct Scope {
  Span<Name> names;
  const Scope* outer;
};

/// `fresh` avoids the names that any variable in scope stands for, so it must mention them all.
Expr mention_scope(Arena& arena, Expr fresh, const Scope* scope) {
  std::size_t count = 0;
  for (const Scope* each = scope; each != nullptr; each = each->outer) count += each->names.size();
  std::span<Name> names = arena.array<Name>(count);
  auto end = names.begin();
  for (; scope != nullptr; scope = scope->outer)
    end = std::remove_copy(scope->names.begin(), scope->names.end(), end, Name());
  auto* primitive = arena.make<Primitive>(*fresh->primitive);
  primitive->names = {names.begin(), end};
  return make_expr(arena, {.kind = ExprKind::Query, .at = fresh->at, .primitive = primitive});
}

Expr remove_sugar(Arena& arena, Expr expr, const Scope* scope) {
  using enum ExprKind;
  if (!expr->has_sugar) return expr;
  std::span<Expr> kids = arena.copy(expr->kids);
  Scope inner{expr->names, scope};
  for (std::size_t i = 0; i < kids.size(); ++i) {
    kids[i] =
        remove_sugar(arena, kids[i], !expr->names.empty() && binds_in(expr, i) ? &inner : scope);
  }

  auto make = [&](ExprKind kind, std::initializer_list<Expr> parts, std::uint8_t flags = 0) {
    return make_expr(arena,
                     {.kind = kind, .flags = flags, .at = expr->at, .kids = arena.list(parts)});
  };
  auto solved = [&](Expr tactic) { return make(Then, {tactic, make(Fail, {})}); };
  switch (expr->kind) {
    case Query: return mention_scope(arena, expr, scope);
    case Try: return make(First, {kids[0], make(Idtac, {})});
    case OrElse: return make(First, {make(Progress, {kids[0]}), kids[1]}, kFallback);
    case Abstract: return solved(kids[0]);
    case Info: return make(Then, {kids[0], make(Idtac, {})});
    case Solve:
      for (Expr& kid : kids) kid = solved(kid);
      return make_expr(arena, {.kind = First, .at = expr->at, .kids = kids});
    case Dispatch: {
      if (expr->number != kNoEllipsis) break;
      std::span<Expr> longer = arena.array<Expr>(kids.size() + 1);
      *std::copy(kids.begin(), kids.end(), longer.begin()) = make(Fail, {});
      auto last = static_cast<std::int64_t>(kids.size() - 1);
      return make_expr(arena, {.kind = Dispatch, .at = expr->at, .kids = longer, .number = last});
    }
    default: break;
  }
  return with_kids(arena, expr, kids);
}

}  // namespace

Expr expand(Arena& arena, Expr expr) {
  constexpr unsigned kTall = 64;
  expr = remove_sugar(arena, expr, nullptr);
  return expr->height > kTall ? sharpen_mentions(arena, expr) : expr;
}

}  // namespace ltac::paper

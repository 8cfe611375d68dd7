#include "oracle/ltac/syntax/expand.h"

#include <algorithm>

#include "oracle/logic/tactics/operands.h"
#include "oracle/ltac/syntax/sharpen.h"

namespace ltac {
namespace {

/// Makes `node` in the place of the form that it comes from.
Expr make_for(Arena& arena, Expr form, ExprNode node) {
  node.at = form->at;
  node.extent = form->extent;
  return make_expr(arena, node);
}

Expr expand_by(Arena& arena, Expr by, Expr tactic, Expr proof) {
  using enum ExprKind;
  auto make = [&](ExprKind kind, std::initializer_list<Expr> kids, std::int64_t number = 0) {
    return make_for(arena, by, {.kind = kind, .kids = arena.list(kids), .number = number});
  };
  Expr solved = make(Then, {proof, make(Fail, {})});
  Expr kept = make(Idtac, {});
  if (!takes_proof(tactic) || tactic->primitive->kind == PrimitiveKind::Assert ||
      tactic->primitive->terms.empty()) {
    return make(Dispatch, {tactic, solved, kept}, kNoEllipsis);
  }
  Expr all = nullptr;
  Span<RawTerm> terms = tactic->primitive->terms;
  for (tactics::Items items(*tactic->primitive); !items.done();) {
    const tactics::Item item = items.take();
    auto* one = arena.make<Primitive>(*tactic->primitive);
    one->operands = arena.list<Operand>({item});
    one->terms = terms.first(1 + item.bound.size());
    terms = terms.subspan(one->terms.size());
    Expr rewrite = make_for(arena, tactic, {.kind = Atomic, .primitive = one});
    Expr step = make(Dispatch, {rewrite, kept, solved}, 1);
    all = all == nullptr ? step : make(Then, {all, step});
  }
  return all;
}

}  // namespace

Expr lower(Arena& arena, Expr expr) {
  if (!expr->has_sugar) return expr;
  if (expr->kind == ExprKind::By) {
    return expand_by(arena, expr, lower(arena, expr->kids[0]), lower(arena, expr->kids[1]));
  }
  std::span<Expr> changed;
  for (std::size_t i = 0; i < expr->kids.size(); ++i) {
    Expr kid = lower(arena, expr->kids[i]);
    if (kid == expr->kids[i]) continue;
    if (changed.empty()) changed = arena.copy(expr->kids);
    changed[i] = kid;
  }
  return changed.empty() ? expr : with_kids(arena, expr, changed);
}

}  // namespace ltac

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
  return make_for(arena, fresh, {.kind = ExprKind::Query, .primitive = primitive});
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
    return make_for(arena, expr, {.kind = kind, .flags = flags, .kids = arena.list(parts)});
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
      return make_for(arena, expr, {.kind = First, .kids = kids});
    case Dispatch: {
      if (expr->number != kNoEllipsis) break;
      std::span<Expr> longer = arena.array<Expr>(kids.size() + 1);
      *std::copy(kids.begin(), kids.end(), longer.begin()) = make(Fail, {});
      auto last = static_cast<std::int64_t>(kids.size() - 1);
      return make_for(arena, expr, {.kind = Dispatch, .kids = longer, .number = last});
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

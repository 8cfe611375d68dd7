#include "oracle/ltac/syntax/expr.h"

#include <algorithm>

namespace ltac {
namespace {

NameMask mentions(Span<Word> words) {
  NameMask mask = 0;
  for (const Word& word : words) mask |= word.variable.empty() ? 0 : mask_of(word.variable);
  return mask;
}

NameMask mentions(Span<IntroPattern> patterns) {
  NameMask mask = 0;
  for (const IntroPattern& pattern : patterns) {
    mask |= mask_of(pattern.name) | mentions(pattern.parts());
  }
  return mask;
}

NameMask mentions(const Primitive& primitive) {
  NameMask mask = mentions(primitive.words) | mentions(primitive.patterns);
  for (RawTerm term : primitive.terms) mask |= term->mentions;
  for (Name name : primitive.names) mask |= mask_of(name);
  return mask;
}

NameMask mentions(const Pattern& pattern) {
  NameMask mask = pattern.concl.term == nullptr ? 0 : pattern.concl.term->mentions;
  for (const HypothesisPattern& hyp : pattern.hyps) mask |= hyp.type.term->mentions;
  return mask;
}

/// Whether the node's kids add no level: a clause is part of its match, a level of its `fail`.
bool is_part_of_form(ExprKind kind) {
  return kind == ExprKind::Clause || kind == ExprKind::Fail || kind == ExprKind::GlobalFail;
}

}  // namespace

NameMask operand_mentions(const ExprNode& node) {
  switch (node.kind) {
    case ExprKind::Atomic:
    case ExprKind::Query: return mentions(*node.primitive);
    case ExprKind::Clause: return mentions(*node.pattern);
    case ExprKind::Idtac:
    case ExprKind::Fail:
    case ExprKind::GlobalFail: return node.message == nullptr ? 0 : mentions(node.message->words);
    default: return 0;
  }
}

Expr make_expr(Arena& arena, const ExprNode& node) {
  auto* made = arena.make<ExprNode>(node);
  made->mentions = node.kind == ExprKind::Variable ? mask_of(node.name) : operand_mentions(node);
  bool has_sugar = is_sugar(node.kind) ||
                   (node.kind == ExprKind::Query && node.primitive->kind == PrimitiveKind::Fresh) ||
                   (node.kind == ExprKind::Dispatch && node.number == kNoEllipsis);
  unsigned height = 0;
  for (Expr kid : node.kids) {
    made->mentions |= kid->mentions;
    has_sugar |= kid->has_sugar;
    height = std::max(height, kid->height + (is_part_of_form(node.kind) ? 0U : 1U));
  }
  // It is as high as what it stands for, so that the limit on nesting holds for that too.
  if (node.kind == ExprKind::By && takes_proof(node.kids[0])) {
    height += std::max<std::size_t>(1, node.kids[0]->primitive->operands.size());
  }
  made->has_sugar = has_sugar;
  made->height = std::min(height, 0x3fffU);
  return made;
}

Expr first_ending_value(Expr expr, bool skips_constr) {
  using enum ExprKind;
  while (expr->kind == Let || expr->kind == LetRec || expr->kind == Clause) expr = expr->body();
  if (expr->kind == Then || expr->kind == MatchGoal || expr->kind == MatchTerm) {
    for (Expr kid : expr->kids.subspan(expr->kind == MatchTerm ? 1 : 0)) {
      if (Expr found = first_ending_value(kid, skips_constr)) return found;
    }
  }
  bool is_query =
      expr->kind == Query && !(skips_constr && expr->primitive->kind == PrimitiveKind::Constr);
  return is_query || expr->kind == NumGoals ? expr : nullptr;
}

Expr make_integer(Arena& arena, std::int64_t number) {
  return make_expr(arena, {.kind = ExprKind::Integer, .number = number});
}

Expr make_variable(Arena& arena, Name name) {
  return make_expr(arena, {.kind = ExprKind::Variable, .name = name});
}

Expr make_clause(Arena& arena, const Pattern* pattern, Expr body) {
  return make_expr(arena, {.kind = ExprKind::Clause,
                           .names = pattern->binders,
                           .kids = arena.list({body}),
                           .pattern = pattern});
}

Expr make_primitive(Arena& arena, const Primitive& primitive) {
  ExprKind kind = primitive.kind < PrimitiveKind::Intro ? ExprKind::Query : ExprKind::Atomic;
  return make_expr(arena, {.kind = kind, .primitive = arena.make<Primitive>(primitive)});
}

Expr with_kids(Arena& arena, Expr node, Span<Expr> kids) {
  ExprNode copy = *node;
  copy.kids = kids;
  return make_expr(arena, copy);
}

bool takes_proof(Expr expr) {
  if (expr->kind != ExprKind::Atomic) return false;
  const Primitive& tactic = *expr->primitive;
  if (tactic.kind != PrimitiveKind::Rewrite) return tactic.kind == PrimitiveKind::Assert;
  // Any other `rewrite` goes on after a side condition has failed.
  auto is_exact = [](const Operand& each) { return each.repetition == Repetition::Exactly; };
  return (tactic.flags & kInHypotheses) == 0 &&
         std::all_of(tactic.operands.begin(), tactic.operands.end(), is_exact);
}

std::uint32_t count_nodes(Expr expr) {
  // A clause and the level of a `fail` are part of their form.
  if (expr->kind == ExprKind::Fail || expr->kind == ExprKind::GlobalFail) return 1;
  std::uint32_t count = expr->kind == ExprKind::Clause ? 0 : 1;
  for (Expr kid : expr->kids) count += count_nodes(kid);
  return count;
}

}  // namespace ltac

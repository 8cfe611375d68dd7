// Exchanges two options, clauses or steps.
#include <utility>

#include "generators/ltac/mutators/mutator.h"

namespace ltac::gen::mutators {

Expr shuffle(const Mutation& mutation) {
  Expr node = mutation.site.node;
  bool kids_are_alike = node->kind == ExprKind::First || node->kind == ExprKind::Then ||
                        node->kind == ExprKind::MatchGoal || node->kind == ExprKind::Solve ||
                        node->kind == ExprKind::OrElse || node->kind == ExprKind::Or;
  if (!kids_are_alike || node->kids.size() < 2) return nullptr;
  std::span<Expr> kids = mutation.arena.copy(node->kids);
  std::uint32_t other = mutation.choices.between(1, kids.size() - 1);
  std::swap(kids[mutation.choices.below(other)], kids[other]);
  return with_kids(mutation.arena, node, kids);
}

}  // namespace ltac::gen::mutators

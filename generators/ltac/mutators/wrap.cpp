// Puts a command under one more handler.
#include "generators/ltac/mutators/mutator.h"

namespace ltac::gen::mutators {

Expr wrap(const Mutation& mutation) {
  struct Handler {
    ExprKind kind;
    Profile profile = Profile::Core;
  };
  static constexpr Handler kHandlers[] = {{ExprKind::First},
                                          {ExprKind::Progress},
                                          {ExprKind::Repeat},
                                          {ExprKind::MatchGoal},
                                          {ExprKind::Try, Profile::Ltac},
                                          {ExprKind::Solve, Profile::Ltac},
                                          {ExprKind::Once, Profile::Backtracking}};
  const Handler& handler = mutation.choices.pick(kHandlers);
  if (!includes(mutation.profile, handler.profile)) return nullptr;
  Expr body = mutation.site.node;
  if (handler.kind == ExprKind::MatchGoal) return mutation.matched(body);
  return mutation.node(handler.kind, {body});
}

}  // namespace ltac::gen::mutators

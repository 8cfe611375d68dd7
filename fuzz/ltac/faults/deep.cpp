// Each fault is a wrong rewrite, as an optimizer might make, of a form that lies within certain
// others. What is left runs on the natural semantics.
#include "fuzz/ltac/faults/deep.h"

#include <algorithm>

#include "oracle/ltac/paper/natural.h"

namespace ltac::fuzz {
namespace {

using enum ExprKind;
using Rewrite = Expr (*)(Arena&, Expr);

/// Rewrites each form of the last kind that has the others around it, outermost first.
Expr rewritten(Arena& arena, Expr expr, Span<ExprKind> path, Rewrite rewrite) {
  if (expr->kind == path.front()) {
    if (path.size() == 1) return rewrite(arena, expr);
    path = path.subspan(1);
  }
  if (expr->kids.empty()) return expr;
  std::span<Expr> kids = arena.copy(expr->kids);
  for (Expr& kid : kids) kid = rewritten(arena, kid, path, rewrite);
  return with_kids(arena, expr, kids);
}

template <Rewrite Change, ExprKind... Path>
Mutant fault(std::string_view name, std::string_view description) {
  Engine engine = paper::natural_engine();
  engine.name = name;
  engine.run = [](Run& run, Goals focus, Expr tactic) {
    static constexpr ExprKind kPath[] = {Path...};
    return paper::natural_engine().run(run, focus, rewritten(run.arena(), tactic, kPath, Change));
  };
  return {engine, Profile::Core, description};
}

Expr handled(Arena& arena, Expr expr) { return make_expr(arena, First, {expr}); }

Expr unwrapped(Arena& arena, Expr expr) {
  return make_expr(arena, Then, {make_expr(arena, Idtac, {}), expr->body()});
}

Expr reversed(Arena& arena, Expr expr) {
  std::span<Expr> kids = arena.copy(expr->kids);
  std::reverse(kids.begin(), kids.end());
  return with_kids(arena, expr, kids);
}

}  // namespace

Span<Mutant> deep_mutants() {
  static const Mutant kMutants[] = {
      fault<handled, Repeat, Progress, First, Fail>(
          "deep-level-3", "`fail` in `first` in `progress` in `repeat` loses a level"),
      fault<handled, First, Repeat, MatchGoal, Progress, Fail>(
          "deep-level-4", "`fail` in `progress` in `match` in `repeat` in `first` loses a level"),
      fault<handled, MatchGoal, First, Repeat, First, MatchGoal, Fail>(
          "deep-level-5", "`fail` in five handlers, from `match` to `match`, loses a level"),
      fault<handled, Repeat, Repeat, Repeat, Fail>("deep-loops",
                                                   "`fail` in three `repeat`s loses a level"),
      fault<handled, Fun, Repeat, MatchGoal, First, Fail>(
          "deep-level-in-function",
          "`fail` in `first` in `match` in `repeat` in a function loses a level"),
      fault<unwrapped, Repeat, Fun, First, Progress>(
          "deep-progress", "`progress` in `first` in a function in `repeat` is dropped"),
      fault<unwrapped, Progress, MatchGoal, Progress, Progress>(
          "deep-progress-thrice", "The third `progress`, in a `match` in the first, is dropped"),
      fault<unwrapped, First, Progress, MatchGoal, Repeat>(
          "deep-repeat", "`repeat` in `match` in `progress` in `first` runs once"),
      fault<unwrapped, Fun, Fun, Repeat, Repeat>("deep-repeat-in-closure",
                                                 "`repeat` in `repeat` in two functions runs once"),
      fault<reversed, Progress, Repeat, Fun, First>(
          "deep-options", "`first` in a function in `repeat` in `progress` goes backwards"),
      fault<reversed, Repeat, First, MatchGoal, Progress, MatchGoal>(
          "deep-clauses", "A `match` in four tacticals tries its clauses backwards"),
      fault<reversed, Progress, Progress, Repeat, MatchGoal, Then>(
          "deep-sequence", "`a; b` in `match` in `repeat` in two `progress`es is `b; a`"),
  };
  return kMutants;
}

}  // namespace ltac::fuzz

#include "generators/ltac/programs/generator.h"
#include "generators/ltac/programs/names.h"

namespace ltac::gen {

Expr Generator::backtracking_form(Form form, Size size, Aim aim) {
  auto alternatives = [&](Size total) {
    Keep last(last_, false);
    Expr left = aside_part(total, chance(25) ? 0 : kSucceed);
    return make(ExprKind::Or, {left, tactic(total, kSucceed)});
  };
  switch (form) {
    case Form::Or: {
      if (chance(40)) return make(ExprKind::Or, {aside_part(size, any_aim()), tactic(size, aim)});
      // What follows a choice fails, so that the choice is entered again.
      Expr choice = alternatives(part_of(size));
      scene_.sure = false;
      Expr after = aim == kSucceed
                       ? chance(50) ? match(true, size, {Sort::Tactic, aim}, true) : atomic(aim)
                       : tactic(size, aim == 0 ? aim : raised(aim));
      return make(ExprKind::Then, {choice, after});
    }
    case Form::Once: {
      ExprKind kind = chance(40) ? ExprKind::ExactlyOnce : ExprKind::Once;
      if (chance(40)) return make(kind, {tactic(size, aim)});
      return make(ExprKind::Then, {make(kind, {alternatives(part_of(size))}), tactic(size, aim)});
    }
    case Form::TryIf:
      if (chance(50))
        return make(ExprKind::TryIf, {aside_part(size, chance(20) ? any_level() : 0),
                                      aside(1, any_aim()), tactic(size, aim)});
      return make(ExprKind::TryIf, {step(part_of(size)), tactic(size, aim), aside(1, any_aim())});
    case Form::Each: {
      if (chance(30)) return branches(ExprKind::Each, nullptr, size, aim);
      Expr before = step(part_of(size));
      return make(ExprKind::Then, {before, branches(ExprKind::Each, nullptr, size, aim)});
    }
    case Form::Only: {
      Expr before = step(part_of(size));
      const Selector* goals = selector();
      Span<Expr> inner = arena_.list({tactic(size, aim)});
      return make(
          ExprKind::Then,
          {before, make_expr(arena_, {.kind = ExprKind::Only, .kids = inner, .selector = goals})});
    }
    case Form::Guard: return guard(size, aim);
    case Form::Reentry: return reentry(size, aim);
    case Form::Corner: return corner(size, aim);
    default: break;
  }
  bool succeeds = chance(50);
  bool holds = aim == kSucceed;
  Aim inner = holds == succeeds ? kSucceed : holds || chance(50) ? 0 : any_level();
  return make(succeeds ? ExprKind::AssertSucceeds : ExprKind::AssertFails, {aside(size, inner)});
}

/// `t; let n := numgoals in guard n < 2; ...`
Expr Generator::guard(Size size, Aim aim) {
  Keep scope(scope_);
  Expr before = step(part_of(size));
  Name count = binder(kValueNames);
  scope_ = declare(arena_, scope_, count, {Sort::Integer}, Value::of_integer(scene_.count));
  Span<Expr> sides = arena_.list({use(count), make_integer(arena_, choices_.below(4))});
  auto comparison = static_cast<std::uint8_t>(choices_.below(5));
  Expr test = make_expr(arena_, {.kind = ExprKind::Guard, .flags = comparison, .kids = sides});
  if (aim != 0) test = make(ExprKind::First, {test, say()});
  Expr rest = make(ExprKind::Then, {test, tactic(size, aim)});
  return make(ExprKind::Then,
              {before, bind_in(ExprKind::Let, count, {make(ExprKind::NumGoals, {}), rest})});
}

/// Ranges that mostly stay within the goals that there are.
const Selector* Generator::selector() {
  std::uint32_t most = std::max<std::uint32_t>(1, scene_.count) + (chance(15) ? 1 : 0);
  std::span<Selector::Range> ranges = arena_.array<Selector::Range>(chance(25) ? 2 : 1);
  for (Selector::Range& range : ranges) {
    range.first = choices_.between(1, most);
    range.last = chance(30) ? choices_.between(range.first, most) : range.first;
  }
  return arena_.make<Selector>(ranges);
}

}  // namespace ltac::gen

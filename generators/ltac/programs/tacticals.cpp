#include "generators/ltac/programs/generator.h"

namespace ltac::gen {

Expr Generator::tactic(Size size, Aim aim) {
  if (chance(policy_.noise)) aim = any_aim();
  ++parts_;
  return size <= 1 || is_overgrown() ? leaf(aim)
                                     : compound(policy_.pick_form(choices_), size - 1, aim);
}

Expr Generator::compound(Form form, Size size, Aim aim) {
  switch (form) {
    case Form::Then: return then(size, aim);
    case Form::First: return first(ExprKind::First, size, aim);
    case Form::Progress: return progress(size, aim);
    case Form::Repeat: return repeat(size, aim);
    case Form::MatchGoal: return match(true, size, {Sort::Tactic, aim}, true);
    case Form::Let: return let({Sort::Tactic, aim}, size, true);
    case Form::Call: return call({Sort::Tactic, aim}, size, true);
    case Form::Closure: return closure(size, aim);
    case Form::NearMiss: return near_miss(size, aim);
    case Form::Loop: return loop(size, aim);
    case Form::Shuffle: return shuffle(size, aim);
    case Form::Unreached: return unreached(size, aim);
    case Form::Tower: return tower(size, aim);
    case Form::Fan: return fan(size, aim);
    case Form::Search: return search(size, aim);
    default:
      return form < Form::Or ? manual_form(form, size, aim) : backtracking_form(form, size, aim);
  }
}

Aim Generator::any_aim() { return chance(50) ? any_level() : kSucceed; }

Aim Generator::any_level() {
  constexpr Level kLow[] = {0, 0, 0, 0, 0, 1, 1, 1, 2, 2, 3, 4};
  // Around the ends of the integer types that an implementation might use.
  constexpr Level kEdges[] = {127, 255, 256, 32767, 65536, 1'000'000, kMaxLevel};
  if (!chance(10)) return choices_.pick(kLow);
  return chance(25) ? choices_.pick(kEdges) : choices_.between(5, 17);
}

/// Takes a random share of `size`, which keeps the rest. Both are at least 1.
Generator::Size Generator::part_of(Size& size) {
  if (size <= 2) return size = 1;
  Size part = 1 + choices_.below(size - 1);
  size -= part;
  return part;
}

Expr Generator::aside(Size size, Aim aim) {
  Keep scene(scene_);
  return tactic(size, aim);
}

Expr Generator::step(Size size) {
  Keep last(last_, chance(8));
  return tactic(size, kSucceed);
}

Expr Generator::then(Size size, Aim aim) {
  if (aim != kSucceed && chance(12)) {
    return make(ExprKind::Then, {tactic(std::max<Size>(size - 1, 1), aim), aside(1, any_aim())});
  }
  Expr before = step(part_of(size));
  return make(ExprKind::Then, {before, tactic(size, aim)});
}

/// Options that fail at level 0, one that decides, and at times one that is never reached.
Expr Generator::first(ExprKind kind, Size size, Aim aim) {
  Size failing = choices_.below(size >= 6 && chance(15) ? 6 : std::min<Size>(size, 3));
  bool decides = aim != 0 || chance(50);
  bool trailing = decides && chance(45);
  std::span<Expr> options = arena_.array<Expr>(failing + (decides ? 1 : 0) + (trailing ? 1 : 0));
  Expr* option = options.data();
  for (Size i = 0; i < failing; ++i) *option++ = aside(failing > 2 ? 1 : part_of(size), 0);
  if (decides) {
    *option++ =
        kind == ExprKind::Solve && aim == kSucceed ? solving(size) : tactic(size, raised(aim));
  }
  if (trailing) *option = aside(1, chance(30) ? any_aim() : kSucceed);
  return make_expr(arena_, {.kind = kind, .kids = options});
}

Expr Generator::progress(Size size, Aim aim) {
  Goal before = scene_.goal;
  Expr inner = tactic(size, aim == 0 && chance(40) ? kSucceed : aim);
  if (aim == kSucceed && scene_.count == 1 && same_goal(before, scene_.goal)) {
    inner = make(ExprKind::Then, {inner, atomic(kSucceed)});
  }
  return make(ExprKind::Progress, {inner});
}

Expr Generator::repeat(Size size, Aim aim) {
  // One loop in a hundred may grow the goal, and so may well not end.
  Keep looping(looping_, looping_ || !chance(1));
  Expr inner = aim == kSucceed && chance(20) ? aside(size, 0) : tactic(size, raised(aim));
  scene_.sure = false;
  return make(ExprKind::Repeat, {inner});
}

}  // namespace ltac::gen

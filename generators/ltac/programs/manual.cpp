#include "generators/ltac/programs/generator.h"
#include "generators/ltac/programs/names.h"
#include "generators/ltac/programs/propositions.h"

namespace ltac::gen {

Expr Generator::manual_form(Form form, Size size, Aim aim) {
  switch (form) {
    case Form::Try:
      return make(ExprKind::Try,
                  {aim == kSucceed && chance(50) ? aside(size, 0) : tactic(size, raised(aim))});
    case Form::OrElse: return or_else(size, aim);
    case Form::Solve:
      return aim == kSucceed && !last_ ? then(size, aim) : first(ExprKind::Solve, size, aim);
    case Form::Do: return do_times(size, aim);
    case Form::Dispatch: {
      Keep last(last_, false);
      if (chance(65)) return branches(ExprKind::Dispatch, atomic(kSucceed), size, aim);
      Aim first_aim = chance(15) ? aim : kSucceed;
      Expr before = tactic(part_of(size), first_aim);
      return branches(ExprKind::Dispatch, before, size, aim);
    }
    case Form::MatchTerm: return match(false, size, {Sort::Tactic, aim}, true);
    case Form::Recursion: return recursion(size, aim);
    case Form::Abstract:
      return make(ExprKind::Abstract, {aim == kSucceed ? solving(size) : tactic(size, aim)});
    default: return make(ExprKind::Info, {tactic(size, aim)});
  }
}

Expr Generator::or_else(Size size, Aim aim) {
  switch (choices_.below(3)) {
    case 0: return make(ExprKind::OrElse, {tactic(size, raised(aim)), aside(1, any_aim())});
    case 1: return make(ExprKind::OrElse, {say(), tactic(size, aim)});
    default: return make(ExprKind::OrElse, {aside(part_of(size), 0), tactic(size, aim)});
  }
}

Expr Generator::do_times(Size size, Aim aim) {
  const Variable* variable = variable_of(Sort::Integer);
  Expr count = variable == nullptr ? make_integer(arena_, choices_.below(5)) : use(variable->name);
  Keep last(last_, false);
  Keep looping(looping_, looping_ || size > 3);
  scene_.sure = false;
  return make(ExprKind::Do, {count, tactic(size, aim)});
}

/// About as many branches as there are goals, at times with `..`.
Expr Generator::branches(ExprKind kind, Expr before, Size size, Aim aim) {
  std::uint32_t count = std::max<std::uint32_t>(1, chance(10) ? choices_.below(4) : scene_.count);
  std::int64_t ellipsis = kNoEllipsis;
  if (chance(scene_.count > 1 || scene_.sure ? 25 : 75)) {
    count = choices_.between(1, count + 1);
    ellipsis = choices_.below(count);
  }
  std::size_t skipped = before == nullptr ? 0 : 1;
  std::span<Expr> kids = arena_.array<Expr>(skipped + count);
  if (before != nullptr) kids[0] = before;
  std::uint32_t decisive = choices_.below(count);
  scene_.sure = false;
  for (std::uint32_t i = 0; i < count; ++i) {
    Size share = std::max<Size>(1, size / count);
    kids[skipped + i] = i == decisive ? aside(share, aim)
                        : chance(15)  ? idtac()
                                      : aside(share, kSucceed);
  }
  return make_expr(arena_, {.kind = kind, .kids = kids, .number = ellipsis});
}

/// The body of a function of `v` that takes a proposition apart, and calls `self` on the pieces.
Expr Generator::descent(Expr self, Size size, Aim aim) {
  Keep scope(scope_);
  Keep looping(looping_, true);
  constexpr RawKind kConnectives[] = {RawKind::And, RawKind::Arrow, RawKind::And, RawKind::Or};
  auto meta = [&](Name name) { return make_raw(arena_, {.kind = RawKind::Meta, .name = name}); };
  auto call = [&](Name piece) { return make(ExprKind::Apply, {self, use(piece)}); };
  scene_.sure = false;
  scope_ = declare(arena_, scope_, kValueNames[0], {Sort::Proposition}, typical(Sort::Proposition));
  Expr base = otherwise(aside(part_of(size), raised(aim)));

  RawKind connective = choices_.pick(kConnectives);
  RawTerm shape = raw_node(arena_, connective, {meta(kMetaNames[0]), meta(kMetaNames[1])});
  const Pattern* pieces = make_pattern(arena_, {}, {shape});
  for (Name name : pieces->binders) {
    scope_ = declare(arena_, scope_, name, {Sort::Proposition}, typical(Sort::Proposition), true);
  }
  Expr work = step(size);
  if (chance(40)) work = make(ExprKind::Then, {call(kMetaNames[0]), work});
  work = make(ExprKind::Then, {work, call(kMetaNames[1])});
  Expr walk = make_expr(
      arena_,
      {.kind = ExprKind::MatchTerm,
       .flags = chance(25) ? kLazyMatch : std::uint8_t{0},
       .kids = arena_.list({use(kValueNames[0]), make_clause(arena_, pieces, work), base})});
  return bind_in(ExprKind::Fun, kValueNames[0], {walk});
}

/// `let rec` that ends because a term gets smaller, or the goal does.
Expr Generator::recursion(Size size, Aim aim) {
  constexpr Name kSelf("go");
  constexpr Name kOther("back");
  Size inner = size <= 4 ? 1 : size - 3;
  if (chance(35)) {
    Keep looping(looping_, true);
    scene_.sure = false;
    Expr round = make(ExprKind::Then, {make(ExprKind::Progress, {consume()}), use(kSelf)});
    Expr again = make(ExprKind::First, {round, aside(inner, raised(aim))});
    return bind_in(ExprKind::LetRec, kSelf, {again, use(kSelf)});
  }
  Expr start = make(ExprKind::Apply, {use(kSelf), value({Sort::Proposition}, 1)});
  if (!chance(25))
    return bind_in(ExprKind::LetRec, kSelf, {descent(use(kSelf), inner, aim), start});
  Span<Expr> kids =
      arena_.list({descent(use(kOther), inner, aim), descent(use(kSelf), 1, aim), start});
  return make_expr(arena_,
                   {.kind = ExprKind::LetRec, .names = arena_.list({kSelf, kOther}), .kids = kids});
}

/// A tactic that has a fair chance to leave no goal.
Expr Generator::solving(Size size) {
  auto bare = [&](PrimitiveKind kind) { return make(Primitive{.kind = kind}); };
  using enum PrimitiveKind;
  Keep last(last_, true);
  if (chance(30)) return tactic(size, kSucceed);
  Expr search = make(ExprKind::First,
                     {bare(Assumption), bare(Intro), bare(Split), bare(chance(50) ? Left : Right)});
  return make(ExprKind::Then, {say(), make(ExprKind::Repeat, {search})});
}

}  // namespace ltac::gen

// Corners of the `coq-8.16` dialect: choices that are re-entered through another form, and
// evaluation with no goal or several in focus, on values of any kind.
#include "generators/ltac/programs/generator.h"
#include "generators/ltac/programs/names.h"
#include "generators/ltac/programs/propositions.h"

namespace ltac::gen {

/// A tactic with several successes, which its messages tell apart.
Expr Generator::choice(Size size) {
  auto success = [&] {
    Keep scene(scene_);
    Keep last(last_, false);
    if (chance(35)) return say();
    Expr message = say();
    return make(ExprKind::Then,
                {message, chance(60) ? consume() : tactic(part_of(size), kSucceed)});
  };
  switch (choices_.below(looping_ ? 5 : 7)) {
    case 0: return make(ExprKind::Or, {make(ExprKind::Or, {success(), success()}), success()});
    case 1: return any_match({success(), success()}, true);
    case 2: return make(ExprKind::Or, {success(), solving(1)});
    case 5: {
      RawTerm either = raw_node(arena_, RawKind::Or, {proposition(), proposition()});
      Expr side = make(stating(PrimitiveKind::Assert, either, new_name()));
      Expr pick =
          make(ExprKind::Then, {make(Primitive{.kind = PrimitiveKind::Constructor}), say()});
      Span<Expr> kids = arena_.list({side, pick, idtac()});
      return make_expr(arena_, {.kind = ExprKind::Dispatch, .kids = kids, .number = kNoEllipsis});
    }
    default: return make(ExprKind::Or, {success(), success()});
  }
}

/// A choice inside another form, and then something that may fail back into it.
Expr Generator::reentry(Size size, Aim aim) {
  constexpr ExprKind kForms[] = {ExprKind::Try,
                                 ExprKind::First,
                                 ExprKind::Solve,
                                 ExprKind::Progress,
                                 ExprKind::Repeat,
                                 ExprKind::Abstract,
                                 ExprKind::OrElse,
                                 ExprKind::TryIf,
                                 ExprKind::Or,
                                 ExprKind::Each,
                                 ExprKind::Do,
                                 ExprKind::MatchGoal,
                                 ExprKind::AssertSucceeds,
                                 ExprKind::ExactlyOnce};
  ExprKind kind = choices_.pick(kForms);
  Expr around = nullptr;
  {
    Keep looping(looping_, looping_ || kind == ExprKind::Repeat);
    Expr inner = choice(part_of(size));
    switch (kind) {
      case ExprKind::First:
      case ExprKind::OrElse:
      case ExprKind::Or: around = make(kind, {inner, say()}); break;
      case ExprKind::TryIf: around = make(kind, {inner, aside(1, any_aim()), say()}); break;
      case ExprKind::Do: around = make(kind, {make_integer(arena_, 2), inner}); break;
      case ExprKind::MatchGoal: around = any_match({inner, say()}); break;
      default: around = make(kind, {inner}); break;  // An Each has its one branch before `..`.
    }
  }
  scene_.sure = false;
  if (aim != kSucceed) return make(ExprKind::Then, {around, tactic(size, aim)});
  Expr attempt = make(ExprKind::Then, {around, aside(size, chance(75) ? 0 : 1)});
  return make(ExprKind::Try, {attempt});
}

/// Leaves no goal or several, and goes on with forms that are sensitive to that.
Expr Generator::corner(Size size, Aim aim) {
  Expr stray = odd_tactic(part_of(size));
  Expr focus = nullptr;
  if (looping_ || chance(20)) {
    focus = consume();
  } else if (chance(60)) {
    focus = make(ExprKind::Do, {make_integer(arena_, choices_.between(1, 2)),
                                make(stating(PrimitiveKind::Cut, proposition()))});
  } else {
    // A side goal that is solved, so that the rest of the program still has one.
    Expr side = make(stating(PrimitiveKind::Assert, raw_true(), new_name()));
    Expr solved = make(ExprKind::Then, {make(stating(PrimitiveKind::Exact, raw_trivial())), stray});
    Span<Expr> kids = arena_.list({side, solved, idtac()});
    stray = make_expr(arena_, {.kind = ExprKind::Dispatch, .kids = kids, .number = kNoEllipsis});
  }
  if (focus != nullptr) stray = make(ExprKind::Then, {focus, stray});
  if (chance(40)) stray = make(chance(75) ? ExprKind::Try : ExprKind::AssertSucceeds, {stray});
  scene_.sure = false;
  return make(ExprKind::Then, {stray, tactic(size, aim)});
}

/// A match on the goal or on a term, with a clause for each body. Most clauses match anything.
Expr Generator::any_match(std::initializer_list<Expr> bodies, bool multi) {
  auto style = static_cast<std::uint8_t>(multi ? kMultiMatch : choices_.below(3));
  bool on_goal = chance(65);
  std::span<Expr> kids = arena_.array<Expr>(bodies.size() + (on_goal ? 0 : 1));
  Expr* kid = kids.data();
  if (!on_goal) *kid++ = chance(75) ? query(Sort::Proposition) : odd_value(2);
  for (Expr body : bodies) {
    RawTerm shape =
        chance(25) ? raw_node(arena_, RawKind::Arrow, {raw_hole(), raw_hole()}) : nullptr;
    *kid++ = make_clause(arena_, make_pattern(arena_, {}, {shape}), body);
  }
  ExprKind kind = on_goal ? ExprKind::MatchGoal : ExprKind::MatchTerm;
  return make_expr(arena_, {.kind = kind, .flags = style, .kids = kids});
}

/// A value of any kind, shared or local, whose evaluation may print, change the goals or fail.
Expr Generator::odd_value(Size size) {
  Keep scene(scene_);
  const Variable* variable = pick_variable(choices_, scope_, [](const Variable&) { return true; });
  if (variable != nullptr && chance(15)) return use(variable->name);
  switch (choices_.below(size > 1 ? 12 : 8)) {
    case 0: return make(ExprKind::NumGoals, {});
    case 1: return make_integer(arena_, choices_.below(3));
    case 2: return make(ExprKind::Unit, {});
    case 3: return query(Sort::Proposition);
    case 4: return query(Sort::Identifier);
    case 5: return make(stating(PrimitiveKind::Cut, proposition()));
    case 6: return chance(30) ? make(Primitive{.kind = PrimitiveKind::Exfalso}) : say();
    case 7: return any_match({chance(50) ? say() : consume()});
    case 8: return any_match({choice(size - 1)});
    case 9: return odd_tactic(size - 1);
    default: return any_match({odd_value(part_of(size)), odd_value(size)});
  }
}

/// Binds odd values, by `let`, `let rec` or a call, and uses them in any position.
Expr Generator::odd_tactic(Size size) {
  Keep scope(scope_);
  Keep scene(scene_);
  if (size <= 1 && (scope_ != nullptr || chance(50))) return odd_leaf();
  Name names[] = {binder(kValueNames), binder(kValueNames)};
  std::size_t count = chance(50) ? 1 : 2;
  bool is_call = chance(40);
  // Only a function may have one name twice.
  if (!is_call && names[0] == names[1]) count = 1;
  Span<Name> bound = arena_.copy(Span<Name>(names, count));
  std::span<Expr> kids = arena_.array<Expr>(count + 1);
  for (Expr& kid : kids.subspan(is_call ? 1 : 0, count)) kid = odd_value(part_of(size) + 1);
  for (Name name : bound) scope_ = declare(arena_, scope_, name, {Sort::Unit});

  Expr body = size > 1 ? odd_tactic(size - 1) : odd_leaf();
  if (chance(60)) body = make(ExprKind::Then, {body, odd_leaf()});
  if (is_call) {
    constexpr Name kCallee("callee");
    kids[0] = use(kCallee);
    Expr callee =
        make_expr(arena_, {.kind = ExprKind::Fun, .names = bound, .kids = arena_.list({body})});
    return bind_in(ExprKind::Let, kCallee,
                   {callee, make_expr(arena_, {.kind = ExprKind::Apply, .kids = kids})});
  }
  kids.back() = body;
  NameMask own = mask_of(bound.front()) | mask_of(bound.back());
  bool ends = ((kids[0]->mentions | kids[count - 1]->mentions) & own) == 0;
  ExprKind kind = ends && chance(15) ? ExprKind::LetRec : ExprKind::Let;
  return make_expr(arena_, {.kind = kind, .names = bound, .kids = kids});
}

Expr Generator::odd_leaf() {
  const Variable* variable = pick_variable(choices_, scope_, [](const Variable&) { return true; });
  Expr operand = variable == nullptr ? make_integer(arena_, 1) : use(variable->name);
  auto saying = [&](ExprKind kind, Span<Expr> level) {
    Word text = message(nullptr)->words.front();
    Word shown = variable == nullptr ? text : Word{.variable = variable->name};
    // Outside a definition, Coq finds out only at run time that a name is no variable.
    bool unbound = !defining_ && chance(5);
    Span<Word> words =
        unbound ? arena_.list({shown, Word{.variable = Name("H")}}) : arena_.list({text, shown});
    return make_expr(arena_, {.kind = kind, .kids = level, .message = arena_.make<Message>(words)});
  };
  switch (choices_.below(18)) {
    case 0: return operand;
    case 1: return saying(ExprKind::GlobalFail, arena_.list({make_integer(arena_, 1)}));
    case 2:
      return saying(chance(50) ? ExprKind::Fail : ExprKind::GlobalFail, arena_.list({operand}));
    case 3: return make(ExprKind::Do, {operand, say()});
    case 4: return make(chance(50) ? ExprKind::First : ExprKind::Solve, {});
    case 5: return make(ExprKind::AssertFails, {odd_value(3)});
    case 6: return make(ExprKind::Abstract, {odd_leaf()});
    case 7: return branches(ExprKind::Each, nullptr, 1, kSucceed);
    case 8: {
      auto comparison = static_cast<std::uint8_t>(choices_.below(5));
      Span<Expr> sides = arena_.list({operand, make_integer(arena_, choices_.below(3))});
      return make_expr(arena_, {.kind = ExprKind::Guard, .flags = comparison, .kids = sides});
    }
    case 9:
      if (variable == nullptr || looping_) return say();
      return make(stating(PrimitiveKind::Cut, raw_name(arena_, variable->name)));
    case 10:
    case 11: return leaf(kSucceed);
    default: return saying(ExprKind::Idtac, {});
  }
}

}  // namespace ltac::gen

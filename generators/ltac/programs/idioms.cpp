#include "generators/ltac/programs/generator.h"
#include "generators/ltac/programs/names.h"
#include "generators/ltac/programs/propositions.h"

namespace ltac::gen {

using enum PrimitiveKind;

/// Asks `progress` about a goal that is the same, or nearly.
Expr Generator::near_miss(Size size, Aim aim) {
  if (defining_ || looping_) return then(size, aim);
  Expr test = make(ExprKind::Progress, {barely_change()});
  if (aim != 0 || chance(50)) test = make(ExprKind::First, {test, say()});
  return followed(test, 4, size, aim);
}

Expr Generator::followed(Expr idiom, Size spent, Size size, Aim aim) {
  scene_.sure = false;
  if (size <= spent && aim == kSucceed) return idiom;
  return make(ExprKind::Then, {idiom, tactic(size <= spent ? 1 : size - spent, aim)});
}

Expr Generator::barely_change() {
  auto sequence = [&](Expr a, Expr b) { return make(ExprKind::Then, {a, b}); };
  auto either = [&](Expr a, Expr b) { return make(ExprKind::First, {a, b}); };
  auto exact_trivial = [&] { return make(stating(Exact, raw_trivial())); };
  Name fresh = new_name();
  RawTerm conclusion = spell(scene_.goal->concl);
  const Hypothesis* hyp = chance(50) ? scene_.goal->hyps : any_hypothesis();
  switch (choices_.below(hyp == nullptr ? 6 : 11)) {
    case 0:  // The name of a bound variable changes.
      return sequence(make(naming(Intro, fresh)), make(naming(Revert, fresh)));
    case 1:  // The goal comes back after a second one is solved.
      return sequence(make(stating(Assert, raw_true(), fresh)),
                      either(make(naming(Clear, fresh)), exact_trivial()));
    case 2:  // Twice the same goal.
      return sequence(make(stating(Assert, conclusion, fresh)),
                      either(make(naming(Clear, fresh)), idtac()));
    case 3:  // The goal is the first or the last of two.
      return make(chance(50) ? stating(Cut, conclusion) : stating(Assert, conclusion, fresh));
    case 4:  // One more hypothesis.
      return sequence(make(stating(Assert, raw_true(), fresh)), either(exact_trivial(), idtac()));
    case 5: return make(Primitive{.kind = Exfalso});
    case 6: return make(naming(Clear, hyp->name));
    case 7:  // A hypothesis gets another name.
      return sequence(make(naming(Revert, hyp->name)), make(naming(Intro, fresh)));
    case 8:  // A hypothesis gets another type.
      return sequence(
          sequence(make(naming(Clear, hyp->name)), make(stating(Assert, raw_true(), hyp->name))),
          either(exact_trivial(), idtac()));
    default:  // A hypothesis moves to the end, where it may be already.
      return sequence(make(naming(Revert, hyp->name)),
                      make(chance(50) ? naming(Intro, hyp->name) : Primitive{.kind = Intro}));
  }
}

/// A tactic that takes a piece off the goal, and so can be repeated for a while.
Expr Generator::consume() {
  auto bare = [&](PrimitiveKind kind) { return make(Primitive{.kind = kind}); };
  switch (choices_.below(8)) {
    case 0:
    case 1: return make(ExprKind::First, {bare(Intro), bare(Split)});
    case 2: return make(ExprKind::First, {bare(Split), bare(chance(50) ? Left : Right)});
    case 3:
    case 4: {
      Name name = binder(kMatchedNames);
      Span<HypothesisPattern> hyps = arena_.list({HypothesisPattern{name, {raw_hole()}}});
      const Pattern* any = make_pattern(arena_, hyps, {raw_hole()});
      Expr removal = make(naming(chance(35) ? Revert : Clear, name));
      return make(ExprKind::MatchGoal, {make_clause(arena_, any, removal)});
    }
    default: break;
  }
  std::optional<Connective> top = connective_of(*lemma_.signature, scene_.goal->concl);
  if (top && top->kind == RawKind::Or) return bare(chance(50) ? Left : Right);
  return bare(top && top->kind == RawKind::Arrow ? Intro : Split);
}

/// A `repeat` of many rounds, which may print in each and fail in a late one.
Expr Generator::loop(Size size, Aim aim) {
  Keep looping(looping_, true);
  Expr round = consume();
  if (chance(policy_.messages)) {
    round =
        chance(50) ? make(ExprKind::Then, {round, say()}) : make(ExprKind::Then, {say(), round});
  }
  if (chance(15)) {
    // A value that is new in each round.
    Keep scope(scope_);
    Expr current = query(Sort::Proposition);
    scope_ = declare(arena_, scope_, Name("now"), {Sort::Proposition}, likely_);
    round = bind_in(ExprKind::Let, scope_->name,
                    {current, make(ExprKind::Then, {show(*scope_), round})});
  }
  scene_.sure = false;
  Size rest = size <= 3 ? 1 : size - 3;
  if (aim != kSucceed) {
    round = make(ExprKind::First, {round, tactic(rest, raised(raised(aim)))});
  } else if (rest > 1) {
    round = make(ExprKind::Then, {round, step(rest)});
  }
  return make(ExprKind::Repeat, {round});
}

/// Makes many goals, and goes on in each.
Expr Generator::fan(Size size, Aim aim) {
  if (looping_) return then(size, aim);
  std::optional<Connective> top = connective_of(*lemma_.signature, scene_.goal->concl);
  Expr spread = nullptr;
  if (top && top->kind == RawKind::And && chance(75)) {
    while (top && top->kind == RawKind::And && rehearse({.kind = Split})) {
      top = connective_of(*lemma_.signature, scene_.goal->concl);
    }
    spread = make(ExprKind::Repeat, {make(Primitive{.kind = Split})});
  } else {
    for (Size doublings = choices_.between(1, 3); doublings > 0; --doublings) {
      Primitive cut = stating(Cut, proposition());
      rehearse(cut);
      spread = spread == nullptr ? make(cut) : make(ExprKind::Then, {spread, make(cut)});
    }
  }
  scene_.sure = false;
  Size rest = size <= 3 ? 1 : size - 2;
  // With a match, the goals part ways: some fail, at levels of their own, and some do not.
  return make(ExprKind::Then, {spread, chance(50) ? match(true, rest, {Sort::Tactic, aim}, true)
                                                  : tactic(rest, aim)});
}

/// A failure under several constructs of any kinds in any order, with nothing else in its way.
Expr Generator::tower(Size size, Aim aim) {
  enum Floor : std::uint8_t {
    kFirst,
    kRepeat,
    kMatch,
    kBinding,
    kHead,
    kProgress,
    kCall,
    kDelay,
    kFloors
  };
  // No variable in scope has these names, so they capture nothing.
  constexpr Name kWrapper("wrap");
  constexpr Name kIgnored("a1");
  std::span<Floor> floors = arena_.array<Floor>(choices_.between(2, 4));
  Aim level = aim == kSucceed ? 0 : aim;
  for (Floor& floor : floors) {
    floor = static_cast<Floor>(choices_.below(kFloors));
    if (floor < kProgress) level = raised(level);
  }
  Keep looping(looping_, true);
  Expr inner = aside(size <= 5 ? 1 : size - 4, level);
  auto matching = [&] { return make(ExprKind::MatchGoal, {otherwise(inner)}); };
  auto calling = [&](Expr body, std::size_t arguments) {
    Expr zero = make_integer(arena_, 0);
    Span<Expr> kids = arena_.list({use(kWrapper), zero, zero}).first(1 + arguments);
    return bind_in(ExprKind::Let, kWrapper,
                   {bind_in(ExprKind::Fun, kIgnored, {body}),
                    make_expr(arena_, {.kind = ExprKind::Apply, .kids = kids})});
  };
  for (Floor floor : floors) {
    switch (floor) {
      case kFirst: inner = make(ExprKind::First, {inner}); break;
      case kRepeat: inner = make(ExprKind::Repeat, {inner}); break;
      case kMatch: inner = matching(); break;
      case kBinding: inner = bind_in(ExprKind::Let, kWrapper, {matching(), idtac()}); break;
      case kHead: inner = calling(matching(), 2); break;
      case kProgress: inner = make(ExprKind::Progress, {inner}); break;
      case kCall: inner = calling(inner, 1); break;
      default: inner = bind_in(ExprKind::Let, kWrapper, {surely_tactic(inner), use(kWrapper)});
    }
  }
  return aim == kSucceed ? make(ExprKind::First, {inner, say()}) : inner;
}

/// A clause that fails on its first instances and gets through on a later one.
Expr Generator::search(Size size, Aim aim) {
  const Hypothesis* wanted = any_hypothesis();
  if (defining_ || wanted == nullptr || scene_.goal->hyps->count < 2) return then(size, aim);
  Keep scope(scope_);
  Name name = binder(kMatchedNames);
  Name other = name == kMatchedNames[1] ? kMatchedNames[0] : kMatchedNames[1];
  std::span<HypothesisPattern> hyps = arena_.array<HypothesisPattern>(chance(30) ? 2 : 1);
  std::fill(hyps.begin(), hyps.end(), HypothesisPattern{other, {raw_hole()}});
  hyps[choices_.below(hyps.size())].name = name;
  const Pattern* any = make_pattern(arena_, hyps, {raw_hole()});
  enter_clause(*any, nullptr);

  // The name is free again only if the instance is the wanted one; or any but the newest does.
  Expr test =
      looping_ || chance(40)
          ? make(ExprKind::Then,
                 {make(naming(Clear, name)), make(naming(Clear, scene_.goal->hyps->name))})
          : make(ExprKind::Then, {make(naming(Revert, name)), make(naming(Intro, wanted->name))});
  if (chance(policy_.messages)) test = make(ExprKind::Then, {say(), test});
  scene_.sure = false;
  Expr body = make(ExprKind::Then, {test, tactic(size <= 4 ? 1 : size - 3, raised(aim))});
  return make(ExprKind::MatchGoal, {make_clause(arena_, any, body)});
}

/// Takes one hypothesis away, brings it back, reuses its name and asks for it, in any order. Half
/// of the time it does so through a variable, which outlives the hypothesis.
Expr Generator::shuffle(Size size, Aim aim) {
  const Hypothesis* hyp = chance(50) ? scene_.goal->hyps : any_hypothesis();
  if (defining_ || looping_ || hyp == nullptr) return then(size, aim);
  Scope outside = scope_;
  Name name = hyp->name;
  const Pattern* any = nullptr;
  if (chance(50)) {
    name = binder(kMatchedNames);
    any = make_pattern(arena_, arena_.list({HypothesisPattern{name, {raw_hole()}}}), {raw_hole()});
    enter_clause(*any, nullptr);
  }
  Primitive removal = naming(chance(70) ? Revert : Clear, name);
  rehearse(removal);
  Expr steps = make(removal);
  for (Size count = choices_.between(1, 2); count > 0; --count) {
    steps = make(ExprKind::Then, {steps, shuffle_step(name)});
  }
  if (chance(60))
    steps = make(ExprKind::Then,
                 {steps, make(ExprKind::First, {make(Primitive{.kind = Intro}), idtac()})});
  scope_ = outside;
  return followed(
      any == nullptr ? steps : make(ExprKind::MatchGoal, {make_clause(arena_, any, steps)}), 6,
      size, aim);
}

Expr Generator::shuffle_step(Name name) {
  Primitive step{.kind = Intro};
  switch (choices_.below(8)) {
    case 0: break;
    case 1: step = naming(Intro, chance(50) ? name : new_name()); break;
    case 2: step = naming(chance(50) ? Clear : Revert, name); break;
    case 3: step = stating(Exact, raw_name(arena_, name)); break;
    case 4:
    case 5:
      step = stating(Assert, chance(50) ? spell(scene_.goal->concl) : proposition(), name);
      break;
    default: {
      // The conclusion, with the names of its binders, travels through a variable.
      Name meta = kMetaNames[name == kMetaNames[0] ? 1 : 0];
      const Pattern* whole =
          make_pattern(arena_, {}, {make_raw(arena_, {.kind = RawKind::Meta, .name = meta})});
      RawTerm copy = raw_name(arena_, meta);
      Name label = kHypothesisNames[choices_.between(8, 13)];
      scene_.sure = false;
      return make(
          ExprKind::MatchGoal,
          {make_clause(arena_, whole,
                       make(chance(50) ? stating(Cut, copy) : stating(Assert, copy, label)))});
    }
  }
  bool sure = scene_.sure;
  return rehearse(step) && sure ? make(step) : make(ExprKind::First, {make(step), say()});
}

/// Something that would print or fail, after a tactic that has left no goal for it.
Expr Generator::unreached(Size size, Aim aim) {
  if (looping_) return then(size, aim);
  Expr dead = chance(50) ? ill_kinded() : aside(2, any_aim());
  Expr solved = make(ExprKind::Then, {make(stating(Exact, raw_trivial())), dead});
  Expr side_goal = make(stating(Assert, raw_true(), new_name()));
  return followed(make(ExprKind::Then, {side_goal, make(ExprKind::First, {solved, say()})}), 6,
                  size, aim);
}

/// `let x := a in let f := ... x ... in let x := b in ... f ...`, where f must still see a. Half
/// of the time f outlives the first x, which a `let` or a parameter has bound.
Expr Generator::closure(Size size, Aim aim) {
  static constexpr Sort kIntegers[] = {Sort::Integer, Sort::Integer};
  // No variable in scope has these names, so they capture nothing in what is already written.
  static constexpr Name kUnused[] = {Name("a1"), Name("a2")};
  constexpr Name kMakerName("make");
  Keep scope(scope_);
  Scope outside = scope_;
  Kind captured{chance(30) ? Sort::Tactic : Sort::Integer};
  Name x = binder(kValueNames);
  Name f = binder(kFunctionNames);
  if (f == x) return then(size, aim);
  Expr a = value(captured, 1);
  scope_ = declare(arena_, scope_, x, captured, likely_);
  Expr inner = show(*scope_);
  if (aim != kSucceed || size > 6) {
    inner = make(ExprKind::Then, {inner, tactic(size <= 6 ? 1 : size - 5, aim)});
  }
  Kind kind{Sort::Tactic, aim, Span<Sort>(kIntegers, choices_.below(3))};
  if (std::size_t arity = kind.parameters.size(); arity > 0) {
    inner = make_expr(
        arena_, {.kind = ExprKind::Fun, .names = {kUnused, arity}, .kids = arena_.list({inner})});
  }
  bool escapes = chance(50);
  if (escapes && chance(35)) {
    inner =
        bind_in(ExprKind::Let, kMakerName,
                {bind_in(ExprKind::Fun, x, {inner}), make(ExprKind::Apply, {use(kMakerName), a})});
  } else if (escapes) {
    inner = bind_in(ExprKind::Let, x, {a, inner});
  }

  scope_ = declare(arena_, escapes ? outside : scope_, f, kind);
  Expr b = value(captured, 1);
  scope_ = declare(arena_, scope_, x, captured, likely_);
  Expr usage = use(f);
  if (kind.parameters.size() == 2 && chance(60)) {
    Expr partial = apply(usage, kind.parameters.first(1), 1, kSucceed);
    scope_ = declare(arena_, scope_, f, {Sort::Tactic, aim, kind.parameters.last(1)});
    usage =
        bind_in(ExprKind::Let, f, {partial, apply(usage, kind.parameters.last(1), 1, kSucceed)});
  } else if (!kind.parameters.empty()) {
    usage = apply(usage, kind.parameters, 1, kSucceed);
  }
  Expr rest = bind_in(ExprKind::Let, f, {inner, bind_in(ExprKind::Let, x, {b, usage})});
  return escapes ? rest : bind_in(ExprKind::Let, x, {a, rest});
}

}  // namespace ltac::gen

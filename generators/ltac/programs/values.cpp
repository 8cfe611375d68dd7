#include <algorithm>

#include "generators/ltac/programs/generator.h"
#include "generators/ltac/programs/names.h"
#include "generators/ltac/programs/propositions.h"
#include "generators/ltac/terms/terms.h"

namespace ltac::gen {
namespace {

constexpr Sort kOneTactic[] = {Sort::Tactic};

bool same_kind(const Kind& a, const Kind& b) {
  return a.sort == b.sort && a.aim == b.aim &&
         std::equal(a.parameters.begin(), a.parameters.end(), b.parameters.begin(),
                    b.parameters.end());
}

/// Whether evaluating the tactic would already run it.
bool runs_at_once(Expr expr) {
  while (expr->kind == ExprKind::Let || expr->kind == ExprKind::LetRec) expr = expr->body();
  return !is_tactic(expr->kind) && expr->kind != ExprKind::Variable;
}

}  // namespace

Expr Generator::body(const Kind& kind, Size size, bool is_run) {
  return is_run ? tactic(size, kind.aim) : value(kind, size);
}

Expr Generator::value(const Kind& kind, Size size) {
  ++parts_;
  if (is_overgrown()) size = 1;
  if (size > 1 && !kind.is(Sort::Tactic) && chance(kind.parameters.empty() ? 90 : 35)) {
    switch (choices_.below(4)) {
      case 0: return let(kind, size - 1, false);
      case 1: return call(kind, size - 1, false);
      // A failing clause can print, so this is how an evaluation has an effect.
      default: return match(!has(Profile::Ltac) || chance(60), size - 1, kind, false);
    }
  }
  if (size <= 1 && chance(policy_.variables * 2 / 3)) {
    auto fits = [&](const Variable& each) { return same_kind(each.kind, kind); };
    if (const Variable* variable = pick_variable(choices_, scope_, fits)) {
      likely_ = variable->env->value;
      return use(variable->name);
    }
  }
  return literal(kind, size);
}

Expr Generator::literal(const Kind& kind, Size size) {
  if (!kind.parameters.empty()) return function(kind, size);
  switch (kind.sort) {
    case Sort::Tactic: {
      Keep last(last_, false);
      Expr code = aside(size, kind.aim);
      likely_ = {};
      bool delayed = runs_at_once(code) && !chance(code->kind == ExprKind::Apply ? 60 : 10);
      return delayed ? make(ExprKind::Then, {idtac(), code}) : code;
    }
    case Sort::Integer:
      if (has(Profile::Backtracking) && chance(8)) {
        likely_ = Value::of_integer(1);
        return make(ExprKind::NumGoals, {});
      }
      likely_ = Value::of_integer(choices_.below(6));
      return make_integer(arena_, likely_.integer);
    case Sort::Unit: likely_ = {}; return make(ExprKind::Unit, {});
    default: return query(kind.sort);
  }
}

/// A value that comes from the goal layer.
Expr Generator::query(Sort sort) {
  auto named = [&](Name name) { return raw_name(arena_, name); };
  const Variable* known =
      pick_variable(choices_, scope_, [&](const Variable& each) { return each.kind.is(sort); });
  if (known != nullptr &&
      (!has(Profile::Ltac) || sort == Sort::Hypothesis || sort == Sort::Context)) {
    likely_ = known->env->value;
    return use(known->name);
  }
  if (!has(Profile::Ltac) || sort == Sort::Hypothesis || sort == Sort::Context) {
    // In the core, only a pattern gives a term or a hypothesis.
    Name name = binder(sort == Sort::Hypothesis ? kMatchedNames : kMetaNames);
    const Pattern* giving =
        sort == Sort::Hypothesis
            ? make_pattern(arena_, arena_.list({HypothesisPattern{name, {raw_hole()}}}),
                           {raw_hole()})
            : make_pattern(arena_, {}, {make_raw(arena_, {.kind = RawKind::Meta, .name = name})});
    likely_ = typical(sort);
    return make(ExprKind::MatchGoal, {make_clause(arena_, giving, use(name))});
  }

  Primitive primitive{.kind = PrimitiveKind::Fresh};
  if (sort == Sort::Identifier) {
    const Variable* stem = variable_of(chance(50) ? Sort::Identifier : Sort::Hypothesis);
    constexpr std::string_view kStems[] = {"H", "H1", "K", "H0"};
    if (stem != nullptr) primitive.words = arena_.list({Word{.variable = stem->name}});
    if (stem == nullptr && chance(40))
      primitive.words = arena_.list({Word{.text = choices_.pick(kStems)}});
  } else if (over_terms(sort == Sort::Term ? 90 : 30)) {
    primitive = generate_query(arena_, choices_, *lemma_.signature, scene_.goal);
  } else if (const Variable* context = variable_of(Sort::Context)) {
    primitive = stating(PrimitiveKind::Fill, proposition(), context->name);
  } else if (Name hyp = chance(20) ? old_name() : Name(); !hyp.empty()) {
    primitive = stating(PrimitiveKind::TypeOf, named(hyp));
  } else {
    Size connectives = choices_.below(4);
    primitive =
        stating(PrimitiveKind::Constr,
                chance(50) ? proposition()
                           : generate_proposition(arena_, choices_, policy_.atoms, connectives));
  }
  Workspace space = workspace();
  std::optional<Value> value = evaluate(space, scene_.goal, primitive, env_of(scope_));
  likely_ = value && !space.halted() ? *value : typical(sort);
  return make(primitive);
}

Expr Generator::with_effect(Expr expr) {
  if (is_overgrown() || !chance(policy_.effects)) return expr;
  parts_ += 2;
  Expr noise = make(ExprKind::Then, {say(), make(ExprKind::Fail, {})});
  return make(ExprKind::MatchGoal, {otherwise(noise), otherwise(expr)});
}

/// An expression whose evaluation fails. Only a match can make one: at any level by failing
/// itself, and at level 0 also by running a tactic where a value is needed.
Expr Generator::failing_value(Size size, Aim level) {
  Keep scene(scene_);
  Aim aim = level == 0 && chance(60) ? kSucceed : level;
  if (size > 2) return match(true, size - 1, {Sort::Tactic, aim}, true);
  Expr failure = aim == kSucceed ? leaf(aim) : fail(raised(aim));
  return make(ExprKind::MatchGoal, {otherwise(surely_tactic(failure))});
}

Expr Generator::let(const Kind& kind, Size size, bool is_run) {
  Keep scope(scope_);
  std::size_t count = has(Profile::Ltac) && chance(scope_ == nullptr ? 20 : 40) ? 2 : 1;
  std::span<Name> names = arena_.array<Name>(count);
  std::span<Expr> kids = arena_.array<Expr>(count + 1);
  bool fails = is_run && kind.aim != kSucceed && chance(15);
  Scope inside = scope_;
  // In `let x := a with y := x`, y must get the outer x.
  const Variable* rebound =
      count == 2 && !fails ? variable_of(chance(30) ? Sort::Tactic : Sort::Integer) : nullptr;
  for (std::size_t i = 0; i < count; ++i) {
    Kind bound = rebound == nullptr ? any_kind() : rebound->kind;
    if (bound.sort == Sort::Tactic && is_run && chance(60)) bound.aim = kind.aim;
    bool large = bound.sort == Sort::Tactic || chance(30);
    if (fails && (i + 1 == count || chance(50))) {
      bound = {Sort::Tactic};
      Aim level = i + 1 == count ? kind.aim : any_level();
      kids[i] = failing_value(part_of(size), level);
    } else {
      kids[i] = i == 1 && rebound != nullptr ? use(rebound->name)
                                             : value(bound, large ? part_of(size) : 1);
      if (!bound.is(Sort::Tactic)) kids[i] = with_effect(kids[i]);
    }
    names[i] = i == 0 && rebound != nullptr ? rebound->name : binder_for(bound);
    if (i > 0 && names[i] == names[0]) names[i] = kSpareName;
    inside = declare(arena_, inside, names[i], bound, likely_);
  }
  scope_ = inside;
  Expr shown = is_run && chance(policy_.variables) ? show(*scope_) : nullptr;
  if (shown != nullptr && (fails || (size <= 1 && scope_->kind.aim == kind.aim))) {
    kids.back() = shown;
  } else {
    kids.back() = fails ? leaf(any_aim()) : body(kind, size, is_run);
    if (shown != nullptr) kids.back() = make(ExprKind::Then, {shown, kids.back()});
  }
  return make_expr(arena_, {.kind = ExprKind::Let, .names = names, .kids = kids});
}

/// A `fun` of some of the parameters; its body takes the others.
Expr Generator::function(const Kind& kind, Size size, Span<Value> likely) {
  Keep scope(scope_);
  std::size_t arity =
      chance(35) ? choices_.between(1, kind.parameters.size()) : kind.parameters.size();
  std::span<Name> names = arena_.array<Name>(arity);
  for (std::size_t i = 0; i < arity; ++i) {
    Kind parameter = kind_of(kind.parameters[i]);
    names[i] = binder_for(parameter);
    for (const Name* other = kValueNames;
         std::count(names.begin(), names.begin() + i, names[i]) > 0;) {
      names[i] = *other++;
    }
    if (has(Profile::Ltac) && chance(parameter.sort == Sort::Unit ? 70 : 3)) names[i] = {};
    scope_ = declare(arena_, scope_, names[i], parameter,
                     likely.empty() ? typical(parameter.sort) : likely[i]);
  }
  Kind rest{kind.sort, kind.aim, kind.parameters.subspan(arity)};
  Expr inner = nullptr;
  if (rest.is(Sort::Tactic)) {
    const Variable* parameter =
        pick_variable(choices_, scope_, [](const Variable&) { return true; });
    Expr shown = parameter != nullptr && chance(policy_.variables / 2) ? show(*parameter) : nullptr;
    inner = aside(shown == nullptr || size == 1 ? size : size - 1, rest.aim);
    if (shown != nullptr) inner = make(ExprKind::Then, {shown, inner});
  } else if (rest.aim != kSucceed && chance(35)) {
    inner = failing_value(1, rest.aim);
  } else if (!rest.parameters.empty() && !likely.empty() && chance(60)) {
    inner = with_effect(function(rest, size, likely.subspan(arity)));
  } else {
    inner = with_effect(value(rest, size));
  }
  likely_ = {};
  return make_expr(arena_, {.kind = ExprKind::Fun, .names = names, .kids = arena_.list({inner})});
}

/// Applies `head`. Unless `failure` is kSucceed, an argument fails at that level.
Expr Generator::apply(Expr head, Span<Sort> parameters, Size size, Aim failure,
                      std::span<Value> likely) {
  Keep scene(scene_);
  std::span<Expr> kids = arena_.array<Expr>(1 + parameters.size());
  kids[0] = head;
  std::size_t failing = failure == kSucceed ? parameters.size() : choices_.below(parameters.size());
  Size each = std::max<Size>(1, size / parameters.size());
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    if (i == failing || (i > failing && chance(50))) {
      // A second failure shows which argument came first.
      kids[1 + i] = failing_value(1, i == failing ? failure : any_level());
      likely_ = typical(parameters[i]);
    } else {
      kids[1 + i] = value(kind_of(parameters[i]), each);
      if (parameters[i] != Sort::Tactic) kids[1 + i] = with_effect(kids[1 + i]);
    }
    if (!likely.empty()) likely[i] = likely_;
  }
  return make_expr(arena_, {.kind = ExprKind::Apply, .kids = kids});
}

/// `let f := fun ... in f ...`, at once or in two applications. The arguments are made first, so
/// that the function's body knows them.
Expr Generator::call(const Kind& kind, Size size, bool is_run) {
  Keep scope(scope_);
  Scope outside = scope_;
  Span<Sort> given = any_parameters();
  std::span<Sort> parameters = arena_.array<Sort>(given.size() + kind.parameters.size());
  std::copy(kind.parameters.begin(), kind.parameters.end(),
            std::copy(given.begin(), given.end(), parameters.begin()));
  std::span<Value> likely = arena_.array<Value>(parameters.size());
  for (std::size_t i = given.size(); i < likely.size(); ++i) likely[i] = typical(parameters[i]);

  Aim failure = is_run && kind.aim != kSucceed && chance(25) ? kind.aim : kSucceed;
  Kind whole{kind.sort, failure == kSucceed ? kind.aim : kSucceed, parameters};
  Name name = binder(kFunctionNames);
  scope_ = declare(arena_, scope_, name, {Sort::Unknown});
  Size for_arguments = chance(35) ? 3 * given.size() : 1;
  std::size_t at_once =
      given.size() > 1 && chance(35) ? choices_.between(1, given.size() - 1) : given.size();
  Expr usage = apply(use(name), given.first(at_once), for_arguments,
                     at_once == given.size() ? failure : kSucceed, likely);
  if (at_once == given.size() && is_run && kind.aim != kSucceed && chance(20)) {
    // One argument too many, which is evaluated before that shows.
    std::span<Expr> kids = arena_.array<Expr>(usage->kids.size() + 1);
    *std::copy(usage->kids.begin(), usage->kids.end(), kids.begin()) = failing_value(1, kind.aim);
    usage = with_kids(arena_, usage, kids);
  } else if (at_once < given.size()) {
    Name partial = binder(kFunctionNames);
    Kind rest{whole.sort, whole.aim, parameters.subspan(at_once)};
    scope_ = declare(arena_, scope_, partial, rest);
    Expr finish = apply(use(partial), given.subspan(at_once), 1, failure, likely.subspan(at_once));
    if (is_run && chance(30)) {
      // One closure is applied twice, and must not remember the first time.
      finish =
          make(ExprKind::Then, {apply(use(partial), given.subspan(at_once), 1, kSucceed), finish});
    }
    usage = bind_in(ExprKind::Let, partial, {usage, finish});
  }
  scope_ = outside;
  Size spent = given.size() + for_arguments;
  Expr callee = function(whole, std::max<Size>(2, size - std::min(size, spent)), likely);
  scene_.sure = scene_.sure && !is_run;
  likely_ = typical(kind.sort);
  return bind_in(ExprKind::Let, name, {callee, usage});
}

Sort Generator::any_sort() {
  using enum Sort;
  constexpr Sort kSorts[] = {Integer,    Integer, Integer,     Integer,    Tactic,      Tactic,
                             Tactic,     Tactic,  Proposition, Hypothesis, Proposition, Identifier,
                             Identifier, Unit,    Term,        Term};
  Sort sort = kSorts[choices_.below(has(Profile::Terms) ? 16 : has(Profile::Ltac) ? 14 : 10)];
  return sort == Hypothesis && scene_.goal->hyps == nullptr ? Integer : sort;
}

Span<Sort> Generator::any_parameters() {
  constexpr std::size_t kCounts[] = {1, 1, 1, 2, 2, 2, 3, 3, 2, 4};
  std::span<Sort> parameters = arena_.array<Sort>(choices_.pick(kCounts));
  // Parameters of one sort can be mixed up without a failure that hides it.
  Sort usual = any_sort();
  for (Sort& sort : parameters) sort = chance(5) ? Sort::Tactical : chance(50) ? any_sort() : usual;
  return parameters;
}

Kind Generator::any_kind() {
  if (!chance(25)) return {any_sort()};
  return {chance(20) ? Sort::Integer : Sort::Tactic, kSucceed, any_parameters()};
}

Kind Generator::kind_of(Sort sort) const {
  return sort == Sort::Tactical ? Kind{Sort::Tactic, kSucceed, kOneTactic} : Kind{sort};
}

/// A value to rehearse with where the real one is not known.
Value Generator::typical(Sort sort) {
  Workspace space = workspace();
  const Hypothesis* newest = scene_.goal->hyps;
  switch (sort) {
    case Sort::Integer: return Value::of_integer(1);
    case Sort::Proposition:
    case Sort::Term: return Value::of_term(scene_.goal->concl);
    case Sort::Hypothesis:
      return Value::of_term(make_var(space, newest == nullptr ? Name("H") : newest->name));
    case Sort::Identifier: return Value::of_identifier(Name("K"));
    case Sort::Context: return Value::of_context(make_hole());
    default: return {};
  }
}

/// One of the usual names for a role, or else that of any variable in scope, to shadow it.
Name Generator::binder(Span<Name> usual) {
  if (scope_ != nullptr && chance(policy_.names <= 2 ? 30 : 6)) {
    const Variable* shadowed =
        pick_variable(choices_, scope_, [](const Variable&) { return true; });
    if (shadowed != nullptr && shadowed->name != kSpareName) return shadowed->name;
  }
  return usual[choices_.below(std::min<std::uint32_t>(policy_.names, usual.size()))];
}

Name Generator::binder_for(const Kind& kind) {
  return binder(kind.parameters.empty() ? Span<Name>(kValueNames) : kFunctionNames);
}

/// A variable of this sort, as often as the policy uses one.
const Variable* Generator::variable_of(Sort sort) {
  if (scope_ == nullptr || !chance(policy_.variables)) return nullptr;
  return pick_variable(choices_, scope_,
                       [sort](const Variable& each) { return each.kind.is(sort); });
}

}  // namespace ltac::gen

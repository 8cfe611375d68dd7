#include "generators/ltac/programs/generator.h"
#include "generators/ltac/programs/names.h"

namespace ltac::gen {
namespace {

constexpr std::string_view kTexts[] = {"m1", "m2",  "m3",  "m4",  "m5",  "m6",  "m7",  "m8",
                                       "m9", "m10", "m11", "m12", "m13", "m14", "m15", "m16"};

bool is_printable(const Variable& variable) {
  Sort sort = variable.kind.sort;
  return variable.kind.parameters.empty() && sort != Sort::Tactic && sort != Sort::Context &&
         sort != Sort::Unknown;
}

}  // namespace

Expr Generator::show(const Variable& variable) {
  if (variable.name.empty()) return nullptr;
  if (is_printable(variable))
    return make_expr(arena_, {.kind = ExprKind::Idtac, .message = message(&variable)});
  Span<Sort> parameters = variable.kind.parameters;
  if (variable.kind.sort != Sort::Tactic || (is_overgrown() && !parameters.empty())) return nullptr;
  scene_.sure = false;
  return parameters.empty() ? use(variable.name)
                            : apply(use(variable.name), parameters, 1, kSucceed);
}

Expr Generator::leaf(Aim aim) {
  if (scope_ != nullptr && chance(policy_.variables)) {
    const Variable* variable = pick_variable(choices_, scope_, [&](const Variable& each) {
      return each.kind.sort == Sort::Tactic ? each.kind.aim == aim
                                            : aim == kSucceed && is_printable(each);
    });
    // A hypothesis or a proposition is as well used by an atomic tactic.
    if (variable != nullptr && (variable->kind.sort <= Sort::Integer || chance(55))) {
      if (Expr shown = show(*variable)) return shown;
    }
  }
  if (defined_ != nullptr && !is_overgrown() && chance(35)) {
    const Variable* defined =
        pick_variable(choices_, defined_, [](const Variable&) { return true; });
    Expr head = make_expr(arena_, {.kind = ExprKind::Defined, .name = defined->name});
    scene_.sure = false;
    return defined->kind.parameters.empty() ? head
                                            : apply(head, defined->kind.parameters, 1, kSucceed);
  }
  if (aim != kSucceed) return failing_leaf(aim);
  if (chance(policy_.messages)) return say();
  return chance(3) ? idtac() : atomic(aim);
}

Expr Generator::failing_leaf(Aim level) {
  Expr failure = nullptr;
  if (level == 0 && !is_overgrown() && chance(policy_.ill_kinded)) {
    failure = ill_kinded();
  } else {
    failure = level == 0 && chance(40) ? atomic(0) : fail(level);
  }
  // A message shows how often, and for which instance, a failing branch was tried.
  return chance(policy_.messages) ? make(ExprKind::Then, {say(), failure}) : failure;
}

/// Fails because a value is not of the kind that its place needs. Such values never reach a
/// message or an atomic tactic in the `core` profile, which says nothing about that.
Expr Generator::ill_kinded() {
  Keep scope(scope_);
  Keep scene(scene_);
  const Variable* variable = pick_variable(
      choices_, scope_, [](const Variable& each) { return each.kind.sort != Sort::Unknown; });
  Expr bound = nullptr;
  if (variable == nullptr || chance(30)) {
    Kind kind = any_kind();
    bound = value(kind, 1);
    if ((bound->kind == ExprKind::Integer || bound->kind == ExprKind::Fun) && chance(40)) {
      return bound;
    }
    variable = scope_ = declare(arena_, scope_, binder_for(kind), kind, likely_);
  }
  Expr name = use(variable->name);
  Expr misuse = name;
  Span<Sort> parameters = variable->kind.parameters;
  std::uint32_t roll = choices_.below(has(Profile::Ltac) ? 7 : 5);
  if (roll == 6) {
    misuse = make(ExprKind::Do, {name, say()});
  } else if (roll == 5) {
    misuse = make(ExprKind::MatchTerm, {name, otherwise(say())});
  } else if (roll == 4 && !variable->kind.is(Sort::Integer)) {
    misuse = make(ExprKind::Fail, {name});
  } else if (roll >= 2 || variable->kind.is(Sort::Tactic)) {
    // One argument too few, or one too many, which may fail or print before that shows.
    std::span<Sort> given = arena_.array<Sort>(parameters.size() + 1);
    std::copy(parameters.begin(), parameters.end(), given.begin());
    given.back() = has(Profile::Ltac) && chance(50) ? Sort::Tactic : Sort::Integer;
    if (parameters.size() > 1 && chance(50)) given = given.first(parameters.size() - 1);
    Size size = chance(50) ? 4 : 1;
    misuse = apply(name, given, size, chance(25) ? any_level() : kSucceed);
  }
  return bound == nullptr ? misuse : bind_in(ExprKind::Let, variable->name, {bound, misuse});
}

Expr Generator::fail(Aim level) {
  ExprNode node{.kind = has(Profile::Backtracking) && chance(20) ? ExprKind::GlobalFail
                                                                 : ExprKind::Fail};
  const Variable* variable =
      !chance(policy_.variables)
          ? nullptr
          : pick_variable(choices_, scope_, [&](const Variable& each) {
              return each.kind.is(Sort::Integer) && (level > 0 || each.env->value.integer == 0);
            });
  if (variable != nullptr) {
    node.kids = arena_.list({use(variable->name)});
  } else if (level > 0 || chance(15)) {
    node.kids = arena_.list({make_integer(arena_, level)});
  }
  if (has(Profile::Ltac) && chance(15))
    node.message = message(pick_variable(choices_, scope_, is_printable));
  return make_expr(arena_, node);
}

Expr Generator::say() {
  const Variable* shown =
      chance(policy_.variables) ? pick_variable(choices_, scope_, is_printable) : nullptr;
  return make_expr(arena_, {.kind = ExprKind::Idtac, .message = message(shown)});
}

const Message* Generator::message(const Variable* shown) {
  Word text{.text = kTexts[messages_++ % std::size(kTexts)]};
  if (shown == nullptr) return arena_.make<Message>(arena_.list({text}));
  Word variable{.variable = shown->name};
  if (!has(Profile::Ltac) || !chance(15))
    return arena_.make<Message>(arena_.list({text, variable}));
  Word other{.variable = pick_variable(choices_, scope_, is_printable)->name};
  return arena_.make<Message>(arena_.list({variable, text, other}));
}

}  // namespace ltac::gen

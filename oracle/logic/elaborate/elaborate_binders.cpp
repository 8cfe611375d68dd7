// Elaboration of the forms that bind a name.
#include "oracle/logic/elaborate/declare.h"
#include "oracle/logic/elaborate/elaborator.h"
#include "oracle/logic/kernel/reduction.h"
#include "oracle/logic/kernel/weakness.h"

namespace ltac {

Elaborator::Place Elaborator::under(const Place& place, Name name, Term type,
                                    const Implicits& implicits) {
  Arena& arena = space_.arena();
  Place inside{place.context.under(arena, name, type), place.names, place.scopes.at(Scope::None)};
  if (name.empty()) return inside;
  Typed value{make_rel(space_, 0), lift(space_, type, 1)};
  inside.names =
      place.names.with(arena, name, arena.make<Bound>(value, inside.context.depth(), implicits));
  return inside;
}

Elaborator::Place Elaborator::with_alias(const Place& place, Name name, Typed value) {
  if (name.empty()) return place;
  const Bound* bound = space_.arena().make<Bound>(value, place.context.depth());
  return {place.context, place.names.with(space_.arena(), name, bound), place.scopes};
}

Typed Elaborator::value_of(const Place& place, const Bound& bound) {
  std::uint32_t by = place.context.depth() - bound.depth;
  return {lift(space_, bound.value.term, by), lift(space_, bound.value.type, by)};
}

Name Elaborator::hint(Name name) const {
  const Value* value = name.empty() ? nullptr : lookup(env_, name);
  if (value == nullptr) return name;
  if (value->kind == ValueKind::Identifier) return value->identifier;
  return value->kind == ValueKind::Term && value->term->is(TermKind::Var) ? value->term->name
                                                                          : name;
}

bool Elaborator::may_bind(Name name) const {
  const Value* value = name.empty() ? nullptr : lookup(env_, name);
  return value == nullptr || value->kind == ValueKind::Identifier ||
         (value->kind == ValueKind::Unit && value->integer == kFreeName.integer) ||
         (value->kind == ValueKind::Term && value->term->is(TermKind::Var));
}

Typed Elaborator::product(const Place& place, RawTerm raw, Term expected) {
  Typed domain = type(place, raw->parts[0]);
  if (!domain) return {};
  Term prop = make_sort(Sort::Prop);
  bool is_arrow = raw->kind == RawKind::Arrow;
  // The right side of an arrow is read outside the binder, unless lifting it would cost a walk.
  bool stays_outside = is_arrow && place.context.depth() == 0;
  Typed body = type(stays_outside ? place : under(place, raw->name, domain.term), raw->parts[1],
                    expected == prop ? prop : nullptr);
  if (!body) return {};
  bool is_larger = body.type != prop && domain.type->sort > body.type->sort;
  return {make_prod(space_, hint(raw->name), domain.term, body.term),
          is_larger ? domain.type : body.type};
}

Typed Elaborator::lambda(const Place& place, RawTerm raw, Term expected) {
  if (expected != nullptr) expected = whnf(space_, expected);
  if (expected != nullptr && !expected->is(TermKind::Prod)) expected = nullptr;
  bool is_inferred = expected != nullptr && raw->parts[0]->kind == RawKind::Hole;
  Term domain = is_inferred ? expected->domain() : type(place, raw->parts[0]).term;
  if (domain == nullptr) return {};
  if (expected != nullptr && !unifier_.unify(place.context, domain, expected->domain())) {
    expected = nullptr;
  }
  Typed body = term(under(place, raw->name, domain), raw->parts[1],
                    expected == nullptr ? nullptr : expected->body());
  if (!body) return {};
  Name name = hint(raw->name);
  return {make_lambda(space_, name, domain, body.term), make_prod(space_, name, domain, body.type)};
}

Typed Elaborator::exists(const Place& place, RawTerm raw) {
  Term domain = type(place, raw->parts[0]).term;
  if (domain == nullptr) return {};
  Term prop = make_sort(Sort::Prop);
  Term body = type(under(place, raw->name, domain), raw->parts[1], prop).term;
  if (body == nullptr) return {};
  Term predicate = make_lambda(space_, hint(raw->name), domain, body);
  return {make_app(space_, builtins(space_).ex->term, {inferred(domain), predicate}), prop};
}

Typed Elaborator::let(const Place& place, RawTerm raw, Term expected) {
  Term declared = nullptr;
  if (raw->parts[0]->kind != RawKind::Hole) {
    declared = type(place, raw->parts[0]).term;
    if (declared == nullptr) return {};
  }
  Typed value = term(place.in(Scope::None), raw->parts[1], declared);
  if (!value) return {};
  if (declared != nullptr) value.type = declared;
  met_let = true;
  if (inlines_lets) {
    Typed body = term(with_alias(place, raw->name, value), raw->parts[2], expected);
    if (!body) return {};
    Term scope = abstract_term(space_, resolve(space_, body.term), resolve(space_, value.term));
    return {make_let(space_, hint(raw->name), value.type, value.term, scope), body.type};
  }
  Typed body = term(under(place, raw->name, value.type).in(place.scopes.here), raw->parts[2],
                    expected == nullptr ? nullptr : lift(space_, expected, 1));
  if (!body) return {};
  return {make_let(space_, hint(raw->name), value.type, value.term, body.term),
          instantiate(space_, body.type, value.term)};
}

Typed Elaborator::fix(const Place& place, RawTerm raw, Term expected) {
  Span<RawTerm> binders = raw->parts.first(raw->parts.size() - 2);
  auto close_over = [&](auto make, Term body, const Local* local) {
    for (std::size_t i = 0; i < binders.size(); ++i, local = local->outer) {
      body = make(space_, hint(local->name), local->type, body);
    }
    return body;
  };

  Place inside = place;
  Implicits implicits;
  for (std::size_t i = 0; i < binders.size(); ++i) {
    Term domain = type(inside, binders[i]->parts[0]).term;
    if (domain == nullptr || !may_bind(binders[i]->name)) return {};
    if (binders[i]->number != 0 && i < 64) implicits.implicit |= ArgumentMask{1} << i;
    inside = under(inside, binders[i]->name, domain);
  }
  implicits.maximal = implicits.implicit;
  Term result = type(inside, raw->parts[binders.size()]).term;
  if (result == nullptr) return {};
  Term whole = close_over(make_prod, result, inside.context.locals);
  if (expected != nullptr) unifier_.unify(place.context, whole, expected);

  // A `Fixpoint` calls itself with the implicit arguments that it will have.
  if (place.context.depth() == 0)
    implicits.implicit |= implicits_for(space_, {}, nullptr, whole).implicit;
  inside = under(place, raw->name, whole, implicits);
  result = lift(space_, whole, 1);
  for (RawTerm binder : binders) {
    if (space_.halted()) return {};
    inside = under(inside, binder->name, result->domain());
    result = result->body();
  }
  Scope scope = scope_of_type(builtins(space_), result);
  Term body = term(inside.in(scope), raw->parts.back(), result).term;
  if (body == nullptr) return {};
  body = close_over(make_lambda, body, inside.context.locals);
  return guarded_fix(raw, resolve(space_, whole), resolve(space_, body));
}

Typed Elaborator::guarded_fix(RawTerm raw, Term type, Term body) {
  bool may_terminate = false;
  Term rest = type;
  for (std::uint32_t i = 0; i + 2 < raw->parts.size(); ++i, rest = rest->body()) {
    if (space_.halted()) return {};
    if (raw->number != 0 && raw->number != i + 1) continue;
    const Inductive* inductive = inductive_of(whnf(space_, rest->domain()));
    if (inductive == nullptr) continue;
    Term fix = make_fix(space_, raw->name, i, type, body);
    Guard guard = check_guard(space_, fix);
    if (guard == Guard::Holds) return {fix, type};
    may_terminate |= guard == Guard::Unknown;
  }
  // Coq reduces the body before it checks.
  may_terminate |= any_part(space_, body, [](Term part) {
    bool is_redex = part->is(TermKind::App) && part->head()->height != 0;
    return is_redex || part->is(TermKind::Let) ||
           (part->is(TermKind::Case) && !part->subject()->is(TermKind::Rel));
  });
  if (may_terminate) return unsupported(raw, "recursion that is not plainly structural");
  return fail(make_raw(space_.arena(), {.kind = RawKind::Name, .at = raw->at, .name = raw->name}),
              "has no argument that gets structurally smaller in each recursive call");
}

}  // namespace ltac

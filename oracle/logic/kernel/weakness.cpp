#include "oracle/logic/kernel/weakness.h"

#include <algorithm>
#include <string>

#include "oracle/logic/kernel/reduction.h"
#include "oracle/logic/kernel/unification.h"

namespace ltac {
namespace {

bool differs_by_sorts(Workspace& space, Term found, Term expected) {
  Budget::Deeper deeper(space);
  for (; space.spend(); found = found->body(), expected = expected->body()) {
    found = whnf(space, found);
    if (found->is(TermKind::Prod)) expected = whnf(space, expected);
    if (!found->is(TermKind::Prod) || !expected->is(TermKind::Prod)) return false;
    if (convertible(space, found->domain(), expected->domain())) continue;
    return is_subtype(space, expected->domain(), found->domain()) ||
           differs_by_sorts(space, expected->domain(), found->domain());
  }
  return false;
}

bool waits(Term term) {
  Term head = term->head();
  return term->has_evars && ((head->is(TermKind::Evar) && head != term) ||
                             head->is(TermKind::Case) || head->is(TermKind::Fix));
}

enum class Fit : std::uint8_t { Now, Later, Never };

Fit fit_of(Workspace& space, Term a, Term b) {
  Budget::Deeper deeper(space);
  if (!a->has_evars && !b->has_evars) return convertible(space, a, b) ? Fit::Now : Fit::Never;
  a = whnf(space, a);
  b = whnf(space, b);
  if (a->is(TermKind::Evar) || b->is(TermKind::Evar)) return Fit::Now;
  if (waits(a) || waits(b)) return Fit::Later;
  if (a->kind != b->kind || a->kid_count != b->kid_count || !space.spend()) return Fit::Never;
  Fit fit = Fit::Now;
  for (std::size_t i = 0; i < a->kid_count && fit != Fit::Never; ++i) {
    fit = std::max(fit, fit_of(space, a->kids()[i], b->kids()[i]));
  }
  return fit;
}

bool is_dependent_match(Workspace& space, Term term) {
  if (!term->is(TermKind::Case)) return false;
  Term motive = term->motive();
  for (std::uint32_t i = 0; i <= term->global->inductive->indices; ++i, motive = motive->body()) {
    if (!motive->is(TermKind::Lambda) || is_dependent(space, motive)) return true;
  }
  return false;
}

/// Whether the level of `type` is above that of some `Type`.
bool is_large(Workspace& space, Term type) {
  Budget::Deeper deeper(space);
  if (!space.spend()) return false;
  type = whnf(space, type);
  if (type->is(TermKind::Sort)) return type->sort == Sort::Type;
  if (type->is(TermKind::Prod))
    return is_large(space, type->domain()) || is_large(space, type->body());
  const Inductive* inductive = inductive_of(type);
  if (inductive == nullptr || inductive->sort != Sort::Type) return false;
  Span<Term> args = type->args();
  auto holds_type = [&](const Global* constructor) {
    Term fields = constructor->type;
    for (std::uint32_t i = 0; i < inductive->parameters; ++i) fields = fields->body();
    return any_part(space, fields, [](Term part) { return part == make_sort(Sort::Type); });
  };
  return std::any_of(inductive->constructors.begin(), inductive->constructors.end(), holds_type) ||
         std::any_of(args.begin(), args.end(), [&](Term arg) { return is_large(space, arg); });
}

}  // namespace

void doubt_inference(Workspace& space) {
  std::string_view source = space.signature().infers_more;
  if (source.empty()) return;
  space.unsupported("a failure that " + std::string(source) + " may prevent is not modelled");
}

void doubt_coercion(Workspace& space, Term found, Term expected) {
  if (differs_by_sorts(space, found, expected)) {
    space.unsupported("a function that is used at a smaller sort is not modelled");
  }
}

void doubt_postponement(Workspace& space, Term found, Term expected) {
  if (fit_of(space, resolve(space, found), resolve(space, expected)) == Fit::Later) {
    space.unsupported("a unification that must be postponed is not modelled");
  }
}

void doubt_dependent_match(Workspace& space, Term term) {
  if (term->inert ||
      !any_part(space, term, [&](Term part) { return is_dependent_match(space, part); }))
    return;
  space.unsupported("a failure under a dependent `match` is not modelled");
}

void doubt_universe(Workspace& space, Term type) {
  if (!space.signature().has(Feature::Mtac) && is_large(space, type)) {
    space.unsupported("a type that may be too large for its universe is not modelled");
  }
}

}  // namespace ltac

#include "oracle/logic/kernel/subterms.h"

#include <algorithm>

#include "oracle/logic/kernel/signature.h"

namespace ltac {
namespace {

Subterm body_under(Term function, std::uint32_t binders) {
  std::uint32_t entered = 0;
  for (; entered < binders && function->is(TermKind::Lambda); ++entered) {
    function = function->body();
  }
  return {function, entered};
}

/// What is left of `type`, whose products are in plain sight, once it has taken `parameters`.
Term after_parameters(Budget& budget, Term type, Span<Term> parameters) {
  for (std::size_t i = 0; i < parameters.size() && type->is(TermKind::Prod); ++i) {
    type = type->body();
  }
  return instantiate(budget, type, parameters);
}

/// `body` under the binders of `function`. They take the domains of `type`, as far as it goes.
Term rebind(Budget& budget, Term function, Term type, Subterm body) {
  if (body.binders == 0) return body.term;
  bool has_domain = type->is(TermKind::Prod);
  Term inside = rebind(budget, function->body(), has_domain ? type->body() : type,
                       {body.term, body.binders - 1});
  return make_lambda(budget, function->name, (has_domain ? type : function)->domain(), inside);
}

/// `forall indices, I parameters indices -> sort`, from the `arity` that is left of I's type.
Term with_subject(Budget& budget, Term arity, Term family) {
  if (!arity->is(TermKind::Prod)) return make_prod(budget, {}, family, arity);
  Term applied = make_app(budget, lift(budget, family, 1), {make_rel(budget, 0)});
  return make_prod(budget, {}, arity->domain(), with_subject(budget, arity->body(), applied));
}

/// The parameters, which the type of the motive's last binder shows. None if it hides them.
Span<Term> written_parameters(Term match) {
  const Inductive& inductive = *match->global->inductive;
  Term last = body_under(match->motive(), inductive.indices).term;
  bool is_plain = last->is(TermKind::Lambda) && is_app_of(last->domain(), match->global,
                                                          inductive.parameters + inductive.indices);
  return is_plain ? last->domain()->args().first(inductive.parameters) : Span<Term>();
}

}  // namespace

std::span<Subterm> case_subterms(Budget& budget, Term match) {
  const Inductive& inductive = *match->global->inductive;
  Span<Term> parameters = written_parameters(match);
  std::span<Subterm> parts = budget.arena().array<Subterm>(parameters.size() + match->kid_count);
  auto next = parts.begin();
  *next++ = {match->subject(), 0};
  for (Term parameter : parameters) *next++ = {lower(budget, parameter, inductive.indices), 0};
  *next++ = body_under(match->motive(), inductive.indices + 1);
  for (std::size_t i = 0; i < match->branches().size(); ++i) {
    *next++ = body_under(match->branches()[i], inductive.constructors[i]->fields);
  }
  return parts;
}

Term with_case_subterms(Budget& budget, Term match, Span<Subterm> parts) {
  const Global& family = *match->global;
  std::span<Term> parameters = budget.arena().array<Term>(parts.size() - match->kid_count);
  std::transform(parts.begin() + 1, parts.begin() + 1 + parameters.size(), parameters.begin(),
                 [](const Subterm& part) { return part.term; });
  Span<Subterm> bodies = parts.subspan(1 + parameters.size());
  // Without parameters, the types of the binders stay.
  bool retypes = !parameters.empty();
  Term unchanged = make_hole();

  Term motive_type = retypes
                         ? with_subject(budget, after_parameters(budget, family.type, parameters),
                                        make_app(budget, family.term, parameters))
                         : unchanged;
  std::span<Term> branches = budget.arena().copy(match->branches());
  for (std::size_t i = 0; i < branches.size(); ++i) {
    Term type = family.inductive->constructors[i]->type;
    branches[i] =
        rebind(budget, branches[i],
               retypes ? after_parameters(budget, type, parameters) : unchanged, bodies[i + 1]);
  }
  return make_case(budget, &family, rebind(budget, match->motive(), motive_type, bodies[0]),
                   parts[0].term, branches);
}

}  // namespace ltac

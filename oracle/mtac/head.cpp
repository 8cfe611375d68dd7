#include "oracle/mtac/head.h"

#include "oracle/mtac/library.h"

namespace ltac::mtac {
namespace {

/// The constructors of `Reduction`.
enum class Reducer : std::uint8_t { None, Simpl, Head, Normal, Compute };

Term take_branch(Workspace& space, Term match) {
  Term subject = head_normal(space, match->subject());
  return constructor_of(subject) == nullptr ? nullptr : select_branch(space, match, subject);
}

Term unroll(Workspace& space, Term fix, Span<Term> args) {
  if (fix->decreasing >= args.size()) return nullptr;
  Term subject = head_normal(space, args[fix->decreasing]);
  if (constructor_of(subject) == nullptr) return nullptr;
  std::span<Term> exposed = space.arena().copy(args);
  exposed[fix->decreasing] = subject;
  return beta_apply(space, instantiate(space, fix->body(), fix), exposed);
}

std::optional<Reducer> reducer_of(Workspace& space, Term value) {
  const Library& mtac = library();
  if (is_app_of(value, mtac.rsimpl, 2)) return Reducer::Simpl;
  if (is_app_of(value, mtac.rhnf, 2)) return Reducer::Head;
  if (is_app_of(value, mtac.rcbv, 2)) return Reducer::Normal;
  if (!is_app_of(value, mtac.reduce, 3)) return std::nullopt;
  const Global* named = constructor_of(head_normal(space, value->args()[0]));
  return named == nullptr ? std::nullopt : std::optional(static_cast<Reducer>(named->index));
}

}  // namespace

Term head_step(Workspace& space, Term term, Rules rules) {
  Term head = term->head();
  Span<Term> args = term->args();
  Term reduct = nullptr;
  switch (head->kind) {
    case TermKind::Evar:
      if (Term value = head->evar->value) reduct = instantiate(space, value, head->kids());
      break;
    case TermKind::Global:
      if ((rules & kDelta) != 0) reduct = head->global->body;
      break;
    case TermKind::Let:
      if ((rules & kZeta) != 0) reduct = instantiate(space, head->body(), head->let_value());
      break;
    case TermKind::Case:
      if ((rules & kIota) != 0) reduct = take_branch(space, head);
      break;
    case TermKind::Lambda:
      return (rules & kBeta) != 0 && !args.empty() ? beta_apply(space, head, args) : nullptr;
    case TermKind::Fix: return (rules & kIota) != 0 ? unroll(space, head, args) : nullptr;
    default: break;
  }
  return reduct == nullptr ? nullptr : make_app(space, reduct, args);
}

Term head_normal(Workspace& space, Term term, Rules rules) {
  Budget::Deeper deeper(space);
  while (space.spend()) {
    Term next = head_step(space, term, rules);
    if (next == nullptr) break;
    term = next;
  }
  return term;
}

Term settle(Budget& budget, Term term) {
  if (!term->has_evars) return term;
  Budget::Deeper deeper(budget);
  if (term->is(TermKind::Evar) && term->evar->value != nullptr && budget.spend()) {
    return settle(budget, instantiate(budget, term->evar->value, term->kids()));
  }
  return map_kids(budget, term, [&](Term kid, std::uint32_t) { return settle(budget, kid); });
}

Term reducing_let(Workspace& space, Term term) {
  Term let = term->head();
  if (!let->is(TermKind::Let)) return nullptr;
  std::optional<Reducer> reducer = reducer_of(space, let->let_value());
  if (!reducer) return nullptr;
  Term value = settle(space, let->let_value()->args().back());
  if (reducer == Reducer::Simpl) value = simpl(space, value);
  if (reducer == Reducer::Head) value = head_normal(space, value);
  if (reducer >= Reducer::Normal) value = normalize(space, value);
  return make_app(space, instantiate(space, let->body(), value), term->args());
}

}  // namespace ltac::mtac

#include "oracle/mtac/head.h"

#include "oracle/mtac/library.h"

namespace ltac::mtac {
namespace {

/// The constructors of `Reduction`.
enum class Reducer : std::uint8_t { None, Simpl, Head, Strong };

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

/// The rules that a list of `RedFlags` allows; nothing if it is not spelt out.
std::optional<Rules> rules_of(Workspace& space, Term flags) {
  constexpr Rules kByFlag[] = {kBeta, kIota, kIota, kZeta, kDelta};
  Rules rules = 0;
  int halves_of_iota = 0;
  for (flags = normalize(space, flags); is_app_of(flags, builtins(space).cons, 3);
       flags = flags->args()[2]) {
    const Global* flag = constructor_of(flags->args()[1]);
    if (flag == nullptr) return std::nullopt;
    rules |= kByFlag[flag->index];
    if (kByFlag[flag->index] == kIota) halves_of_iota |= static_cast<int>(flag->index);
  }
  if (halves_of_iota == 1 || halves_of_iota == 2) {
    space.unsupported("RedMatch without RedFix, or the reverse, is not modelled");
  }
  return constructor_of(flags) == nullptr ? std::nullopt : std::optional(rules);
}

/// The reduct that `value` asks for; null if it asks for none.
Term requested_reduct(Workspace& space, Term value) {
  const Library& mtac = library();
  auto subject = [&] { return settle(space, value->args().back()); };
  if (is_app_of(value, mtac.rsimpl, 2)) return simpl(space, subject());
  if (is_app_of(value, mtac.rhnf, 2)) return head_form(space, subject(), kAllRules);
  if (is_app_of(value, mtac.rcbv, 2)) return normalize(space, subject());
  if (!is_app_of(value, mtac.reduce, 3)) return nullptr;
  Term reduction = head_normal(space, value->args()[0]);
  if (constructor_of(reduction) == nullptr) return nullptr;
  auto reducer = static_cast<Reducer>(constructor_of(reduction)->index);
  if (reducer == Reducer::None) return subject();
  if (reducer == Reducer::Simpl) return simpl(space, subject());
  std::optional<Rules> rules = rules_of(space, reduction->args()[0]);
  if (!rules) return nullptr;
  return reducer == Reducer::Head ? head_form(space, subject(), *rules)
                                  : normalize(space, subject(), *rules);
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

Term head_form(Workspace& space, Term term, Rules rules) {
  Budget::Deeper deeper(space);
  term = head_normal(space, term, rules);
  Term subject = space.halted() ? nullptr : awaited(term);
  return subject == nullptr ? term : with_awaited(space, term, head_form(space, subject, rules));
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
  Term value = requested_reduct(space, let->let_value());
  if (value == nullptr) return nullptr;
  return make_app(space, instantiate(space, let->body(), value), term->args());
}

}  // namespace ltac::mtac

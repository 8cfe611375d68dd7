// Weak head and full normal forms.
#include "oracle/logic/kernel/reduction.h"

#include <algorithm>

namespace ltac {
namespace {

class Reducer {
 public:
  Reducer(Workspace& space, Rules rules, Span<const Global*> listed)
      : space_(space), rules_(rules), listed_(listed) {}

  Term weak(Term term) {
    Budget::Deeper deeper(space_);
    while (Term next = step(term)) {
      if (!space_.spend()) break;
      term = next;
    }
    return term;
  }

  Term strong(Term term) {
    if (term->inert) return term;
    Budget::Deeper deeper(space_);
    return map_kids(space_, weak(term), [&](Term kid, std::uint32_t) { return strong(kid); });
  }

 private:
  bool has(Rules rule) const { return (rules_ & rule) != 0; }

  bool unfolds(const Global* global) const {
    if (!has(kDelta) || global->kind != GlobalKind::Defined) return false;
    return listed_.empty() || (std::find(listed_.begin(), listed_.end(), global) !=
                               listed_.end()) != has(kExceptListed);
  }

  Term by_value(Term term) {
    bool is_closed = term->loose == 0 && term->vars == 0;
    return has(kByValue) && is_closed && term->is(TermKind::App) ? strong(term) : term;
  }

  Term apply(Term function, Span<Term> args) {
    if (!has(kBeta)) return make_app(space_, function, args);
    if (has(kByValue) && function->is(TermKind::Lambda)) {
      std::span<Term> values = space_.arena().copy(args);
      for (Term& value : values) value = by_value(value);
      args = values;
    }
    return beta_apply(space_, function, args);
  }

  /// As in Coq, a `match` or a `fix` that is stuck keeps the work done on its subject. Conversion
  /// has no use for that.
  Term stuck(Term term, Term value) {
    return has(kDelta) || value == awaited(term) ? nullptr : with_awaited(space_, term, value);
  }

  /// Contracts the redex at the head; null if there is none.
  Term step(Term term) {
    Term head = term->head();
    Span<Term> args = term->args();
    if (space_.halted()) return nullptr;
    switch (head->kind) {
      case TermKind::Evar:
        if (head->evar->value == nullptr) return nullptr;
        return beta_apply(space_, instantiate(space_, head->evar->value, head->kids()), args);
      case TermKind::Global:
        return unfolds(head->global) ? apply(head->global->body, args) : nullptr;
      case TermKind::Lambda: return has(kBeta) && !args.empty() ? apply(head, args) : nullptr;
      case TermKind::Let:
        if (!has(kZeta)) return nullptr;
        return apply(instantiate(space_, head->body(), by_value(head->let_value())), args);
      case TermKind::Case: {
        if (!has(kIota)) return nullptr;
        Term value = weak(head->subject());
        if (constructor_of(value) == nullptr) return stuck(term, value);
        return apply(select_branch(space_, head, value), args);
      }
      case TermKind::Fix: {
        if (!has(kIota) || args.size() <= head->decreasing) return nullptr;
        Term value = weak(args[head->decreasing]);
        if (constructor_of(value) == nullptr) return stuck(term, value);
        std::span<Term> reduced = space_.arena().copy(args);
        reduced[head->decreasing] = value;
        return apply(instantiate(space_, head->body(), head), reduced);
      }
      default: return nullptr;
    }
  }

  Workspace& space_;
  Rules rules_;
  Span<const Global*> listed_;
};

}  // namespace

Term whnf(Workspace& space, Term term, Rules rules) {
  return term->head()->inert ? term : Reducer(space, rules, {}).weak(term);
}

Term awaited(Term term) {
  Term head = term->head();
  if (head->is(TermKind::Case)) return head->subject();
  bool is_applied_fix = head->is(TermKind::Fix) && head->decreasing < term->args().size();
  return is_applied_fix ? term->args()[head->decreasing] : nullptr;
}

Term with_awaited(Workspace& space, Term term, Term value) {
  Term head = term->head();
  bool is_case = head->is(TermKind::Case);
  std::span<Term> kids = space.arena().copy(is_case ? head->kids() : term->args());
  kids[is_case ? 1 : head->decreasing] = value;
  return is_case ? make_app(space, with_kids(space, head, kids), term->args())
                 : make_app(space, head, kids);
}

Term contract_head(Workspace& space, Term term, bool may_unfold) {
  Budget::Deeper deeper(space);
  while (space.spend()) {
    term = whnf(space, term, kBeta | kIota);
    Term subject = awaited(term);
    if (subject == nullptr) break;
    Term value = contract_head(space, subject, may_unfold);
    if (awaited(value) == nullptr) {
      Term reduced = whnf(space, value, may_unfold ? kAllRules : kNoDelta);
      if (constructor_of(reduced) != nullptr) value = reduced;
    }
    if (value != subject) term = with_awaited(space, term, value);
    if (constructor_of(value) == nullptr) break;
  }
  return term;
}

bool convertible_without_unfolding(Workspace& space, Term a, Term b) {
  Budget::Deeper deeper(space);
  if (same_term(a, b)) return true;
  if ((a->inert && b->inert) || !space.spend()) return false;
  a = whnf(space, a, kNoDelta);
  b = whnf(space, b, kNoDelta);
  if (a->kind != b->kind || a->kid_count == 0 || a->is(TermKind::Evar)) return same_term(a, b);
  return (!a->is(TermKind::Case) || a->global == b->global) &&
         std::equal(a->kids().begin(), a->kids().end(), b->kids().begin(), b->kids().end(),
                    [&](Term x, Term y) { return convertible_without_unfolding(space, x, y); });
}

Term unfold_head(Workspace& space, Term term) {
  const Global* head = head_global(term);
  if (head == nullptr || head->kind != GlobalKind::Defined) return nullptr;
  return beta_apply(space, head->body, term->args());
}

Term select_branch(Workspace& space, Term match, Term value) {
  const Global& constructor = *constructor_of(value);
  Span<Term> args = value->args();
  // Only a halted run has ill-typed terms, but those must not be read out of bounds.
  if (constructor.index >= match->branches().size() || args.size() < constructor.fields) {
    return value;
  }
  return beta_apply(space, match->branches()[constructor.index], args.last(constructor.fields));
}

Term normalize(Workspace& space, Term term, Rules rules, Span<const Global*> listed) {
  return Reducer(space, rules, listed).strong(term);
}

}  // namespace ltac

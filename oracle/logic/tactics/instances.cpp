#include "oracle/logic/tactics/instances.h"

#include <algorithm>
#include <string>
#include <vector>

#include "oracle/logic/tactics/context.h"

namespace ltac::tactics {
namespace {

bool is_flexible(Term term) {
  return term->head()->is(TermKind::Evar) && term->head()->evar->value == nullptr;
}

/// The application without its last `dropped` arguments.
Term prefix(Workspace& space, Term term, std::size_t dropped) {
  return make_app(space, term->head(), term->args().first(term->args().size() - dropped));
}

class Comparison {
 public:
  Comparison(Unifier& unifier, Tolerance tolerance)
      : unifier_(unifier), space_(unifier.space()), tolerance_(tolerance) {}

  bool meet(Context context, Term a, Term b) {
    Budget::Deeper deeper(space_);
    if (!space_.spend()) return false;
    // A function that was found earlier is not applied: it is found again, and must be the same.
    if (a->is(TermKind::App) && a->head()->is(TermKind::Evar) && !is_flexible(a) && a->loose == 0 &&
        b->is(TermKind::App)) {
      return meet_in_parts(context, a, b);
    }
    if (a->head()->is(TermKind::Evar)) a = resolve(space_, a);
    if (b->head()->is(TermKind::Evar)) b = resolve(space_, b);
    if (same_term(a, b)) return true;
    if (!a->has_evars && !b->has_evars) return closed_meet(a, b);
    if (is_pattern(a) || is_pattern(b)) return unifier_.unify(context, a, b);
    Unifier::Mark mark = unifier_.mark();
    if (meet_in_parts(context, a, b)) return true;
    unifier_.undo(mark);
    if (meet_reduced(context, resolve(space_, a), resolve(space_, b))) return true;
    unifier_.undo(mark);
    return false;
  }

 private:
  bool closed_meet(Term a, Term b) {
    return same_term(a, b) || (tolerance_ != Tolerance::None && convertible(space_, a, b));
  }

  /// A variable, alone or applied to distinct bound variables.
  static bool is_pattern(Term term) {
    Span<Term> args = term->args();
    return is_flexible(term) && std::all_of(args.begin(), args.end(), [&](Term arg) {
             return arg->is(TermKind::Rel) &&
                    std::count_if(args.begin(), args.end(),
                                  [&](Term other) { return same_term(arg, other); }) == 1;
           });
  }

  bool meet_all(Context context, Span<Term> as, Span<Term> bs) {
    return std::equal(as.begin(), as.end(), bs.begin(), bs.end(),
                      [&](Term a, Term b) { return meet(context, a, b); });
  }

  bool meet_in_parts(Context context, Term a, Term b) {
    if (a->is(TermKind::Lambda) != b->is(TermKind::Lambda)) return meet_expanded(context, a, b);
    if (a->kind != b->kind) return false;
    switch (a->kind) {
      case TermKind::App: {
        std::size_t shared = std::min(a->args().size(), b->args().size());
        return meet(context, prefix(space_, a, shared), prefix(space_, b, shared)) &&
               meet_all(context, a->args().last(shared), b->args().last(shared));
      }
      case TermKind::Prod:
      case TermKind::Lambda:
        return meet(context, a->domain(), b->domain()) &&
               meet(context.under(space_.arena(), b->name, b->domain()), a->body(), b->body());
      case TermKind::Case: return a->global == b->global && meet_all(context, a->kids(), b->kids());
      default: return false;
    }
  }

  /// Eta: one of the two is a function.
  bool meet_expanded(Context context, Term a, Term b) {
    Term function = a->is(TermKind::Lambda) ? a : b;
    auto body_of = [&](Term term) {
      return term == function ? term->body()
                              : make_app(space_, lift(space_, term, 1), {make_rel(space_, 0)});
    };
    return meet(context.under(space_.arena(), function->name, function->domain()), body_of(a),
                body_of(b));
  }

  bool meet_reduced(Context context, Term a, Term b) {
    if (!a->has_evars && !b->has_evars) return closed_meet(a, b);
    if (tolerance_ != Tolerance::Full) return false;
    if (Term next = contracted(a); !same_term(next, a)) return meet(context, next, b);
    if (Term next = contracted(b); !same_term(next, b)) return meet(context, a, next);
    if (Term next = unfolded(b)) return meet(context, a, next);
    if (Term next = unfolded(a)) return meet(context, next, b);
    return false;
  }

  /// Unfolds constants only where that lets a `match` or a `fix` at the head go on.
  Term contracted(Term term) {
    term = whnf(space_, term, kBeta | kIota | kZeta);
    while (space_.spend()) {
      Term head = term->head();
      Term* blocker = nullptr;
      std::span<Term> kids;
      if (head->is(TermKind::Case)) {
        kids = space_.arena().copy(head->kids());
        blocker = &kids[1];
      } else if (head->is(TermKind::Fix) && head->decreasing < term->args().size()) {
        kids = space_.arena().copy(term->args());
        blocker = &kids[head->decreasing];
      }
      if (blocker == nullptr) break;
      *blocker = whnf(space_, *blocker);
      if (constructor_of(*blocker) == nullptr) break;
      term = head->is(TermKind::Case)
                 ? make_app(space_, with_kids(space_, head, kids), term->args())
                 : make_app(space_, head, kids);
      term = whnf(space_, term, kBeta | kIota | kZeta);
    }
    return term;
  }

  Term unfolded(Term term) {
    Term next = unfold_head(space_, term);
    return next == nullptr ? nullptr : whnf(space_, next, kBeta | kIota | kZeta);
  }

  Unifier& unifier_;
  Workspace& space_;
  Tolerance tolerance_;
};

class Search {
 public:
  Search(Unifier& unifier, Hypotheses hyps, Term pattern, Tolerance tolerance)
      : space_(unifier.space()),
        hyps_(hyps),
        pattern_(pattern),
        comparison_(unifier, pattern->has_evars ? tolerance : Tolerance::None) {}

  Term find(Term term) {
    if (!space_.spend()) return nullptr;
    if (is_instance(term)) return term;
    Span<Term> kids = term->kids();
    if (term->is(TermKind::App)) {
      for (std::size_t dropped = 1; dropped < term->args().size(); ++dropped) {
        Term part = prefix(space_, term, dropped);
        if (is_instance(part)) return part;
      }
    } else if (term->is(TermKind::Case) || term->is(TermKind::Let)) {
      kids = kids.subspan(1);
    }
    for (Term kid : kids) {
      if (Term found = find(kid)) return found;
    }
    return nullptr;
  }

 private:
  bool is_instance(Term term) {
    return term->loose == 0 && comparison_.meet(hyps_, pattern_, term);
  }

  Workspace& space_;
  Hypotheses hyps_;
  Term pattern_;
  Comparison comparison_;
};

/// Solves `?P a b = wanted` by abstracting `parts`, which stand for a and b.
bool fits_by_abstraction(Unifier& unifier, Hypotheses hyps, Term given, Term wanted,
                         Span<Term> parts) {
  Workspace& space = unifier.space();
  Term type = resolve(space, given->head()->evar->type);
  Term function = type->has_evars ? nullptr : abstract_over(space, hyps, type, wanted, parts);
  return function != nullptr && unifier.unify(hyps, given->head(), function);
}

/// `given` is a variable applied to arguments.
bool fits_at_second_order(Unifier& unifier, Hypotheses hyps, Term given, Term wanted) {
  Workspace& space = unifier.space();
  auto at_first_order = [&] {
    return Comparison(unifier, Tolerance::Full).meet(hyps, given, wanted);
  };
  if (wanted->head()->is(TermKind::Lambda) && given->args().back()->is(TermKind::Evar) &&
      !Comparison(unifier, Tolerance::None).meet(hyps, given, wanted)) {
    space.unsupported("second-order unification with a redex is not modelled");
  }
  bool is_parallel = given->args().size() == wanted->args().size();
  if (is_parallel && at_first_order()) return true;
  Unifier::Mark mark = unifier.mark();
  std::span<Term> parts = space.arena().copy(given->args());
  bool is_determined = true;
  for (std::size_t i = parts.size(); i-- > 0 && is_determined;) {
    parts[i] = resolve(space, parts[i]);
    is_determined = !parts[i]->is(TermKind::Evar);
    if (is_determined)
      parts[i] = find_instance(unifier, hyps, parts[i], wanted, Tolerance::ClosedParts);
    if (parts[i] == nullptr) {
      unifier.undo(mark);
      return false;
    }
  }
  if (is_determined && fits_by_abstraction(unifier, hyps, given, wanted, parts)) return true;
  unifier.undo(mark);
  // At last the function may ignore the arguments that do not occur.
  return (!is_parallel && at_first_order()) ||
         fits_by_abstraction(unifier, hyps, given, wanted, given->args());
}

}  // namespace

bool fits(Unifier& unifier, Hypotheses hyps, Term given, Term wanted, bool may_abstract) {
  Workspace& space = unifier.space();
  given = resolve(space, given);
  wanted = resolve(space, wanted);
  if (!given->has_evars && !wanted->has_evars) return is_subtype(space, given, wanted);
  if (may_abstract && is_flexible(given) && !given->args().empty() && !wanted->has_evars) {
    return fits_at_second_order(unifier, hyps, given, wanted);
  }
  return Comparison(unifier, Tolerance::Full).meet(hyps, given, wanted);
}

Term find_instance(Unifier& unifier, Hypotheses hyps, Term pattern, Term term,
                   Tolerance tolerance) {
  return Search(unifier, hyps, pattern, tolerance).find(term);
}

Term abstract_over(Workspace& space, Hypotheses hyps, Term type, Term term, Span<Term> parts) {
  // Later parts may contain earlier ones, so they go first, each behind a name that no one can
  // write.
  std::vector<Name> stand_ins(parts.size());
  for (std::size_t i = parts.size(); i-- > 0;) {
    stand_ins[i] = Name("%" + std::to_string(i));
    term = replace_term(space, term, parts[i], make_var(space, stand_ins[i]));
  }
  Term function = abstract(space, term, stand_ins);
  bool is_constant = function->loose == 0;
  std::vector<Term> binders;
  for (; binders.size() < parts.size(); type = type->body()) {
    type = whnf(space, type);
    if (!type->is(TermKind::Prod)) return nullptr;
    binders.push_back(type);
  }
  for (auto binder = binders.rbegin(); binder != binders.rend(); ++binder) {
    function = make_lambda(space, (*binder)->name, (*binder)->domain(), function);
  }
  return is_constant || check_term(space, hyps, function) != nullptr ? function : nullptr;
}

}  // namespace ltac::tactics

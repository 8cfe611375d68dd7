#include "oracle/mtac/unify.h"

#include <algorithm>

#include "oracle/mtac/head.h"
#include "oracle/mtac/solve.h"

namespace ltac::mtac {
namespace {

constexpr Rules kBetaIota = kBeta | kIota;

bool is_flexible(Term term) { return term->head()->is(TermKind::Evar); }

bool is_foldable(Term term) {
  const Global* head = head_global(term);
  return head != nullptr && head->body != nullptr;
}

/// An equation. With `subtype`, the sorts of `left` may be smaller than those of `right`.
struct Equation {
  Context context;
  Term left;
  Term right;
  bool subtype = false;

  Equation between(Term a, Term b) const { return {context, a, b, subtype}; }
  /// With `term` for the side that `on_left` names.
  Equation with(bool on_left, Term term) const {
    return on_left ? between(term, right) : between(left, term);
  }
};

class Solver {
 public:
  Solver(Run& run, Strategy strategy) : run_(run), strategy_(strategy) {}

  bool solve(Equation equation) {
    Budget::Deeper deeper(run_);
    if (!run_.spend()) return false;
    equation.left = expose(equation.left);
    equation.right = expose(equation.right);
    if (same_term(equation.left, equation.right)) return true;
    if (symmetric() && !equation.left->has_evars && !equation.right->has_evars) {
      return (equation.subtype ? is_subtype : convertible)(run_, equation.left, equation.right);
    }
    if (is_flexible(equation.left) || is_flexible(equation.right)) return flexible(equation);
    return attempt([&] { return same_shape(equation); }) ||
           attempt([&] { return reduce(equation); });
  }

 private:
  bool symmetric() const { return strategy_ == Strategy::Unify; }
  bool may_reduce(bool on_left) const {
    return symmetric() || (!on_left && strategy_ == Strategy::Match);
  }

  template <class Step>
  bool attempt(Step step) {
    Unifier::Mark mark = run_.unifier().mark();
    if (step()) return true;
    run_.unifier().undo(mark);
    return false;
  }

  Term expose(Term term) { return is_flexible(term) ? head_normal(run_, term, 0) : term; }

  bool pairwise(Context context, Span<Term> left, Span<Term> right) {
    return std::equal(left.begin(), left.end(), right.begin(), right.end(), [&](Term a, Term b) {
      return solve({context, a, b});
    });
  }

  /// First-order approximation: equal heads, and the arguments one by one.
  bool same_shape(const Equation& equation) {
    Term a = equation.left;
    Term b = equation.right;
    return a->args().size() == b->args().size() &&
           same_head(equation.between(a->head(), b->head())) &&
           pairwise(equation.context, a->args(), b->args());
  }

  bool same_head(const Equation& equation) {
    Term a = equation.left;
    Term b = equation.right;
    if (same_term(a, b)) return true;
    if (a->kind != b->kind) return false;
    if (a->is(TermKind::Sort)) return equation.subtype && a->sort <= b->sort;
    if (a->is(TermKind::Case)) {
      return a->global == b->global && pairwise(equation.context, a->kids(), b->kids());
    }
    if (!a->is_binder() || a->decreasing != b->decreasing) return false;
    std::size_t outside = a->kids().size() - 1;
    if (!pairwise(equation.context, a->kids().first(outside), b->kids().first(outside)))
      return false;
    Equation bodies{equation.context.under(run_.arena(), a->name, a->domain()), a->body(),
                    b->body(), equation.subtype && a->is(TermKind::Prod)};
    if (solve(bodies)) return true;
    // The subject may also use the value of its `let`.
    return a->is(TermKind::Let) && strategy_ == Strategy::Match &&
           solve(bodies.with(false, lift(run_, head_step(run_, b), 1)));
  }

  /// Unfolds the constant at the head, and contracts what that brings to light.
  Term unfolded(Term term) {
    return head_normal(run_, is_foldable(term) ? head_step(run_, term) : term, kBetaIota);
  }

  /// Whether unfolding would only show a `match` or a `fix` that cannot go on.
  bool is_stuck(Term term) {
    Term head = head_normal(run_, unfolded(term), kBetaIota | kZeta)->head();
    return head->is(TermKind::Case) || head->is(TermKind::Fix) || head->is(TermKind::Rel);
  }

  /// A step that unfolds no constant at the head, or null.
  Term contracted(Term term) {
    if (Term reduct = head_step(run_, term, kBeta | kZeta)) return reduct;
    Term reduct = head_step(run_, term, kIota);
    return reduct == nullptr ? nullptr : head_normal(run_, reduct, kBetaIota);
  }

  bool reduce(const Equation& equation) {
    for (bool on_left : {false, true}) {
      if (!may_reduce(on_left)) continue;
      if (Term reduct = contracted(on_left ? equation.left : equation.right)) {
        return solve(equation.with(on_left, reduct));
      }
    }
    bool left_unfolds = may_reduce(true) && is_foldable(equation.left);
    bool right_unfolds = may_reduce(false) && is_foldable(equation.right);
    if (right_unfolds && !(left_unfolds && is_stuck(equation.right))) {
      return solve(equation.with(false, unfolded(equation.right)));
    }
    if (left_unfolds) return solve(equation.with(true, unfolded(equation.left)));
    return symmetric() && (expand(equation, true) || expand(equation, false));
  }

  /// Eta: the side that `on_left` names is a function, and the other is applied to its variable.
  bool expand(const Equation& equation, bool on_left) {
    Term function = on_left ? equation.left : equation.right;
    Term other = on_left ? equation.right : equation.left;
    if (!function->is(TermKind::Lambda) || other->is(TermKind::Lambda)) return false;
    Term own_type = type_of(run_, equation.context, function);
    Term other_type = type_of(run_, equation.context, other);
    if (own_type == nullptr || other_type == nullptr) return false;
    Term applied = make_app(run_, lift(run_, other, 1), {make_rel(run_, 0)});
    Equation inside{equation.context.under(run_.arena(), function->name, function->domain()),
                    function->body(), function->body()};
    return attempt([&] {
      return unify(run_, equation.context, other_type, own_type) &&
             solve(inside.with(!on_left, applied));
    });
  }

  bool flexible(const Equation& equation) {
    Term a = equation.left->head();
    Term b = equation.right->head();
    if (!is_flexible(b)) return solve_for(equation, true);
    if (!is_flexible(a)) return solve_for(equation, false);
    if (a->evar == b->evar) {
      return attempt([&] {
        return intersect(run_, a, b) &&
               pairwise(equation.context, equation.left->args(), equation.right->args());
      });
    }
    // The variable that sees more goes first, as the other can then stand in its solution.
    bool left_first = a->kids().size() > b->kids().size();
    return solve_for(equation, left_first) || solve_for(equation, !left_first);
  }

  /// Solves the variable at the head of the side that `on_left` names.
  bool solve_for(const Equation& equation, bool on_left) {
    if (!on_left && !symmetric()) return false;
    Term flex = on_left ? equation.left : equation.right;
    Term other = on_left ? equation.right : equation.left;
    auto by_reduction = [&] {
      if (!may_reduce(!on_left)) return false;
      Term reduct = unfolded(other);
      return !same_term(reduct, other) && solve(equation.with(!on_left, reduct));
    };
    return attempt([&] { return solve_pattern(run_, equation.context, flex, other); }) ||
           attempt([&] { return split_arguments(equation, flex, other); }) ||
           attempt([&] { return make_pattern(run_, flex) && solve(equation); }) ||
           attempt(by_reduction) ||
           (flex->args().empty() && symmetric() && expand(equation, !on_left));
  }

  /// First-order approximation for `?f a ≈ g b c`: `?f ≈ g b` and `a ≈ c`.
  bool split_arguments(const Equation& equation, Term flex, Term other) {
    std::size_t count = flex->args().size();
    if (count == 0 || other->args().size() < count) return false;
    auto front = [&](Term term) {
      return make_app(run_, term->head(), term->args().first(term->args().size() - count));
    };
    return solve({equation.context, front(equation.left), front(equation.right)}) &&
           pairwise(equation.context, equation.left->args().last(count),
                    equation.right->args().last(count));
  }

  Run& run_;
  Strategy strategy_;
};

}  // namespace

bool unify(Run& run, Context context, Term pattern, Term subject, Strategy strategy) {
  return Solver(run, strategy).solve({context, pattern, subject});
}

bool unify_types(Run& run, Context context, Term type, Term expected) {
  return Solver(run, Strategy::Unify).solve({context, type, expected, true});
}

Strategy strategy_of(Run& run, Term unification) {
  const Global* named = constructor_of(head_normal(run, unification));
  return named == nullptr ? Strategy::Unify : static_cast<Strategy>(named->index);
}

}  // namespace ltac::mtac

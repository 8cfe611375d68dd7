// Unification, and conversion as its case with no variable to solve.
#include "oracle/logic/kernel/unification.h"

#include <algorithm>
#include <limits>

#include "oracle/logic/kernel/reduction.h"
#include "oracle/logic/kernel/weakness.h"

namespace ltac {

struct Unifier::Assignment {
  Evar* evar;
  const Assignment* before;
};

namespace {

bool is_variable(Term term) { return term->is(TermKind::Rel) || term->is(TermKind::Var); }

/// `is_subtype` of terms that cannot reduce.
bool is_inert_subtype(Term a, Term b) {
  while (a->is(TermKind::Prod) && b->is(TermKind::Prod) && same_term(a->domain(), b->domain())) {
    a = a->body();
    b = b->body();
  }
  return a->is(TermKind::Sort) && b->is(TermKind::Sort) ? a->sort <= b->sort : same_term(a, b);
}

bool compare_rigidly(Workspace& space, Term a, Term b, bool subtype) {
  if (same_term(a, b)) return true;
  if (a->inert && b->inert) return subtype && is_inert_subtype(a, b);
  Unifier unifier(space);
  unifier.frozen_below = std::numeric_limits<std::uint32_t>::max();
  return subtype ? unifier.unify_subtype({}, a, b) : unifier.unify({}, a, b);
}

}  // namespace

/// Its methods may leave assignments behind when they fail; `attempt` undoes those.
class Unifier::Problem {
 public:
  explicit Problem(Unifier& unifier) : unifier_(unifier), space_(unifier.space_) {}

  template <class Try>
  bool attempt(const Try& body) {
    Mark mark = unifier_.mark();
    if (body()) return true;
    unifier_.undo(mark);
    return false;
  }

  bool equate(Context context, Term a, Term b, bool subtype = false) {
    Budget::Deeper deeper(space_);
    while (space_.spend()) {
      // A variable is given a term that is hardly reduced, so that is tried first.
      a = whnf(space_, a, 0);
      b = whnf(space_, b, 0);
      if (same_term(a, b)) return true;
      if (a->inert && b->inert) return subtype && is_inert_subtype(a, b);
      bool flexible = is_flexible(a) || is_flexible(b);
      if (flexible && equate_flexible(context, unblocked(a), unblocked(b))) return true;
      Term reduced_a = whnf(space_, a, kNoDelta);
      Term reduced_b = whnf(space_, b, kNoDelta);
      if (reduced_a != a || reduced_b != b) {
        a = reduced_a;
        b = reduced_b;
        continue;
      }
      if (attempt([&] { return equate_rigid(context, a, b, subtype); })) return true;
      if (!unfold_one(a, b)) return false;
    }
    return false;
  }

  bool define(Context context, Term variable, Term value) {
    return same_term(variable, resolve(space_, value)) || solve(context, variable, value);
  }

 private:
  /// Turns a term into one under the context of a variable, where `sources` are what the
  /// variables of that context stand for.
  struct Inversion {
    Evar* evar;
    Span<Term> sources;
    bool checks_vars;
  };

  bool is_flexible(Term term) const {
    return term->head()->is(TermKind::Evar) && term->head()->evar->id >= unifier_.frozen_below;
  }

  Term unblocked(Term term) {
    bool eliminates = term->head()->is(TermKind::Case) || term->head()->is(TermKind::Fix);
    return eliminates ? contract_head(space_, term) : term;
  }

  /// Unfolds the side whose constant is the later one, as that may lead to the other.
  bool unfold_one(Term& a, Term& b) {
    auto rank = [](Term term) -> std::uint32_t {
      const Global* head = head_global(term);
      return head != nullptr && head->kind == GlobalKind::Defined ? head->serial : 0;
    };
    std::uint32_t rank_a = rank(a);
    std::uint32_t rank_b = rank(b);
    bool unstuck = false;
    for (Term* side : {&a, &b}) {
      Term reduced = rank(*side) == 0 ? whnf(space_, *side) : *side;
      unstuck |= std::exchange(*side, reduced) != reduced;
    }
    if (unstuck || (rank_a == 0 && rank_b == 0)) return unstuck;
    if (rank_a >= rank_b) a = unfold_head(space_, a);
    if (rank_b >= rank_a) b = unfold_head(space_, b);
    return true;
  }

  bool equate_all(Context context, Span<Term> a, Span<Term> b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                      [&](Term x, Term y) { return equate(context, x, y); });
  }

  Context inside(Context context, Term binder) {
    return context.under(space_.arena(), binder->name, binder->domain());
  }

  bool equate_rigid(Context context, Term a, Term b, bool subtype) {
    if (a->is(TermKind::Lambda) != b->is(TermKind::Lambda)) {
      if (b->is(TermKind::Lambda)) std::swap(a, b);
      Term expanded = make_app(space_, lift(space_, b, 1), {make_rel(space_, 0)});
      return equate(inside(context, a), a->body(), expanded);
    }
    Term x = a->head();
    Term y = b->head();
    if (x->kind != y->kind || a->args().size() != b->args().size()) return false;
    bool same_heads = same_term(x, y);
    if (!same_heads && x->is_binder()) {
      same_heads =
          x->decreasing == y->decreasing && equate(context, x->domain(), y->domain()) &&
          equate(inside(context, x), x->body(), y->body(), subtype && x->is(TermKind::Prod));
    } else if (!same_heads &&
               (x->is(TermKind::Case) ? x->global == y->global
                                      : x->is(TermKind::Evar) && x->evar == y->evar)) {
      same_heads = equate_all(context, x->kids(), y->kids());
    }
    return same_heads && equate_all(context, a->args(), b->args());
  }

  bool equate_flexible(Context context, Term a, Term b) {
    if (!is_flexible(a) || (is_flexible(b) && b->head()->evar->id > a->head()->evar->id)) {
      std::swap(a, b);
    }
    bool both = is_flexible(b);
    if (both && a->head()->evar == b->head()->evar) return intersect(context, a, b);
    auto either = [&](auto method) {
      return attempt([&] { return (this->*method)(context, a, b); }) ||
             (both && attempt([&] { return (this->*method)(context, b, a); }));
    };
    // The family of an `abs_fun x e` must come out without `x`.
    if (space_.signature().has(Feature::Mtac) && either(&Problem::solve_on_variables)) return true;
    if (either(&Problem::solve_pattern)) return true;
    unifier_.has_guessed |= !a->args().empty() || (both && !b->args().empty());
    return either(&Problem::approximate) || either(&Problem::solve_on_variables);
  }

  /// One variable under two substitutions cannot depend on what they disagree on.
  bool intersect(Context context, Term a, Term b) {
    if (!a->is(TermKind::Evar) || !b->is(TermKind::Evar)) return false;
    if (attempt([&] { return equate_all(context, a->kids(), b->kids()); })) return true;
    std::span<Term> kept = space_.arena().array<Term>(a->kid_count);
    std::size_t count = 0;
    for (std::size_t i = 0; i < kept.size(); ++i) {
      if (same_term(a->kids()[i], b->kids()[i]))
        kept[count++] = make_rel(space_, kept.size() - 1 - i);
    }
    return prune(a->evar, kept.first(count)) != nullptr;
  }

  /// Solves `evar` by a new variable whose context has only the variables `kept` of its own.
  Evar* prune(Evar* evar, Span<Term> kept) {
    Term type = invert({evar, kept, false}, evar->type, 0);
    if (type == nullptr) return nullptr;
    auto* pruned = space_.arena().make<Evar>(
        type, nullptr, evar->hyps, static_cast<std::uint32_t>(kept.size()), unifier_.count_++);
    unifier_.assign(evar, make_evar(space_, pruned, kept));
    return pruned;
  }

  /// Whether the arguments of `flexible` are distinct variables; if `foreign`, also ones that it
  /// cannot mention otherwise.
  bool has_variable_args(Term flexible, bool foreign) {
    Term head = flexible->head();
    Span<Term> args = flexible->args();
    for (std::size_t i = 0; i < args.size(); ++i) {
      Term arg = whnf(space_, args[i], 0);
      auto is_same = [&](Term other) { return same_term(arg, other); };
      if (!is_variable(arg) || std::any_of(args.begin(), args.begin() + i, is_same)) return false;
      if (foreign && (std::any_of(head->kids().begin(), head->kids().end(), is_same) ||
                      (arg->is(TermKind::Var) && find_hypothesis(head->evar->hyps, arg->name)))) {
        return false;
      }
    }
    return true;
  }

  bool solve_pattern(Context context, Term flexible, Term term) {
    return has_variable_args(flexible, true) && solve(context, flexible, term);
  }

  bool solve_on_variables(Context context, Term flexible, Term term) {
    return has_variable_args(flexible, false) && !has_variable_args(flexible, true) &&
           solve(context, flexible, term);
  }

  /// `?f a = g b c` by `?f = g b` and `a = c`.
  bool approximate(Context context, Term flexible, Term term) {
    Span<Term> args = flexible->args();
    Span<Term> others = term->args();
    if (args.empty() || others.size() < args.size()) return false;
    Term front = make_app(space_, term->head(), others.first(others.size() - args.size()));
    return equate(context, flexible->head(), front) &&
           equate_all(context, args, others.last(args.size()));
  }

  bool solve(Context context, Term flexible, Term term) {
    Term head = flexible->head();
    Evar* evar = head->evar;
    Span<Term> args = flexible->args();
    std::span<Term> sources = space_.arena().array<Term>(evar->arity + args.size());
    std::copy(args.begin(), args.end(),
              std::copy(head->kids().begin(), head->kids().end(), sources.begin()));
    if (!space_.spend(sources.size())) return false;
    for (Term& source : sources) source = whnf(space_, source, 0);
    Inversion inversion{evar, sources, context.hyps != evar->hyps || flexible->vars != 0};
    term = whnf(space_, resolve(space_, term), kBeta | kIota);
    Term body = invert(inversion, term, 0);
    if (body == nullptr) body = invert(inversion, normalize(space_, term, kNoDelta), 0);
    if (body == nullptr) return false;
    Term expected = type_of(space_, context, flexible);
    Term found = type_of(space_, context, term);
    Term value = with_parameters(evar->type, args, body);
    if (expected == nullptr || found == nullptr || value == nullptr) return false;
    if (evar->is_premise && found == make_sort(Sort::Type)) doubt_universe(space_, term);
    unifier_.assign(evar, value);
    return equate(context, found, expected, true);
  }

  /// `body` under a Lambda for each of `args`, with the domains of `type`.
  Term with_parameters(Term type, Span<Term> args, Term body) {
    if (args.empty()) return body;
    type = whnf(space_, type);
    if (!type->is(TermKind::Prod)) return nullptr;
    body = with_parameters(type->body(), args.subspan(1), body);
    Name name = args[0]->is(TermKind::Var) ? args[0]->name
                : type->name.empty()       ? Name("x")
                                           : type->name;
    return body == nullptr ? nullptr : make_lambda(space_, name, type->domain(), body);
  }

  Term invert_variable(const Inversion& inversion, Term variable, std::uint32_t depth) {
    Span<Term> sources = inversion.sources;
    auto found = std::find_if(sources.rbegin(), sources.rend(), [&](Term source) {
      return variable->is(TermKind::Var)
                 ? same_term(source, variable)
                 : source->is(TermKind::Rel) && source->index + depth == variable->index;
    });
    if (found != sources.rend()) return make_rel(space_, depth + (found - sources.rbegin()));
    bool in_scope = variable->is(TermKind::Var) && inversion.evar != nullptr &&
                    find_hypothesis(inversion.evar->hyps, variable->name) != nullptr;
    return in_scope ? variable : nullptr;
  }

  /// Null if the term mentions the variable itself, or something out of its scope.
  Term invert(const Inversion& inversion, Term term, std::uint32_t depth) {
    if (term->loose <= depth && !term->has_evars && (term->vars == 0 || !inversion.checks_vars)) {
      return term;
    }
    if (is_variable(term)) return invert_variable(inversion, term, depth);
    if (term->is(TermKind::Evar)) return invert_evar(inversion, term, depth);
    bool failed = false;
    Term result = map_kids(space_, term, [&](Term kid, std::uint32_t binders) {
      Term inverted = failed ? nullptr : invert(inversion, kid, depth + binders);
      failed = inverted == nullptr;
      return failed ? kid : inverted;
    });
    return failed || space_.halted() ? nullptr : result;
  }

  /// Another variable is pruned of the part of its context that is out of scope.
  Term invert_evar(const Inversion& inversion, Term term, std::uint32_t depth) {
    Budget::Deeper deeper(space_);
    Evar* other = term->evar;
    if (other == inversion.evar || !space_.spend(1 + other->arity)) return nullptr;
    if (other->value != nullptr) return invert(inversion, resolve(space_, term), depth);
    std::span<Term> instance = space_.arena().array<Term>(other->arity);
    std::span<Term> kept = space_.arena().array<Term>(other->arity);
    std::uint32_t count = 0;
    for (std::uint32_t i = 0; i < other->arity; ++i) {
      if (Term inverted = invert(inversion, term->kids()[i], depth)) {
        instance[count] = inverted;
        kept[count++] = make_rel(space_, other->arity - 1 - i);
      }
    }
    if (count == other->arity) return make_evar(space_, other, instance);
    Evar* pruned = is_flexible(term) ? prune(other, kept.first(count)) : nullptr;
    return pruned == nullptr ? nullptr : make_evar(space_, pruned, instance.first(count));
  }

  Unifier& unifier_;
  Workspace& space_;
};

Term Unifier::fresh(Context context, Term type, std::uint32_t parameters) {
  Arena& arena = space_.arena();
  std::uint32_t depth = context.depth();
  if (!space_.spend(1 + parameters + depth)) parameters = depth = 0;
  std::span<Term> instance = arena.array<Term>(parameters + depth);
  for (std::uint32_t i = 0; i < depth; ++i)
    instance[parameters + i] = make_rel(space_, depth - 1 - i);
  Hypotheses hyps = context.hyps;
  if (parameters != 0) {
    std::span<Name> names = arena.array<Name>(parameters);
    for (std::uint32_t i = parameters; i-- > 0; hyps = hyps->older) {
      names[i] = hyps->name;
      instance[i] = make_var(space_, hyps->name);
    }
    // The parameters become binders outside the locals, which `abstract` would put them inside.
    std::span<Term> rels = make_rels(space_, parameters + depth);
    std::rotate(rels.begin(), rels.begin() + parameters, rels.end());
    type = instantiate(space_, abstract(space_, resolve(space_, type), names), rels);
  }
  auto* evar = arena.make<Evar>(type, nullptr, hyps, parameters + depth, count_++);
  return make_evar(space_, evar, instance);
}

bool Unifier::unify(Context context, Term a, Term b) {
  Problem problem(*this);
  return problem.attempt([&] { return problem.equate(context, a, b); });
}

bool Unifier::unify_subtype(Context context, Term a, Term b) {
  Problem problem(*this);
  return problem.attempt([&] { return problem.equate(context, a, b, true); });
}

bool Unifier::define(Context context, Term variable, Term value) {
  Problem problem(*this);
  return problem.attempt([&] { return problem.define(context, variable, value); });
}

void Unifier::assign(Evar* evar, Term value) {
  evar->value = value;
  trail_ = space_.arena().make<Assignment>(evar, trail_);
}

void Unifier::undo(Mark mark) {
  for (; trail_ != mark; trail_ = trail_->before) trail_->evar->value = nullptr;
}

Term resolve(Budget& budget, Term term) {
  if (!term->has_evars) return term;
  Budget::Deeper deeper(budget);
  Term head = term->head();
  if (head->is(TermKind::Evar) && head->evar->value != nullptr && budget.spend()) {
    Term value = instantiate(budget, head->evar->value, head->kids());
    return resolve(budget, beta_apply(budget, value, term->args()));
  }
  return map_kids(budget, term, [&](Term kid, std::uint32_t) { return resolve(budget, kid); });
}

bool convertible(Workspace& space, Term a, Term b) { return compare_rigidly(space, a, b, false); }

bool is_subtype(Workspace& space, Term a, Term b) { return compare_rigidly(space, a, b, true); }

}  // namespace ltac

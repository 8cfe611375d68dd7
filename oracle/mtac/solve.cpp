#include "oracle/mtac/solve.h"

#include <algorithm>

#include "oracle/logic/kernel/names.h"
#include "oracle/mtac/head.h"
#include "oracle/mtac/unify.h"

namespace ltac::mtac {
namespace {

bool is_variable(Term term) { return term->is(TermKind::Var) || term->is(TermKind::Rel); }

std::size_t occurrences(Span<Term> terms, Term wanted) {
  return std::count_if(terms.begin(), terms.end(), [&](Term t) { return same_term(t, wanted); });
}

bool mentions(Run& run, Term term, Term variable) {
  return variable->is(TermKind::Var) ? mentions_var(run, term, variable->name)
                                     : mentions_rel(run, term, variable->index);
}

Term without_last(Run& run, Term application) {
  Span<Term> args = application->args();
  return make_app(run, application->head(), args.first(args.size() - 1));
}

/// Solves `evar` by a new variable that sees only the places of its context that are not
/// `dropped`. A place whose type needs a dropped one goes too.
bool prune(Run& run, Evar* evar, Span<bool> dropped) {
  const MetaDeclaration* declared = run.declaration_of(evar);
  if (declared == nullptr || !run.spend(dropped.size())) return false;
  std::span<Hypotheses> context = run.arena().array<Hypotheses>(dropped.size());
  std::size_t place = context.size();
  for (Hypotheses hyp = declared->context; hyp != nullptr; hyp = hyp->older) context[--place] = hyp;

  std::vector<Name> names;
  std::vector<Name> gone;
  std::vector<Term> variables;
  auto needs_gone = [&](Term type) {
    return std::any_of(gone.begin(), gone.end(),
                       [&](Name name) { return mentions_var(run, type, name); });
  };
  Hypotheses kept = nullptr;
  for (std::size_t i = 0; i < context.size(); ++i) {
    Term type = settle(run, context[i]->type);
    names.push_back(context[i]->name);
    variables.push_back(make_var(run, context[i]->name));
    if (dropped[i] || needs_gone(type)) {
      gone.push_back(context[i]->name);
    } else {
      kept = assume(run.arena(), kept, context[i]->name, type);
    }
  }
  Term type = settle(run, instantiate(run, evar->type, variables));
  if (needs_gone(type)) return false;
  run.unifier().assign(evar, abstract(run, run.declare_evar(kept, type), names));
  return true;
}

/// Prunes the places of the variable `term` that `drops` names. False if it names none.
template <class Drops>
bool prune_where(Run& run, Term term, Drops drops) {
  std::span<bool> dropped = run.arena().array<bool>(term->kids().size());
  for (std::size_t i = 0; i < dropped.size(); ++i) dropped[i] = drops(i);
  return std::find(dropped.begin(), dropped.end(), true) != dropped.end() &&
         prune(run, term->evar, dropped);
}

/// Rewrites terms from the context of an equation to that of the variable being solved.
class Inversion {
 public:
  Inversion(Run& run, const Evar* solved, Span<Term> variables)
      : run_(run), solved_(solved), variables_(variables) {}

  /// Null if the term needs what the variable cannot see, or holds the variable itself.
  Term invert(Term term, std::uint32_t depth = 0) {
    if (!term->has_evars && term->vars == 0 && term->loose <= depth) return term;
    Budget::Deeper deeper(run_);
    if (!run_.spend()) return nullptr;
    if (is_variable(term)) return variable(term, depth);
    if (term->is(TermKind::Evar)) {
      if (term->evar == solved_) return nullptr;
      if (term->evar->value != nullptr || hide_unseen(term, depth)) {
        return invert(settle(run_, term), depth);
      }
    }
    bool failed = false;
    Term result = map_kids(run_, term, [&](Term kid, std::uint32_t binders) {
      Term inverted = failed ? nullptr : invert(kid, depth + binders);
      failed = inverted == nullptr;
      return failed ? kid : inverted;
    });
    return failed ? nullptr : result;
  }

 private:
  Term variable(Term term, std::uint32_t depth) {
    if (term->is(TermKind::Rel) && term->index < depth) return term;
    if (!run_.spend(variables_.size() / 8)) return nullptr;
    Term outside = term->is(TermKind::Rel) ? make_rel(run_, term->index - depth) : term;
    auto is_it = [&](Term candidate) { return same_term(candidate, outside); };
    auto found = std::find_if(variables_.rbegin(), variables_.rend(), is_it);
    if (found == variables_.rend()) {
      bool free = term->is(TermKind::Var) && find_hypothesis(solved_->hyps, term->name) != nullptr;
      return free ? term : nullptr;
    }
    if (std::any_of(found + 1, variables_.rend(), is_it)) return nullptr;
    return make_rel(run_, depth + static_cast<std::uint32_t>(found - variables_.rbegin()));
  }

  bool hide_unseen(Term evar, std::uint32_t depth) {
    return prune_where(run_, evar, [&](std::size_t i) {
      Term kid = evar->kids()[i];
      return is_variable(kid) && variable(kid, depth) == nullptr;
    });
  }

  Run& run_;
  const Evar* solved_;
  Span<Term> variables_;
};

}  // namespace

bool solve_pattern(Run& run, Context context, Term flex, Term other) {
  flex = settle(run, flex);
  auto all_variables = [](Span<Term> terms) {
    return std::all_of(terms.begin(), terms.end(), is_variable);
  };
  if (run.halted() || !all_variables(flex->head()->kids()) || !all_variables(flex->args())) {
    return false;
  }

  // `?q x ≈ P x` gives `P`, and not `fun x => P x`.
  other = settle(run, other);
  while (!flex->args().empty() && !other->args().empty() &&
         same_term(flex->args().back(), other->args().back()) && run.spend()) {
    Term shorter = without_last(run, flex);
    Term rest = without_last(run, other);
    if (mentions(run, shorter, flex->args().back()) || mentions(run, rest, flex->args().back())) {
      break;
    }
    flex = shorter;
    other = rest;
  }
  other = head_form(run, other, kBeta);

  Evar* evar = flex->head()->evar;
  Span<Term> variables = flex->head()->kids();
  if (!flex->args().empty()) {
    std::span<Term> joined = run.arena().array<Term>(variables.size() + flex->args().size());
    std::copy(flex->args().begin(), flex->args().end(),
              std::copy(variables.begin(), variables.end(), joined.begin()));
    variables = joined;
  }
  Term solution = Inversion(run, evar, variables).invert(other);
  for (std::size_t seen = variables.size(); solution != nullptr && seen-- > evar->arity;) {
    Term type = type_of(run, context, variables[seen]);
    Term domain = type == nullptr ? type : Inversion(run, evar, variables.first(seen)).invert(type);
    if (domain == nullptr) return false;
    solution = make_lambda(run, initial_of(context, settle(run, type)), domain, solution);
  }
  if (solution == nullptr) return false;

  Term has = type_of(run, context, other);
  Term wants = type_of(run, context, flex);
  if (has == nullptr || wants == nullptr || !unify_types(run, context, has, wants)) return false;
  if (evar->value != nullptr) return unify(run, context, flex, other);
  run.unifier().assign(evar, solution);
  return true;
}

bool make_pattern(Run& run, Term flex) {
  flex = settle(run, flex);
  Span<Term> substitution = flex->head()->kids();
  return run.spend(substitution.size() * substitution.size() / 16) &&
         prune_where(run, flex->head(), [&](std::size_t i) {
           Term image = substitution[i];
           return !is_variable(image) ||
                  occurrences(substitution, image) + occurrences(flex->args(), image) > 1;
         });
}

bool intersect(Run& run, Term a, Term b) {
  a = settle(run, a);
  b = settle(run, b);
  if (run.halted()) return false;
  return same_term(a, b) ||
         prune_where(run, a, [&](std::size_t i) { return !same_term(a->kids()[i], b->kids()[i]); });
}

}  // namespace ltac::mtac

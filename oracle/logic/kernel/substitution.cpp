// Moving terms under and out of binders. A part with nothing to change is shared, not walked.
#include <algorithm>

#include "oracle/logic/kernel/selection.h"
#include "oracle/logic/kernel/subterms.h"

namespace ltac {
namespace {

Term instantiate_under(Budget& budget, Term term, Span<Term> values, std::uint32_t depth) {
  if (term->loose <= depth) return term;
  if (term->is(TermKind::Rel)) {
    std::size_t index = term->index - depth;
    return index < values.size() ? lift(budget, values[values.size() - 1 - index], depth)
                                 : make_rel(budget, term->index - values.size());
  }
  return map_kids(budget, term, [&](Term kid, std::uint32_t binders) {
    return instantiate_under(budget, kid, values, depth + binders);
  });
}

/// Replaces each hypothesis in `mask` by `change(variable, depth)`.
template <class Change>
Term map_vars(Budget& budget, Term term, NameMask mask, std::uint32_t depth, const Change& change) {
  if ((term->vars & mask) == 0) return term;
  if (term->is(TermKind::Var)) return change(term, depth);
  return map_kids(budget, term, [&](Term kid, std::uint32_t binders) {
    return map_vars(budget, kid, mask, depth + binders, change);
  });
}

/// Replaces occurrences of a term, from left to right, by the variable of a new binder.
struct Abstraction {
  Budget& budget;
  Selection selection;

  /// Whether `term` is `part` applied to more arguments.
  static bool extends(Term term, Term part) {
    Span<Term> args = part->args();
    return part->is(TermKind::App) && term->args().size() > args.size() &&
           same_term(term->head(), part->head()) &&
           std::equal(args.begin(), args.end(), term->args().begin(), same_term);
  }

  Term walk(Term term, Term part, std::uint32_t depth) {
    if (term->size < part->size || (part->vars & ~term->vars) != 0) return term;
    if (same_term(term, part)) return selection.takes_next() ? make_rel(budget, depth) : term;
    if (extends(term, part) && selection.takes_next()) {
      std::span<Term> rest = budget.arena().copy(term->args().subspan(part->args().size()));
      for (Term& arg : rest) arg = walk(arg, part, depth);
      return make_app(budget, make_rel(budget, depth), rest);
    }
    return map_subterms(budget, term, [&](Term kid, std::uint32_t binders) {
      return walk(kid, lift(budget, part, binders), depth + binders);
    });
  }
};

}  // namespace

Term lift(Budget& budget, Term term, std::uint32_t by, std::uint32_t from) {
  if (term->loose <= from || by == 0) return term;
  if (term->is(TermKind::Rel)) return make_rel(budget, term->index + by);
  return map_kids(budget, term, [&](Term kid, std::uint32_t binders) {
    return lift(budget, kid, by, from + binders);
  });
}

Term instantiate(Budget& budget, Term body, Span<Term> values) {
  return values.empty() ? body : instantiate_under(budget, body, values, 0);
}

Term abstract(Budget& budget, Term term, Span<Name> names) {
  NameMask mask = 0;
  for (Name name : names) mask |= mask_of(name);
  term = lift(budget, term, names.size());
  return map_vars(budget, term, mask, 0, [&](Term variable, std::uint32_t depth) {
    auto found = std::find(names.rbegin(), names.rend(), variable->name);
    return found == names.rend() ? variable : make_rel(budget, depth + (found - names.rbegin()));
  });
}

Term abstract_term(Budget& budget, Term term, Term part) {
  return abstract_occurrences(budget, term, part, {});
}

Term abstract_occurrences(Budget& budget, Term term, Term part, Span<std::uint32_t> occurrences) {
  Abstraction abstraction{budget, Selection(occurrences)};
  Term body = abstraction.walk(lift(budget, term, 1), lift(budget, part, 1), 0);
  return abstraction.selection.is_complete() ? body : nullptr;
}

Term replace_var(Budget& budget, Term term, Name name, Term value) {
  return map_vars(budget, term, mask_of(name), 0, [&](Term variable, std::uint32_t depth) {
    return variable->name == name ? lift(budget, value, depth) : variable;
  });
}

Term beta_apply(Budget& budget, Term function, Span<Term> args) {
  while (!args.empty() && function->is(TermKind::Lambda)) {
    std::size_t taken = 0;
    for (; taken < args.size() && function->is(TermKind::Lambda); ++taken) {
      function = function->body();
    }
    function = instantiate(budget, function, args.first(taken));
    args = args.subspan(taken);
  }
  return make_app(budget, function, args);
}

bool mentions_var(Budget& budget, Term term, Name name) {
  if ((term->vars & mask_of(name)) == 0) return false;
  if (term->is(TermKind::Var)) return term->name == name;
  Span<Term> kids = term->kids();
  return budget.spend() && std::any_of(kids.begin(), kids.end(),
                                       [&](Term kid) { return mentions_var(budget, kid, name); });
}

bool mentions_rel(Budget& budget, Term term, std::uint32_t index) {
  if (term->loose <= index + 1) return term->loose == index + 1;
  if (index < term->unused || !budget.spend()) return false;
  Span<Term> kids = term->kids();
  for (std::size_t i = 0; i < kids.size(); ++i) {
    bool bound = term->is_binder() && i + 1 == kids.size();
    if (mentions_rel(budget, kids[i], index + (bound ? 1 : 0))) return true;
  }
  return false;
}

}  // namespace ltac

#include "oracle/logic/tactics/comparison.h"

#include <algorithm>
#include <vector>

namespace ltac::tactics {
namespace {

/// A variable, and a term that it met.
struct Note {
  Term variable;
  Term value;
  Context context;
  bool is_exact;  ///< Else a subtype or a supertype would do.
};
using Notes = std::vector<Note>;

/// `term` with what the premises met last in their places.
Term with_notes(Workspace& space, Term term, Span<Note> notes) {
  if (!term->has_evars) return term;
  Budget::Deeper deeper(space);
  for (std::size_t i = is_premise(term) ? notes.size() : 0; i-- > 0;) {
    if (notes[i].variable->evar == term->evar) {
      return with_notes(space, notes[i].value, notes.first(i));
    }
  }
  return map_kids(space, term,
                  [&](Term kid, std::uint32_t) { return with_notes(space, kid, notes); });
}

/// The application without its last `dropped` arguments.
Term prefix(Workspace& space, Term term, std::size_t dropped) {
  return make_app(space, term->head(), term->args().first(term->args().size() - dropped));
}

/// `fun x => f x` gives `f`.
Term without_eta(Workspace& space, Term term) {
  if (!term->is(TermKind::Lambda)) return term;
  Term body = without_eta(space, term->body());
  Span<Term> args = body->args();
  if (!args.empty() && args.back()->is(TermKind::Rel) && args.back()->index == 0) {
    Term function = prefix(space, body, 1);
    if (!mentions_rel(space, function, 0)) return lower(space, function, 1);
  }
  return make_lambda(space, term->name, term->domain(), body);
}

/// The first pass.
class Walk {
 public:
  Walk(Workspace& space, Tolerance tolerance, Notes& notes)
      : space_(space), tolerance_(tolerance), notes_(notes), first_(notes.size()) {}

  /// If it fails, it leaves no note. The types of functions are compared early.
  bool compare(Context context, Term a, Term b, bool subtype = false, bool are_functions = false) {
    Budget::Deeper deeper(space_);
    if (!space_.spend()) return false;
    if (same_term(a, b)) return true;
    if (!a->has_evars && !b->has_evars) return converts(a, b, subtype);
    if (is_premise(b) && (!is_premise(a) || a->evar->id < b->evar->id)) std::swap(a, b);
    if (is_premise(a) && !mentions_evar(space_, b, a->evar)) {
      return b->loose == 0 && (!are_functions || may_have_type_of(context, b, a)) &&
             note(a, b, context, !subtype);
    }
    for (auto [hole, other] : {std::pair(a, b), std::pair(b, a)}) {
      if (hole->is(TermKind::Evar) && !mentions_evar(space_, other, hole->evar)) {
        return other->loose <= hole->loose && note(hole, other, context, true);
      }
    }
    return attempt([&] { return compare_forms(context, a, b, subtype); });
  }

  bool compare_applications(Context context, Term a, Term b) {
    std::size_t shared = std::min(a->args().size(), b->args().size());
    return compare(context, prefix(space_, a, shared), prefix(space_, b, shared), false, true) &&
           std::equal(a->args().end() - shared, a->args().end(), b->args().end() - shared,
                      [&](Term x, Term y) { return compare(context, x, y); });
  }

 private:
  template <class Try>
  bool attempt(const Try& body) {
    std::size_t count = notes_.size();
    if (body()) return true;
    notes_.erase(notes_.begin() + static_cast<std::ptrdiff_t>(count), notes_.end());
    return false;
  }

  bool note(Term variable, Term value, Context context, bool is_exact) {
    notes_.push_back({variable, value, context, is_exact});
    return true;
  }

  Term as_known(Term term) {
    return tolerance_.converts ? with_notes(space_, term, Span<Note>(notes_).subspan(first_))
                               : term;
  }

  bool converts(Term a, Term b, bool subtype) {
    if (!tolerance_.converts) return convertible_without_unfolding(space_, a, b);
    return subtype ? is_subtype(space_, a, b) : convertible(space_, a, b);
  }

  bool may_have_type_of(Context context, Term value, Term variable) {
    Term found = type_of(space_, context, value);
    if (found == nullptr) return true;
    found = as_known(resolve(space_, found));
    Term expected = as_known(resolve(space_, variable->evar->type));
    return found->has_evars || expected->has_evars || is_subtype(space_, found, expected);
  }

  Context inside(Context context, Term binder) {
    return context.under(space_.arena(), binder->name, binder->domain());
  }

  bool compare_forms(Context context, Term a, Term b, bool subtype) {
    if (a->kind == b->kind && (a->is(TermKind::Prod) || a->is(TermKind::Lambda))) {
      return compare_binders(context, a, b, subtype && a->is(TermKind::Prod));
    }
    auto inlined = [&](Term let) { return instantiate(space_, let->body(), let->let_value()); };
    if (a->is(TermKind::Let)) return compare(context, inlined(a), b, subtype);
    if (b->is(TermKind::Let)) return compare(context, a, inlined(b), subtype);
    if (tolerance_.converts && (a->is(TermKind::Lambda) || b->is(TermKind::Lambda))) {
      return compare_expanded(context, a, b);
    }
    if (a->kind == b->kind && (a->is(TermKind::Case) || a->is(TermKind::Fix))) {
      return attempt([&] { return compare_eliminations(context, a, b); }) ||
             compare_contracted(context, a, b, subtype);
    }
    for (auto [flexible, other] : {std::pair(a, b), std::pair(b, a)}) {
      if (!flexible->is(TermKind::App) || !flexible->head()->is(TermKind::Evar)) continue;
      if (is_pattern(flexible, other)) return solve_pattern(context, flexible, other);
      break;
    }
    bool are_applications = a->is(TermKind::App) && b->is(TermKind::App);
    return (are_applications && attempt([&] { return compare_applications(context, a, b); })) ||
           compare_contracted(context, a, b, subtype) || compare_unfolded(context, a, b, subtype);
  }

  bool compare_binders(Context context, Term a, Term b, bool subtype) {
    return compare(context, a->domain(), b->domain()) &&
           compare(inside(context, a), a->body(), b->body(), subtype);
  }

  /// Eta: one of the two is a function.
  bool compare_expanded(Context context, Term a, Term b) {
    Term function = a->is(TermKind::Lambda) ? a : b;
    auto body_of = [&](Term term) {
      return term == function ? term->body()
                              : make_app(space_, lift(space_, term, 1), {make_rel(space_, 0)});
    };
    return compare(inside(context, function), body_of(a), body_of(b));
  }

  bool compare_eliminations(Context context, Term a, Term b) {
    if (a->is(TermKind::Fix)) {
      return a->decreasing == b->decreasing && compare_binders(context, a, b, false);
    }
    return a->global == b->global &&
           std::equal(a->kids().begin(), a->kids().end(), b->kids().begin(),
                      [&](Term x, Term y) { return compare(context, x, y); });
  }

  /// Whether the arguments of `flexible` are distinct variables that its head cannot mention.
  bool is_pattern(Term flexible, Term other) {
    Term head = flexible->head();
    Span<Term> args = flexible->args();
    auto is_parameter = [&](Term arg) {
      auto is_same = [&](Term each) { return same_term(arg, each); };
      bool is_foreign = arg->is(TermKind::Rel) || (arg->is(TermKind::Var) && !is_premise(head) &&
                                                   !mentions_var(space_, other, arg->name));
      return is_foreign && std::count_if(args.begin(), args.end(), is_same) == 1;
    };
    return tolerance_.converts && std::all_of(args.begin(), args.end(), is_parameter) &&
           !mentions_evar(space_, other, head->evar);
  }

  bool solve_pattern(Context context, Term flexible, Term value) {
    Span<Term> args = flexible->args();
    for (auto arg = args.rbegin(); arg != args.rend(); ++arg) {
      Term type = type_of(space_, context, *arg);
      if (type == nullptr) return false;
      Name name = (*arg)->is(TermKind::Var) ? (*arg)->name : context.local((*arg)->index)->name;
      value = make_lambda(space_, name, type, abstract_term(space_, value, *arg));
    }
    Term head = flexible->head();
    return value->loose <= head->loose && note(head, without_eta(space_, value), context, true);
  }

  bool compare_contracted(Context context, Term a, Term b, bool subtype) {
    if (!tolerance_.contracts) return false;
    Term next = contract_head(space_, a, tolerance_.unfolds);
    if (!same_term(next, a)) return compare(context, next, b, subtype);
    next = contract_head(space_, b, tolerance_.unfolds);
    return !same_term(next, b) && compare(context, a, next, subtype);
  }

  bool compare_unfolded(Context context, Term a, Term b, bool subtype) {
    Term known_a = as_known(a);
    Term known_b = as_known(b);
    if (!has_premises(known_a) && !has_premises(known_b)) {
      if (converts(known_a, known_b, subtype)) return true;
      if (!known_a->has_evars && !known_b->has_evars) return false;
    }
    if (!tolerance_.unfolds) return false;
    auto contracted = [&](Term term) { return whnf(space_, term, kNoDelta); };
    if (Term next = unfold_head(space_, b)) return compare(context, a, contracted(next), subtype);
    Term next = unfold_head(space_, a);
    return next != nullptr && compare(context, contracted(next), b, subtype);
  }

  Workspace& space_;
  Tolerance tolerance_;
  Notes& notes_;
  std::size_t first_;  ///< Earlier notes belong to other walks.
};

/// The second pass: holes from the first note on, then premises from the last, then their types.
class Settlement {
 public:
  Settlement(Unifier& unifier, Notes& notes)
      : unifier_(unifier), space_(unifier.space()), notes_(notes) {}

  bool run() {
    for (std::size_t untyped = 0; space_.spend(1 + notes_.size() / 8);) {
      auto is_of_hole = [](const Note& note) { return !is_premise(note.variable); };
      auto next = std::find_if(notes_.begin(), notes_.end(), is_of_hole);
      if (!notes_.empty()) {
        if (next == notes_.end()) --next;
        Note note = *next;
        notes_.erase(next);
        if (!(is_of_hole(note) ? fill(note) : assign(note))) return false;
      } else if (untyped == assigned_.size()) {
        return true;
      } else if (!check_type(assigned_[untyped++])) {
        return false;
      }
    }
    return false;
  }

 private:
  bool compare(Context context, Term a, Term b, bool subtype = false) {
    return Walk(space_, kFullTolerance, notes_)
        .compare(context, resolve(space_, a), resolve(space_, b), subtype);
  }

  bool fill(const Note& note) {
    if (note.variable->evar->value != nullptr) {
      return compare(note.context, note.value, note.variable);
    }
    return unifier_.define(note.context, note.variable, with_notes(space_, note.value, notes_));
  }

  bool assign(const Note& note) {
    Evar* evar = note.variable->evar;
    if (evar->value == nullptr) {
      if (mentions_evar(space_, note.value, evar)) {
        return same_term(resolve(space_, note.value), note.variable);
      }
      unifier_.assign(evar, note.value);
      assigned_.push_back(note);
      return true;
    }
    if (!compare(note.context, evar->value, note.value)) return false;
    // Of two instances, an exact one is better than a bound, and `fun x => f x` than `f`.
    auto kept = std::find_if(assigned_.begin(), assigned_.end(),
                             [&](const Note& other) { return other.variable->evar == evar; });
    if (kept != assigned_.end() && note.is_exact && !mentions_evar(space_, note.value, evar) &&
        (!kept->is_exact ||
         (note.value->is(TermKind::Lambda) && !kept->value->is(TermKind::Lambda)))) {
      unifier_.assign(evar, note.value);
      *kept = note;
    }
    return true;
  }

  bool check_type(const Note& note) {
    Term type = type_of(space_, note.context, resolve(space_, note.value));
    return type != nullptr &&
           compare(note.context, beta_iota(space_, type), note.variable->evar->type, true);
  }

  Unifier& unifier_;
  Workspace& space_;
  Notes& notes_;
  Notes assigned_;
};

bool settle(Unifier& unifier, Notes& notes) {
  Unifier::Mark mark = unifier.mark();
  if (notes.empty() || Settlement(unifier, notes).run()) return true;
  unifier.undo(mark);
  return false;
}

}  // namespace

Term fresh_premise(Unifier& unifier, Hypotheses hyps, Term type) {
  Term variable = unifier.fresh(hyps, type);
  variable->evar->is_premise = true;
  return variable;
}

bool has_premises(Term term) {
  Span<Term> kids = term->kids();
  return term->has_evars &&
         (is_premise(term) || std::any_of(kids.begin(), kids.end(), has_premises));
}

bool mentions_evar(Budget& budget, Term term, const Evar* evar) {
  if (!term->has_evars || !budget.spend()) return false;
  if (term->is(TermKind::Evar)) {
    return term->evar == evar ||
           (term->evar->value != nullptr && mentions_evar(budget, term->evar->value, evar));
  }
  Span<Term> kids = term->kids();
  return std::any_of(kids.begin(), kids.end(),
                     [&](Term kid) { return mentions_evar(budget, kid, evar); });
}

bool meet(Unifier& unifier, Hypotheses hyps, Term a, Term b, Tolerance tolerance, bool subtype) {
  Notes notes;
  return Walk(unifier.space(), tolerance, notes).compare(hyps, a, b, subtype) &&
         settle(unifier, notes);
}

bool meet_as_applications(Unifier& unifier, Hypotheses hyps, Term a, Term b, Tolerance tolerance) {
  Notes notes;
  return Walk(unifier.space(), tolerance, notes).compare_applications(hyps, a, b) &&
         settle(unifier, notes);
}

}  // namespace ltac::tactics

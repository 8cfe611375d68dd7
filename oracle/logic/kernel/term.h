// The kernel's terms: the calculus of inductive constructions without universe levels.
//
// Terms are immutable, share their parts and live in an Arena. Hypotheses are named variables;
// the variables of binders are de Bruijn indices, so two terms are equal up to the names of bound
// variables when their hashes are. Builders never fail: a term above the limits below halts the
// run with a timeout, so every term that reaches an outcome can be walked and printed.
#pragma once

#include <cstdint>
#include <initializer_list>

#include "oracle/base/name.h"
#include "oracle/logic/kernel/workspace.h"

namespace ltac {

inline constexpr std::uint32_t kMaxTermSize = 1 << 22;
inline constexpr std::uint32_t kMaxTermHeight = 60'000;
inline constexpr std::uint32_t kMaxDecreasing = 63;

/// Each is included in those after it.
enum class Sort : std::uint8_t { Prop, Set, Type };

enum class TermKind : std::uint8_t {
  Sort,    ///< sort
  Var,     ///< name: a hypothesis
  Rel,     ///< index: 0 is the innermost binder
  Global,  ///< global: a constant, an inductive type or a constructor
  Evar,    ///< evar; kids: what stands for the variables of its context, oldest first
  App,     ///< kids: a head that is no App, then one argument or more
  Case,    ///< global: the inductive type; kids: the motive, the subject, then the branches
  Hole,    ///< The hole of a `context`.
  // These bind `name` in their last kid.
  Prod,    ///< kids: the domain, the body
  Lambda,  ///< kids: the domain, the body
  Let,     ///< kids: the type, the value, the body
  Fix,     ///< decreasing; kids: the type, the body
  Open,    ///< kids: what a pattern matched under this binder; never part of a goal
};

struct Global;
struct Hypothesis;

/// A unification variable. Its type and value lie under `arity` binders, its context, and may
/// also mention `hyps` freely. Only its Unifier sets `value`.
struct Evar {
  Term type;
  Term value;
  const Hypothesis* hyps;
  std::uint32_t arity;
  std::uint32_t id;
  bool is_premise = false;  ///< Of a lemma that a tactic uses; see tactics/comparison.h.
};

struct TermNode {
  TermKind kind;
  bool has_evars : 1;  ///< Solved or not.
  bool inert : 1;      ///< It has nothing that could ever reduce, so it converts only to itself.
  std::uint8_t decreasing : 6;  ///< Which argument of a Fix gets smaller, from 0.
  std::uint16_t height;         ///< 0 for a leaf.
  std::uint16_t kid_count;
  std::uint16_t unused;  ///< It is known to use none of this many binders around it.
  std::uint32_t loose;   ///< How many binders it needs around it: 0 if no index escapes.
  std::uint32_t size;    ///< Its nodes as a tree.
  Hash hash;
  NameMask vars;  ///< Of the hypotheses in it.
  union {
    Sort sort;
    Name name;
    std::uint32_t index;
    const Global* global;
    Evar* evar;
  };

  /// They follow the node in memory.
  Span<Term> kids() const { return {reinterpret_cast<const Term*>(this + 1), kid_count}; }
  bool is(TermKind other) const { return kind == other; }
  bool is_binder() const { return kind >= TermKind::Prod; }

  /// Of a binder: the type of its variable, and its scope.
  Term domain() const { return kids().front(); }
  Term body() const { return kids().back(); }
  Term let_value() const { return kids()[1]; }

  /// Of any term: one that is no App is its own head and has no arguments.
  Term head() const { return kind == TermKind::App ? kids().front() : this; }
  Span<Term> args() const { return kind == TermKind::App ? kids().subspan(1) : Span<Term>(); }

  /// Of a Case. The motive is a function of the indices and the subject, and a branch is a
  /// function of its constructor's arguments after the parameters.
  Term motive() const { return kids()[0]; }
  Term subject() const { return kids()[1]; }
  Span<Term> branches() const { return kids().subspan(2); }
};

/// Equal up to the names of bound variables. Solved unification variables are not looked into.
inline bool same_term(Term a, Term b) { return a->hash == b->hash; }

/// The global at the head of `term`, or null.
inline const Global* head_global(Term term) {
  return term->head()->is(TermKind::Global) ? term->head()->global : nullptr;
}

/// Whether `term` is `global` applied to exactly `count` arguments.
inline bool is_app_of(Term term, const Global* global, std::size_t count) {
  return head_global(term) == global && term->args().size() == count;
}

Term make_sort(Sort sort);
Term make_hole();
Term make_var(Budget& budget, Name name);
Term make_rel(Budget& budget, std::uint32_t index);
/// For the signature alone: everyone else takes `Global::term`.
Term make_global(Arena& arena, const Global* global, Hash identity);
Term make_evar(Budget& budget, Evar* evar, Span<Term> instance);
/// Joins nested applications, and is `head` itself without arguments. Reduces nothing.
Term make_app(Budget& budget, Term head, Span<Term> args);
inline Term make_app(Budget& budget, Term head, std::initializer_list<Term> args) {
  return make_app(budget, head, Span<Term>(args.begin(), args.size()));
}
Term make_prod(Budget& budget, Name name, Term domain, Term body);
/// `from -> to`; lifts `to` under the new binder.
Term make_arrow(Budget& budget, Term from, Term to);
Term make_lambda(Budget& budget, Name name, Term domain, Term body);
Term make_let(Budget& budget, Name name, Term type, Term value, Term body);
Term make_case(Budget& budget, const Global* inductive, Term motive, Term subject,
               Span<Term> branches);
Term make_fix(Budget& budget, Name name, std::uint32_t decreasing, Term type, Term body);
Term make_open(Budget& budget, Name name, Term body);
/// `Rel (count - 1)` down to `Rel 0`: the variables of the innermost binders, outermost first.
std::span<Term> make_rels(Budget& budget, std::uint32_t count);
/// A copy of `term` with other kids.
Term with_kids(Budget& budget, Term term, Span<Term> kids);

/// `term` with each kid replaced by `change(kid, binders)`, where `binders` is 1 for the body of
/// a binder and else 0. It spends fuel, and is `term` itself if nothing changes or the run halts.
template <class Change>
Term map_kids(Budget& budget, Term term, Change&& change) {
  Span<Term> kids = term->kids();
  if (kids.empty() || !budget.spend()) return term;
  std::span<Term> changed;
  for (std::size_t i = 0; i < kids.size(); ++i) {
    Term kid = change(kids[i], std::uint32_t{term->is_binder() && i + 1 == kids.size()});
    if (kid == kids[i]) continue;
    if (changed.empty()) changed = budget.arena().copy(kids);
    changed[i] = kid;
  }
  return changed.empty() ? term : with_kids(budget, term, changed);
}

/// Adds `by` to the loose indices that are at least `from`.
Term lift(Budget& budget, Term term, std::uint32_t by, std::uint32_t from = 0);
/// Takes `term` out from under `by` binders whose variables it does not use.
inline Term lower(Budget& budget, Term term, std::uint32_t by) { return lift(budget, term, -by); }
/// Removes the binders around `body`, giving them `values`, outermost first.
Term instantiate(Budget& budget, Term body, Span<Term> values);
inline Term instantiate(Budget& budget, Term body, Term value) {
  return body->loose == 0 ? body : instantiate(budget, body, Span<Term>(&value, 1));
}
/// Makes the body of new binders, outermost first, for the hypotheses `names`.
Term abstract(Budget& budget, Term term, Span<Name> names);
inline Term abstract(Budget& budget, Term term, Name name) {
  return abstract(budget, term, Span<Name>(&name, 1));
}
/// Makes the body of a new binder for every subterm that is the same as `part`.
Term abstract_term(Budget& budget, Term term, Term part);
/// The same for the `occurrences` alone, which count from 1; null if one of them is not there.
Term abstract_occurrences(Budget& budget, Term term, Term part, Span<std::uint32_t> occurrences);
/// `term` with `value` for the hypothesis `name`.
Term replace_var(Budget& budget, Term term, Name name, Term value);
/// Applies `function`, and contracts the redexes that this makes at the head.
Term beta_apply(Budget& budget, Term function, Span<Term> args);

bool mentions_var(Budget& budget, Term term, Name name);
bool mentions_rel(Budget& budget, Term term, std::uint32_t index);
/// Whether the body of a binder uses its variable.
inline bool is_dependent(Budget& budget, Term binder) {
  return binder->body()->loose != 0 && mentions_rel(budget, binder->body(), 0);
}

}  // namespace ltac

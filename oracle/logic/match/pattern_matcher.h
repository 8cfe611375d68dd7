// One pattern against one term, by their syntax alone. matching.cpp searches with it.
#pragma once

#include <vector>

#include "oracle/logic/match/matching.h"
#include "oracle/logic/print/notation.h"

namespace ltac {

class PatternMatcher {
 public:
  /// `names` are the binders of the whole clause.
  PatternMatcher(Workspace& space, Hypotheses hyps, Env env, Span<Name> names)
      : space_(space), known_(builtins(space)), hyps_(hyps), env_(env), names_(names) {}

  /// Fills `values`, in which Unit marks a name that is still free. `earlier` is what other
  /// patterns of the clause have bound, or null; those terms need only be convertible.
  bool match(const TermPattern& pattern, Scope scope, Term term, Value* values,
             const Value* earlier);

  /// A quick test that most failures of propositional patterns end at.
  bool may_match(RawTerm raw, Term term) const {
    if (space_.signature().redefined != 0) return true;
    switch (raw->kind) {
      case RawKind::And: return head_global(term) == known_.and_;
      case RawKind::Or: return head_global(term) == known_.or_;
      case RawKind::Arrow: return term->is(TermKind::Prod);
      default: return true;
    }
  }

  std::size_t slot_of(Name name) const {
    std::size_t slot = 0;
    while (names_[slot] != name) ++slot;
    return slot;
  }

 private:
  /// A binder that the pattern and the term have both entered.
  struct Entered {
    Name name;  ///< In the pattern.
    Term binder;
    const Entered* outer;
  };

  bool term(RawTerm raw, Term term, Scopes scopes);
  bool meta(Name name, Term term);
  Term open(Term term);
  bool second_order(RawTerm raw, Term term);
  const Entered* entered(Name name, std::uint32_t& index) const;
  bool application(RawTerm head, Span<RawTerm> args, Term term, Scopes scopes);
  bool call(const Global& global, const Implicits& implicits, Span<RawTerm> args, Term term,
            Scopes scopes);
  bool operation(RawTerm raw, const Operator& op, Term term, Scopes scopes);
  bool under(Name name, Term binder, RawTerm body, Scopes scopes);
  bool binder(RawTerm raw, TermKind kind, Term term, Scopes scopes);
  bool branch(Span<RawTerm> variables, std::uint32_t fields, RawTerm body, Term term,
              Scopes scopes);
  bool case_analysis(RawTerm raw, Term term, Scopes scopes);
  bool clause(RawTerm raw, Term match, Scopes scopes);
  bool unsupported(std::string_view what);

  Workspace& space_;
  const Builtins& known_;
  Hypotheses hyps_;
  Env env_;
  Span<Name> names_;
  Value* values_ = nullptr;
  const Value* earlier_ = nullptr;
  const Entered* entered_ = nullptr;
  std::vector<Name> binder_names_;  ///< Coq keeps those that one pattern finds apart.
  bool closed_only_ = false;
};

}  // namespace ltac

// The inside of elaboration.h.
#pragma once

#include <functional>
#include <vector>

#include "oracle/logic/elaborate/elaboration.h"
#include "oracle/logic/print/notation.h"

namespace ltac {

/// What a name means outside all binders: an Ltac variable, a hypothesis, a global or a sort.
/// Null if it means no term; the run then halts if that may be for lack of a model.
Term resolve_name(Workspace& space, Hypotheses hyps, Env env, Name name);

/// Elaborates one term, from left to right. Each method fails with a null term.
class Elaborator {
 public:
  /// What a name that the term itself binds stands for, under `depth` binders.
  struct Bound {
    Typed value;
    std::uint32_t depth;
    Implicits implicits;
  };

  /// A place inside the term.
  struct Place {
    Context context;
    NameMap<const Bound*> names;
    Scopes scopes;

    Place in(Scope scope) const { return {context, names, scopes.at(scope)}; }
  };

  Elaborator(Unifier& unifier, Env env, Complaint* complaint)
      : unifier_(unifier), space_(unifier.space()), env_(env), complaint_(complaint) {}

  /// The term, of type `expected` unless that is null.
  Typed term(const Place& place, RawTerm raw, Term expected);
  /// The type and its sort. `expected` is a sort or null.
  Typed type(const Place& place, RawTerm raw, Term expected = nullptr);
  /// `typed` with its solutions filled in; fails if a variable is unsolved.
  Typed close(RawTerm raw, Typed typed);

  /// Set when it has met a `let`, whose variable it takes as opaque unless `inlines_lets`.
  bool met_let = false;
  bool inlines_lets = false;

 private:
  class MatchCompiler;

  /// A function that is about to take its arguments.
  struct Head {
    Typed typed;
    Implicits implicits;
    const Global* global = nullptr;
  };

  Typed infer(const Place& place, RawTerm raw, Term expected);
  Head head(const Place& place, RawTerm raw);
  Typed variable(const Place& place, RawTerm raw);
  Term fill_open(const Place& place, Term open);
  Typed application(const Place& place, RawTerm raw, const Head& head, Span<RawTerm> args,
                    Term expected);
  Term as_product(const Place& place, Term type);
  bool anticipate_tactic(const Place& place, Term type, std::size_t arguments, Term expected);
  void anticipate(const Place& place, Term type, std::size_t arguments, Term expected);
  Typed operation(const Place& place, RawTerm raw, Term expected);
  Typed equation(const Place& place, RawTerm raw);
  Typed numeral(RawTerm raw);
  Typed list(const Place& place, RawTerm raw, Term expected);
  Typed product(const Place& place, RawTerm raw, Term expected);
  Typed lambda(const Place& place, RawTerm raw, Term expected);
  Typed exists(const Place& place, RawTerm raw);
  Typed let(const Place& place, RawTerm raw, Term expected);
  Typed fix(const Place& place, RawTerm raw, Term expected);
  Typed guarded_fix(RawTerm raw, Term type, Term body);
  Typed match(const Place& place, RawTerm raw, Term expected);

  /// The place under a binder of `name`.
  Place under(const Place& place, Name name, Term type, const Implicits& implicits = {});
  /// Where `name` is another name for `value`.
  Place with_alias(const Place& place, Name name, Typed value);
  Typed value_of(const Place& place, const Bound& bound);
  /// The name that a binder keeps: an Ltac variable may stand for one.
  Name hint(Name name) const;
  /// False for an Ltac variable that stands for something else than a name.
  bool may_bind(Name name) const;
  /// What an implicit argument becomes when it meets `term`.
  Term inferred(Term term);
  Term fresh_type(const Place& place) {
    return unifier_.fresh(place.context, make_sort(Sort::Type));
  }

  Typed fail(RawTerm raw, std::string_view message);
  Typed mismatch(const Place& place, RawTerm raw, Term found, Term expected);
  Typed unsupported(RawTerm raw, std::string_view what);

  Unifier& unifier_;
  Workspace& space_;
  Env env_;
  Complaint* complaint_;
  std::uint32_t arguments_ = 0;  ///< That are being read, one inside another.
  bool has_mismatch_ = false;
};

}  // namespace ltac

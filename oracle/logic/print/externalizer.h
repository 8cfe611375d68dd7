// The inside of printing.h.
#pragma once

#include <functional>
#include <vector>

#include "oracle/logic/print/printing.h"

namespace ltac {

class Externalizer {
 public:
  /// A place inside the term. The locals of its context have the names that are printed.
  struct Place {
    Context context;
    NameMap<bool> taken;
    NameMap<Name> last_numbered;  ///< For `x`: a name such as `x7`, if all up to it are taken.
    Scopes scopes;
    std::uint8_t opened = 0;  ///< A bit for each Scope that a delimiter has opened.

    Place in(Scope scope) const {
      Place inside = *this;
      inside.scopes.here = scope;
      return inside;
    }
  };

  explicit Externalizer(Workspace& space) : space_(space), known_(builtins(space)) {}
  virtual ~Externalizer() = default;

  RawTerm term(const Place& place, Term term);

 protected:
  class MatchPrinter;

  /// Asked first of every term, for a language with notations of its own. Null declines.
  virtual RawTerm own_notation(const Place& /*place*/, Term /*term*/) { return nullptr; }

  RawTerm node(RawKind kind, Name name, Span<RawTerm> parts = {}, std::uint64_t number = 0);
  RawTerm hole() { return node(RawKind::Hole, Name()); }
  /// The place under a binder whose scope is `body`, with a name near `wanted`.
  Place under(const Place& place, Name wanted, Term type, Term body);
  bool is_visible(Name name, Term term);
  Name name_of(const Place& place, const Global& global) const;

  /// `build(inside)`, within a delimiter unless `scope` is open at `place`.
  template <class Build>
  RawTerm in_scope(const Place& place, Scope scope, const Build& build) {
    if (is_open(place, scope)) return build(place);
    Place inside = place;
    inside.scopes = place.scopes.within(scope);
    inside.opened |= 1 << static_cast<int>(scope);
    return node(RawKind::Scoped, key_of(scope), std::array{build(inside)});
  }
  bool is_open(const Place& place, Scope scope) const;

  RawTerm binder(const Place& place, RawKind kind, Term binder);
  RawTerm let(const Place& place, Term term);
  RawTerm fix(const Place& place, Term term);
  RawTerm match(const Place& place, Term term);
  RawTerm application(const Place& place, Term term);
  /// With `is_explicit`, it has `@` and every argument.
  RawTerm call(const Place& place, const Global& global, Span<Term> args, bool is_explicit = false);
  RawTerm notation(const Place& place, Term term);
  RawTerm operation(const Place& place, const Operator& op, Term term);
  RawTerm successors(const Place& place, Term term);
  RawTerm list(const Place& place, Term term);
  RawTerm exists(const Place& place, Term term);
  RawTerm between(const Place& place, Term term);

  Workspace& space_;
  const Builtins& known_;
  Term last_open_list_ = nullptr;  // The next tail of a list that does not end in `nil`.
};

/// The text of the tree that `build` makes, in a workspace without limits.
std::string print_built(const Signature& signature,
                        const std::function<RawTerm(Workspace&)>& build);

}  // namespace ltac

// What every mutator is given. Each is in the file of its name, and listed in mutate.cpp.
#pragma once

#include "generators/choices.h"
#include "generators/ltac/edit/site.h"
#include "oracle/proof/dialect.h"

namespace ltac::gen {

struct Mutation {
  Arena& arena;
  Choices& choices;
  Profile profile;
  const Site& site;  ///< Where to make the change: a command, but for `abort`.
  Span<Site> own;    ///< The places of the same program.
  Span<Site> donor;  ///< Those of another one.

  /// A command from either program that can stand at the site, or else `idtac`.
  Expr borrow() const;
  /// `fail n`, for a small n.
  Expr fail() const;
  /// `match goal with _ => body end`.
  Expr matched(Expr body) const;
  Expr node(ExprKind kind, std::initializer_list<Expr> kids) const {
    return make_expr(arena, kind, kids);
  }
};

/// Gives what is to stand at the site, or null if it has nothing for this one.
using Mutator = Expr (*)(const Mutation&);

namespace mutators {

Expr abort(const Mutation& mutation);
Expr combine(const Mutation& mutation);
Expr delay(const Mutation& mutation);
Expr hoist(const Mutation& mutation);
Expr level(const Mutation& mutation);
Expr shuffle(const Mutation& mutation);
Expr splice(const Mutation& mutation);
Expr wrap(const Mutation& mutation);

}  // namespace mutators
}  // namespace ltac::gen

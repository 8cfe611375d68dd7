// The places of a program, with what may be put in each, for the reducer and the mutators. They
// live in an arena and mostly answer from masks, as a mutant may cost a microsecond.
#pragma once

#include <cstdint>
#include <vector>

#include "oracle/ltac/syntax/expr.h"

namespace ltac::gen {

struct Site {
  Expr node;
  const Site* parent;
  std::uint32_t index;  ///< Among its parent's kids.
  std::uint32_t size;   ///< The nodes of its tree.
  NameMask bound;       ///< The variables in scope.
  bool executed;        ///< Its value is run as a tactic, and never reaches a variable.

  /// The places below it.
  Span<Site> inside() const { return {this + 1, size - 1}; }
  /// The variables in scope, innermost first.
  std::vector<Name> variables() const;
  /// Whether any expression may stand here: it is no root, clause, head, level or count.
  bool is_open() const;
  /// Whether `other` may stand here without changing the kind of any variable's value.
  bool takes(Expr other) const {
    return executed || (is_tactic(node->kind) && is_tactic(other->kind));
  }
  /// Whether it is an argument, the binding of a `let` or the body of a function.
  bool is_value() const;
  /// Whether it is a tactic that could stand wherever Coq wants one.
  bool is_command() const;
};

/// Whether kid `position` of `parent` must be an integer or a variable.
bool takes_number(Expr parent, std::size_t position);
bool takes_clause(Expr parent, std::size_t position);

/// Every place in `root`, in preorder.
Span<Site> sites_of(Arena& arena, Expr root);

/// The whole program, with `node` at `site`.
Expr replaced(Arena& arena, const Site& site, Expr node);

/// Whether each variable of what stands at `from` would have the same binder at `to`. The two may
/// be in different programs. It errs on the side of no.
bool can_move(const Site& from, const Site& to);

}  // namespace ltac::gen

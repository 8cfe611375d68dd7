// The places of a program, with what may be put in each. Unlike the Sites of edit.h, which serve
// the reducer, they live in an arena and answer from masks, as a mutant may cost a microsecond.
#pragma once

#include <cstdint>

#include "oracle/ltac/syntax/expr.h"

namespace ltac::gen {

struct Site {
  Expr node;
  const Site* parent;
  std::uint32_t index;  ///< Among its parent's kids.
  NameMask bound;       ///< The variables in scope.
  bool executed;        ///< Its value is run as a tactic, and never reaches a variable.

  /// Whether `other` may stand here without changing the kind of any variable's value.
  bool takes(Expr other) const {
    return executed || (is_tactic(node->kind) && is_tactic(other->kind));
  }
  /// Whether it is an argument, the binding of a `let` or the body of a function.
  bool is_value() const;
  /// Whether it is a tactic that could stand wherever Coq wants one.
  bool is_command() const;
};

/// Every place in `root`, itself first.
Span<Site> sites_of(Arena& arena, Expr root);

/// The whole program, with `node` at `site`.
Expr replaced(Arena& arena, const Site& site, Expr node);

/// Whether each variable of what stands at `from` would have the same binder at `to`. The two may
/// be in different programs. It errs on the side of no.
bool can_move(const Site& from, const Site& to);

}  // namespace ltac::gen

#pragma once

#include <functional>

#include "oracle/ltac/syntax/expr.h"

namespace ltac {

enum class NameRole : bool {
  Uses,
  Introduces,  ///< As in `intro H` or `forall x, ...`; a variable of that name would stand in.
};

/// Visits the names in the node's own primitive, message or pattern, with their places.
void for_each_operand_name(Expr node, const std::function<void(Name, NameRole, Offset)>& visit);

/// The names in the patterns of `tactic` that can only be hypotheses from before it.
Span<Name> hypotheses_in_patterns(Arena& arena, const Signature& signature, Expr tactic);

}  // namespace ltac

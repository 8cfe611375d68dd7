#pragma once

#include "oracle/base/budget.h"
#include "oracle/ucc/stack.h"

namespace ltac::ucc {

/// Sees the derivation: one judgment for each intrinsic, quote, word and group.
class Deriver {
 public:
  virtual ~Deriver() = default;

  virtual void enter(const Cell& cell, Span<Term> stack) = 0;
  virtual void leave(const Cell& cell, bool derived, Span<Term> stack) = 0;
};

/// The article's relation between a stack, an expression and a stack. False if there is no
/// derivation: the term is stuck, or `budget` has halted. It knows no host, and a cell costs a
/// unit of fuel.
bool big_step(Budget& budget, Term term, Stack& stack, Deriver* deriver = nullptr);

}  // namespace ltac::ucc

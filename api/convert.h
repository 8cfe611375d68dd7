// Between the public types and those of the layers below.
#pragma once

#include <ltac/oracle.h>

#include "oracle/base/deep_stack.h"
#include "oracle/ltac/run/outcome.h"

namespace ltac::oracle {

struct Lemma::Data {
  std::shared_ptr<const void> owner;  ///< Of all that `lemma` points to.
  ltac::Lemma lemma;
  Dialect dialect;
};

inline ltac::Dialect inner(Dialect dialect) {
  return dialect == Dialect::Paper ? ltac::Dialect::Paper : ltac::Dialect::Coq816;
}

Answer inner(const Outcome& outcome);
Outcome outer(Answer answer);

/// Calls `work` on a deep stack, and turns its InputError into an Error.
void guarded(const std::function<void()>& work);

}  // namespace ltac::oracle

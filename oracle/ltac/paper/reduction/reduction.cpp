#include "oracle/ltac/paper/reduction/reduction.h"

#include <algorithm>

#include "oracle/ltac/paper/reduction/closure.h"
#include "oracle/ltac/paper/reduction/rules.h"

namespace ltac::paper {
namespace {

using reduction::kClosuresPerFuel;

Result reduce(Run& run, Goals focus, Expr tactic) {
  return reduction::reduce(run, reduction::inject(run.arena(), focus.only(), tactic));
}

/// One unit of another engine's fuel is at most 16 steps here, and deepens the context by at
/// most 4 closures.
Fuel allowance(Fuel spent) {
  spent = std::min(spent, Fuel{1} << 28);
  return 64 * spent + 1024 + 16 * spent * (4 * spent / kClosuresPerFuel);
}

}  // namespace

const Engine& reduction_engine() {
  static const Engine engine{"reduction", Dialect::Paper, reduction::kRules, reduce, allowance};
  return engine;
}

}  // namespace ltac::paper

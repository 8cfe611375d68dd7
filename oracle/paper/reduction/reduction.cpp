#include "oracle/paper/reduction/reduction.h"

#include <algorithm>

#include "oracle/paper/reduction/closure.h"
#include "oracle/paper/reduction/rules.h"

namespace ltac::paper {
namespace {

/// Passing this many closures takes about as long as a contraction.
constexpr Fuel kClosuresPerFuel = 8;

Result reduce(Run& run, Goals focus, Expr tactic) {
  using namespace reduction;
  Closure* root = inject(run.arena(), focus.only(), tactic);
  while (!root->is_result()) {
    Decomposition split = decompose(root);
    if (!run.spend(1 + split.depth / kClosuresPerFuel)) return Result::halted();
    if (Tracer* tracer = run.tracer()) [[unlikely]] {
      tracer->state([root, &split](Notation& n) { return describe(n, *root, *split.redex); });
    }
    plug(split, contract(run, *split.redex));
  }
  return root->result;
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

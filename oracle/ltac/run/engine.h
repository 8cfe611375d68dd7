#pragma once

#include <string_view>
#include <vector>

#include "oracle/ltac/run/run.h"
#include "oracle/proof/goal_layer.h"

namespace ltac {

/// What a modern engine runs over. All of it must outlive the retries of the run.
struct Setting {
  Run& run;
  GoalLayer& layer;
  Library& library;
};

/// One semantics. Engines share the tree, the goal layer and the results, and never control flow.
struct Engine {
  std::string_view name;
  Dialect dialect;
  Span<RuleInfo> rules;

  /// Runs the tactic of one sentence, and gives goals or a failure. In the `paper` dialect there
  /// is exactly one goal in focus, and the tactic has no sugar.
  Result (*run)(Run& run, Goals focus, Expr tactic);

  /// Fuel that is surely enough for a lemma that another engine finished with `spent`.
  /// An engine that needs more hangs.
  Fuel (*allowance)(Fuel spent) = [](Fuel spent) -> Fuel { return 64 * spent + 1024; };

  /// Runs a tactic over any goal layer, and can be asked for its other successes. Null in an engine
  /// that has plain goals only.
  Attempt (*start)(Setting setting, View view, Expr tactic, Environment env) = nullptr;
};

/// The engines of a dialect, `natural` first.
std::vector<const Engine*> engines_of(Dialect dialect);
const Engine* find_engine(Dialect dialect, std::string_view name);

}  // namespace ltac

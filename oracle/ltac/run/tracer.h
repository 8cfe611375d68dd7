// What an engine tells those who want more than its rules: `trace` and `explain`.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "oracle/ltac/syntax/expr.h"
#include "oracle/proof/goal_layer.h"
#include "oracle/proof/observer.h"
#include "oracle/proof/result.h"

namespace ltac {

/// Writes goals, expressions and results as text; see oracle/ltac/trace/notation.h.
class Notation;

/// Why a failure began.
enum class Cause : std::uint8_t {
  Fail,         ///< `fail` or `gfail`.
  Atomic,       ///< An atomic tactic did not apply.
  Query,        ///< The logic had no value for an expression.
  NoOption,     ///< A `first` ran out of options.
  NoClause,     ///< A `match` ran out of clauses.
  NoProgress,   ///< A `progress` left the goal as it was.
  GoalCount,    ///< Branches or a selector do not fit; `Raise::value` counts the goals.
  RanTactic,    ///< A tactic ran where a value was needed.
  NotTactic,    ///< A value that is no tactic was run; `Raise::value` is that value.
  NotFunction,  ///< The head of an application.
  NotInteger,   ///< The level of a `fail`, or the count of a `do`.
  NotTerm,      ///< The subject of a `match`.
  Other,        ///< The form says it all, as `guard` or `exactly_once` do.
};

struct Raise {
  Cause cause;
  Expr where;  ///< For RanTactic, the `let`, application or `match` that needed the value.
  Goal goal = nullptr;
  Level level = 0;
  Env env = nullptr;  ///< Of `where`; needed for Cause::Atomic only.
  Value value;
  bool fatal = false;  ///< No handler can catch it.
};

/// Engines call these through `Run::tell`, which costs a test of a null pointer when unused.
/// A `where` is the form that is responsible; only its kind, flags and offset must be right.
class Tracer : public Observer {
 public:
  Tracer* tracer() final { return this; }
  void fired(RuleId /*rule*/, Expr /*where*/) override {}

  // Derivations. The rules fired while a judgment is the innermost open one are its label.

  /// Opens the judgment `view ▷ expr ↓form`, where `form` is a word such as "run" or "eval".
  /// `env` is null in an engine that substitutes.
  virtual void enter(std::string_view /*form*/, View /*view*/, Expr /*expr*/, Env /*env*/) {}
  virtual void leave(Result /*result*/) {}

  // Small steps. The rules fired until the next state are this one's label.

  /// The configuration, or the redex in its context, that is about to take a step. `describe`
  /// is called at once or never.
  virtual void state(const std::function<std::string(Notation&)>& /*describe*/) {}

  // The life of a failure. One is under way at a time: it is raised, lowered by each handler
  // that it passes, and then caught unless it ends the sentence.

  virtual void raised(const Raise& /*raise*/) {}
  virtual void lowered(Expr /*where*/) {}
  /// `where` is the handler; for a match, the match and not its clause.
  virtual void caught(Expr /*where*/) {}

  /// The body of a clause of `match` is about to run.
  virtual void tried(Expr /*match*/, Expr /*clause*/, Goal /*goal*/, const Instance& /*instance*/) {
  }
  /// A Query gave a value.
  virtual void answered(Expr /*query*/, Goal /*goal*/, Value /*value*/) {}
};

}  // namespace ltac

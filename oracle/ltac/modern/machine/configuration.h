// The state of the machine. It is plain data: both continuations are linked lists in the arena,
// and a choice keeps the success continuation with which it resumes.
#pragma once

#include <cstdint>
#include <string>

#include "oracle/ltac/modern/values.h"
#include "oracle/proof/focus.h"
#include "oracle/proof/result.h"

namespace ltac {
class Notation;
}

namespace ltac::modern {

enum class Mode : std::uint8_t {
  Run,    ///< Run `expr` on `goals`.
  Eval,   ///< Evaluate `expr` on `goals`.
  Yield,  ///< Give `values` and `goals` to the success continuation.
  Done,   ///< Give `goals` to the success continuation.
  Fail,   ///< Give `level` to the failure continuation.
};

/// A value that all goals share, or a local one for each goal.
struct Valuation {
  Value value;
  const Value* each = nullptr;  ///< If null, `value` serves every goal.
  bool local = false;

  const Value& at(std::size_t goal) const { return each == nullptr ? value : each[goal]; }
};

/// The arguments of a call that have a value so far, latest first.
struct Arguments {
  Value value;
  const Arguments* earlier;
  std::uint32_t count;
};

struct Frame;
struct Choice;

/// A walk over several goals, in which each goal and its value are given to `consumer`.
struct Walk {
  const Frame* consumer;
  Span<Goal> goals;
  Valuation values;
};

/// What the goals of a walk have yielded so far, latest first.
struct Harvest {
  const Walk* walk;
  const Harvest* earlier;
  std::uint32_t count;
  Valuation values;
};

enum class FrameKind : std::uint8_t {
  // These take one value and go on to give goals. A local value reaches them goal by goal.
  Execute,  ///< Runs the value.
  Enter,    ///< Runs `expr`, whatever the value.
  Branch,   ///< Runs the branch of `expr` for this goal; `number` is the number of goals.
  Refute,   ///< Tests that the value fails.
  Expand,   ///< Runs the body of a notation, with the value for its arguments.
  // These take one value and go on to yield values.
  Query,
  Bind,      ///< Binding `number` of a `let`, to be added to `inner`.
  Head,      ///< Of an application.
  Argument,  ///< Follows `arguments`.
  Call,      ///< Takes the arguments for `value`.
  CallMore,  ///< Takes a function for the `number` arguments in `surplus`.
  Subject,   ///< Turns the value into a term.
  Match,
  Body,  ///< Of a clause: runs the value if it is a tactic.
  // These take a whole yield.
  Localize,
  Gather,  ///< Goal `number` of a walk has yielded; `goals` are those so far.
  // This takes either. It resets the failure continuation to `choice`.
  Cut,
  // These take goals.
  Then,      ///< Runs `expr` on them.
  Thens,     ///< Runs the branches of `expr` on them.
  NextGoal,  ///< Goal `number` of `walk` is done; `goals` are those so far.
  Do,        ///< `number` rounds are left.
  Commit,    ///< The handler `choice` is no longer needed.
  Progress,  ///< Compares with `goals`.
  Complete,
  Abstract,  ///< As Cut, and the one place where a fatal error stops.
  Mismatch,
  Unfocus,  ///< Puts them back into `selection`.
  Unique,   ///< Keeps the first success in `choice`, and refuses a second.
  Restore,  ///< As Cut, and goes back to `goals`.
  Refuted,  ///< As Cut, and fails.
  Ran,      ///< The body of a clause has run: yields `idtac` in each goal.
};

/// The success continuation.
struct Frame {
  FrameKind kind;
  Expr expr = nullptr;
  Environment env;
  std::size_t number = 0;
  union {
    const void* none = nullptr;
    Env inner;
    const Arguments* arguments;
    const Value* value;
    const Value* surplus;
    const Walk* walk;
    const Harvest* harvest;
    const Selection* selection;
    Choice* choice;
  };
  View goals;
  const Frame* next = nullptr;
};

/// The failure continuation. The kind of `expr` says what the choice resumes: the next option or
/// instance after `index`, the next success of a leaf, the other side of a tactical, or nothing but
/// `goals`.
struct Choice {
  Expr expr;
  Environment env;
  View goals;
  std::uint32_t index = 0;
  /// A choice that is not armed lets every failure pass. A handler is disarmed by its first
  /// success; the choice of `exactly_once` is armed by it.
  bool armed = true;
  Term subject = nullptr;
  Matcher matcher = nullptr;
  const Retry* retry = nullptr;  ///< Of a leaf.
  const Frame* success = nullptr;
  Choice* older = nullptr;
};

struct Configuration {
  Mode mode = Mode::Run;
  View goals;
  Expr expr = nullptr;
  Environment env;
  Valuation values;
  Level level = 0;
  const Frame* success = nullptr;
  Choice* failure = nullptr;
};

/// The configuration with the top of both continuations, on one line.
std::string describe(Notation& notation, const Configuration& configuration);

}  // namespace ltac::modern

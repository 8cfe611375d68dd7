// The registers and the stacks of the fast machine.
#pragma once

#include <cstdint>
#include <string>

#include "oracle/ltac/paper/fast/scope.h"
#include "oracle/ltac/paper/fast/stack.h"
#include "oracle/ltac/run/tracer.h"

namespace ltac::paper::fast {

/// What becomes of the value of an expression. It stands for the frames EExpr and EExec1.
enum class Use : std::uint8_t {
  Keep,     ///< eval: any value is the result.
  Execute,  ///< eval+: a tactic is executed.
  Require,  ///< run: a tactic is executed, and any other value fails.
};

/// The `code` of a tactic, a function or a recursive value.
struct Closure {
  Expr expr;
  Scope scope;
  std::uint32_t bound = 0;  ///< The parameters that a partial application has put in the scope.
};

enum class FrameKind : std::uint8_t {
  // These wait for a value.
  Let,
  Apply,   ///< values: room for the head, then the arguments
  Excess,  ///< values: the arguments that were left over, up to `index`
  Subject,
  // These wait for goals.
  Bottom,
  Then,  ///< For `;` in both forms.
  Do,
  Each,  ///< The goals that a sequence has left.
  Progress,
  // These are handlers.
  First,
  Repeat,
  Clause,
};

struct Frame {
  FrameKind kind;
  Use use;
  std::uint32_t index;    ///< The kid of `expr` that is under way; for Each, the next branch or 0.
  std::uint32_t height;   ///< Of the stack of finished goals, when the frame was pushed.
  std::uint32_t pending;  ///< Each: the goals that are left.
  Expr expr;
  Scope scope;
  union {
    Goal goal;
    const Goal* goals;  ///< Each
  };
  union {
    Scope inner;  ///< Let: the scope of the body, so far.
    Value* values;
    Matcher matcher;
    std::int64_t rounds;  ///< Do and Each: those left of a `do`.
  };
  Term subject;  ///< Clause: null in a `match goal`.
};

/// What the machine does next.
enum class Mode : std::uint8_t { Eval, Value, Goals, Fail, Done };

struct State {
  Stack<Frame> frames;
  /// The positions of the handlers among the frames. They cut `frames` into a stack of stacks.
  Stack<std::uint32_t> handlers;
  /// The goals that tactics have left, in order. A success only pushes, so nothing is joined.
  Stack<Goal> finished;

  Goal goal = nullptr;
  Expr expr = nullptr;
  Scope scope = nullptr;
  Use use = Use::Require;
  Value value;
  Level level = 0;
};

/// The state, with the tops of its stacks.
std::string describe(Notation& notation, const State& state, Mode mode);

}  // namespace ltac::paper::fast

// The stacks and the configurations of the abstract machine.
#pragma once

#include <cstdint>
#include <string>

#include "oracle/ltac/run/tracer.h"

namespace ltac::paper::machine {

/// Where the paper has a list of expressions or clauses, a frame or a configuration has the form
/// that they belong to and the `index` of the first that is left among its kids.
enum class FrameKind : std::uint8_t {
  // On top of an evaluation stack.
  Let,      ///< goal, expr, index: the binding under way; bound
  App,      ///< goal, expr
  Args,     ///< goal, expr, index
  Subject,  ///< goal, expr: a `match` on a term
  Pat,      ///< goal, expr, index: the clause under way; search
  EExec1,   ///< goal
  EExpr,    ///< goal
  // On top of an argument stack.
  Args1,  ///< goal, expr; value: the function
  Args2,  ///< value
  // On top of an execution stack.
  Nil,
  Prog,      ///< goal
  First,     ///< goal, expr, index
  Semi,      ///< expr: what to run in each goal
  Dispatch,  ///< expr
  Rep,       ///< goal, expr
  Seq1,      ///< pending, expr, index: as in Mode::Sequence
  Seq2,      ///< done
  EExec2,
};

/// The state of a `match`.
struct Search {
  Term subject;  ///< Null in a `match goal`.
  Matcher matcher;
};

struct Frame {
  FrameKind kind;
  std::uint32_t index = 0;
  Goal goal = nullptr;
  Expr expr = nullptr;
  const Frame* below = nullptr;
  union {
    Value* bound = nullptr;  ///< Room for the value of each name; filled before `index`.
    Search search;
    Value value;
    Span<Goal> pending;
    Goals done;
  };
};

// The three kinds of stack are three types, so that a result cannot reach the wrong kind.
struct Sv {
  const Frame* top;
};
struct Sa {
  const Frame* top;
};
struct Sx {
  const Frame* top;
};

enum class Mode : std::uint8_t {
  Eval,       ///< ⟨G, e, Sv⟩ v
  Clauses,    ///< ⟨G, mgoal cls, Sv⟩ v, for the clauses that are left
  Pattern,    ///< ⟨G, m, e, cls, Sv⟩ p
  Arguments,  ///< ⟨G, es, Sa⟩ as
  Exec,       ///< ⟨G, t, Sx⟩ x
  Options,    ///< ⟨G, first es, Sx⟩ x, for the options that are left
  Round,      ///< ⟨G, progress e, Sx⟩ x, for the body of a `repeat`
  Sequence,   ///< ⟨Gs, e, Sx⟩ s; if `index` is not 0, each goal gets a branch of `expr`
  EvalPlus,   ///< ⟨G, e, Sv⟩ vx
  Run,        ///< ⟨G, e, Sx⟩ ee
  GiveV,      ///< ⟨Sv, r⟩
  GiveA,      ///< ⟨Sa, vs⟩, or ⟨Sa, ⊥n⟩ if `result` is a failure
  GiveX,      ///< ⟨Sx, r⟩
};

/// Each mode uses some of the fields.
struct Configuration {
  Mode mode = Mode::Run;
  std::uint32_t index = 0;
  Goal goal = nullptr;
  Expr expr = nullptr;
  const Frame* stack = nullptr;
  Search search{};
  Span<Goal> goals;
  std::span<Value> values;  ///< The last arguments, in an array with room before them for all.
  Result result = Result::failure(0);
};

/// The configuration in the paper's notation, with the top of its stack.
std::string describe(Notation& notation, const Configuration& now);

}  // namespace ltac::paper::machine

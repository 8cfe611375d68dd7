// The paper's calculus of closures, and the three operations of one step.
#pragma once

#include <cstdint>

#include "oracle/ltac/run/run.h"

namespace ltac::paper::reduction {

/// Where the paper has a list of expressions or clauses, a closure has the `expr` that they belong
/// to and the `index` of the first that is left among its kids.
enum class Form : std::uint8_t {
  Result,  ///< v, Gs or ⊥n; a failure is also a list closure
  // Expression closures.
  Expression,  ///< G ▷ e
  Clauses,     ///< G ▷ mgoal cls, for the clauses that are left
  Apply,       ///< left right, in G
  Let,         ///< let x := left in G ▷ e, where x is the name at `index`
  Subject,     ///< match left with G ▷ cls
  Mgoal,       ///< mgoal (m, G ▷ e, cls)
  Meval,       ///< meval (m, pat (G, e) ▷ left, cls)
  Eval,        ///< eval left
  Exec1,       ///< exec1 G ▷ left
  // List closures.
  Nil,
  Arguments,  ///< G ▷ es
  Cons,       ///< left : right
  // Tactic closures.
  Exec,      ///< exec G ▷ left
  Tactic,    ///< G ▷ t
  Options,   ///< G ▷ first es, for the options that are left
  Semi,      ///< left; e
  Dispatch,  ///< left; [es]
  Sequence,  ///< Gs ▷ e
  Branches,  ///< Gs ▷ [es]
  Join,      ///< left ⊕ right: the results in one goal of a sequence, and in the others
  Repeat,    ///< repeat (G, e) left
  First,     ///< first (left, G ▷ es)
  Progress,  ///< progress G left
};

/// The state of a `match`.
struct Search {
  Term subject;  ///< Null in a `match goal`.
  Matcher matcher;
};

/// A closure is a tree: nothing shares its parts.
struct Closure {
  Form form;
  std::uint32_t index = 0;
  Goal goal = nullptr;
  Expr expr = nullptr;
  Closure* left = nullptr;
  Closure* right = nullptr;
  union {
    Value* bound = nullptr;  ///< Let: room for the value of each name; filled before `index`.
    Result result;
    Search search;
    Span<Goal> goals;
  };

  bool is_result() const { return form == Form::Result; }
  bool is_value() const { return is_result() && result.is_value(); }
  bool is_goals() const { return is_result() && result.is_goals(); }
  bool is_function() const { return is_result() && result.is_value(ValueKind::Function); }
};

/// A redex and its context, which is all of the closure around it.
struct Decomposition {
  Closure* redex;
  std::uint32_t depth;  ///< The closures that were passed on the way to it.
};

/// exec G ▷ (G ▷ e).
Closure* inject(Arena& arena, Goal goal, Expr expr);

/// Splits a closure that is not a result.
inline Decomposition decompose(Closure* root) {
  Closure* c = root;
  for (std::uint32_t depth = 0;; ++depth) {
    if (c->left == nullptr) return {c, depth};
    if (!c->left->is_result()) {
      c = c->left;
    } else if (c->form == Form::Join && c->left->is_goals() && !c->right->is_result()) {
      c = c->right;
    } else if (c->form == Form::Apply && c->left->is_function()) {
      Closure* last = c;
      for (; last->right->form == Form::Cons && last->right->left->is_value(); ++depth) {
        last = last->right;
      }
      if (last->right->form == Form::Nil) return {c, depth};
      if (last->right->is_result()) return {last, depth};
      c = last->right;
    } else {
      return {c, depth};
    }
  }
}

/// Fires the rule for the redex, and writes the contractum in its place.
void contract_and_plug(Run& run, Decomposition split);

/// Passing this many closures takes about as long as a contraction.
inline constexpr Fuel kClosuresPerFuel = 8;

/// Decomposes, contracts and plugs until `root` is a result.
Result reduce(Run& run, Closure* root);

/// Shows the closure in the paper's notation, with its redex in double brackets.
void show(Tracer& tracer, const Closure& root, const Closure& redex);

}  // namespace ltac::paper::reduction

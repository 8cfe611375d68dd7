// What the modern engines ask of a logic. They keep all the control, and never look into a goal, a
// term or a leaf. One layer is built in; another borrows Coq's own logic.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "oracle/base/name.h"
#include "oracle/proof/goals.h"
#include "oracle/proof/result.h"
#include "oracle/proof/value.h"

namespace ltac {

struct ExprNode;
class Retry;

enum class Fate : std::uint8_t {
  Success,
  Failure,
  Fatal,   ///< No handler sees it. A run that has halted ends so too.
  Passed,  ///< Of a Retry: there was nothing left to try, so the failure goes on as it was.
};

/// The first success of a tactic or a query, or its failure.
struct Attempt {
  Fate fate = Fate::Failure;
  Level level = 0;
  View view;
  Value value;                   ///< Of a query.
  const Retry* retry = nullptr;  ///< Null if there is surely no other success.

  bool succeeded() const { return fate == Fate::Success; }
};

/// Asks for another success, once the last one has led to a failure. It lives in an Arena.
class Retry {
 public:
  virtual Attempt operator()(Level level) const = 0;

 protected:
  ~Retry() = default;
};

/// A place among the instances of a pattern. It is immutable: its next one is always the same.
struct MatcherState;
using Matcher = const MatcherState*;

/// One way in which a pattern fits.
struct Instance {
  Span<Name> names;
  Span<Value> values;
  Matcher rest = nullptr;
};

/// A `view` has exactly one goal, unless the form at hand is one that sees all goals.
class GoalLayer {
 public:
  virtual Attempt execute(View view, const ExprNode& leaf, Environment env) = 0;
  /// The value of a query, or of a variable that `env` does not bind.
  virtual Attempt evaluate(View view, const ExprNode& query, Environment env) = 0;
  /// Prints the message of an `idtac`, in the goal of `view` if it has one.
  virtual void print(View view, const ExprNode& idtac, Env env) = 0;

  /// The term that a `match` sees in `value`, or null.
  virtual Term subject_of(View view, const Value& value) = 0;
  /// The instances of one clause of `match`. `subject` is null for a `match goal`.
  virtual Matcher start(View view, const ExprNode& match, const ExprNode& clause, Term subject,
                        Env env) = 0;
  virtual std::optional<Instance> next(Matcher matcher, const ExprNode& clause) = 0;

  /// The test of `progress`: whether `after` has one goal, which is like that of `before`.
  virtual bool unchanged(View before, View after) = 0;
  /// Replaces each goal by what it has become in `state`: null if it is solved.
  virtual void follow(State state, std::span<Goal> goals) = 0;

  /// `view`'s one goal as it is now, or no goal if a side effect has solved it.
  View now(View view) {
    if (view.state == State::Plain) return view;
    Goal goal = view.only();
    follow(view.state, {&goal, 1});
    return view.with(goal == nullptr ? Goals() : Goals(goal));
  }

  /// `view` without the goals that are solved or that come again later. `values`, if there is one
  /// for each goal, lose theirs.
  template <class T = Value>
  View unsolved(Arena& arena, View view, T* values = nullptr) {
    if (view.state == State::Plain || view.empty()) return view;
    std::span<Goal> goals = arena.copy(view.flat(arena));
    follow(view.state, goals);
    blank_repeats(goals);
    std::size_t kept = 0;
    for (std::size_t i = 0; i < goals.size(); ++i) {
      if (goals[i] == nullptr) continue;
      if (values != nullptr) values[kept] = values[i];
      goals[kept++] = goals[i];
    }
    return view.with(Goals(goals.first(kept)));
  }

 protected:
  ~GoalLayer() = default;
};

/// The bodies of `Ltac` definitions and of tactic notations.
class Library {
 public:
  /// For a notation, a function of its arguments. Null if the run has halted.
  virtual const ExprNode* body_of(const ExprNode& call) = 0;

 protected:
  ~Library() = default;
};

}  // namespace ltac

#pragma once

#include <cstdint>

#include "oracle/base/arena.h"

namespace ltac {

/// Only the goal layer that made a goal can look into it.
struct GoalNode;
using Goal = const GoalNode*;

/// A list of goals. It is a rope, so that joining the results of many goals stays linear.
class Goals {
 public:
  Goals() = default;
  explicit Goals(Goal only) : data_(only), size_(1) {}
  /// `goals` must outlive the result.
  explicit Goals(Span<Goal> goals)
      : data_(goals.size() == 1 ? static_cast<const void*>(goals[0]) : goals.data()),
        size_(static_cast<std::uint32_t>(goals.size())) {}

  std::uint32_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  /// The goal of a list of one.
  Goal only() const { return static_cast<Goal>(data_); }

  Span<Goal> flat(Arena& arena) const {
    if (size_ == 1) return arena.list({only()});
    return joined_ ? flatten(arena) : Span<Goal>(static_cast<const Goal*>(data_), size_);
  }

  friend Goals concat(Arena& arena, Goals front, Goals back) {
    return front.empty() ? back : back.empty() ? front : join(arena, front, back);
  }

 private:
  struct Join;
  static Goals join(Arena& arena, Goals front, Goals back);
  Span<Goal> flatten(Arena& arena) const;

  const void* data_ = nullptr;  // A goal, an array of goals, or a Join.
  std::uint32_t size_ : 31 = 0;
  std::uint32_t joined_ : 1 = 0;
};

/// Makes null each goal that comes again later.
void blank_repeats(std::span<Goal> goals);

/// An immutable state of a proof, by the number that its goal layer gave it. It says what each goal
/// is and whether it is solved, so a tactic on one goal can change or solve another.
enum class State : std::uint32_t {
  Plain,  ///< The only state of a layer whose goals share nothing.
};

/// The goals in focus, in a state of the proof.
struct View : Goals {
  View() = default;
  View(Goals goals, State in = State::Plain) : Goals(goals), state(in) {}
  View(Goal only, State in) : Goals(only), state(in) {}

  /// Other goals in the same state.
  View with(Goals goals) const { return {goals, state}; }

  State state = State::Plain;
};
static_assert(sizeof(View) == sizeof(Goals), "a state travels in the padding of its goals");

/// The goals of `earlier` and then those of `later`, in the state of `later`.
inline View append(Arena& arena, Goals earlier, View later) {
  return later.with(concat(arena, earlier, later));
}

}  // namespace ltac

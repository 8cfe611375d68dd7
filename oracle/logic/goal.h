// Goals and lists of goals. All are immutable and share their parts.
#pragma once

#include <cstdint>

#include "oracle/base/name.h"
#include "oracle/logic/workspace.h"

namespace ltac {

struct HypothesisIndex;

/// One hypothesis, and through `older` all those before it.
struct Hypothesis {
  Name name;
  Term type;
  const Hypothesis* older;
  Hash hash;                               ///< Of this one and the older ones, names included.
  NameMask names;                          ///< Of this one and the older ones.
  std::uint32_t count;                     ///< This one and the older ones.
  const HypothesisIndex* index = nullptr;  ///< Only in long lists, to keep searches short.
};
/// The newest hypothesis, or null for none.
using Hypotheses = const Hypothesis*;

Hypotheses assume(Arena& arena, Hypotheses older, Name name, Term type);
const Hypothesis* find_hypothesis(Hypotheses hyps, Name name);

struct GoalNode {
  Hypotheses hyps;
  Term concl;
  Hash hash;
};
using Goal = const GoalNode*;

Goal make_goal(Arena& arena, Hypotheses hyps, Term concl);

/// Equal hypothesis names, and equal terms up to the names of bound variables.
inline bool same_goal(Goal a, Goal b) { return a->hash == b->hash; }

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

  friend Goals concat(Arena& arena, Goals front, Goals back);

 private:
  struct Join;
  Span<Goal> flatten(Arena& arena) const;

  const void* data_ = nullptr;  // A goal, an array of goals, or a Join.
  std::uint32_t size_ = 0;
  bool joined_ = false;
};

}  // namespace ltac

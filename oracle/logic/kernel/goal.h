// The goals of the built-in logic. They are immutable and share their parts.
#pragma once

#include <cstdint>

#include "oracle/base/name.h"
#include "oracle/logic/kernel/workspace.h"
#include "oracle/proof/goals.h"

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

Goal make_goal(Arena& arena, Hypotheses hyps, Term concl);

/// Equal hypothesis names, and equal terms up to the names of bound variables.
inline bool same_goal(Goal a, Goal b) { return a->hash == b->hash; }

}  // namespace ltac

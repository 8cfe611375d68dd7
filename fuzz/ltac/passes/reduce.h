#pragma once

#include <functional>

#include "fuzz/ltac/compare.h"

namespace ltac::fuzz {

using Interesting = std::function<bool(const Lemma&)>;

/// Shrinks the program and the goal of an interesting lemma for as long as it stays interesting,
/// and gives it canonical names. Every candidate is closed, well formed, and within the profile
/// of `lemma`. The result depends only on the lemma and the test.
Lemma reduce(Arena& arena, const Lemma& lemma, const Interesting& interesting);

/// Reduces a lemma on which `judge` saw a disagreement of this kind, keeping the kind.
Finding investigate(Judge& judge, const Lemma& lemma, FindingKind kind);

}  // namespace ltac::fuzz

#pragma once

#include <functional>

#include "oracle/ltac/syntax/script.h"

namespace ltac::fuzz {

using Interesting = std::function<bool(const Lemma&)>;

/// Shrinks the program and the goal of an interesting lemma for as long as it stays interesting,
/// and gives it canonical names. Every candidate is closed, well formed, and within the profile
/// of `lemma`. The result depends only on the lemma and the test.
Lemma reduce(Arena& arena, const Lemma& lemma, const Interesting& interesting);

/// The same for a tactic on its own. Its leaves, patterns and names stay as they are or go whole,
/// so they need not be those of the built-in logic.
Expr reduce_tactic(Arena& arena, Expr tactic, const std::function<bool(Expr)>& interesting);

}  // namespace ltac::fuzz

#pragma once

#include <functional>

#include "fuzz/replay/trees.h"

namespace ltac::replay {

/// A small tactic that is still interesting. Leaves stay as they are; a call is unfolded where that
/// leads to something small, so that a cause inside a definition shows.
Expr reduce(Arena& arena, Trees& trees, Expr tactic, const std::function<bool(Expr)>& interesting);

}  // namespace ltac::replay

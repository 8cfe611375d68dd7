// Variations on a real tactic, which make its control do what real proofs seldom ask of it.
#pragma once

#include "fuzz/replay/session.h"
#include "generators/choices.h"

namespace ltac::replay {

/// `tactic` with a part of it wrapped in handlers, spliced with the file's earlier tactics, and
/// with failures and messages put in.
Expr mutate(Arena& arena, gen::Choices& choices, Sentence& sentence, Expr tactic);

}  // namespace ltac::replay

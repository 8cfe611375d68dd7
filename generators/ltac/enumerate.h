#pragma once

#include "oracle/ltac/syntax/script.h"

namespace ltac::gen {

/// Case `index` in the list of all closed programs over a small alphabet, in order of their nodes,
/// each on two goals. Any case is built at once, without those before it.
Lemma enumerated_lemma(Arena& arena, Profile profile, std::uint64_t index);

/// How many of those cases have at most `nodes` nodes.
std::uint64_t count_enumerated(Profile profile, std::uint32_t nodes);

}  // namespace ltac::gen

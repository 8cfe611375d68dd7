#pragma once

#include <functional>

#include "oracle/ucc/term.h"

namespace ltac::fuzz {

/// Shrinks an interesting program for as long as it stays interesting. In the result no one part
/// can be removed, unwrapped or replaced by a simpler one.
ucc::Term reduce_ucc(Arena& arena, ucc::Term program,
                     const std::function<bool(ucc::Term)>& interesting);

/// The intrinsics, words, quotes and groups of a program as it was read or generated.
std::uint32_t count_ucc_nodes(ucc::Term program);

}  // namespace ltac::fuzz

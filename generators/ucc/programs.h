#pragma once

#include "generators/choices.h"
#include "oracle/ucc/term.h"

namespace ltac::gen {

/// A closed UCC program of intrinsics, quotes, groups and derived words. Most leave a stack of
/// some values; some are stuck and a few run for ever.
ucc::Term generate_ucc(Arena& arena, Choices& choices);

}  // namespace ltac::gen

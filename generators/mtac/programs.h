// Well-typed Mtac programs, made from their types. They lean towards what is delicate:
// parameters that other things depend on, unification variables under binders, and stale cells.
#pragma once

#include "generators/choices.h"
#include "oracle/mtac/run.h"

namespace ltac::gen {

enum class MtacProfile : std::uint8_t {
  Paper,  ///< All of the paper.
  Mtac2,  ///< What Mtac2 can run: no arrays, `hash`, `retS` or `retW`.
};

/// A closed program in the signature of `mtac_vocabulary`.
mtac::Program generate_mtac(Arena& arena, Choices& choices, MtacProfile profile);

/// How many operations of the monad a term has: the size of a program.
std::uint32_t count_operations(Term term);

}  // namespace ltac::gen

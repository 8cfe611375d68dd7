// Random atomic tactics whose arguments suit the goal. Nothing here runs them.
#pragma once

#include "generators/ltac/terms/term_maker.h"

namespace ltac::gen {

Primitive make_tactic(TermMaker& maker);

/// A Reduce with no place, whose arguments suit `target`.
Primitive make_reduction(TermMaker& maker, Term target);

}  // namespace ltac::gen

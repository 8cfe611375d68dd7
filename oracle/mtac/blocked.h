#pragma once

#include "oracle/mtac/configuration.h"
#include "oracle/mtac/run.h"

namespace ltac::mtac {

/// The case of Definition 2 or 4 that holds of the term in reduction position, or Block::None.
/// It is written from the definitions and asks no rule, so if a term is no value, takes no step
/// and is not blocked, progress (Theorems 1 and 4) has failed.
Block why_blocked(Run& run, const Configuration& configuration);

}  // namespace ltac::mtac

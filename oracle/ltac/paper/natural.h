#pragma once

#include "oracle/ltac/run/engine.h"

namespace ltac::paper {

/// The natural semantics: Figures 1 to 3 of the paper.
const Engine& natural_engine();

}  // namespace ltac::paper

#pragma once

#include "oracle/ltac/run/engine.h"

namespace ltac::paper {

/// The machine that the paper's section 5 asks for: environments in place of substitution, and a
/// stack of stacks, so that a failure of any level reaches its handler in one step.
const Engine& fast_engine();

}  // namespace ltac::paper

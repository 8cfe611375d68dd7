#pragma once

#include "oracle/ltac/run/engine.h"

namespace ltac::paper {

/// The reduction semantics of the paper's Figures 8 and 9. Each step decomposes the whole closure
/// from its root, so a run takes time in proportion to its steps times the depth of its contexts.
const Engine& reduction_engine();

}  // namespace ltac::paper

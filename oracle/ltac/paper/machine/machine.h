#pragma once

#include "oracle/ltac/run/engine.h"

namespace ltac::paper {

/// The abstract machine of the paper's Figures 4 to 7.
const Engine& machine_engine();

}  // namespace ltac::paper

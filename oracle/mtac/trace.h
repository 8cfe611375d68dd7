#pragma once

#include "oracle/mtac/engine.h"
#include "oracle/mtac/script.h"
#include "oracle/trace/trace.h"

namespace ltac::mtac {

/// The redexes of the small steps, or the derivation of the big step.
trace::Trace trace_definition(const Definition& definition, const Engine& engine, Fuel fuel,
                              const trace::Limits& limits);

}  // namespace ltac::mtac

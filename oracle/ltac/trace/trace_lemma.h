#pragma once

#include "oracle/ltac/run/outcome.h"
#include "oracle/trace/trace.h"

namespace ltac::trace {

/// The run of a lemma in the engine's own terms: a derivation, configurations, or redexes in
/// their contexts. Of an engine that shows none of them, it is the rules that fired.
Trace trace_lemma(const Engine& engine, const Lemma& lemma, Fuel fuel = kDefaultFuel,
                  const Limits& limits = {});

}  // namespace ltac::trace

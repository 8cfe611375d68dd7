#pragma once

#include <string>

#include "oracle/trace/trace.h"
#include "oracle/ucc/outcome.h"
#include "oracle/ucc/printer.h"
#include "oracle/ucc/small_step.h"

namespace ltac::ucc {

/// `⟨stack⟩ expression` in about `width` characters: the top of the stack, and what comes next.
std::string describe(const Configuration& configuration, std::size_t width,
                     const PrintStyle& style = {});

/// The derivation or the steps of `term` on the empty stack. The caller names the trace.
trace::Trace trace_term(Evaluator evaluator, Term term, Fuel fuel, const trace::Limits& limits);

}  // namespace ltac::ucc

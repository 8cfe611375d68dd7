#pragma once

#include <string>

#include "oracle/base/span.h"
#include "oracle/trace/trace.h"

namespace ltac::trace {

/// Lines that each end in a line feed.
std::string render_text(const Trace& trace);

/// One page that needs no other file. Its steps fold, and the keyboard walks through them.
std::string render_html(Span<Trace> traces);

}  // namespace ltac::trace

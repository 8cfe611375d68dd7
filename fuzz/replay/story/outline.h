#pragma once

#include "fuzz/replay/story/narrator.h"
#include "oracle/trace/trace.h"

namespace ltac::replay {

/// The story as a trace of at most about `most_steps`. The way to the failure and the outer calls
/// are shown first, and what does not fit is folded. The caller fills in the trace's other fields.
trace::Trace outline(const Story& story, Narrator& narrator, const Engine& engine,
                     std::size_t most_steps);

}  // namespace ltac::replay

#pragma once

#include "oracle/mtac/run.h"

namespace ltac::mtac {

/// The big-step evaluator, changed where Mtac2 is seen to differ from the paper. It predicts
/// Mtac2's answer, and names in `Run::departure` the first difference that the run met.
Result run_as_mtac2(Run& run, const Program& program);

}  // namespace ltac::mtac

// `run --against` and `run --coq`.
#pragma once

#include "cli/command.h"

namespace ltac::cli {

/// Prints the outcomes that another implementation gives. A crash, a hang or a fault of the
/// protocol makes the status 1.
Status run_subject(const Arguments& arguments);

}  // namespace ltac::cli

// The table of commands. Each is defined in the file of its name.
#pragma once

#include <vector>

#include "cli/command.h"

namespace ltac::cli {

/// In the order of the help.
const std::vector<Command>& commands();

}  // namespace ltac::cli

#pragma once

#include <string>
#include <vector>

#include "fuzz/judge/finding.h"

namespace ltac::cli {

/// Each distinct answer once, indented, after the names of those who gave it.
std::string print_sides(const std::vector<fuzz::Side>& sides);

}  // namespace ltac::cli

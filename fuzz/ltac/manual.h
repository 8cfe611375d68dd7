#pragma once

#include <string>
#include <string_view>

#include "oracle/proof/dialect.h"

namespace ltac::fuzz {

/// The line of the manual that states a rule of the natural semantics, with its page; or "".
std::string manual_line(Dialect dialect, std::string_view rule);

}  // namespace ltac::fuzz

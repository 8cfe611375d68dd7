#pragma once

#include <string>
#include <string_view>

#include "oracle/base/span.h"

namespace ltac {

/// "; did you mean `x`?" for the known word nearest to a mistyped one, or "" if none is near.
std::string suggestion(std::string_view typed, Span<std::string> known);

}  // namespace ltac

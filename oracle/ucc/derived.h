#pragma once

#include <string_view>

#include "oracle/ucc/term.h"

namespace ltac::ucc {

/// The derived word of that name, or null. They are `false`, `true`, `or`, and `quoteN` (N from
/// 1), `composeN` and `rotateN` (N from 2), with N up to the limit on nesting. They live for ever.
const Word* derived_word(std::string_view name);

}  // namespace ltac::ucc

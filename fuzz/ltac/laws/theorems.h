// Which questions the theorems in spec/ answer.
#pragma once

#include <optional>
#include <string>

#include "fuzz/ltac/laws/equation.h"

namespace ltac::fuzz {

/// The theorem, such as `Paper.Laws.idtac_then`, of which `question` is an instance, either way
/// round. What stands for the theorem's variables must be in the language that spec/ defines.
std::optional<std::string> theorem_for(const Equation& question, Dialect dialect);

}  // namespace ltac::fuzz

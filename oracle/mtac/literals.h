// Binary numbers and strings, between C++ and terms.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "oracle/logic/kernel/term.h"

namespace ltac::mtac {

Term make_bool(bool truth);
Term make_binary(Budget& budget, std::uint64_t number);
Term make_string(Budget& budget, std::string_view text);

/// The value of a term of type `N` that is made of constructors only and fits in 64 bits.
std::optional<std::uint64_t> binary_value(Term term);
/// The value of a term of type `string` that is made of constructors only.
std::optional<std::string> string_value(Term term);

/// The number that a term of type `N` normalizes to.
std::optional<std::uint64_t> evaluate_binary(Workspace& space, Term term);

}  // namespace ltac::mtac

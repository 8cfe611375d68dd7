// Seeded faults of UCC, by which its fuzzer is measured.
#pragma once

#include <string_view>

#include "fuzz/ucc/judge.h"

namespace ltac::fuzz {

/// An evaluator in which `word` means `meaning`.
struct UccFault {
  std::string_view name;
  std::string_view word;
  std::string_view meaning;
};

inline constexpr UccFault kUccFaults[] = {
    {"swap-does-nothing", "swap", "swap swap"},
    {"clone-quotes-its-copy", "clone", "clone quote"},
    {"drop-takes-the-second", "drop", "swap drop"},
    {"quote-does-nothing", "quote", "quote apply"},
    {"compose-is-reversed", "compose", "swap compose"},
    {"apply-runs-twice", "apply", "clone compose apply"},
    {"rotate3-turns-back", "rotate3", "rotate3 rotate3"},
    {"or-is-false", "or", "drop drop false"},
};

/// Throws InputError if there is no such fault.
UccEngine faulty_ucc_engine(std::string_view name);

}  // namespace ltac::fuzz
